/** A project's cached results: in memory from their first use, and on disk after `save`. */
import { once, remembered } from "../collections/memoize.js";
import type { FileTree } from "../files/tree.js";
import { type Reads, stillHold } from "./reads.js";
import { openStore } from "./store.js";

/** Gives a path's value, which is computed only if `inputs` differ from last time. Values are plain JSON. */
export type Table<Value> = (path: string, inputs: string, compute: () => Value) => Value;

/** What all the rows of a table rest on, beside their own inputs. When it changes, the table starts empty. */
export interface Basis {
  readonly settings: string;
  readonly tree: FileTree;
  /** Where computing a row notes what it reads of the tree. */
  readonly reads: Reads;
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

  table<Value>(name: string, basis?: Basis): Table<Value> {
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

  private open(name: string, basis: Basis | undefined): Map<string, Row> {
    const known = remembered(this.tables, name, () => {
      const stored = openStore<Stored>(this.folder(), name).load();
      return { settings: stored?.settings, reads: new Map(stored?.reads), rows: new Map(stored?.rows) };
    });
    if (!basis) return known.rows;
    const { settings, tree, reads } = basis;
    const holds = known.settings === settings && stillHold(tree, known.reads);
    if (holds) for (const [question, answer] of known.reads) reads.set(question, answer);
    const rows = holds ? known.rows : new Map<string, Row>();
    this.tables.set(name, { settings, reads, rows });
    return rows;
  }
}
