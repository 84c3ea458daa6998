/** Writes a component for each descriptor, without the files that another descriptor wins. */
import { posix } from "node:path";
import picomatch from "picomatch";
import { remembered } from "../../../collections/memoize.js";
import { printName, printString } from "../../../language/print.js";
import { Listing } from "../../../structure/scope/listing.js";
import type { DraftSpec } from "../../draft.js";
import { literal, namer, pascalCase, printPaths } from "../../spelling.js";
import { type Note, Untranslatable } from "../../untranslatable.js";
import {
  filesOnly,
  findFiles,
  findRegion,
  intersect,
  listFiles,
  type FileGroup,
  subtract,
  subtractGlobs,
  unite,
} from "../regions.js";
import type { EslintContext } from "../translator.js";
import { type Fields, readFields, readPath, readStrings, readText } from "../values.js";
import {
  classify,
  compileGlob,
  type Descriptor,
  inventPath,
  readDescriptors,
  shorten,
  spread,
  withBase,
} from "./descriptors.js";

/** The files of one descriptor, or with none, those that are in no element. */
export interface ElementKind extends FileGroup {
  readonly descriptor?: Descriptor;
  /** For each pattern, what goes before it to make it a path from the project root. */
  readonly paths: readonly { readonly prefix: string; readonly pattern: string }[];
}

export interface Elements {
  readonly listing: Listing;
  readonly root: string;
  readonly kinds: readonly ElementKind[];
  /** The entries of `boundaries/files`. */
  readonly categories: readonly Descriptor[];
  /** What `boundaries/include` and `boundaries/ignore` leave. */
  readonly included: FileGroup;
}

const written = new WeakMap<
  DraftSpec,
  { name: (wanted: string) => string; known: Map<string, Elements | undefined> }
>();

/** The plugin's rules share their components. */
export function declareElements(settings: Fields, context: EslintContext): Elements {
  const { name, known } = remembered(written, context.draft, () => ({
    name: namer(["Architecture"]),
    known: new Map(),
  }));
  const elements = remembered(known, JSON.stringify(settings), () =>
    context.draft.attempt("the setting `boundaries/elements`", (note) =>
      translateSettings(settings, context, name, note),
    ),
  );
  if (!elements?.kinds.length) throw new Untranslatable("no file is in an element");
  return elements;
}

