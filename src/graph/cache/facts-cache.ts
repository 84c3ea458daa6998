import { error, Refusal } from "../../diagnostic/diagnostic.js";
import type { FileTree } from "../../files/tree.js";
import type { FileFacts } from "../facts/facts.js";
import { extractAll, factsOfJob, type Job } from "../facts/pool.js";
import { memoize } from "../../collections/memoize.js";
import { openFileTable } from "./file-table.js";
import { hashOf } from "./store.js";

const SIZE_LIMIT_MB = 16;

/** How much source is held in memory at once. */
const BYTES_A_BATCH = 64 * 2 ** 20;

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
  /** Reads many files at once, which is quicker than one by one when many have changed. */
  readAll(files: readonly string[], onProgress?: (done: number) => void): void;
  readonly factsOf: (file: string) => FileFacts;
  readonly factsWithSymbolsOf: (file: string) => FileFacts;
  save(): void;
}

type Reading = Job & Pick<Row, "stamp" | "hash">;

/** Symbols are most of the bytes, so they have a file of their own that import rules never open. */
export function openFactsCache(tree: FileTree, folder: string | undefined, wantSymbols: boolean): FactsCache {
  const rows = openFileTable<Row>(tree, folder, "facts");
  const symbolRows = openFileTable<SymbolRow>(tree, folder, "symbols");
  const current = new Map<string, Row>();

  /** Takes the file's row from the cache, or else gives what is needed to make one. */
  function unparsed(file: string): Reading | undefined {
    // The stamp is taken first: an edit during the read then spoils the stamp, not the facts.
    const stamp = tree.stampOf(file);
    const known = rows.get(file);
    if (stamp !== undefined && known?.stamp === stamp) {
      current.set(file, known);
      return undefined;
    }
    const bytes = readSource(tree, file);
    const hash = hashOf(bytes);
    if (known?.hash !== hash) return { file, bytes, symbols: wantSymbols, stamp, hash };
    current.set(file, known);
    if (stamp !== undefined) rows.set(file, { ...known, stamp });
    return undefined;
  }

  function keep({ file, stamp, hash }: Reading, { symbols, ...facts }: FileFacts): void {
    const row = { stamp, hash, facts };
    current.set(file, row);
    rows.set(file, row);
    if (symbols) symbolRows.set(file, { hash, symbols });
  }

  function rowOf(file: string): Row {
    const reading = current.has(file) ? undefined : unparsed(file);
    if (reading) keep(reading, factsOfJob(reading));
    return current.get(file)!;
  }

  return {
    readAll(files, onProgress) {
      for (let next = 0; next < files.length;) {
        const batch: Reading[] = [];
        for (let bytes = 0; next < files.length && bytes < BYTES_A_BATCH; next++) {
          const reading = current.has(files[next]!) ? undefined : unparsed(files[next]!);
          if (reading) batch.push(reading);
          bytes += reading?.bytes.length ?? 0;
        }
        extractAll(batch, (reading, facts) => {
          keep(reading, facts);
          onProgress?.(current.size);
        });
      }
    },
    factsOf: (file) => rowOf(file).facts,
    factsWithSymbolsOf: memoize((file: string) => {
      const { hash, facts } = rowOf(file);
      if (symbolRows.get(file)?.hash !== hash) {
        const bytes = readSource(tree, file);
        if (hashOf(bytes) !== hash) throw changedMeanwhile(file);
        symbolRows.set(file, { hash, symbols: factsOfJob({ file, bytes, symbols: true }).symbols });
      }
      return { ...facts, symbols: symbolRows.get(file)!.symbols };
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
