/** The codebase as it would be if one file had other imports. */
import type { Codebase, GlobalUse, Import, SymbolUse } from "../../graph/codebase.js";
import { fileSymbol } from "../../graph/symbols/modules.js";
import { edgeOf } from "../imports.js";
import { type Entity, holds, type Spot } from "../scope/entity.js";

export interface ImportChange {
  readonly file: string;
  /** The file's real imports and uses of this are taken out, so that they hide nothing. */
  readonly without?: Entity;
  /** Each is imported on a line of its own, after the last line of the file. */
  readonly added: readonly Spot[];
  readonly typeOnly?: boolean;
  /** Whether a project file is named by an alias, and not by a relative path. */
  readonly aliased?: boolean;
  /** Which one of its file's declarations an added import brings in. By default, all. */
  readonly only?: "first" | "last";
  /** Called when anything asks what the file imports or uses. */
  readonly onRead?: () => void;
}

export function firstAddedLine(codebase: Codebase, file: string): number {
  return codebase.linesOf(file) + 2;
}

export function changeImports(
  codebase: Codebase,
  { file, without, added, typeOnly = false, aliased = false, only, onRead }: ImportChange,
): Codebase {
  const first = firstAddedLine(codebase, file);
  const imports = added.flatMap(
    ({ file: to, package: name, specifier: written = "", global }, index): Import[] => {
      if (global !== undefined) return [];
      const place = { from: file, line: first + index, column: 1, endColumn: 1 };
      const specifier = to === undefined ? written : aliased ? to.replace(/^\.*/, "") : `./${to}`;
      return [{ ...place, specifier, to, package: name, typeOnly, dynamic: false }];
    },
  );
  const globals = added.flatMap(({ global: path }, index): GlobalUse[] =>
    path === undefined ? [] : [{ file, line: first + index, column: 1, path }],
  );
  const stays = (via?: Import): boolean => !via || !without || !holds(without, edgeOf(via).to);
  function change<Item>(
    owner: string,
    real: readonly Item[],
    edit: (real: readonly Item[]) => Item[],
  ): readonly Item[] {
    if (owner !== file) return real;
    onRead?.();
    return edit(real);
  }
  const editImports = (real: readonly Import[]): Import[] => [...real.filter(stays), ...imports];
  const editUses = (real: readonly SymbolUse[]): SymbolUse[] => [
    ...real.filter(({ via }) => stays(via)),
    ...imports.flatMap(uses),
  ];
  function uses(via: Import): SymbolUse[] {
    const name = added[via.line - first]!.imported;
    if (via.package !== undefined && name !== undefined) {
      const symbol = { package: via.package, specifier: via.specifier, name };
      return [{ file, line: via.line, column: 1, symbol, via }];
    }
    if (via.to === undefined) return [];
    const all = codebase.isSource(via.to) ? codebase.symbols.declarationsIn(via.to) : [fileSymbol(via.to)];
    const imported = only === undefined ? all : only === "first" ? all.slice(0, 1) : all.slice(-1);
    return imported.map((symbol) => ({ file, line: via.line, column: 1, symbol, via }));
  }

  return {
    roots: codebase.roots,
    files: codebase.files,
    projectFiles: () => codebase.projectFiles(),
    projects: () => codebase.projects(),
    packageFilesOver: (path) => codebase.packageFilesOver(path),
    directivesOf: (path) => codebase.directivesOf(path),
    isSupplied: (one) => codebase.isSupplied(one),
    isSource: (path) => codebase.isSource(path),
    linesOf: (path) => codebase.linesOf(path),
    isErased: (one, name) =>
      one.from === file && one.line >= first ? typeOnly : codebase.isErased(one, name),
    reexports: {
      ...codebase.reexports,
      // One name of a barrel need not be one that it re-exports.
      takenBy: (one) => (only && imports.includes(one) ? [] : codebase.reexports.takenBy(one)),
    },
    importsOf: (path) => change(path, codebase.importsOf(path), editImports),
    symbols: {
      mayName: (path, pattern) => path === file || codebase.symbols.mayName(path, pattern),
      importsFromPackage: (name) => codebase.symbols.importsFromPackage(name),
      declarationsIn: (path) => codebase.symbols.declarationsIn(path),
      innerClassesIn: (path) => codebase.symbols.innerClassesIn(path),
      basesOf: (declaration) => codebase.symbols.basesOf(declaration),
      globalBasesOf: (declaration) => codebase.symbols.globalBasesOf(declaration),
      usesIn: (path) => change(path, codebase.symbols.usesIn(path), editUses),
      globalsIn: (path) => change(path, codebase.symbols.globalsIn(path), (real) => [...real, ...globals]),
      importsUsedBy: (user, counts = () => true) =>
        change(user.file, codebase.symbols.importsUsedBy(user, counts), (real) => [
          ...real.filter(stays),
          ...imports.filter((one) => counts(one)),
        ]),
    },
  };
}
