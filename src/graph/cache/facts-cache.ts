import { memoize } from "../../collections/memoize.js";
import { decodeText } from "../../files/decode.js";
import type { FileTree } from "../../files/tree.js";
import { extractFacts } from "../facts/extract.js";
import type { FileFacts } from "../facts/facts.js";
import { changedMeanwhile, fitsMemory, readSource } from "../facts/read-source.js";
import { openFileTable } from "./file-table.js";
import { hashOf } from "../../cache/store.js";

interface Row {
  readonly stamp: string | undefined;
  readonly hash: string;
  readonly facts: FileFacts;
}

interface SymbolRow {
  readonly hash: string;
  readonly symbols: FileFacts["symbols"];
}

interface FactsCache {
  readonly factsOf: (file: string) => FileFacts;
  readonly factsWithSymbolsOf: (file: string) => FileFacts;
  save(): void;
}

/** Symbols are most of the bytes, so they have a file of their own that import rules never open. */
export function openFactsCache(tree: FileTree, folder: string | undefined, wantSymbols: boolean): FactsCache {
  const rows = openFileTable<Row>(tree, folder, "facts");
  const symbolRows = openFileTable<SymbolRow>(tree, folder, "symbols");

  function parse(file: string, bytes: Buffer, withSymbols: boolean): FileFacts {
    const { symbols, ...facts } = extractFacts(file, decodeText(bytes), { symbols: withSymbols });
    if (symbols) symbolRows.set(file, { hash: hashOf(bytes), symbols });
    return facts;
  }

  const rowOf = memoize((file: string): Row => {
    // The stamp is taken first: an edit during the read then spoils the stamp, not the facts.
    const stamp = tree.stampOf(file);
    const known = rows.get(file);
    if (stamp !== undefined && known?.stamp === stamp) return known;
    const bytes = readSource(tree, file, "imports");
    const hash = hashOf(bytes);
    const facts =
      known?.hash === hash ? known.facts : parse(file, bytes, wantSymbols && fitsMemory(bytes, "symbols"));
    const row = { stamp, hash, facts };
    if (known?.hash !== hash || stamp !== undefined) rows.set(file, row);
    return row;
  });

  return {
    factsOf: (file) => rowOf(file).facts,
    factsWithSymbolsOf: memoize((file: string) => {
      const { hash, facts } = rowOf(file);
      if (symbolRows.get(file)?.hash !== hash) parse(file, readSource(tree, file, "symbols"), true);
      const row = symbolRows.get(file);
      if (row?.hash !== hash) throw changedMeanwhile(file);
      return { ...facts, symbols: row.symbols };
    }),
    save() {
      rows.save();
      symbolRows.save();
    },
  };
}
