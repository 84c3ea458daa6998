/** Joins the facts of single files into the symbols of a codebase. Nothing is worked out until it is asked for. */
import { addTo, memoize } from "../../collections/memoize.js";
import { isComponentFile } from "../../files/source-kinds.js";
import type { CodeSymbol, Declaration, GlobalUse, Import, Symbols, SymbolUse } from "../codebase.js";
import type { MentionTarget } from "../facts/symbol-facts.js";
import { spellingTest } from "../facts/symbols/spelling.js";
import type { Module, SymbolSources } from "./modules.js";
import { SymbolTable, withoutGlobalObject } from "./symbol-table.js";

export function linkSymbols(sources: SymbolSources): Symbols {
  const table = new SymbolTable(sources);
  const { moduleOf } = table;
  const importsByDeclaration = memoize((file: string) =>
    importsUsedIn(moduleOf(file), sources.importsOf(file)),
  );
  const uses = memoize((file: string) => usesIn(moduleOf(file), sources.importsOf(file), table));
  const testFor = memoize(spellingTest);
  const mayName = (file: string, pattern: string): boolean => {
    // A component is named after its file.
    if (isComponentFile(file)) return true;
    const spelling = sources.spellingOf(file);
    return spelling !== undefined && testFor(pattern)(spelling);
  };
  return {
    mayName,
    declarationsIn: (file) => moduleOf(file).declarations,
    innerClassesIn: (file) => moduleOf(file).innerClasses,
    usesIn: uses,
    importsFromPackage: (name) =>
      sources.files.some((file) => mayName(file, name) && takesFromPackage(moduleOf(file), name, table)),
    globalsIn: memoize((file: string) => globalsIn(moduleOf(file))),
    importsUsedBy({ file, name }, counts = () => true) {
      const used = importsByDeclaration(file).get(name) ?? [];
      return [...new Set(used.filter(({ via, taken }) => counts(via, taken)).map(({ via }) => via))];
    },
    basesOf: memoize((declaration: Declaration) => basesOf(declaration, table)),
    globalBasesOf: (declaration) => writtenBases(declaration, table).flatMap(globalSpellings),
  };
}

/** Only a target that spells the name can bring it in, so the others need no linking. */
function takesFromPackage(module: Module, name: string, table: SymbolTable): boolean {
  const { targets, mentions } = module.facts;
  const isName = (word: unknown): boolean => typeof word === "string" && word.normalize() === name;
  return targets.some(
    (target, index) =>
      typeof target.path[0] === "number" &&
      (isName(target.alias) || target.path.some(isName)) &&
      mentions.some(([mentioned]) => mentioned === index) &&
      table.symbolsOf(module, target).some((symbol) => "package" in symbol && isName(symbol.name)),
  );
}

function usesIn(module: Module, imports: readonly (readonly Import[])[], table: SymbolTable): SymbolUse[] {
  const { file, facts, declarations } = module;
  const symbolsOf = memoize((target: MentionTarget) => {
    const [root] = target.path;
    const vias = typeof root === "number" ? (imports[root] ?? []) : [undefined];
    return vias.flatMap((via) => table.symbolsOf(module, target, via).map((symbol) => ({ symbol, via })));
  });
  const uses = facts.mentions.flatMap(([index, line, column, holder]): SymbolUse[] => {
    const within = declarations[holder];
    const target = facts.targets[index]!;
    const [, taken] = target.path;
    return symbolsOf(target).map(({ symbol, via }) => ({
      file,
      line,
      column,
      symbol,
      via,
      taken,
      within,
    }));
  });
  const files = filesUsedIn(module, imports, new Set(uses.map(({ via }) => via)), table);
  if (files.length === 0) return uses;
  return [...uses, ...files].sort((left, right) => left.line - right.line || left.column - right.column);
}

/** An import that brings in no symbol uses its file, unless it could have named an export and did not. */
function filesUsedIn(
  { file, facts, declarations }: Module,
  imports: readonly (readonly Import[])[],
  bringing: ReadonlySet<Import | undefined>,
  table: SymbolTable,
): SymbolUse[] {
  const nameless = new Set(facts.nameless);
  const holders = new Map<number, Declaration[]>();
  for (const [holder, { imports: held = [] }] of facts.declarations.entries())
    for (const index of held) addTo(holders, index, declarations[holder]!);
  return imports.flatMap((targets, index) =>
    targets.flatMap((via) => {
      if (via.to === undefined || bringing.has(via)) return [];
      const { itself: symbol, isOpaque } = table.moduleOf(via.to);
      if (!isOpaque && !nameless.has(index)) return [];
      const { line, column } = via;
      return (holders.get(index) ?? [undefined]).map((within) => ({
        file,
        line,
        column,
        symbol,
        via,
        within,
      }));
    }),
  );
}

function globalsIn({ file, facts, declarations }: Module): GlobalUse[] {
  return facts.mentions.flatMap(([index, line, column, holder]) =>
    globalSpellings(facts.targets[index]!).map((path) => ({
      file,
      line,
      column,
      path,
      within: declarations[holder],
    })),
  );
}

function globalSpellings({ path, free }: MentionTarget): string[] {
  return free ? [...new Set([path.join("."), withoutGlobalObject(path).join(".")])] : [];
}

type Taking = readonly [index: number, taken?: string];

interface UsedImport {
  readonly via: Import;
  readonly taken?: string;
}

function importsUsedIn(
  { facts }: Module,
  imports: readonly (readonly Import[])[],
): Map<string, UsedImport[]> {
  const used = facts.declarations.map(({ imports: held = [] }) => held.map((index): Taking => [index]));
  for (const [index, , , holder] of facts.mentions) {
    const [root, taken] = facts.targets[index]!.path;
    if (typeof root === "number") used[holder]?.push([root, taken]);
  }
  const inOrder = (takings: Taking[]): UsedImport[] =>
    takings
      .sort(([left], [right]) => left - right)
      .flatMap(([index, taken]) => (imports[index] ?? []).map((via) => ({ via, taken })));
  return new Map(facts.declarations.map(({ name }, index) => [name, inOrder(used[index]!)]));
}

function basesOf(declaration: Declaration, table: SymbolTable): CodeSymbol[] {
  const module = table.moduleOf(declaration.file);
  const symbols = new Set(writtenBases(declaration, table).flatMap((base) => table.basesAt(module, base)));
  symbols.delete(declaration);
  return [...symbols];
}

/** The `Base` of `extends Mix(Base)` counts unless the class that Mix returns is known not to extend it. */
function writtenBases(declaration: Declaration, table: SymbolTable): MentionTarget[] {
  const module = table.moduleOf(declaration.file);
  const { targets } = module.facts;
  const drops = (mixin: CodeSymbol, position: number): boolean =>
    "file" in mixin &&
    table.moduleOf(mixin.file).factsByDeclaration.get(mixin)?.extended?.includes(position) === false;
  const isDropped = ([index, position]: readonly [number, number]): boolean => {
    const mixins = table.basesAt(module, targets[index]!);
    return mixins.length > 0 && mixins.every((mixin) => drops(mixin, position));
  };
  const bases = module.factsByDeclaration.get(declaration)?.bases ?? [];
  return bases.flatMap(([index, ...calls]) => (calls.some(isDropped) ? [] : [targets[index]!]));
}
