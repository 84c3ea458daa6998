import type { Cache } from "../../cache/cache.js";
import { type Reads, recordingTree } from "../../cache/reads.js";
import { memoizeWeakly, once } from "../../collections/memoize.js";
import type { FileTree } from "../../files/tree.js";
import type { ImportFact } from "../facts/facts.js";
import { createResolver, type Resolved, type ResolverOptions } from "./resolver.js";

/** A file's imports are resolved again when they change, and all files' when anything that the resolver read does. */
export function cachedResolver(
  tree: FileTree,
  cache: Cache,
  options: ResolverOptions,
): ReturnType<typeof createResolver> {
  const reads: Reads = new Map();
  const settings = JSON.stringify([tree.root, options.tsconfig, options.aliases, options.external]);
  const resolutions = cache.table<Resolved>("resolutions", { settings, tree, reads });
  const resolver = once(() => createResolver(recordingTree(tree, reads), options));
  return (file, imports) => resolutions(file, withoutPlaces(imports), () => resolver()(file, imports));
}

const withoutPlaces = memoizeWeakly((imports: readonly ImportFact[]): string =>
  JSON.stringify(
    imports.flatMap(({ specifier, form, typeOnly, pattern }) => [specifier, form, typeOnly, pattern]),
  ),
);
