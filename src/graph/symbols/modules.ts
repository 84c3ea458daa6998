/** The facts of each file, indexed by name. */
import type { Declaration, Import } from "../codebase.js";
import type { FileFacts } from "../facts/facts.js";
import type { SymbolFacts, Target } from "../facts/symbol-facts.js";

export interface Sources {
  /** With symbols; none for an asset. */
  factsOf(file: string): FileFacts | undefined;
  /** For each of the facts' imports, in their order, an entry for each target. */
  importsOf(file: string): readonly (readonly Import[])[];
  readonly files: readonly string[];
}

export interface Module {
  readonly file: string;
  readonly facts: SymbolFacts;
  readonly declarations: readonly Declaration[];
  /** The index of the declaration of each name. */
  readonly indexes: ReadonlyMap<string, number>;
  readonly exports: ReadonlyMap<string, Target>;
}

const NO_FACTS: SymbolFacts = { declarations: [], targets: [], mentions: [], exports: [], stars: [] };

export function readModule(sources: Sources, file: string): Module {
  const facts = sources.factsOf(file)?.symbols ?? NO_FACTS;
  return {
    file,
    facts,
    declarations: facts.declarations.map(({ name, kind, line, column, lines }) => ({
      file,
      line,
      column,
      name,
      kind,
      lines,
    })),
    indexes: new Map(facts.declarations.map(({ name }, index) => [name, index])),
    exports: new Map(facts.exports.map(([name, target]) => [name, facts.targets[target]!])),
  };
}
