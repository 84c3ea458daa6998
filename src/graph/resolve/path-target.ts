/** The target of an import once it is known at which paths to look. */
import { posix } from "node:path";
import { absolutePath } from "../../files/repository.js";
import { describedBy, fileAt, firstFile, firstVariant, lookalikeOf } from "./file-lookup.js";
import { stringsIn } from "./manifest.js";
import type { Lookups, Request, Target } from "./request.js";
import { installedNameOf, isRelative } from "./specifier.js";

/** A file that was found, under its real path; what lies in node_modules is a package. */
function fileTarget({ tree }: Lookups, { specifier, typeOnly }: Request, file: string): Target {
  const described = /\.d\.[cm]?ts$/.test(specifier) ? undefined : describedBy(tree, file, typeOnly);
  const real = tree.realPath(described ?? file);
  const installed = installedNameOf(real);
  return installed === undefined ? { to: real } : { package: installed };
}

/** A file that a package.json names, or its variant under the importer's `moduleSuffixes`. */
export function entryTarget(lookups: Lookups, request: Request, file: string): Target {
  const variants = stringsIn(request.configs[0]?.options.moduleSuffixes).map((suffix) =>
    file.replace(/(?:\.d)?\.\w+$/, (ending) => suffix + ending),
  );
  return fileTarget(lookups, request, firstFile(lookups.tree, variants) ?? file);
}

/** Takes the compiler's answer if it has one, and otherwise tries the paths as a bundler would. */
export function pathTarget(
  lookups: Lookups,
  request: Request,
  paths: readonly string[],
  byCompiler: string | undefined,
): Target | undefined {
  const { tree } = lookups;
  // `./a.svelte` is that file, though the compiler would take `a.svelte.ts` beside it.
  const exact = paths.find(
    (path) => byCompiler?.startsWith(`${path}.`) && posix.extname(path) && tree.kindOf(path) === "file",
  );
  let found = exact ?? byCompiler;
  for (const path of paths) found ??= fileAt(tree, path);
  found ??= firstVariant(tree, paths, request.suffixes);
  let source: string | undefined;
  for (const path of found === undefined ? paths : [found]) source ??= sourceOfBuilt(lookups, request, path);
  const file = source ?? found;
  return file === undefined ? undefined : fileTarget(lookups, request, file);
}

/** For paths that the compiler has not tried yet. */
export function ownPathTarget(lookups: Lookups, request: Request, path: string): Target | undefined {
  const byCompiler = lookups.typescript(absolutePath(lookups.tree, path), request.file, request.configs[0]);
  return pathTarget(lookups, request, [path], byCompiler);
}

/** A path into another package's build, or an alias into one's own, stands for the source. */
function sourceOfBuilt({ packages, builds }: Lookups, request: Request, path: string): string | undefined {
  if (installedNameOf(path) !== undefined) return undefined;
  const owner = packages.around(posix.dirname(path));
  if (!owner) return undefined;
  if (owner === packages.around(request.folder))
    return isRelative(request.specifier) ? undefined : builds.declaredSourceOf(owner.folder, path);
  // A relative path into `build/` or `lib/` may well mean code that was written there.
  const isBundled = !isRelative(request.specifier) && builds.isOutput(owner.folder, path);
  return (
    builds.declaredSourceOf(owner.folder, path) ??
    (isBundled ? builds.customarySourceOf(owner.folder, path) : undefined)
  );
}

/** Nothing is at any of the paths, as they are spelled. */
export function explainMiss(lookups: Lookups, request: Request, paths: readonly string[]): Target {
  for (const path of paths) {
    const installed = installedNameOf(path);
    if (installed !== undefined) return { package: installed };
    const lookalike = lookalikeOf(lookups.tree, path);
    if (lookalike === undefined) continue;
    // Editors and file systems disagree on how to store `é`, and no reader can see the difference.
    const stem = path.normalize().replace(/\.[cm]?jsx?$/, "");
    if (lookalike.normalize().startsWith(stem)) return fileTarget(lookups, request, lookalike);
    return { help: `\`${lookalike}\` differs only in letter case; spell the import as the file is spelled` };
  }
  return {
    help: `nothing is at \`${paths[0] ?? request.specifier}\`; correct the import, or generate the file first`,
    absent: paths,
  };
}
