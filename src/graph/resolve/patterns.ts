/** The targets of imports that name no one module: globs, contexts, templates and URLs. */
import { posix } from "node:path";
import picomatch from "picomatch";
import { childPath, isWithin } from "../../files/paths.js";
import { absolutePath } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import type { Pattern, RegExpText } from "../facts/facts.js";
import { limitMatching, limitRegExp } from "../slow-patterns.js";
import { isDeclaration } from "./file-lookup.js";
import { dependencyOn } from "./manifest.js";
import { pathTarget } from "./path-target.js";
import type { Lookups, Request, Target } from "./request.js";
import { isRelative } from "./specifier.js";
import { LONGEST_PATH, resolveTarget } from "./target.js";

type Kind<Name> = Extract<Pattern, { kind: Name }>;

interface Location {
  readonly folders: readonly string[];
  readonly otherwise: Target;
}

/** A glob, split into its fixed start and a test for the rest. */
interface Glob extends Location {
  readonly start: string;
  readonly depth: number;
  readonly fits: (way: string) => boolean;
}

const UNKNOWN: Target = {
  help: "write a literal, or start with a fixed folder, as in `./pages/${name}.js`",
  isComputed: true,
};

export function expandPattern(lookups: Lookups, request: Request, pattern: Pattern): Target[] {
  if (pattern.kind === "glob" && pattern.globs.some((glob) => glob.length > LONGEST_PATH))
    return [{ help: "it is too long to be a path" }];
  switch (pattern.kind) {
    case "glob":
      return distinct(expandGlobs(lookups, request, pattern));
    case "context":
      return distinct(expandContext(lookups, request, pattern));
    case "template":
      return distinct(expandTemplate(lookups, request, pattern.parts, usesVite(lookups, request)));
    case "url":
      return distinct(expandUrl(lookups, request, pattern));
    case "optional":
      return [resolveTarget(lookups, request)].filter(isCertain);
    case "unknown":
      return [UNKNOWN];
  }
}

function distinct(targets: readonly Target[]): Target[] {
  return [...new Map(targets.map((target) => [JSON.stringify(target), target])).values()];
}

function isCertain(target: Target): boolean {
  return "to" in target || ("package" in target && target.caveat === undefined);
}

