import { Cache } from "../cache/cache.js";
import { memoize, once } from "../collections/memoize.js";
import { type Diagnostic, tidy } from "../diagnostic/diagnostic.js";
import { canImport, isSourceFile, isStylesheet } from "../files/source-kinds.js";
import { type FileTree, readText } from "../files/tree.js";
import type { Codebase, Import } from "./codebase.js";
import { erasureTest } from "./erasure.js";
import { cachedFacts } from "./facts/cached.js";
import type { Extras } from "./facts/extract.js";
import type { AllowComment, ImportFact } from "./facts/facts.js";
import { findFiles } from "./find/find-files.js";
import { listedTree } from "./listed-tree.js";
import { type Enumeration, MemberReader } from "./members/members.js";
import { packageFileFinder } from "./package-files.js";
import { findProjects } from "./projects.js";
import { linkReexports } from "./reexports.js";
import { cachedResolver } from "./resolve/cached.js";
import type { EmitOptions } from "./resolve/emit-options.js";
import { linkSymbols } from "./symbols/link.js";
import type { SymbolSources } from "./symbols/modules.js";
import { noteOnTarget, syntaxWarning } from "./warnings.js";

export interface CodebaseOptions {
  /** Project paths that exist. */
  readonly roots: readonly string[];
  /** Globs or paths, from the project root or a codebase root. */
  readonly exclude?: readonly string[];
  /** The project path of a tsconfig that owns every file. */
  readonly tsconfig?: string;
  /** As in a bundler: `"@": "src"`, or `"@/*": "src/*"`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Specifiers that a tool supplies: `~icons/*`. */
  readonly external?: readonly string[];
  readonly cache?: Cache;
  /** The same files, for the reads that take no more from a file than its entry in `digests` covers. */
  readonly treeForImports?: FileTree;
  /** What to read in the same parse as imports. The rest is read when asked for. */
  readonly wanted?: () => Pick<Extras, "erasure">;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface OpenCodebase extends Codebase {
  /** What the files declare or export under a name, each with its members if it is an enum or a union of strings. */
  enumerationsNamed(files: readonly string[], name: string): Enumeration[];
  /** Those of the files under the roots. */
  allowComments(): (AllowComment & { readonly file: string })[];
  /** Of the imports, directives and `arch-allow` comments of each file that has been read. */
  readonly digests: ReadonlyMap<string, string>;
  /** What reading has shown so far. */
  diagnostics(): Diagnostic[];
}

export function openCodebase(source: FileTree, options: CodebaseOptions): OpenCodebase {
  const tree = listedTree(source);
  const { roots, files, projectFiles, nameOf, isScanned, ungenerated } = findFiles(
    tree,
    options.roots,
    options.exclude ?? [],
  );
  const { cache = new Cache(), wanted = () => ({}) } = options;
  const facts = cachedFacts(tree, options.treeForImports ?? tree, cache, wanted);
  const resolve = cachedResolver(tree, cache, options);
  const isRead = memoize(
    (file: string) => canImport(file) && isScanned(file) && tree.kindOf(file) === "file",
  );
  const isCode = (file: string): boolean => isSourceFile(file) && isRead(file);
  const advance = progress(files, options.onProgress);
  const found: Diagnostic[] = [];
  const suppliedImports = new Set<Import>();
  const emitOptions = new Map<string, EmitOptions>();

  /** For each import that the file writes, one entry for each of its targets. */
  const writtenIn = memoize((file: string): readonly (readonly Import[])[] => {
    if (!isRead(file)) return [];
    const { imports, syntaxFault } = facts.factsOf(file);
    const { targets, faults, emit } = resolve(tree.realPath(file), imports);
    emitOptions.set(file, emit);
    if (syntaxFault) found.push(syntaxWarning(file, syntaxFault));
    for (const fault of faults) found.push(fault);
    advance(file);
    return imports.map((fact, index) =>
      targets[index]!.flatMap((target) => {
        const awaited = "absent" in target && target.absent ? ungenerated(target.absent) : undefined;
        if (awaited !== undefined) return toImport(file, fact, { to: awaited });
        const note = noteOnTarget(file, fact, target);
        if (note) found.push(note);
        if ("isComputed" in target) return [];
        if ("to" in target) return toImport(file, fact, { to: nameOf(target.to), aliasOf: target.aliasOf });
        if (!("package" in target)) return toImport(file, fact, {});
        const one = toImport(file, fact, target);
        if (target.supplied) suppliedImports.add(one);
        return one;
      }),
    );
  });
  const importsOf = memoize((file: string): readonly Import[] => writtenIn(file).flat());

  const factsWithSymbolsOf = memoize((file: string) => {
    const all = facts.factsWithSymbolsOf(file);
    if (all.faultBelowHead) found.push(syntaxWarning(file, all.faultBelowHead));
    return all;
  });

  const sources: SymbolSources = {
    files,
    factsOf: (file) => (isRead(file) && !isStylesheet(file) ? factsWithSymbolsOf(file) : undefined),
    spellingOf: (file) => (isRead(file) && !isStylesheet(file) ? facts.spellingOf(file) : undefined),
    hasImport: (file, specifier) =>
      isRead(file) && facts.factsOf(file).imports.some((one) => one.specifier === specifier),
    importsOf: writtenIn,
  };
  const symbols = once(() => linkSymbols(sources));
  const textOf = (file: string): string => {
    // With its stamp taken, a remembered result need not read the file again to trust itself.
    tree.stampOf(file);
    return readText(tree, file) ?? "";
  };
  const members = once(() => new MemberReader(sources, textOf));

  return {
    roots,
    files,
    projectFiles,
    projects: once(() => findProjects(tree, projectFiles())),
    packageFilesOver: packageFileFinder(tree),
    directivesOf: (file) => (isCode(file) && facts.factsOf(file).directives) || [],
    isSource: isSourceFile,
    importsOf,
    isErased: erasureTest({
      factsOf: (file) => (isCode(file) ? facts.erasureOf(file) : undefined),
      optionsOf: (file) => emitOptions.get(file) ?? {},
      writtenIn,
    }),
    reexports: linkReexports({
      outlineOf: (file) => (isRead(file) ? facts.factsOf(file).outline : undefined),
      factsOf: (file) => (isRead(file) ? facts.namesOf(file) : undefined),
      writtenIn,
    }),
    isSupplied: (one) => suppliedImports.has(one),
    linesOf: (file) => (isCode(file) ? facts.linesOf(file) : 0),
    get symbols() {
      return symbols();
    },
    enumerationsNamed: (among, name) => members().named(among.filter(isCode), name),
    allowComments: () =>
      files
        .filter(isRead)
        .flatMap((file) => facts.factsOf(file).allowComments?.map((comment) => ({ file, ...comment })) ?? []),
    digests: facts.digests,
    diagnostics: () => tidy(found),
  };
}

/** Counts the source files under the roots as they are read. */
function progress(files: readonly string[], report: CodebaseOptions["onProgress"]): (file: string) => void {
  if (!report) return () => undefined;
  const unread = new Set(files.filter((file) => isSourceFile(file)));
  const total = unread.size;
  return (file) => {
    if (unread.delete(file)) report(total - unread.size, total);
  };
}

/** Field by field: this runs for every import after every edit, and spreading takes several times as long. */
function toImport(
  from: string,
  fact: ImportFact,
  target: Pick<Import, "to" | "package" | "aliasOf">,
): Import {
  const { line, column, endColumn, specifier, typeOnly, form, lazy } = fact;
  const one: { -readonly [Key in keyof Import]?: Import[Key] } = { from, line, column, endColumn, specifier };
  if (target.to !== undefined) one.to = target.to;
  if (target.package !== undefined) one.package = target.package;
  if (target.aliasOf !== undefined) one.aliasOf = target.aliasOf;
  one.typeOnly = typeOnly;
  one.dynamic = form === "dynamic";
  if (lazy) one.lazy = lazy;
  return one as Import;
}
