/** The codebase as it would be if one file had other imports. */
import type { Codebase, Declaration, GlobalUse, Import, SymbolUse } from "../../graph/codebase.js";
import { edgeOf } from "../imports.js";
import { holds, type Entity, type Spot } from "../scope/entity.js";

export interface Supposition {
  readonly file: string;
  /** The file's real imports and uses of this are taken out, so that they hide nothing. */
  readonly without?: Entity;
  /** Each is imported on a line of its own, after the last line of the file. */
  readonly added: readonly Spot[];
  readonly typeOnly?: boolean;
  /** Which one of its file's declarations an added import brings in. By default, all. */
  readonly only?: "first" | "last";
  /** Called when anything asks what the file imports or uses. */
  readonly onRead?: () => void;
}

export function firstAddedLine(codebase: Codebase, file: string): number {
  return codebase.linesOf(file) + 2;
}

export function supposing(
  codebase: Codebase,
  { file, without, added, typeOnly = false, only, onRead }: Supposition,
): Codebase {
  const first = firstAddedLine(codebase, file);
  const imports = added.flatMap(({ file: to, package: name, specifier = "", global }, index): Import[] =>
    global === undefined
      ? [
          {
            from: file,
            line: first + index,
            column: 1,
            endColumn: 1,
            specifier,
            to,
            package: name,
            typeOnly,
            dynamic: false,
          },
        ]
      : [],
  );
  const globals = added.flatMap(({ global: path }, index): GlobalUse[] =>
    path === undefined ? [] : [{ file, line: first + index, column: 1, path }],
  );
  const stays = (via?: Import): boolean => !via || !without || !holds(without, edgeOf(via).to);
  const changed = <Item>(
    owner: string,
    real: readonly Item[],
    keeps: (item: Item) => boolean,
    extra: () => Item[],
  ): readonly Item[] => {
    if (owner !== file) return real;
    onRead?.();
    return [...real.filter(keeps), ...extra()];
  };
  const uses = (via: Import): SymbolUse[] =>
    broughtIn(via.to === undefined ? [] : codebase.symbols.declarationsIn(via.to), only).map((symbol) => ({
      file,
      line: via.line,
      column: 1,
      symbol,
      via,
    }));

  return {
    roots: codebase.roots,
    files: codebase.files,
    projectFiles: () => codebase.projectFiles(),
    isSource: (path) => codebase.isSource(path),
    linesOf: (path) => codebase.linesOf(path),
    importsOf: (path) => changed(path, codebase.importsOf(path), stays, () => imports),
    symbols: {
      importsFromPackage: (name) => codebase.symbols.importsFromPackage(name),
      declarationsIn: (path) => codebase.symbols.declarationsIn(path),
      basesOf: (declaration) => codebase.symbols.basesOf(declaration),
      globalBasesOf: (declaration) => codebase.symbols.globalBasesOf(declaration),
      usesIn: (path) =>
        changed(
          path,
          codebase.symbols.usesIn(path),
          ({ via }) => stays(via),
          () => imports.flatMap(uses),
        ),
      globalsIn: (path) =>
        changed(
          path,
          codebase.symbols.globalsIn(path),
          () => true,
          () => globals,
        ),
      importsUsedBy: (declaration) =>
        changed(declaration.file, codebase.symbols.importsUsedBy(declaration), stays, () => imports),
    },
  };
}

function broughtIn(declarations: readonly Declaration[], only: Supposition["only"]): readonly Declaration[] {
  return only === undefined
    ? declarations
    : only === "first"
      ? declarations.slice(0, 1)
      : declarations.slice(-1);
}
