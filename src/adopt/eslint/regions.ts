/** Scopes as they are written in a spec, with the files they hold today: a spec may not name a path that fits none. */
import { remembered } from "../../collections/memoize.js";
import { isSourceFile } from "../../files/source-kinds.js";
import type { Codebase } from "../../graph/codebase.js";
import { printString } from "../../language/print.js";
import { Listing } from "../../structure/scope/listing.js";
import { oneOrList, printPaths } from "../spelling.js";
import { type Note, Untranslatable } from "../untranslatable.js";
import type { RuleUse } from "./translator.js";

export interface FileGroup {
  readonly text: string;
  readonly files: readonly string[];
}

const listings = new WeakMap<Codebase, Listing>();

export function listFiles(codebase: Codebase): Listing {
  return remembered(listings, codebase, () => {
    const targets = codebase.files.flatMap((file) => codebase.importsOf(file).flatMap(({ to }) => to ?? []));
    return new Listing([...new Set([...codebase.files, ...targets.filter((to) => !to.startsWith("../"))])]);
  });
}

export function findFiles(listing: Listing, globs: readonly string[]): string[] {
  const found = globs.flatMap((glob) => listing.find(".", glob) ?? []);
  const files = found.flatMap(({ files, folders }) => [
    files,
    ...folders.map((one) => listing.filesUnder(one)),
  ]);
  return [...new Set(files.flat())];
}

/** Nothing if none of the globs fits a file. */
export function findRegion(listing: Listing, globs: readonly string[], note?: Note): FileGroup | undefined {
  const live = [...new Set(globs)].filter((glob) => {
    if (listing.find(".", glob)) return true;
    note?.(`${printString(glob)} fits no file and is left out; add it when the code exists`);
    return false;
  });
  return live.length === 0 ? undefined : { text: printPaths(live), files: findFiles(listing, live) };
}

/** An exception that fits nothing yet can only be written with `!`. */
export function subtractGlobs(listing: Listing, region: FileGroup, globs: readonly string[]): FileGroup {
  const live = findRegion(listing, globs);
  const dead = globs.filter((glob) => !listing.find(".", glob)).map((glob) => printString(`!${glob}`));
  const start =
    dead.length > 0 && region.files.length > 0
      ? { ...region, text: oneOrList([region.text, ...dead]) }
      : region;
  return live ? subtract(start, live) : start;
}

export function subtract(left: FileGroup, right: FileGroup): FileGroup {
  const taken = new Set(right.files);
  return {
    text: `${operand(left.text)} \\ ${operand(right.text)}`,
    files: left.files.filter((file) => !taken.has(file)),
  };
}

export function intersect(left: FileGroup, right: FileGroup): FileGroup {
  const kept = new Set(right.files);
  return {
    text: `${operand(left.text)} & ${operand(right.text)}`,
    files: left.files.filter((file) => kept.has(file)),
  };
}

export function unite(regions: readonly FileGroup[]): FileGroup {
  return {
    text: oneOrList([...new Set(regions.map(({ text }) => text))]),
    files: [...new Set(regions.flatMap(({ files }) => files))],
  };
}

/** The part of the region for which the rule is on; nothing if no source file is there. */
export function limitToUse(region: FileGroup, { scope, files }: RuleUse): FileGroup | undefined {
  const common = intersect(region, { text: scope ?? "", files });
  if (common.files.length === 0) return undefined;
  // "**/*.ts" in a config says which language it is for. Where it cuts nothing off, it would only be noise.
  const isLanguage = scope?.replace(/"(?:src\/)?\*\*\/\*\.[\w{},]+"|[[\], ]/g, "") === "";
  const isWhole = isLanguage && region.files.filter(isSourceFile).length === common.files.length;
  return scope === undefined || isWhole ? { ...common, text: region.text } : common;
}

/** In parentheses, if it has an operator outside its strings and brackets. */
export function operand(text: string): string {
  let outside = text.replace(/"(?:\\.|[^"\\])*"/g, "");
  for (let before = ""; before !== outside;) {
    before = outside;
    outside = outside.replace(/\([^()[\]]*\)|\[[^()[\]]*\]/g, "");
  }
  return outside.includes(" ") ? `(${text})` : text;
}

/** In a spec `src/*` also takes what is in the folders that it fits. In other tools it does not. */
export function filesOnly(glob: string): string {
  return /(?:^|\/)(?!\*\*$)[^/.]*\*$/.test(glob) && !/(?:^|\/)\*\*\/\*$/.test(glob) ? `${glob}.*` : glob;
}

/** A package, or one export of it. */
export function printPackage(glob: string, name?: string): string {
  const texts = [glob.replace(/\*\*(?:\/\*)?/g, "*"), ...(name === undefined ? [] : [name])];
  const odd = texts.find((text) => /[!?(){}]/.test(text));
  if (odd !== undefined) throw new Untranslatable(`the pattern "${odd}" is more than \`package\` takes`);
  return `${name === undefined ? "package" : "export_of"}(${texts.map(printString).join(", ")})`;
}

export const ERASED = "`ignoring types` also lets through an import of types alone that is not marked `type`";
