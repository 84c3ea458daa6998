/** `path` and `pathNot` as a scope of project files, confirmed on the files that exist. */
import { isBuiltin } from "node:module";
import { printString } from "../../language/print.js";
import type { Listing } from "../../structure/scope/listing.js";
import { type Note, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { findFixedStart, hasBareDot, toGlobs } from "./globs.js";
import { splitLookaheads } from "./lookahead.js";
import { compileRegex } from "./regex.js";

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
  const expressions = (patterns ?? []).map(compileRegex);
  return (text) => expressions.some((expression) => expression.test(text));
}

export function fitsEnd({ path, pathNot }: End): (text: string) => boolean {
  const [isIn, isOut] = [fitsAny(path), fitsAny(pathNot)];
  return (text) => (!path?.length || isIn(text)) && !isOut(text);
}

export function printList(items: readonly string[]): string {
  if (items.length === 1) return items[0]!;
  const line = `[${items.join(", ")}]`;
  return line.length <= LONGEST_LIST ? line : `[\n${items.join(",\n")}\n]`;
}

/**
 * The files that fit the globs, of which there may be none yet. A plain path that fits nothing is an error in a
 * spec, but a `!` path is not.
 */
export function printOptional(globs: readonly string[]): string {
  const exclusions = [...new Set(globs)].map((glob) => printString(`!${glob}`));
  return `(${EVERYTHING} \\ ${printList([EVERYTHING, ...exclusions])})`;
}

/** In a subject, each item of a list must fit something, while one side of `|` need not. */
function printUnion(items: readonly string[]): string {
  return items.length === 1 ? items[0]! : `(${items.join(" | ")})`;
}

/** Nothing if no project file can ever fit, as with a pattern for packages. */
export function select(end: End, among: Files, note: Note): Selection | undefined {
  const parts = (end.path?.length ? end.path : [""]).flatMap(splitLookaheads);
  const plain = parts.filter(({ except }) => except.length === 0).map(({ pattern }) => pattern);
  const paths = findUsablePaths(plain, among, note);
  const narrowed = parts
    .filter(({ except }) => except.length > 0)
    .flatMap(({ pattern, except }) => select({ path: [pattern], pathNot: except }, among, note) ?? []);
  if (paths.length + narrowed.length === 0) return undefined;

  const files = among.paths.filter(fitsEnd(end));
  const [present, absent] = printPaths(paths);
  const others = [...absent, ...narrowed.map(({ text }) => text)];
  const items =
    others.length === 0
      ? present
      : [printUnion([...(present.length > 0 ? [printList(present)] : []), ...others])];
  return {
    text: subtract(items, end.pathNot ?? [], files.length > 0 && others.length === 0, among, note),
    files,
    starts: [...paths.map(({ glob }) => findFixedStart(glob)), ...narrowed.flatMap(({ starts }) => starts)],
  };
}

/** Only a path that fits a file today can be kept from taking in folders. */
function findUsablePaths(patterns: readonly string[], among: Files, note: Note): Path[] {
  return patterns
    .flatMap((pattern) => translatePattern(pattern, among, note))
    .filter(({ glob, filesOnly, files }) => {
      if (!filesOnly || files.length > 0) return true;
      if (!isBuiltin(glob)) note(`no file fits "${glob}" today, so that path is left out`);
      return false;
    });
}

function printPaths(paths: readonly Path[]): [present: string[], absent: string[]] {
  const present = paths.filter(({ files }) => files.length > 0).map(printPath);
  const absent = paths.filter(({ files }) => files.length === 0).map(({ glob }) => glob);
  return [[...new Set(present)], absent.length > 0 ? [printOptional(absent)] : []];
}

/** `!` paths read best, but may be used only where they leave a file. */
function subtract(
  items: readonly string[],
  patterns: readonly string[],
  leavesFiles: boolean,
  among: Files,
  note: Note,
): string {
  const hasLookahead = (pattern: string): boolean => pattern.includes("(?!");
  const paths = findUsablePaths(
    patterns.filter((pattern) => !hasLookahead(pattern)),
    among,
    note,
  );
  const inline = paths.filter(({ filesOnly }) => leavesFiles && !filesOnly);
  const list = printList([...items, ...new Set(inline.map(({ glob }) => printString(`!${glob}`)))]);
  const taken = [
    ...printPaths(paths.filter((path) => !inline.includes(path))).flat(),
    ...patterns
      .filter(hasLookahead)
      .flatMap((pattern) => select({ path: [pattern] }, among, note)?.text ?? []),
  ];
  return taken.length === 0 ? list : `(${list} \\ ${printUnion(taken)})`;
}

function printPath({ glob, filesOnly }: Path): string {
  return filesOnly ? `files(${printString(glob)})` : printString(glob);
}

/** The paths of a spec that together hold the same project files as the pattern. */
export function translatePattern(pattern: string, among: Files, note: Note): Path[] {
  const expected = new Set(among.paths.filter(fitsAny([pattern])));
  let odd: string | undefined;
  for (const dots of ["dot", "any character"] as const) {
    const globs = toGlobs(pattern, dots);
    const paths = globs
      .flatMap((glob) => toPath(glob, globs, among))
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
function toPath(glob: string, siblings: readonly string[], { listing }: Files): Path[] {
  const folder = /^(.+)\/\*\*\/\*$/.exec(glob)?.[1];
  if (folder !== undefined && siblings.includes(folder)) return [];
  const text = glob === "**/*" ? "**" : folder !== undefined && !/[*?]/.test(folder) ? folder : glob;
  const isDeep = glob.endsWith("**/*") || siblings.includes(`${glob}/**/*`);
  const { files = [], folders = [] } = listing.find(".", text) ?? {};
  const filesOnly = !isDeep && (!/\.[\w{},[\]]+$/.test(glob) || folders.length > 0);
  const under = filesOnly ? [] : folders.flatMap((one) => listing.filesUnder(one));
  return [{ glob: text, filesOnly, files: [...files, ...under] }];
}