/** Vite accepts a glob that fits nothing. But if an alias or its root leads to no folder, we may have misread that. */
function expandGlobs(
  lookups: Lookups,
  request: Request,
  { globs, base, exhaustive }: Kind<"glob">,
): Target[] {
  const read = (glob: string, dot: boolean): Glob => {
    const segments = glob.split("/");
    const fixed = segments.findIndex(
      (each, index) => /[*?[{(\\]/.test(each) || index === segments.length - 1,
    );
    const rest = segments.slice(fixed).join("/");
    const written = segments.slice(0, fixed).join("/");
    const start = isRelative(glob) ? `${/^[./]/.test(base) ? "" : "./"}${base}/${written}` : written;
    const depth = rest.includes("**") ? Infinity : segments.length - fixed;
    const fits = limitMatching<boolean>(rest, { file: request.file }, picomatch(rest || "/", { dot }));
    return { ...locate(lookups, request, start, posix.extname(rest)), start, depth, fits };
  };
  const exclusions = globs
    .filter((glob) => glob.startsWith("!"))
    .map((glob): ((file: string) => boolean) => {
      const { folders, fits } = read(glob.slice(1), true);
      if (glob.startsWith("!**")) return (file) => fits(file.replace(/^(?:\.\.\/)+/, ""));
      return (file) => folders.some((folder) => isWithin(file, folder) && fits(posix.relative(folder, file)));
    });
  return globs
    .filter((glob) => !glob.startsWith("!"))
    .flatMap((glob) => {
      const { folders, otherwise, start, depth, fits } = read(glob, exhaustive);
      if (folders.length === 0) return isRelative(start) && "help" in otherwise ? [] : [otherwise];
      const isKept = (way: string, file: string): boolean =>
        fits(way) && !exclusions.some((test) => test(file));
      return findTargets(lookups, request, folders, depth, isKept);
    });
}

/** webpack accepts a context that is empty, but not one whose folder is missing. */
function expandContext(lookups: Lookups, request: Request, context: Kind<"context">): Target[] {
  const compile = (text: RegExpText | undefined): RegExp | undefined =>
    text && limitRegExp(new RegExp(...text), text[0], { file: request.file });
  const [regExp, include, exclude] = [context.regExp, context.include, context.exclude].map(compile);
  const { folders, otherwise } = locate(lookups, request, request.specifier.replace(/\/$/, ""), "");
  if (folders.length === 0) return [otherwise];
  return findTargets(lookups, request, folders, context.recursive ? Infinity : 1, (way, file) => {
    const path = absolutePath(lookups.tree, file);
    if (include?.test(path) === false || exclude?.test(path)) return false;
    return spellings(way).some((spelling) => regExp?.test(`./${spelling}`) ?? true);
  });
}

/** To Vite a variable is part of one name. To webpack and Node it may span folders. */
function usesVite({ packages }: Lookups, { folder, conditions }: Request): boolean {
  const manifest = packages.around(folder);
  const has = (name: string): boolean => manifest !== undefined && dependencyOn(manifest, name) !== undefined;
  return conditions.has("import") && has("vite") && !has("webpack") && !has("next");
}

function expandTemplate(
  lookups: Lookups,
  request: Request,
  written: readonly string[],
  isFlat: boolean,
): Target[] {
  const [head = "", ...tail] = written.join("\0").replace(/\?.*/s, "").split("\0");
  if (tail.length === 0) return [resolveTarget(lookups, { ...request, specifier: head })];
  const slash = head.lastIndexOf("/");
  const start = head.slice(0, Math.max(slash, 0));
  if (start === "" || /^file:|:\/$/.test(start)) return [UNKNOWN];
  const parts = [head.slice(slash + 1), ...tail];
  const ending = /\.\w+$/.exec(tail.at(-1)!)?.[0] ?? "";
  const { folders, otherwise } = locate(lookups, request, start, ending);
  // A scope alone names no package.
  if (folders.length === 0) return [/^@[^/]+$/.test(start) ? UNKNOWN : otherwise];
  // Vite leaves a template without an extension to the run.
  const levels = isFlat && ending ? parts.join("").split("/").length : undefined;
  const targets = findTargets(lookups, request, folders, levels ?? Infinity, (way) =>
    spellings(way).some((each) =>
      [each, each.replace(/\.([cm]?)tsx?$/, ".$1js")].some((text) => fitsParts(text, parts)),
    ),
  );
  if (targets.length > 0) return targets;
  return [{ help: `no file in \`${folders[0]}\` fits it; correct the import, or generate the files first` }];
}

/** Whether the text is the parts with anything between them. A regular expression could take very long to say no. */
function fitsParts(text: string, parts: readonly string[]): boolean {
  const [first, last] = [parts[0]!, parts.at(-1)!];
  let reached = first.length;
  for (const part of parts.slice(1, -1)) {
    const index = text.indexOf(part, reached);
    if (index < 0) return false;
    reached = index + part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && reached <= text.length - last.length;
}

/** A URL may name a folder, or a file that is yet to be written. Neither is an import, or a mistake. */
function expandUrl(lookups: Lookups, request: Request, { parts, isWorker }: Kind<"url">): Target[] {
  const [head = "", ...tail] = parts;
  if (/^[a-z][\w+.-]*:|^\/\//i.test(head)) return [];
  const isCounted = (target: Target): boolean => {
    if (!("to" in target)) return isWorker && isCertain(target);
    const isFolder =
      /(?:^|\/)index\.[^/]+$/.test(target.to) && !/(?:^|\/)index[^/]*$/.test(request.specifier);
    return lookups.tree.kindOf(target.to) === "file" && (isWorker || tail.length > 0 || !isFolder);
  };
  // A variable alone could be any file or folder.
  if (tail.length > 0 && !isWorker && /^[./]*$/.test(parts.join(""))) return [];
  const expand = (start: string): Target[] =>
    expandTemplate(lookups, request, [start, ...tail], true).filter(isCounted);
  if (isRelative(head) || head.startsWith("/")) return expand(head);
  const beside = expand(`./${head}`);
  return beside.length > 0 || !head.includes("/") ? beside : expand(head);
}

/** The ways to ask for a file: by its name, without its extension, or as a folder's index. None if it is hidden. */
function spellings(way: string): string[] {
  if (isDeclaration(way) || /(?:^|\/)\./.test(way)) return [];
  const stem = way.replace(/\.(?:[cm]?[jt]sx?|json|vue|svelte)$/, "");
  return [way, stem, stem.replace(/\/index$/, "")];
}

const PROBE = "__any_file__";

/**
 * The folders that the fixed start of a pattern stands for, and its target if there are none. We resolve a file
 * that every folder pretends to have, so that each kind of alias works here as it does in a plain import.
 */
function locate(lookups: Lookups, request: Request, start: string, ending: string): Location {
  const { tree, packages } = lookups;
  const specifier = `${start}/${PROBE}${/^\.\w+$/.test(ending) ? ending : ""}`;
  const folders: string[] = [];
  const isOpen = (folder: string): boolean =>
    tree.kindOf(folder) === "folder" &&
    !folders.includes(tree.realPath(folder)) &&
    // Outside every package, a pattern could range over the whole disk.
    (isWithin(folder, ".") || packages.around(folder) !== undefined);
  const isProbe = (path: string): boolean =>
    posix.basename(path).startsWith(PROBE) && isOpen(posix.dirname(path));
  const pretending: FileTree = {
    ...tree,
    kindOf: (path) => (isProbe(path) ? "file" : tree.kindOf(path)),
    realPath: (path) =>
      isProbe(path) ? childPath(tree.realPath(posix.dirname(path)), PROBE) : tree.realPath(path),
  };
  // An alias may have several folders to try. The root has one.
  for (;;) {
    const target = resolveTarget({ ...lookups, tree: pretending }, { ...request, specifier });
    if (!("to" in target && isProbe(target.to)) || (specifier.startsWith("/") && folders.length > 0))
      return { folders, otherwise: JSON.parse(JSON.stringify(target).replaceAll(PROBE, "*")) as Target };
    folders.push(tree.realPath(posix.dirname(target.to)));
  }
}

/** The files that fit, by their way from one of the folders, down to a depth. The importer is not among them. */
function findTargets(
  lookups: Lookups,
  request: Request,
  folders: readonly string[],
  depth: number,
  fits: (way: string, file: string) => boolean,
): Target[] {
  const { tree } = lookups;
  const targets: Target[] = [];
  const entered = new Set(folders.map((folder) => tree.realPath(folder)));
  const pending = folders.map((folder) => ({ folder, from: ".", level: 1 }));
  for (const { folder, from, level } of pending) {
    for (const { name, kind, isLink } of tree.entriesOf(folder)) {
      const [path, way] = [childPath(folder, name), childPath(from, name)];
      if (kind === "file") {
        const target = fits(way, path) && pathTarget(lookups, request, [path], undefined);
        if (target && !("to" in target && target.to === request.file)) targets.push(target);
      } else if (level < depth && name !== "node_modules" && name !== ".git") {
        const real = tree.realPath(path);
        const leadsUp = absolutePath(tree, `${tree.realPath(folder)}/`).startsWith(
          absolutePath(tree, `${real}/`),
        );
        if (isLink && (leadsUp || entered.has(real))) continue;
        entered.add(real);
        pending.push({ folder: path, from: way, level: level + 1 });
      }
    }
  }
  return targets;
}
