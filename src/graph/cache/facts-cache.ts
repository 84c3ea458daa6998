import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { decodeText } from "../../files/decode.js";
import type { FileTree } from "../../files/tree.js";
import { extractFacts } from "../facts/extract.js";
import type { FileFacts } from "../facts/facts.js";
import { memoize } from "../../collections/memoize.js";
import { openFileTable } from "./file-table.js";
import { hashOf } from "./store.js";

const SIZE_LIMIT_MB = 16;

interface Row {
  readonly stamp: string | undefined;
  readonly hash: string;
  readonly facts: FileFacts;
}

interface SymbolRow {
  readonly hash: string;
  readonly symbols: FileFacts["symbols"];
}

export interface FactsCache {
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
    const bytes = readSource(tree, file);
    const hash = hashOf(bytes);
    const row = { stamp, hash, facts: known?.hash === hash ? known.facts : parse(file, bytes, wantSymbols) };
    if (known?.hash !== hash || stamp !== undefined) rows.set(file, row);
    return row;
  });

  return {
    factsOf: (file) => rowOf(file).facts,
    factsWithSymbolsOf: memoize((file: string) => {
      const { hash, facts } = rowOf(file);
      if (symbolRows.get(file)?.hash !== hash) parse(file, readSource(tree, file), true);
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

function readSource(tree: FileTree, file: string): Buffer {
  const bytes = tree.read(file);
  if (!bytes) throw changedMeanwhile(file);
  if (bytes.length <= SIZE_LIMIT_MB * 2 ** 20) return bytes;
  const message = `${file} is larger than ${SIZE_LIMIT_MB} MB, the limit for a source file`;
  throw new Refusal(error("limit", message, { file }, "if it is generated, add it to `exclude`"));
}

function changedMeanwhile(file: string): Refusal {
  return new Refusal(error("io", `${file} changed while it was being checked`, { file }, "run again"));
}
