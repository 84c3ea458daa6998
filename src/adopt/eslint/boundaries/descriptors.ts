/** The entries of `boundaries/elements`, and which of them the plugin gives a file to. */
import { posix } from "node:path";
import picomatch from "picomatch";
import { memoize } from "../../../collections/memoize.js";
import { limitRegExp } from "../../../graph/slow-patterns.js";
import { filesOnly } from "../regions.js";
import { readFields, readList, readStrings, readText } from "../values.js";

export interface Descriptor {
  readonly type?: string;
  readonly category?: string;
  readonly isFolder: boolean;
  /** Whether a pattern has to fit from the root, and not just the end of a path. */
  readonly isAnchored: boolean;
  readonly patterns: readonly string[];
  readonly base?: string;
  /** A name for each wildcard of `base/**\/pattern`. */
  readonly captures: readonly (string | undefined)[];
}

export const WILDCARD = /[@?+!*]?\([^)]*\)|\{[^}]*\}|\*\*?/g;

export const compileGlob = memoize((glob: string) =>
  limitRegExp(picomatch.makeRe(glob || "/", { dot: true }), glob, {}),
);

export function readDescriptors(setting: unknown): Descriptor[] {
  return readList(setting).map((entry) => {
    const fields = readFields(
      typeof entry === "string" ? { type: entry, pattern: `${entry}/*`, capture: ["elementName"] } : entry,
    );
    const base = readText(fields.basePattern);
    const baseNames = readStrings(fields.baseCapture);
    const inBase =
      base === undefined ? [] : [...(base.match(WILDCARD) ?? []).map((_, at) => baseNames[at]), undefined];
    return {
      type: readText(fields.type),
      category: readText(fields.category),
      isFolder: fields.partialMatch === false || (fields.mode !== "file" && fields.mode !== "full"),
      isAnchored: fields.partialMatch === false || fields.mode === "full",
      patterns: readStrings(fields.pattern).map((pattern) => pattern.replace(/^\.\//, "")),
      base,
      captures: [...inBase, ...readStrings(fields.capture)],
    };
  });
}

export function withBase({ base }: Descriptor, pattern: string): string {
  return base === undefined ? pattern : `${base}/**/${pattern}`;
}

/** The descriptor that fits the shortest end of the path wins, and among those the first. */
export function classify(descriptors: readonly Descriptor[], path: string): Descriptor | undefined {
  const segments = path.split("/");
  for (let start = segments.length - 1; start >= 0; start--) {
    const end = segments.slice(start).join("/");
    const found = descriptors.find((descriptor) =>
      descriptor.patterns.some((written) => {
        const pattern = descriptor.isFolder ? `${written}/**/*` : written;
        return (
          compileGlob(pattern).test(descriptor.isAnchored ? path : end) &&
          (descriptor.base === undefined || compileGlob(withBase(descriptor, pattern)).test(path))
        );
      }),
    );
    if (found) return found;
  }
  return undefined;
}

/** The glob of the files that a pattern takes. */
export function spread({ isFolder }: Descriptor, pattern: string): string {
  return !isFolder ? filesOnly(pattern) : pattern.endsWith("/**") ? pattern : `${pattern}/**`;
}

/** An element is the shortest path that its pattern fits, so `src/db/**` is one element in the mode `file` too. */
export function groupsFiles({ isFolder, isAnchored, patterns }: Descriptor): boolean {
  return isFolder || (!isAnchored && patterns.some((pattern) => /\/\*\*(?:\/\*)?$/.test(pattern)));
}

/** The glob of the elements themselves. */
export function shorten(descriptor: Descriptor, pattern: string): string {
  if (!groupsFiles(descriptor)) return filesOnly(pattern);
  return pattern.replace(/(?:\/\*\*\/\*|(?<=\*)\/\*\*)$/, "/*").replace(/\/\*\*$/, "");
}

/** A path that the pattern would take, for the files of tomorrow. */
export function inventPath(descriptor: Descriptor, pattern: string): string {
  const path = withBase(descriptor, pattern).replace(
    WILDCARD,
    (one) => /[({]([^,|)}]*)/.exec(one)?.[1] ?? "x",
  );
  return descriptor.isFolder ? posix.join(path, "x.ts") : path;
}
