import { posix } from "node:path";
import picomatch from "picomatch";
import { isWithin } from "../../files/paths.js";
import type { EntryKind } from "../../files/tree.js";

/** Whether `exclude` names a path. Patterns are read from the project root and from each codebase root. */
export function excludeTest(
  patterns: readonly string[],
  roots: readonly string[],
): (path: string, kind: EntryKind) => boolean {
  if (patterns.length === 0) return () => false;
  const exceptions = patterns.filter(isException).map((pattern) => pattern.slice(1));
  const isExcluded = anyOf(
    patterns.filter((pattern) => !isException(pattern)),
    roots,
  );
  const isExcepted = anyOf(exceptions, roots);
  return (path, kind) =>
    kind === "folder" ? exceptions.length === 0 && isExcluded(path) : isExcluded(path) && !isExcepted(path);
}

function isException(pattern: string): boolean {
  return pattern.startsWith("!") && !pattern.startsWith("!(");
}

function anyOf(written: readonly string[], roots: readonly string[]): (path: string) => boolean {
  const patterns = written
    .map((pattern) => posix.normalize(pattern.replaceAll("\\", "/")).replace(/^\/|\/$/g, ""))
    .filter((pattern) => pattern !== "");
  const fitsGlob = picomatch(
    patterns.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
  const fits = (path: string): boolean =>
    fitsGlob(path) || patterns.some((pattern) => isWithin(path, pattern));
  return (path) =>
    fits(path) || roots.some((root) => path.startsWith(`${root}/`) && fits(path.slice(root.length + 1)));
}
