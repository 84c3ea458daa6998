/** The codebase as it would be if one file had other imports. */
import { once } from "../../collections/memoize.js";
import { searchBreadthFirst } from "../../collections/walks.js";
import type {
  Codebase,
  CodeSymbol,
  Declaration,
  GlobalUse,
  Import,
  Reexport,
  SymbolUse,
} from "../../graph/codebase.js";
import { EVERY_NAME, STARRED_NAMES } from "../../graph/facts/name-facts.js";
import { fileSymbol } from "../../graph/symbols/modules.js";
import { edgeOf } from "../imports.js";
import { type Entity, holds, type Endpoint } from "../scope/entity.js";

export interface ImportChange {
  readonly file: string;
  /** The file's real imports and uses of this are taken out, so that they hide nothing. */
  readonly without?: Entity;
  /** Each is imported on a line of its own, after the last line of the file. */
  readonly added: readonly Endpoint[];
  /** The declarations of the file that use what is added. */
  readonly users?: readonly Declaration[];
  readonly typeOnly?: boolean;
  readonly dynamic?: boolean;
  /** Whether a project file is named by an alias, and not by a relative path. */
  readonly aliased?: boolean;
  /** Which one of its file's declarations an added import brings in. By default, all, and all that it re-exports. */
  readonly only?: "first" | "last";
  /** Called when anything asks what the file imports or uses. */
  readonly onRead?: () => void;
}

/** Stands for a name that a barrel declares itself, and so leads on to no other file. */
const OWN_NAME = "\0own";

export function firstAddedLine(codebase: Codebase, file: string): number {
  return codebase.linesOf(file) + 2;
}

export function changeImports(
  codebase: Codebase,
  {
    file,
    without,
    added,
    users = [],
    typeOnly = false,
    dynamic = false,
    aliased = false,
    only,
    onRead,
  }: ImportChange,
): Codebase {
  const first = firstAddedLine(codebase, file);
  const imports = added.flatMap(
    ({ file: to, package: name, specifier: written, global }, index): Import[] => {
      if (global !== undefined) return [];
      const place = { from: file, line: first + index, column: 1, endColumn: 1 };
      const specifier = written ?? (aliased ? to!.replace(/^\.*/, "") : `./${to}`);
      return [{ ...place, specifier, to, package: name, typeOnly, dynamic }];
    },
  );
  const holders = [undefined, ...users];
  const globals = added.flatMap(({ global: path }, index): GlobalUse[] =>
    path === undefined
      ? []
      : holders.map((within) => ({ file, line: first + index, column: 1, path, within })),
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
  const addedUses = once(() =>
    imports.flatMap((via) =>
      findSymbols(via, added[via.line - first]!.imported, only, codebase).flatMap((symbol) =>
        holders.map((within): SymbolUse => ({ file, line: via.line, column: 1, symbol, via, within })),
      ),
    ),
  );
  const editUses = (real: readonly SymbolUse[]): SymbolUse[] => [
    ...real.filter(({ via }) => stays(via)),
    ...addedUses(),
  ];
  const isAdded = (one: Import): boolean => one.from === file && one.line >= first;
  const { reexports } = codebase;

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
    isErased: (one, name) => (isAdded(one) ? typeOnly : codebase.isErased(one, name)),
    reexports: {
      ...reexports,
      takenBy: (one) => (only && isAdded(one) ? [OWN_NAME] : reexports.takenBy(one)),
      usedBy: (one) => (only && isAdded(one) ? [OWN_NAME] : reexports.usedBy(one)),
      onward: (path, name) => (name === OWN_NAME ? [] : reexports.onward(path, name)),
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

/** What an added import brings in. `imported` is the name that it takes from a package. */
function findSymbols(
  via: Import,
  imported: string | undefined,
  only: ImportChange["only"],
  codebase: Codebase,
): CodeSymbol[] {
  const { reexports, symbols } = codebase;
  const onward = ({ via: { to }, name }: Reexport): readonly Reexport[] =>
    to !== undefined && reexports.isBarrel(to) ? reexports.onward(to, name) : [];
  const symbolsAt = (step: Reexport): readonly CodeSymbol[] => {
    const { name } = step;
    const { to, package: owner, specifier } = step.via;
    const isWhole = name === EVERY_NAME || name === STARRED_NAMES;
    if (to === undefined) return owner === undefined || isWhole ? [] : [{ package: owner, specifier, name }];
    if (!codebase.isSource(to)) return [fileSymbol(to)];
    const all = symbols.declarationsIn(to);
    const named = all.filter((declaration) => declaration.name === name);
    // A default or renamed export may be any declaration of its file.
    return isWhole || (named.length === 0 && onward(step).length === 0) ? all : named;
  };
  const start = { via, name: imported ?? EVERY_NAME };
  if (only) return only === "first" ? symbolsAt(start).slice(0, 1) : symbolsAt(start).slice(-1);
  const keyOf = ({ via: { to, specifier }, name }: Reexport): string => `${to ?? specifier}\0${name}`;
  return [...searchBreadthFirst([start], onward, keyOf).values()].flatMap(symbolsAt);
}
