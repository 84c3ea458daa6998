/** The facts of each file, indexed by name. */
import { posix } from "node:path";
import { isComponentFile, isSourceFile } from "../../files/source-kinds.js";
import type { Declaration, Import } from "../codebase.js";
import type { FileFacts } from "../facts/facts.js";
import {
  type DeclarationFact,
  DEFAULT_EXPORT,
  type SymbolFacts,
  type MentionTarget,
} from "../facts/symbol-facts.js";
import type { Spelling } from "../facts/symbols/spelling.js";

export interface SymbolSources {
  /** With symbols; none for an asset. */
  factsOf(file: string): Pick<FileFacts, "imports" | "symbols"> | undefined;
  /** These two cost far less than symbols, and tell which files need not be asked for them. */
  spellingOf(file: string): Spelling | undefined;
  hasImport(file: string, specifier: string): boolean;
  /** For each of the facts' imports, in their order, an entry for each target. */
  importsOf(file: string): readonly (readonly Import[])[];
  readonly files: readonly string[];
}

export interface Module {
  readonly file: string;
  readonly facts: SymbolFacts;
  readonly declarations: readonly Declaration[];
  readonly innerClasses: readonly Declaration[];
  readonly factsByDeclaration: ReadonlyMap<Declaration, DeclarationFact>;
  /** Stands for the file, where no declaration does. */
  readonly itself: Declaration;
  /** It has exports that no facts list: it is an asset, a component, not read, or a script that hides them. */
  readonly isOpaque: boolean;
  /** The index of the declaration of each name. */
  readonly indexes: ReadonlyMap<string, number>;
  readonly exports: ReadonlyMap<string, MentionTarget>;
}

const NO_FACTS: SymbolFacts = { declarations: [], targets: [], mentions: [], exports: [], stars: [] };

/** A component is named after its file; any other file goes by its path. */
export function fileSymbol(file: string): Declaration {
  const name = isComponentFile(file) ? posix.parse(file).name : file;
  return { file, line: 1, column: 1, name, kind: "file", lines: 0 };
}

/** A file's facts are the same object until it changes, so its module outlasts an edit elsewhere. */
const modules = new WeakMap<SymbolFacts, Module>();

export function readModule(sources: SymbolSources, file: string): Module {
  const facts = sources.factsOf(file)?.symbols;
  const known = facts && modules.get(facts);
  if (known?.file === file) return known;
  const module = indexModule(file, facts ?? NO_FACTS);
  if (facts) modules.set(facts, module);
  return module;
}

function indexModule(file: string, facts: SymbolFacts): Module {
  const factsByDeclaration = new Map<Declaration, DeclarationFact>();
  const declare = (fact: DeclarationFact): Declaration => {
    const { name, kind, line, column, lines, holder } = fact;
    const declaration = { file, line, column, name, kind, lines, ...(holder !== undefined && { holder }) };
    factsByDeclaration.set(declaration, fact);
    return declaration;
  };
  const itself = fileSymbol(file);
  const isComponent = isComponentFile(file);
  const hidesExports = facts.exports.length + facts.stars.length === 0 && facts.targets.some(mentionsExports);
  const declaresItself = facts.exports.some(
    ([name, target]) => name === DEFAULT_EXPORT && facts.targets[target]!.path[0] === itself.name,
  );
  return {
    file,
    facts,
    declarations: [...facts.declarations.map(declare), ...(isComponent && !declaresItself ? [itself] : [])],
    innerClasses: facts.innerClasses?.map(declare) ?? [],
    factsByDeclaration,
    itself,
    isOpaque: facts === NO_FACTS || isComponent || !isSourceFile(file) || hidesExports,
    indexes: new Map(facts.declarations.map(({ name }, index) => [name, index])),
    exports: new Map(facts.exports.map(([name, target]) => [name, facts.targets[target]!])),
  };
}

/** As a UMD wrapper and `Object.assign(exports, …)` do. */
function mentionsExports({ free, path: [root, member] }: MentionTarget): boolean {
  return free === true && (root === "exports" || (root === "module" && member === "exports"));
}
