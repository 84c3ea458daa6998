import { posix } from "node:path";
import { memoize } from "../../collections/memoize.js";
import type { Respell } from "./rules.js";

/** The plain start of a path in quotes, the rest of that string, or a dotted name. */
const WORDS = /"(!?)([^"*{\\]*)((?:[^"\\]|\\.)*)"|[\p{L}_$][\p{L}\p{N}_$.]*/gu;

/** Rewrites the names of renamed components, and the paths and folder names that have moved under one of the roots. */
export function respeller(
  renames: ReadonlyMap<string, string>,
  pathToday: (path: string) => string,
  roots: readonly string[],
): Respell {
  const move = memoize((written: string): string => {
    const path = written.replace(/\/$/, "");
    for (const root of path ? roots : []) {
      const [old, now] = [posix.join(root, path), pathToday(posix.join(root, path))];
      if (now !== old) return posix.relative(`/${root}`, `/${now}`) + written.slice(path.length);
    }
    return written;
  });
  function rename(name: string): string {
    const dot = name.lastIndexOf(".");
    return renames.get(name) ?? (dot < 0 ? move(name) : rename(name.slice(0, dot)) + name.slice(dot));
  }
  return (text) =>
    text.replace(WORDS, (word, not: string, path: string | undefined, rest: string) =>
      path === undefined ? rename(word) : `"${not}${move(path)}${rest}"`,
    );
}