function translateSettings(
  settings: Fields,
  context: EslintContext,
  name: (wanted: string) => string,
  note: Note,
): Elements {
  if ((settings["boundaries/elements-single-match"] ?? settings["boundaries/elements-single-type"]) === false)
    throw new Untranslatable("an element with several types has no counterpart here");
  for (const key of ["boundaries/flag-as-external", "boundaries/additional-dependency-nodes"])
    if (settings[key] !== undefined) note(`\`${key}\` is left out`);
  const listing = listFiles(context.codebase);
  const root = readPath(readText(settings["boundaries/root-path"]) ?? ".", context.folder, context);
  const locate = (key: string): string[] =>
    readStrings(settings[key]).map((glob) => {
      if (/^!(?!\()/.test(glob)) throw new Untranslatable(`\`${key}\` has a negated pattern`);
      return filesOnly(posix.join(root, glob));
    });
  const include = locate("boundaries/include");
  const start = findRegion(listing, include.length > 0 ? include : [posix.join(root, "**")], note);
  if (!start) throw new Untranslatable("`boundaries/include` fits no file");
  const ignore = locate("boundaries/ignore");
  const included = subtractGlobs(listing, start, ignore);
  const lines: string[] = [];

  const descriptors = readDescriptors(settings["boundaries/elements"] ?? settings["boundaries/types"]);
  const invented = descriptors.flatMap((one) =>
    one.patterns.map((pattern) => posix.join(root, inventPath(one, pattern))),
  );
  const owners = new Map(
    [...included.files, ...invented].map((file) => [file, classify(descriptors, posix.relative(root, file))]),
  );
  const samples = new Listing([...owners.keys()]);
  const drafts = descriptors.map((descriptor) => {
    const paths = descriptor.patterns.map((pattern) =>
      locatePattern(descriptor, pattern, root, include, listing),
    );
    const globs = paths.map(({ prefix, pattern }) => spread(descriptor, prefix + pattern));
    return { descriptor, paths, globs, fitting: findFiles(samples, globs) };
  });
  const kinds = drafts.flatMap(({ descriptor, paths, globs, fitting }): ElementKind[] => {
    const label = descriptor.type ?? descriptor.category ?? "element";
    const files = included.files.filter((file) => owners.get(file) === descriptor);
    const live = globs.filter((glob) => listing.find(".", glob));
    const dead = files.length === 0 ? globs : globs.filter((glob) => !live.includes(glob));
    if (dead.length > 0)
      note(`\`${label}\` has no file of its own in ${printPaths(dead)}; translate again when it does`);
    if (files.length === 0 || live.length === 0) return [];
    const rivals = drafts.filter(
      (other) =>
        other.descriptor !== descriptor && fitting.some((file) => owners.get(file) === other.descriptor),
    );
    // Where each wins somewhere, the inner one does.
    const lost = rivals.flatMap((rival) =>
      rival.fitting.some((file) => owners.get(file) === descriptor)
        ? paths.flatMap(({ prefix, pattern }) =>
            rival.descriptor.patterns.map((inner) =>
              spread(rival.descriptor, `${shorten(descriptor, prefix + pattern)}/**/${inner}`),
            ),
          )
        : rival.globs,
    );
    const own = new Set(files);
    const safe = lost.filter((glob) => !findFiles(listing, [glob]).some((file) => own.has(file)));
    const taken = new Set(findFiles(listing, safe));
    const seen = new Set(included.files);
    const strays = findFiles(listing, live).filter(
      (file) => seen.has(file) && !own.has(file) && !taken.has(file),
    );
    if (strays.length > 0)
      note(`no glob tells \`${label}\` from the other elements, so files are taken out of it by name`);
    const text = printName(name(pascalCase(label)));
    const ignored = ignore.filter((glob) => live.some((one) => mayOverlap(one, glob)));
    const code = [...live.map(literal), ...[...safe, ...strays, ...ignored].map((glob) => `!${glob}`)];
    // A component's paths cannot be cut down to others.
    if (include.length === 0 || live.every((glob) => include.some((one) => contains(one, glob))))
      lines.push(`component ${text} { implements ${printPaths(code)} }`);
    else lines.push(`let ${text} = ${printPaths(code)} & ${start.text}`);
    return [{ descriptor, paths, text, files }];
  });
  const categories = readDescriptors(settings["boundaries/files"]).map((one) => ({
    ...one,
    isFolder: false,
  }));
  for (const entry of categories.length > 0 ? (settings["boundaries/files"] as unknown[]) : [])
    readFields(entry, ["category", "pattern", "capture"]);
  const loose = findRegion(
    listing,
    categories.flatMap(({ patterns }) => patterns.map((one) => filesOnly(posix.join(root, one)))),
  );
  if (loose) {
    const seen = include.length + ignore.length > 0 ? intersect(loose, included) : loose;
    const { text, files } = kinds.length > 0 ? subtract(seen, unite(kinds)) : seen;
    const given = name("Categorized");
    lines.push(`let ${given} = ${text}`);
    kinds.push({ text: given, files, paths: [] });
  }
  if (kinds.length > 0) context.draft.add(lines.join("\n"));
  return { listing, root, kinds, categories, included };
}

function mayOverlap(first: string, second: string): boolean {
  const [one, other] = [first, second].map((glob) => picomatch.scan(glob).base) as [string, string];
  return one.startsWith(other) || other.startsWith(one);
}

/** `src/` for a glob of all that is in `src`. */
function findWholeFolder(glob: string): string | undefined {
  return /^([^*?{([]*)\*\*(?:\/\*(?:\.\*)?)?$/.exec(glob)?.[1];
}

function contains(outer: string, inner: string): boolean {
  const folder = findWholeFolder(outer);
  return folder !== undefined && inner.startsWith(folder);
}

/** A pattern fits at any depth. One that starts at `src` and the like is meant to start there, and reads better so. */
function locatePattern(
  descriptor: Descriptor,
  written: string,
  root: string,
  include: readonly string[],
  listing: Listing,
): ElementKind["paths"][number] {
  const pattern = withBase(descriptor, written);
  const prefix = root === "." ? "" : `${root}/`;
  const count = (start: string): number => findFiles(listing, [spread(descriptor, start + pattern)]).length;
  const isAnchored =
    descriptor.isAnchored ||
    descriptor.base !== undefined ||
    pattern.startsWith("**") ||
    (/^(?:src|apps|packages|libs)\//.test(pattern) && count(prefix) === count(`${prefix}**/`));
  if (isAnchored) return { prefix, pattern };
  const only = include.length === 1 ? findWholeFolder(include[0]!) : undefined;
  const startsBelow = only
    ?.split("/")
    .every((segment) => !segment || !compileGlob(pattern.split("/")[0]!).test(segment));
  return { prefix: `${startsBelow ? only : prefix}**/`, pattern };
}

export function listElementGlobs({ descriptor, paths }: ElementKind): string[] {
  return descriptor ? paths.map(({ prefix, pattern }) => shorten(descriptor, prefix + pattern)) : [];
}

/** A scope with a member for each element. Nothing if there can be only one. */
export function printMembers(kind: ElementKind, listing: Listing): string | undefined {
  const globs = listElementGlobs(kind);
  const found = globs.map((glob) => listing.find(".", glob));
  const count = found.reduce((sum, one) => sum + (one?.files.length ?? 0) + (one?.folders.length ?? 0), 0);
  if (count < 2 && !globs.some((glob) => /[*{(]/.test(glob.replace(/(^|\/)\*\*\//, "")))) return undefined;
  const own = new Set(kind.files);
  const scopes = globs.flatMap((glob, at) => [
    ...(found[at]?.folders.length ? [`folders(${printString(glob)})`] : []),
    ...(found[at]?.files.some((file) => own.has(file)) ? [`files(${printString(glob)})`] : []),
  ]);
  return scopes.length === 0 ? undefined : unite(scopes.map((text) => ({ text, files: [] }))).text;
}
