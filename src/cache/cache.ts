/** A project's cached results: in memory from their first use, and on disk after `save`. */
import { once, remembered } from "../collections/memoize.js";
import type { FileTree } from "../files/tree.js";
import { findEdited, forgetContents, type Reads, recordingTree, stillHold } from "./reads.js";
import { openStore } from "./store.js";

/** Gives a path's value, which is computed only if `inputs` differ from last time. Values are plain JSON. */
export type Table<Value> = (path: string, inputs: string, compute: () => Value) => Value;

/** What all the rows of a table rest on, beside their own inputs. When it changes, the table starts empty. */
export interface Basis<Value> {
  readonly settings: string;
  readonly tree: FileTree;
  /** Where computing a row notes what it reads of the tree. */
  readonly reads: Reads;
  /** Whether a value holds although these files were edited. To say yes, it must read each of them. */
  readonly outlasts?: (value: Value, edited: readonly string[], tree: FileTree) => boolean;
}

type Row = readonly [inputs: string, value: unknown];

interface Contents {
  readonly settings?: string;
  readonly reads: Reads;
  readonly rows: Map<string, Row>;
}

type Stored = Pick<Contents, "settings"> & { reads: [string, string][]; rows: [string, Row][] };

export class Cache {
  private readonly tables = new Map<string, Contents>();
  private readonly changed = new Set<string>();

  /** Without a folder, nothing outlives the process. */
  constructor(private readonly folder: () => string | undefined = () => undefined) {}

  get isOnDisk(): boolean {
    return this.folder() !== undefined;
  }

  table<Value>(name: string, basis?: Basis<Value>): Table<Value> {
    const rows = once(() => this.open(name, basis));
    return (path, inputs, compute) => {
      const known = rows().get(path);
      if (known?.[0] === inputs) return known[1] as Value;
      const value = compute();
      rows().set(path, [inputs, value]);
      this.changed.add(name);
      return value;
    };
  }

  /** Writes the tables that have changed, without the rows of paths that are gone. */
  save(exists: (path: string) => boolean): void {
    const folder = this.changed.size > 0 ? this.folder() : undefined;
    if (folder === undefined) return;
    for (const name of this.changed) {
      const { settings, reads, rows } = this.tables.get(name)!;
      const kept = [...rows].filter(([path]) => exists(path));
      openStore<Stored>(folder, name).save({ settings, reads: [...reads], rows: kept });
    }
    this.changed.clear();
  }

  private open<Value>(name: string, basis: Basis<Value> | undefined): Map<string, Row> {
    const known = remembered(this.tables, name, () => {
      const stored = openStore<Stored>(this.folder(), name).load();
      return { settings: stored?.settings, reads: new Map(stored?.reads), rows: new Map(stored?.rows) };
    });
    if (!basis) return known.rows;
    const { settings, reads } = basis;
    const holds = known.settings === settings && this.bringUpToDate(name, known, basis);
    if (holds) for (const [question, answer] of known.reads) reads.set(question, answer);
    const rows = holds ? known.rows : new Map<string, Row>();
    this.tables.set(name, { settings, reads, rows });
    return rows;
  }

  /** Whether the rows still hold. If they outlast an edit, they rest on the new contents from now on. */
  private bringUpToDate<Value>(
    name: string,
    { reads, rows }: Contents,
    { tree, outlasts }: Basis<Value>,
  ): boolean {
    if (!outlasts) return stillHold(tree, reads);
    const edited = findEdited(tree, reads);
    if (!edited) return false;
    if (edited.length === 0) return true;
    const fresh: Reads = new Map();
    const recorded = recordingTree(tree, fresh);
    if (![...rows.values()].every(([, value]) => outlasts(value as Value, edited, recorded))) return false;
    for (const file of edited) forgetContents(reads, file);
    for (const [question, answer] of fresh) reads.set(question, answer);
    this.changed.add(name);
    return true;
  }
}
