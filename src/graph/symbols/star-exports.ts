/** Flattens `export *`, in chains and in cycles. */
import type { Import } from "../codebase.js";
import { DEFAULT_EXPORT, WHOLE_MODULE } from "../facts/symbol-facts.js";
import type { Module, SymbolSources } from "./modules.js";

/** All that `export *` of a module passes on. */
interface ExportTable {
  /** The module that exports each name in so many words. */
  readonly owners: Map<string, Module>;
  /** Any other name may come from one of these packages, by specifier, or from one of these files. */
  readonly packages: Map<string, string>;
  readonly opaque: Set<Module>;
  /** The targets of each `export *` that has several, one for each platform. */
  readonly variants: Set<readonly Import[]>;
}

/**
 * Tables up to this size are also kept for the modules met on the way. Keeping none would make a long chain
 * quadratic when every link is asked for; keeping all, when one is.
 */
const SMALL_TABLE = 64;

export class StarExports {
  private readonly tables = new Map<Module, ExportTable>();

  constructor(
    private readonly sources: SymbolSources,
    private readonly moduleOf: (file: string) => Module,
  ) {}

  buildTable(module: Module): ExportTable {
    const known = this.tables.get(module);
    if (known) return known;
    const { table, finished } = this.flatten(module);
    this.tables.set(module, table);
    for (const passed of finished) {
      if (!this.tables.has(passed) && this.isCheap(passed))
        this.tables.set(passed, this.flatten(passed).table);
    }
    return table;
  }

  private isCheap(module: Module): boolean {
    return this.starredBy(module).every(
      (starred) => (this.tables.get(starred)?.owners.size ?? Infinity) <= SMALL_TABLE,
    );
  }

  /** Depth first, so that a module's own name hides the same name further on. `finished` is in post-order. */
  private flatten(start: Module): { table: ExportTable; finished: Module[] } {
    const table: ExportTable = {
      owners: new Map(),
      packages: new Map(),
      opaque: new Set(),
      variants: new Set(),
    };
    const finished: Module[] = [];
    const seen = new Set<Module>();
    const pending = [{ module: start, isLeaving: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { module, isLeaving } = next;
      if (isLeaving) finished.push(module);
      if (seen.has(module)) continue;
      seen.add(module);
      const known = this.tables.get(module);
      merge(table, known ?? this.ownTable(module));
      if (known) continue;
      pending.push({ module, isLeaving: true });
      for (const starred of this.starredBy(module).reverse())
        pending.push({ module: starred, isLeaving: false });
    }
    return { table, finished };
  }

  private ownTable(module: Module): ExportTable {
    const names = [...module.exports.keys()].filter(
      (name) => name !== DEFAULT_EXPORT && name !== WHOLE_MODULE,
    );
    const stars = module.facts.stars.map((index) => this.sources.importsOf(module.file)[index] ?? []);
    return {
      owners: new Map(names.map((name) => [name, module])),
      packages: new Map(
        stars.flat().flatMap((one) => (one.package === undefined ? [] : [[one.specifier, one.package]])),
      ),
      opaque: new Set(module.isOpaque ? [module] : []),
      variants: new Set(stars.filter((targets) => targets.length > 1)),
    };
  }

  /** A script also passes on the types that the declaration file beside it adds. */
  private starredBy({ file, facts }: Module): Module[] {
    const typings = file.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
    return facts.stars
      .flatMap((index) => this.sources.importsOf(file)[index]?.flatMap((one) => one.to ?? []) ?? [])
      .concat(typings !== file && this.sources.factsOf(typings) ? [typings] : [])
      .map(this.moduleOf);
  }
}

function merge(table: ExportTable, more: ExportTable): void {
  for (const [name, owner] of more.owners) if (!table.owners.has(name)) table.owners.set(name, owner);
  for (const [specifier, name] of more.packages) table.packages.set(specifier, name);
  for (const module of more.opaque) table.opaque.add(module);
  for (const targets of more.variants) table.variants.add(targets);
}
