/** What the rules may ask about the code. */
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Place } from "../diagnostic/span.js";

/** One import with one target: an import that has several is several of these. Its place is that of its specifier. */
export interface Import {
  readonly from: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  readonly specifier: string;
  /** The project file that it names. With neither this nor `package`, it is unresolved. */
  readonly to?: string;
  /** The package that it names, without any subpath; a built-in is `node:fs`. */
  readonly package?: string;
  /** The package's own name, where package.json asks for it under another: `pg` for `"sql": "npm:pg@8"`. */
  readonly aliasOf?: string;
  readonly typeOnly: boolean;
  readonly dynamic: boolean;
  /** A `require` inside a function. */
  readonly lazy?: true;
  /** Where the target lies behind re-exports: the last of them. */
  readonly way?: Way;
}

/** An import or re-export, with one export that it takes. That may be `EVERY_NAME` or `STARRED_NAMES`. */
export interface Reexport {
  readonly via: Import;
  readonly name: string;
}

export interface Way extends Reexport {
  readonly before?: Way;
}

/** What imports take and files pass on. It costs no second parse, as symbols may. */
export interface Reexports {
  takenBy(one: Import): readonly string[];
  /** Leaves out the names that the importer only re-exports. */
  usedBy(one: Import): readonly string[];
  /** Whether the file re-exports anything. */
  isBarrel(file: string): boolean;
  /** The re-exports of the file that an export of it comes through. */
  onward(file: string, name: string): readonly Reexport[];
}

/** A top-level declaration, at its name. Those that share a name in a file are one, and one object. */
export interface Declaration extends Place {
  readonly name: string;
  /** A `file` stands for all of one: a single-file component, or a file whose exports are unknown. */
  readonly kind: "class" | "interface" | "type" | "enum" | "function" | "variable" | "namespace" | "file";
  readonly lines: number;
  /** Of an inner class: the name of the declaration around it, if there is one. */
  readonly holder?: string;
}

/** A name that is imported from a package. */
export interface PackageSymbol {
  readonly package: string;
  /** As it is written where the name leaves the package, with any subpath. */
  readonly specifier: string;
  readonly name: string;
}

export type CodeSymbol = Declaration | PackageSymbol;

/** A file imports, re-exports or mentions a symbol. Aliases, namespaces and barrels are seen through. */
export interface SymbolUse extends Place {
  readonly symbol: CodeSymbol;
  /** The import that brings it in; none for a declaration of the same file, or an ambient one. */
  readonly via?: Import;
  /** The export that it takes of that import, unless it takes the whole module. */
  readonly taken?: string;
  /** The declaration that holds the mention; none for the import itself and for loose statements. */
  readonly within?: Declaration;
}

/** A use of a name that nothing in the file binds, with the members read from it: `process.env.KEY`. */
export interface GlobalUse extends Place {
  readonly path: string;
  readonly within?: Declaration;
}

export interface Symbols {
  /** A quick test: a file that fails it declares nothing, and uses no global, that fits the name or pattern. */
  mayName(file: string, pattern: string): boolean;
  declarationsIn(file: string): readonly Declaration[];
  /** The classes that are no declaration's own: those in a function, a namespace, a class or a loose statement. */
  innerClassesIn(file: string): readonly Declaration[];
  /** In the order of the text. */
  usesIn(file: string): readonly SymbolUse[];
  /** In the order of the text. `globalThis.`, `window.`, `self.` and `global.` are also listed without that prefix. */
  globalsIn(file: string): readonly GlobalUse[];
  /** Whether the codebase imports something of this name from a package. */
  importsFromPackage(name: string): boolean;
  /** The imports that a declaration holds, or whose bindings it mentions, for a name that `counts`. */
  importsUsedBy(
    declaration: Declaration,
    counts?: (via: Import, taken?: string) => boolean,
  ): readonly Import[];
  /** What it directly extends, implements, is an alias of, is annotated with or `satisfies`. */
  basesOf(declaration: Declaration): readonly CodeSymbol[];
  /** Those of its bases that nothing in its file binds, like `Error`, spelt as `globalsIn` does. */
  globalBasesOf(declaration: Declaration): readonly string[];
}

/** A package of a workspace, or a project of Nx. */
export interface CodeProject {
  readonly name: string;
  readonly folder: string;
  readonly tags: readonly string[];
  /** The name in its package.json, which Nx's name may differ from. */
  readonly packageName?: string;
  /** As it is stated or, in an Nx workspace, as Nx infers it. */
  readonly projectType?: "application" | "library";
}

export interface Projects {
  /** In the order of their folders, which may lie outside the roots. */
  readonly all: readonly CodeProject[];
  readonly tags: readonly string[];
  /** What is wrong with the files that describe them. With any, the lists may lack something. */
  readonly faults: readonly Diagnostic[];
}

export const SECTIONS = [
  "dependencies",
  "devDependencies",
  "peerDependencies",
  "optionalDependencies",
] as const;

export type ManifestSection = (typeof SECTIONS)[number];

export interface PackageFile {
  readonly file: string;
  readonly name: string | undefined;
  /** What it lists as a plain, peer or optional dependency. */
  readonly shipped: ReadonlySet<string>;
  readonly devOnly: ReadonlySet<string>;
  readonly sections: ReadonlyMap<ManifestSection, ReadonlySet<string>>;
}

/**
 * Files are read on demand and at most once. So a chain of imports can leave the codebase folders and
 * come back, and a rule about imports alone never pays for symbols.
 */
export interface Codebase {
  /** The `--codebase` folders. */
  readonly roots: readonly string[];
  /** Every file under the roots that is not ignored or excluded, assets too, in order. */
  readonly files: readonly string[];
  /** The same for the whole project, the roots included. */
  projectFiles(): readonly string[];
  projects(): Projects;
  /** The package.json files over a file, nearest first. */
  packageFilesOver(file: string): readonly PackageFile[];
  /** The strings that a file opens with, like `use client`. */
  directivesOf(file: string): readonly string[];
  /** Whether the file is code, as opposed to a stylesheet, an image or data. */
  isSource(file: string): boolean;
  /** In the order of the text, for any project file; none for an excluded file, or an asset other than a stylesheet or MDX. */
  importsOf(file: string): readonly Import[];
  /** Whether the compiler erases the import; or, given one of the exports that it takes, that name. */
  isErased(one: Import, name?: string): boolean;
  /** Whether a tool supplies the module, so that no package.json could list it. */
  isSupplied(one: Import): boolean;
  linesOf(file: string): number;
  readonly reexports: Reexports;
  readonly symbols: Symbols;
}
