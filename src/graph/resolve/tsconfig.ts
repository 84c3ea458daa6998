/** One tsconfig.json or jsconfig.json, with all that it extends, as the compiler reads it. */
import { posix } from "node:path";
import type { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostic/diagnostic.js";
import { isWithin, toProjectPath } from "../../files/paths.js";
import { type FileTree, readText } from "../../files/tree.js";
import { compiler } from "../compiler.js";
import { absolutePath, pathFrom } from "../repository.js";
import { objectIn, placeIn, stringsIn } from "./manifest.js";
import type { Packages } from "./packages.js";
import { packageNameOf } from "./specifier.js";

export interface Tsconfig {
  readonly file: string;
  /** Paths in here are absolute. */
  readonly options: ts.CompilerOptions;
  readonly references: readonly string[];
  /** The folders in which its `include` patterns start. */
  readonly includedFolders: readonly string[];
  readonly faults: readonly Diagnostic[];
  includes(file: string): boolean;
}

/** The compiler's codes. Its other complaints, such as an option that it does not know, move no import. */
const BASE_NOT_FOUND = new Set([5083, 6053]);
const CIRCULAR_EXTENDS = 18000;
const NOT_AN_OBJECT = 5092;
const WRONG_TYPE = 5024;
const OPTION_THAT_MATTERS = /'(?:compilerOptions|extends|paths|baseUrl|rootDirs|include|exclude|files)'/;

export function readTsconfig(tree: FileTree, packages: Packages, file: string): Tsconfig {
  const ts = compiler();
  const folder = posix.dirname(file);
  const text = readText(tree, file) ?? "";
  const source = ts.parseJsonText(absolutePath(tree, file), text);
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
  const [syntaxError] = (source as { parseDiagnostics?: readonly ts.Diagnostic[] }).parseDiagnostics ?? [];
  const problems = syntaxError ? [syntaxError] : firstOfEachFile(parsed.errors.filter(movesImports));
  return {
    file,
    options: parsed.options,
    references: (parsed.projectReferences ?? []).map((one) => toPath(ts.resolveProjectReferencePath(one))),
    includedFolders: globs.include.map((glob) => toPath(glob.replace(/[^/]*[*?].*$/, ""))),
    faults: [
      ...problems.map((one) => toFault(tree, file, text, one)),
      ...pathsFaults(file, text, parsed.options),
    ],
    includes: (path) =>
      listed.has(path) || (isIncluded(absolutePath(tree, path)) && !isExcluded(absolutePath(tree, path))),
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

function movesImports(problem: ts.Diagnostic): boolean {
  const { code } = problem;
  if (code === WRONG_TYPE) return OPTION_THAT_MATTERS.test(messageOf(problem));
  const isSyntax = code < 2000;
  return isSyntax || BASE_NOT_FOUND.has(code) || code === CIRCULAR_EXTENDS || code === NOT_AN_OBJECT;
}

/** What follows a first fault is mostly its echo. Each missing base stands on its own. */
function firstOfEachFile(problems: readonly ts.Diagnostic[]): ts.Diagnostic[] {
  return problems.filter(
    (problem) =>
      BASE_NOT_FOUND.has(problem.code) ||
      problem === problems.find(({ file, code }) => file === problem.file && !BASE_NOT_FOUND.has(code)),
  );
}

function toFault(tree: FileTree, config: string, text: string, problem: ts.Diagnostic): Diagnostic {
  const file = problem.file ? toProjectPath(tree.root, problem.file.fileName) : config;
  const place = placeIn(
    file,
    problem.file?.text ?? text,
    problem.start ?? Math.max(0, text.indexOf('"extends"')),
  );
  const message = messageOf(problem).replaceAll(absolutePath(tree, "./"), "");
  if (!BASE_NOT_FOUND.has(problem.code)) {
    return error("config", `${file} is broken: ${message}`, place, "fix it: it decides where imports lead");
  }
  const named = /'(.*)'/.exec(messageOf(problem))?.[1] ?? "";
  const isPath = /^(?:\.|\/|[a-z]:)/i.test(named);
  const base = isPath ? pathFrom(tree, posix.dirname(file), named) : named;
  const missing = `${file} extends \`${base}\`, which was not found`;
  // A base in a package, in a generated folder such as .nuxt, or outside the project may be absent for now.
  return isPath && isWithin(base, ".") && !/(?:^|\/)(?:node_modules|\.[^/]+)\//.test(base)
    ? error("config", missing, place, "correct the path")
    : warning("config", missing, place, "install or generate it; until then, any aliases in it are unknown");
}

/** The compiler checks the shape of `paths` only when it builds a program. */
function pathsFaults(file: string, text: string, options: ts.CompilerOptions): Diagnostic[] {
  return Object.entries(objectIn(options.paths))
    .filter(([, targets]) => !Array.isArray(targets) || stringsIn(targets).length !== targets.length)
    .map(([alias]) => {
      const place = placeIn(file, text, Math.max(0, text.indexOf(JSON.stringify(alias))));
      const message = `${file} is broken: \`${alias}\` in \`paths\` is not a list of paths`;
      return error("config", message, place, 'write it like `"@/*": ["./src/*"]`');
    });
}

function messageOf(problem: ts.Diagnostic): string {
  return compiler().flattenDiagnosticMessageText(problem.messageText, " ");
}
