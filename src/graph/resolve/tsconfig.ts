/** One tsconfig.json or jsconfig.json, with all that it extends, as the compiler reads it. */
import { posix } from "node:path";
import type { ts } from "ts-morph";
import { type Diagnostic, error, Refusal } from "../../diagnostic/diagnostic.js";
import { toProjectPath } from "../../files/paths.js";
import { absolutePath, pathFrom } from "../../files/repository.js";
import { type FileTree, readText } from "../../files/tree.js";
import { compiler } from "../compiler.js";
import { resetParser } from "../facts/parse.js";
import type { Packages } from "./packages.js";
import { packageNameOf } from "./specifier.js";
import type { Toolchain } from "./toolchain.js";
import { tsconfigFaults } from "./tsconfig-faults.js";

export interface Tsconfig {
  readonly file: string;
  /** Paths in here are absolute. */
  readonly options: ts.CompilerOptions;
  readonly references: readonly string[];
  /** The folders in which its `include` patterns start. */
  readonly includedFolders: readonly string[];
  readonly faults: readonly Diagnostic[];
  /** It extends a config that cannot be read, so some of its options are unknown. */
  readonly lacksBase: boolean;
  /** It only lies beside the owner, perhaps for tests, so its aliases replace no package. */
  readonly isSibling?: boolean;
  includes(file: string): boolean;
}

/** The compiler's "Cannot read file" and "File not found". */
const UNREADABLE_FILE = [5083, 6053];

interface Surroundings {
  readonly tree: FileTree;
  readonly packages: Packages;
  readonly toolchainsOver: (folder: string) => readonly Toolchain[];
}

export function readTsconfig(surroundings: Surroundings, file: string): Tsconfig {
  try {
    return parseTsconfig(surroundings, file);
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    resetParser();
    throw new Refusal(error("limit", `${file}, or what it extends, is nested too deeply`, { file }));
  }
}

function parseTsconfig({ tree, packages, toolchainsOver }: Surroundings, file: string): Tsconfig {
  const ts = compiler();
  const folder = posix.dirname(file);
  const source = ts.parseJsonText(absolutePath(tree, file), readText(tree, file) ?? "");
  const locate = (absolute: string): string =>
    throughWorkspace(packages, folder, toProjectPath(tree.root, absolute));
  let globs = { include: [] as readonly string[], exclude: [] as readonly string[] };
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    fileExists: (path) => tree.kindOf(locate(path)) === "file",
    readFile: (path) => readText(tree, locate(path)),
    realpath: (path) => absolutePath(tree, tree.realPath(locate(path))),
    // The compiler hands over the globs that it has settled on; matching them on demand spares a walk.
    readDirectory(_folder, _extensions, exclude = [], include) {
      globs = { include, exclude };
      return [];
    },
  };
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    source,
    host,
    absolutePath(tree, folder),
    {},
    source.fileName,
  );
  const toPath = (path: string): string => pathFrom(tree, folder, path);
  const listed = new Set(parsed.fileNames.map(toPath));
  const isIncluded = globTest(globs.include.map((glob) => absolutePath(tree, toPath(glob))));
  const isExcluded = globTest(globs.exclude.map((glob) => absolutePath(tree, toPath(glob))));
  return {
    file,
    options: parsed.options,
    references: (parsed.projectReferences ?? []).map((one) => toPath(ts.resolveProjectReferencePath(one))),
    includedFolders: globs.include.map((glob) => toPath(glob.replace(/[^/]*[*?].*$/, ""))),
    faults: tsconfigFaults(tree, file, source, parsed, toolchainsOver(folder)),
    lacksBase: parsed.errors.some(({ code }) => UNREADABLE_FILE.includes(code)),
    includes(path) {
      const absolute = absolutePath(tree, path);
      return listed.has(path) || (isIncluded(absolute) && !isExcluded(absolute));
    },
  };
}

/** Lets `extends` find a workspace package that is not installed. */
function throughWorkspace(packages: Packages, folder: string, path: string): string {
  const inside = /(?:^|\/)node_modules\/(?!.*node_modules)(.+)/.exec(path)?.[1] ?? "";
  const name = packageNameOf(inside);
  const local = name === undefined ? undefined : packages.local(folder, name);
  return local && name ? posix.join(local.folder, inside.slice(name.length)) : path;
}

/** A tsconfig's globs know `*`, `?` and `**` only, and a folder stands for all that it holds. */
function globTest(globs: readonly string[]): (path: string) => boolean {
  const wildcards: Readonly<Record<string, string>> = { "/**": "(?:/[^/]+)*", "*": "[^/]*", "?": "[^/]" };
  const patterns = globs.map((glob) => {
    const source = glob.replace(/\/\*\*|[*?.+^${}()|[\]\\]/g, (token) => wildcards[token] ?? `\\${token}`);
    return new RegExp(`^${source}${glob.endsWith("*") && !glob.includes("**") ? "$" : "(?:/|$)"}`);
  });
  return (path) => patterns.some((pattern) => pattern.test(path));
}
