/** `path` and `pathNot` as a scope of project files, confirmed on the files that exist. */
import { isBuiltin } from "node:module";
import { printString } from "../../language/print.js";
import type { Listing } from "../../structure/scope/listing.js";
import { type Note, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { fixedStartOf, globsOf, hasBareDot } from "./globs.js";
import { withoutLookahead } from "./lookahead.js";
import { regexOf } from "./regex.js";

export interface Files {
  readonly paths: readonly string[];
  readonly listing: Listing;
}

export interface Selection {
  /** The scope, as it is written in a spec. */
  readonly text: string;
  readonly files: readonly string[];
  /** Each file that it can ever hold starts with one of these. */
  readonly starts: readonly string[];
}

interface Path {
  readonly glob: string;
  /** Whether the glob must be kept from taking in the folders that it fits. */
  readonly filesOnly: boolean;
  readonly files: readonly string[];
}

const LONGEST_LIST = 100;

export const EVERYTHING = '"**"';

export function fitsAny(patterns: readonly string[] | undefined): (text: string) => boolean {
  const expressions = (patterns ?? []).map(regexOf);
  return (text) => expressions.some((expression) => expression.test(text));
}

export function fitsEnd({ path, pathNot }: End): (text: string) => boolean {
  const [isIn, isOut] = [fitsAny(path), fitsAny(pathNot)];
  return (text) => (!path?.length || isIn(text)) && !isOut(text);
}

export function listOf(items: readonly string[]): string {
  if (items.length === 1) return items[0]!;
  const line = `[${items.join(", ")}]`;
  return line.length <= LONGEST_LIST ? line : `[\n${items.join(",\n").replace(/^/gm, "    ")}\n]`;
}

/** Nothing if no file fits. */
export function select(end: End, among: Files, note: Note): Selection | undefined {
  const files = among.paths.filter(fitsEnd(end));
  if (files.length === 0) return undefined;
  const parts = (end.path?.length ? end.path : [""]).flatMap(withoutLookahead);
  const plain = parts.filter(({ except }) => except.length === 0).map(({ pattern }) => pattern);
  const narrowed = parts.filter(({ except }) => except.length > 0);
  const included = parts.flatMap(({ pattern }) => pathsOf(pattern, among, () => {}));
  const items = [
    ...liveItems(plain, among, note),
    ...narrowed.flatMap(({ pattern, except }) => {
      if (among.paths.some(fitsEnd({ path: [pattern], pathNot: except })))
        return [without(liveItems([pattern], among, note), except, among, note)];
      note(`no file fits /${pattern}/ today, so that is left out`);
      return [];
    }),
  ];
  const text = without(items, end.pathNot ?? [], among, note);
  return { text, files, starts: included.map(({ glob }) => fixedStartOf(glob)) };
}

function liveItems(patterns: readonly string[], among: Files, note: Note): string[] {
  const paths = patterns.flatMap((pattern) => pathsOf(pattern, among, note));
  for (const { glob, files } of paths)
    if (files.length === 0 && !isBuiltin(glob))
      note(`no file fits "${glob}" today, so that path is left out`);
  return [...new Set(paths.filter(({ files }) => files.length > 0).map(printPath))];
}

function without(items: readonly string[], patterns: readonly string[], among: Files, note: Note): string {
  const hasLookahead = (pattern: string): boolean => pattern.includes("(?!");
  const paths = patterns
    .filter((pattern) => !hasLookahead(pattern))
    .flatMap((pattern) => pathsOf(pattern, among, note));
  const regions = paths.filter(({ filesOnly }) => !filesOnly).map(({ glob }) => printString(`!${glob}`));
  const list = listOf([...items, ...new Set(regions)]);
  const single = paths.filter(({ filesOnly }) => filesOnly);
  for (const { glob, files } of single)
    if (files.length === 0 && !isBuiltin(glob))
      note(`no file fits the exception "${glob}" today, so it is left out`);
  const taken = single.filter(({ files }) => files.length > 0).map(printPath);
  for (const pattern of patterns.filter(hasLookahead)) {
    const exception = select({ path: [pattern] }, among, note);
    if (exception) taken.push(exception.text);
    else note(`no file fits the exception /${pattern}/ today, so it is left out`);
  }
  return taken.length === 0 ? list : `(${list} \\ ${listOf(taken)})`;
}

function printPath({ glob, filesOnly }: Path): string {
  return filesOnly ? `files(${printString(glob)})` : printString(glob);
}

/** The paths of a spec that together hold the same project files as the pattern. */
export function pathsOf(pattern: string, among: Files, note: Note): Path[] {
  const expected = new Set(among.paths.filter(fitsAny([pattern])));
  let odd: string | undefined;
  for (const dots of ["dot", "any character"] as const) {
    const globs = globsOf(pattern, dots);
    const paths = globs
      .flatMap((glob) => pathOf(glob, globs, among))
      .filter(({ glob, files }) => files.length > 0 || !glob.includes("node_modules"));
    const found = new Set(paths.flatMap(({ files }) => files));
    odd = among.paths.find((file) => found.has(file) !== expected.has(file));
    if (odd !== undefined) continue;
    if (dots === "dot" && paths.length > 0 && hasBareDot(pattern))
      note(`\`.\` in /${pattern}/ is read as a dot, which fits the same files today`);
    return paths;
  }
  throw new Untranslatable(`/${pattern}/ and its glob disagree about ${odd}`);
}

/** A string in a spec holds all that lies under what it fits, which makes most globs shorter. */
function pathOf(glob: string, siblings: readonly string[], { listing }: Files): Path[] {
  const folder = /^(.+)\/\*\*\/\*$/.exec(glob)?.[1];
  if (folder !== undefined && siblings.includes(folder)) return [];
  const text = glob === "**/*" ? "**" : folder !== undefined && !/[*?]/.test(folder) ? folder : glob;
  const isDeep = glob.endsWith("**/*") || siblings.includes(`${glob}/**/*`);
  const { files = [], folders = [] } = listing.find(".", text) ?? {};
  const filesOnly = !isDeep && (!/\.[\w{},[\]]+$/.test(glob) || folders.length > 0);
  const under = filesOnly ? [] : folders.flatMap((one) => listing.filesUnder(one));
  return [{ glob: text, filesOnly, files: [...files, ...under] }];
}
