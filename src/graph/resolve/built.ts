/** From what a build writes back to its source, whether or not the build has run. */
import { posix } from "node:path";
import { memoize } from "../../collections/memoize.js";
import { childPath, isWithin, toProjectPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import { codeAt, EMITTED, firstFile } from "./file-lookup.js";
import type { Tsconfig } from "./tsconfig.js";

const OUTPUT_FOLDER =
  /^(?:_?(?:esm?|[cm]js|umd|types)\d*|dist|build|lib|out|output|typings|dts|commonjs|module)(?:[-_]\w+)?$/;
const FORMAT_SUFFIX =
  /(?:\.(?:esm?|[cm]js|umd|module|modern|browser|node|min|dev|prod|development|production|esm-\w+))+$/;
const SOURCE_FOLDERS = ["src", "source", "lib", "."];

export interface Builds {
  /** By the `outDir` and `rootDir` of the package's tsconfigs. */
  declaredSourceOf(packageFolder: string, path: string): string | undefined;
  /** By the habit of bundlers, which turn `src/x.ts` into `dist/x.js` or `dist/esm/x.mjs`. */
  customarySourceOf(packageFolder: string, path: string): string | undefined;
  isOutput(packageFolder: string, path: string): boolean;
}

interface Layout {
  readonly output: string;
  readonly sources: readonly string[];
}

export function openBuilds(tree: FileTree, configAt: (file: string) => Tsconfig): Builds {
  const layoutsOf = memoize((folder: string) => {
    const own = tree
      .entriesOf(folder)
      .filter(({ name, kind }) => kind === "file" && /^tsconfig.*\.json$/.test(name));
    const configs = own.map(({ name }) => configAt(childPath(folder, name)));
    const referred = configs
      .flatMap(({ references }) => references)
      .filter((file) => isWithin(file, folder) && tree.kindOf(file) === "file");
    return [...configs, ...referred.map(configAt)]
      .flatMap((config) => layoutsIn(tree, config))
      .filter(({ output }) => !isWithin(folder, output))
      .sort((a, b) => b.output.length - a.output.length);
  });

  function findSourceIn(folders: readonly string[], way: string): string | undefined {
    const stem = way.replace(EMITTED, "");
    for (const folder of folders) {
      const at = (path: string): string => pathFrom(tree, folder, path);
      const twin = /\.(?:d\.)?([cm])[jt]s$/.exec(way)?.[1];
      const found =
        firstFile(tree, twin ? [at(`${stem}.${twin}ts`)] : []) ??
        codeAt(tree, at(stem)) ??
        codeAt(tree, at(stem.replace(FORMAT_SUFFIX, ""))) ??
        codeAt(tree, at(stem.replace(/\/index$/, ""))) ??
        firstFile(tree, [at(way)]);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  return {
    declaredSourceOf: (folder, path) =>
      layoutsOf(folder)
        .filter(({ output }) => isWithin(path, output))
        .map(({ output, sources }) => findSourceIn(sources, path.slice(output.length + 1)))
        .find(Boolean),
    customarySourceOf(folder, path) {
      const segments = wayFrom(folder, path).split("/");
      const sources = SOURCE_FOLDERS.filter(
        (name) => name !== segments[0] && (name !== "." || segments[0] !== "lib"),
      );
      const folders = sources.map((name) => posix.join(folder, name));
      for (let skipped = 1; OUTPUT_FOLDER.test(segments[skipped - 1] ?? ""); skipped++) {
        const found = findSourceIn(folders, segments.slice(skipped).join("/"));
        if (found !== undefined) return found;
      }
      return undefined;
    },
    isOutput: (folder, path) =>
      EMITTED.test(path) &&
      (OUTPUT_FOLDER.test(wayFrom(folder, path).split("/")[0]!) ||
        layoutsOf(folder).some(({ output }) => isWithin(path, output))),
  };
}

function wayFrom(folder: string, path: string): string {
  return folder === "." ? path : path.slice(folder.length + 1);
}

function layoutsIn(tree: FileTree, { file, options, includedFolders }: Tsconfig): Layout[] {
  const folder = posix.dirname(file);
  const sources = options.rootDir
    ? [toProjectPath(tree.root, options.rootDir)]
    : [...new Set([...includedFolders, childPath(folder, "src"), folder])];
  return [options.outDir, options.declarationDir].flatMap((output) =>
    output ? [{ output: toProjectPath(tree.root, output), sources }] : [],
  );
}
