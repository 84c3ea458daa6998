/** What the package.json files over a file say of its dependencies. */
import { posix } from "node:path";
import { memoize, once } from "../collections/memoize.js";
import { childPath } from "../files/paths.js";
import { findGitRoot, foldersUpTo } from "../files/repository.js";
import type { FileTree } from "../files/tree.js";
import { type PackageFile, SECTIONS } from "./codebase.js";
import { dependencyNames, objectIn, readManifest, stringsIn } from "./resolve/manifest.js";

/** A broken one is reported where imports are resolved. */
export function packageFileFinder(tree: FileTree): (file: string) => readonly PackageFile[] {
  const top = once(() => findGitRoot(tree));
  const readIn = memoize((folder: string): PackageFile[] => {
    const manifest = readManifest(tree, folder);
    if (!manifest) return [];
    const { devDependencies, ...rest } = manifest.fields;
    const shipped = new Set(dependencyNames({ ...manifest, fields: rest }));
    const devOnly = new Set(Object.keys(objectIn(devDependencies)).filter((name) => !shipped.has(name)));
    const sections = new Map(
      SECTIONS.map((key) => [key, new Set(Object.keys(objectIn(manifest.fields[key])))]),
    );
    return [
      { file: childPath(folder, "package.json"), name: stringsIn(rest.name)[0], shipped, devOnly, sections },
    ];
  });
  const over = memoize((folder: string) => foldersUpTo(tree, folder, top()).flatMap((up) => readIn(up)));
  return (file) => over(posix.dirname(file));
}
