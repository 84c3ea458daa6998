/** The files that a block of an ESLint config is about, both as a scope of the spec and as they are today. */
import { posix } from "node:path";
import picomatch from "picomatch";
import { limitMatching } from "../../graph/slow-patterns.js";
import { printString } from "../../language/print.js";
import { oneOrList } from "../spelling.js";
import type { Block } from "./blocks.js";

export interface FileSet {
  /** Absent if it would name a path that fits no file, which a spec may not. */
  readonly text?: string;
  readonly files: readonly string[];
  /** Present if the set is just what these fit. Unlike `text`, they can be excluded when they fit nothing. */
  readonly globs?: readonly string[];
}

export const EVERYWHERE = '"**"';
const NOTHING: FileSet = { files: [], globs: [] };

export function either(a: FileSet, b: FileSet): FileSet {
  if (a.text === undefined || b.text === EVERYWHERE) return b;
  if (b.text === undefined || a.text === EVERYWHERE || a.text === b.text) return a;
  return { text: `(${a.text} | ${b.text})`, files: [...new Set([...a.files, ...b.files])] };
}

export function both(a: FileSet, b: FileSet): FileSet {
  if (a.text === undefined || b.text === EVERYWHERE || a.text === b.text) return a;
  if (b.text === undefined || a.text === EVERYWHERE) return b;
  const other = new Set(b.files);
  return { text: `(${a.text} & ${b.text})`, files: a.files.filter((file) => other.has(file)) };
}

export function except(a: FileSet, b: FileSet): FileSet {
  if (a.text === undefined || b.text === EVERYWHERE || a.text === b.text) return NOTHING;
  const other = new Set(b.files);
  const files = a.files.filter((file) => !other.has(file));
  if (!b.globs?.length || files.length === 0)
    return b.text === undefined ? a : { text: `(${a.text} \\ ${b.text})`, files };
  const items = [a.text.replace(/^\[(.*)\]$/, "$1"), ...b.globs.map((glob) => printString(`!${glob}`))];
  return { text: oneOrList(items), files };
}

/** `folder` is that of the block's globs, and `all` the source files of the project. */
export function selectFiles({ files, ignores = [] }: Block, folder: string, all: readonly string[]): FileSet {
  const everything = fitting(["**"], folder, all);
  const one = (glob: string): FileSet =>
    glob.startsWith("!") ? except(everything, one(glob.slice(1))) : fitting([glob], folder, all);
  const isPlain = (globs: readonly string[]): boolean => globs.length === 1 && !globs[0]!.startsWith("!");
  const plain = fitting(files?.filter(isPlain).flat() ?? ["**"], folder, all);
  const others = files?.filter((globs) => !isPlain(globs)) ?? [];
  const included = others.map((globs) => globs.map(one).reduce(both, everything)).reduce(either, plain);
  return except(included, selectIgnored(ignores, folder, all));
}

/** A later `!glob` takes back what an earlier glob ignored. */
export function selectIgnored(globs: readonly string[], folder: string, all: readonly string[]): FileSet {
  const last = globs.findLastIndex((glob) => glob.startsWith("!"));
  const added = fitting(globs.slice(last + 1), folder, all);
  if (last < 0) return added;
  const kept = fitting([globs[last]!.slice(1)], folder, all);
  return either(except(selectIgnored(globs.slice(0, last), folder, all), kept), added);
}

export function globFrom(folder: string, glob: string): string {
  return posix.join(folder.replace(/[*?()[\]{}|]/g, "[$&]"), glob);
}

function fitting(written: readonly string[], folder: string, all: readonly string[]): FileSet {
  const globs = [...new Set(written.map((glob) => globFrom(folder, glob)))];
  if (globs.some((glob) => glob === "**" || glob === "**/*")) return { text: EVERYWHERE, files: all };
  const fitted = globs.map((glob) => {
    const fits = limitMatching<boolean>(glob, {}, picomatch(glob, { dot: true }));
    return all.filter((file) => fits(file));
  });
  const files = [...new Set(fitted.flat())];
  if (files.length === 0) return { files, globs };
  // Within braces, a glob that fits nothing yet is no error.
  const paths = oneOrList(
    (fitted.some((some) => some.length === 0) ? [braced(globs)] : globs).map(printString),
  );
  // In a spec, a path that fits a folder stands for all that is in it.
  const fitsFolders = globs.some((glob) => /(?:^|\/)\*$/.test(glob) && !glob.endsWith("**/*"));
  return fitsFolders ? { text: `(${EVERYWHERE} & files(${paths}))`, files } : { text: paths, files, globs };
}

function braced(globs: readonly string[]): string {
  const stem = /^[^{]*\.(?=\w+$)/.exec(globs[0]!)?.[0] ?? "";
  const shared = globs.every((glob) => glob.startsWith(stem)) ? stem : "";
  return `${shared}{${globs.map((glob) => glob.slice(shared.length)).join(",")}}`;
}
