/** Most imports name a TypeScript file of their own package by a relative path, and a folder's listing settles those. */
import { posix } from "node:path";
import { memoize } from "../../collections/memoize.js";
import { childPath } from "../../files/paths.js";
import type { Lookups, Target } from "./request.js";
import type { Tsconfig } from "./tsconfig.js";

/** A short way to a folder, a name without a dot, and perhaps an extension. */
const PLAIN = /^(\.\.?(?:\/[\w@$.-]+){0,20})\/([\w@$-]+)(\.js|\.tsx?)?$/;

/** It gives what `findTargets` would, or nothing. There is none where a setting could send an import elsewhere. */
export function plainFinder(
  { tree, packages, toolchainsOver }: Lookups,
  folder: string,
  config: Tsconfig | undefined,
): ((specifier: string) => readonly Target[] | undefined) | undefined {
  const manifest = packages.around(folder);
  const swapsFiles = manifest?.fields.browser !== undefined || manifest?.fields["react-native"] !== undefined;
  if (swapsFiles || config?.options.rootDirs) return undefined;
  const frameworks = toolchainsOver(folder).flatMap(({ framework }) => framework ?? []);

  const followWay = memoize((way: string): string | undefined => {
    const reached = posix.join(folder, way);
    const isOwn = !reached.startsWith("..") && !reached.includes("node_modules");
    return isOwn && packages.around(reached) === manifest ? reached : undefined;
  });

  return memoize((specifier: string) => {
    const [, way, name, extension] = PLAIN.exec(specifier) ?? [];
    const reached = way === undefined ? undefined : followWay(way);
    if (reached === undefined || frameworks.some(({ supplies }) => supplies.test(specifier)))
      return undefined;
    const stem = childPath(reached, name!);
    const endings = extension?.startsWith(".ts") ? [extension] : [".ts", ".tsx"];
    const to = endings.map((ending) => stem + ending).find((path) => tree.kindOf(path) === "file");
    return to !== undefined && tree.realPath(to) === to ? [{ to }] : undefined;
  });
}
