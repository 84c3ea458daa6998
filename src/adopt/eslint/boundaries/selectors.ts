/** When a selector fits an import from one kind of element to another, or to a package. */
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import picomatch from "picomatch";
import { printString } from "../../../language/print.js";
import { type Note, Untranslatable } from "../../untranslatable.js";
import { filesOnly, printPackage } from "../regions.js";
import { type Fields, isFields, readFields, readList, readStrings } from "../values.js";
import { and, type Condition, holds, not, or } from "./condition.js";
import { spread, WILDCARD } from "./descriptors.js";
import { type Elements, type ElementKind, listElementGlobs } from "./elements.js";
import type { SelectorEnd, Selector } from "./policies.js";

type Side = "from" | "to";

export interface Pair {
  readonly from: ElementKind;
  /** Absent for a package. */
  readonly to?: ElementKind;
  readonly importKind: "value" | "type";
  /** That the import stays within one element. */
  readonly isInternal: Condition;
  readonly side: Side;
  readonly elements: Elements;
  readonly note: Note;
}

const TEMPLATE = /(?:\$\{|\{\{)\s*(?:(from|to|target)\.)?(?:element\.)?(?:captured\.)?([\w-]+)\s*\}\}?/;

export function matchSelector({ from, to, dependency }: Selector, pair: Pair): Condition {
  const { kind, specifiers, source, relationship } = readFields(dependency, [
    "kind",
    "specifiers",
    "source",
    "relationship",
  ]);
  if (!fits(pair.importKind, kind)) return false;
  const importer = matchEntity(from, "from", pair);
  const ends = importer && and(importer, matchEntity(to, "to", pair));
  if (ends === false) return false;
  if (!pair.to)
    return relationship === undefined && and(ends, matchPackage(to.module ?? {}, source, specifiers, pair));
  if (source !== undefined && readStrings(source).every((one) => /^(?:@\w|\w)/.test(one))) {
    pair.note("`source` is taken to name packages, not aliases");
    return false;
  }
  readFields({ specifiers, source }, []);
  if (relationship === undefined) return ends;
  if (
    !Object.values(readFields(relationship))
      .flat()
      .every((one) => one === "internal")
  )
    throw new Untranslatable("a `relationship` other than `internal` has no counterpart here");
  return and(ends, pair.isInternal);
}

function fits(value: string | undefined, patterns: unknown): boolean {
  if (patterns === undefined) return true;
  return readList(patterns).some((one) =>
    one === null
      ? value === undefined
      : value !== undefined && one !== "" && picomatch.isMatch(value, readStrings(one)),
  );
}

/** For a list of patterns, or `{ anyOf, allOf, noneOf }`. */
function matchQuery(query: unknown, match: (pattern: string) => Condition): Condition {
  if (!isFields(query)) return or(...readStrings(query).map(match));
  const { anyOf, allOf, noneOf } = readFields(query, ["anyOf", "allOf", "noneOf"]);
  return and(
    anyOf === undefined || matchQuery(anyOf, match),
    ...readStrings(allOf).map(match),
    not(matchQuery(noneOf, match)),
  );
}

function matchEntity(entity: SelectorEnd, on: Side, pair: Pair): Condition {
  const element = readFields(entity.element, [
    "type",
    "types",
    "category",
    "captured",
    "fileInternalPath",
    "path",
    "isUnknown",
  ]);
  const file = readFields(entity.file, ["categories", "path"]);
  const module = readFields(entity.module, ["origin", "source", "internalPath"]);
  const kind = pair[on];
  const descriptor = kind?.descriptor;
  const { root, categories } = pair.elements;
  if (kind && (!fits("local", module.origin) || (module.source ?? module.internalPath) !== undefined))
    return false;
  if (element.isUnknown !== undefined && element.isUnknown !== !descriptor) return false;
  if (!fits(descriptor?.category, element.category)) return false;
  const matchType = (pattern: string): Condition => {
    if (TEMPLATE.test(pattern)) throw new Untranslatable(`the type "${pattern}" has a template`);
    return fits(descriptor?.type, pattern);
  };
  const type = and(
    ...[element.type, element.types].map(
      (query) => query === undefined || (!!descriptor && matchQuery(query, matchType)),
    ),
  );
  if (type === false) return false;
  const within = (patterns: unknown, locate: (pattern: string) => string[]): Condition =>
    patterns === undefined ||
    (!!kind && matchPatterns(patterns, pair, (one) => holds({ on, globs: locate(one) })));
  const inCategory = (pattern: string): Condition =>
    or(
      ...categories
        .filter(({ category }) => fits(category, pattern))
        .map(({ patterns }) => within(patterns, locateFile)),
    );
  const locateFile = (pattern: string): string[] => [filesOnly(posix.join(root, pattern))];
  const folders = kind && descriptor?.isFolder ? listElementGlobs(kind) : ["**"];
  return and(
    element.captured === undefined ||
      or(...readList(element.captured).map((one) => matchCaptures(readFields(one), on, pair))),
    element.fileInternalPath === undefined || descriptor !== undefined,
    (element.fileInternalPath === "*" && !descriptor?.isFolder) ||
      within(element.fileInternalPath, (one) => folders.map((folder) => filesOnly(`${folder}/${one}`))),
    within(element.path, (one) => (descriptor ? [spread(descriptor, posix.join(root, one))] : [])),
    within(file.path, locateFile),
    file.categories === undefined || and(inCategory("**"), matchQuery(file.categories, inCategory)),
  );
}

/** A template that is left by now can only be filled with the values that exist. */
function matchPatterns(patterns: unknown, pair: Pair, match: (pattern: string) => Condition): Condition {
  return or(
    ...readStrings(patterns).map((pattern) => {
      const template = TEMPLATE.exec(pattern);
      if (template) {
        const [text, , key] = template;
        const on = findSide(template, pair);
        if (!pair[on]?.descriptor?.captures.includes(key)) {
          pair.note(`\`${text}\` is no capture of ${pair[on]?.text ?? "a package"}, and fits nothing`);
          return pattern.startsWith("!");
        }
        pair.note(
          `\`${text}\` is written out for the values that it has today, so a new one needs a rule of its own`,
        );
        return or(
          ...listValues(pair[on], key!, pair.elements.root).map((value) =>
            and(
              matchCapture(key!, value, on, pair),
              matchPatterns(
                pattern.replace(text, () => value),
                pair,
                match,
              ),
            ),
          ),
        );
      }
      if (/\$\{|\{\{/.test(pattern))
        throw new Untranslatable(`the template in "${pattern}" has no counterpart here`);
      if (/^!(?!\()/.test(pattern)) return not(matchPatterns(pattern.slice(1), pair, match));
      return pattern === "**" || pattern === "**/*" || match(pattern);
    }),
  );
}

function findSide([, side]: RegExpExecArray, pair: Pair): Side {
  return side === undefined ? pair.side : side === "from" ? "from" : "to";
}

function matchCaptures(captured: Fields, on: Side, pair: Pair): Condition {
  return and(
    ...Object.entries(captured).map(
      ([key, patterns]) =>
        pair[on]?.descriptor?.captures.includes(key) === true &&
        or(
          ...readStrings(patterns).map((pattern) => {
            const plain = pattern.replace(/^!\((.*)\)$|^!/, "$1");
            const shared = on === "to" ? matchSharedFolder(key, plain, captured, pair) : undefined;
            if (shared !== undefined) return plain === pattern ? shared : not(shared);
            return matchPatterns(pattern, pair, (value) => matchCapture(key, value, on, pair));
          }),
        ),
    ),
  );
}

function matchCapture(key: string, value: string, on: Side, pair: Pair): Condition {
  const { descriptor, paths } = pair[on]!;
  if (value === "*") return true;
  const filled = paths.map(({ prefix, pattern }) => {
    let at = 0;
    return prefix + pattern.replace(WILDCARD, (one) => (descriptor!.captures[at++] === key ? value : one));
  });
  // An element inside another of its kind has captures of its own.
  const inner = paths
    .flatMap(({ prefix, pattern }) =>
      prefix.endsWith("**/") && !value.includes("*")
        ? filled.map((outer) => spread(descriptor!, `${outer}/**/${pattern}`))
        : [],
    )
    .filter((glob) => pair.elements.listing.find(".", glob));
  const globs = filled.map((pattern) => spread(descriptor!, pattern));
  return and(holds({ on, globs }), inner.length === 0 || not(holds({ on, globs: inner })));
}

/** "The same feature" is "the same folder" if both patterns agree up to the capture, and so holds for new ones. */
function matchSharedFolder(
  key: string,
  pattern: string,
  captured: Fields,
  pair: Pair,
): Condition | undefined {
  const template = TEMPLATE.exec(pattern);
  if (template?.[0] !== pattern || findSide(template, pair) !== "from") return undefined;
  const folder = findCapturedFolder(pair.to!, key);
  if (folder === undefined || folder !== findCapturedFolder(pair.from, template[2]!)) return undefined;
  const { captures } = pair.to!.descriptor!;
  const wildcards = pair.to!.paths[0]!.pattern.match(WILDCARD)!;
  const isShared = (name: string | undefined, at: number): boolean =>
    name === undefined ? wildcards[at] === "**" : /^[${]/.test(readStrings(captured[name]).join());
  if (!captures.slice(0, captures.indexOf(key)).every(isShared)) return undefined;
  if (folder.endsWith("**")) {
    if (
      [pair.from, pair.to!].some((kind) =>
        listValues(kind, key, pair.elements.root).some((one) => one.includes("/")),
      )
    )
      return undefined;
    pair.note(`the capture \`${key}\` is taken to be one folder deep, as it is today`);
  }
  const glob = folder.replace(/\*\*$/, "*");
  const found = pair.elements.listing.find(".", glob);
  return found?.folders.length ? holds({ on: "both", scope: `folders(${printString(glob)})` }) : undefined;
}

function findCapturedFolder({ descriptor, paths }: ElementKind, key: string): string | undefined {
  const folders = paths.map(({ prefix, pattern }) => {
    const wildcard = [...pattern.matchAll(WILDCARD)][descriptor!.captures.indexOf(key)];
    if (!wildcard) return undefined;
    const end = wildcard.index + wildcard[0].length;
    const isFolder = end === pattern.length ? descriptor!.isFolder : pattern[end] === "/";
    return isFolder ? prefix + pattern.slice(0, end) : undefined;
  });
  return new Set(folders).size === 1 ? folders[0] : undefined;
}

function listValues({ descriptor, paths, files }: ElementKind, key: string, root: string): string[] {
  const values = paths.flatMap(({ pattern }) => {
    const expression = picomatch.makeRe(descriptor!.isFolder ? `${pattern}/**/*` : pattern, {
      capture: true,
      dot: true,
    });
    return files.flatMap((file) => {
      const segments = posix.relative(root, file).split("/");
      const match = segments.map((_, at) => expression.exec(segments.slice(at).join("/"))).findLast(Boolean);
      return match?.[descriptor!.captures.indexOf(key) + 1] ?? [];
    });
  });
  return [...new Set(values)];
}

function matchPackage(module: Fields, source: unknown, specifiers: unknown, pair: Pair): Condition {
  const named = (path: string, name?: string): Condition =>
    holds({ on: "package", scope: printPackage(path, name) });
  const [core, external] = [fits("core", module.origin), fits("external", module.origin)];
  const matchName = (name: string): Condition => {
    const paths =
      module.internalPath === undefined
        ? [name]
        : readStrings(module.internalPath).map((path) => `${name}/${path}`);
    if (specifiers !== undefined)
      return or(
        ...paths.flatMap((path) => readStrings(specifiers).map((one) => and(named(path), named(path, one)))),
      );
    // The plugin's `*` stops at the slash of a scoped name.
    return or(...paths.map((path) => (path === "*" ? not(named("@*")) : named(path))));
  };
  if (source !== undefined) pair.note("`source` is taken to fit a package with its subpaths");
  const names = module.source ?? source;
  const isPlain =
    names !== undefined &&
    readStrings(names).every((name) => /^[@\w][^*]*$/.test(name) && isBuiltin(name) === core);
  return and(
    core === external ? core : isPlain || (core ? named("node:*") : not(named("node:*"))),
    names === undefined
      ? (specifiers ?? module.internalPath) === undefined || matchName("*")
      : matchPatterns(names, pair, matchName),
  );
}
