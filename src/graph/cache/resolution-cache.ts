import { once } from "../../collections/memoize.js";
import type { FileTree } from "../../files/tree.js";
import type { ImportFact } from "../facts/facts.js";
import { createResolver, type Resolved, type ResolverOptions } from "../resolve/resolver.js";
import { stillExists } from "./file-table.js";
import { observedTree, stillHold } from "../../cache/reads.js";
import { openStore } from "../../cache/store.js";

interface Row extends Resolved {
  /** The imports that were resolved, without their places. */
  readonly asked: string;
}

interface Stored {
  readonly settings: string;
  readonly seen: readonly (readonly [string, string])[];
  readonly rows: readonly (readonly [string, Row])[];
}

interface ResolutionCache {
  resolve(file: string, imports: readonly ImportFact[]): Resolved;
  save(): void;
}

/**
 * The resolver sees only its options and the tree. So instead of a list of what can change a
 * resolution, the cache keeps all that the resolver asked, and starts afresh if one answer differs.
 */
export function openResolutionCache(
  tree: FileTree,
  folder: string | undefined,
  options: ResolverOptions,
): ResolutionCache {
  if (folder === undefined) return { resolve: createResolver(tree, options), save: () => undefined };
  const store = openStore<Stored>(folder, "resolutions");
  const settings = JSON.stringify([tree.root, options.tsconfig, options.aliases]);
  const state = once(() => {
    const stored = store.load();
    const valid = stored?.settings === settings && stillHold(tree, stored.seen) ? stored : undefined;
    return { seen: once(() => new Map(valid?.seen)), rows: new Map(valid?.rows) };
  });
  const resolver = once(() => createResolver(observedTree(tree, state().seen()), options));
  let isChanged = false;
  return {
    resolve(file, imports) {
      const asked = JSON.stringify(
        imports.flatMap(({ specifier, form, typeOnly }) => [specifier, form, typeOnly]),
      );
      const known = state().rows.get(file);
      if (known?.asked === asked) return known;
      const row = { asked, ...resolver()(file, imports) };
      state().rows.set(file, row);
      isChanged = true;
      return row;
    },
    save() {
      if (!isChanged) return;
      const rows = [...state().rows].filter(([file]) => stillExists(tree, file));
      store.save({ settings, seen: [...state().seen()], rows });
      isChanged = false;
    },
  };
}
