/** What is wrong with a tsconfig, as far as it can move an import. */
import { posix } from "node:path";
import type { ts } from "ts-morph";
import { type Diagnostic, error, warning } from "../../diagnostic/diagnostic.js";
import { childPath, isWithin, toProjectPath } from "../../files/paths.js";
import { absolutePath, pathFrom } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import { compiler } from "../compiler.js";
import { lookalikeOf } from "./file-lookup.js";
import { objectIn, placeIn, stringsIn } from "./manifest.js";
import type { Toolchain } from "./toolchain.js";

/** The compiler's codes. Its other complaints, such as an option that it does not know, move no import. */
const BASE_NOT_FOUND = new Set([5083, 6053]);
const CIRCULAR_EXTENDS = 18000;
const NOT_AN_OBJECT = 5092;
const WRONG_TYPE = 5024;
const OPTION_THAT_MATTERS = /'(?:compilerOptions|extends|paths|baseUrl|rootDirs|include|exclude|files)'/;

export function tsconfigFaults(
  tree: FileTree,
  file: string,
  source: ts.JsonSourceFile,
  parsed: ts.ParsedCommandLine,
  toolchains: readonly Toolchain[],
): Diagnostic[] {
  const [syntaxError] = (source as { parseDiagnostics?: readonly ts.Diagnostic[] }).parseDiagnostics ?? [];
  const problems = syntaxError ? [syntaxError] : firstOfEachFile(parsed.errors.filter(movesImports));
  // The aliases that a framework would write there are known without it.
  const generated = toolchains.flatMap(({ folder, framework }) =>
    framework?.generates ? [childPath(folder, framework.generates)] : [],
  );
  const isAwaited = (problem: ts.Diagnostic): boolean =>
    BASE_NOT_FOUND.has(problem.code) &&
    generated.some((folder) => isWithin(pathFrom(tree, posix.dirname(file), quotedIn(problem)), folder));
  return [
    ...problems.filter((one) => !isAwaited(one)).map((one) => toFault(tree, file, source.text, one)),
    ...pathsFaults(file, source.text, parsed.options),
  ];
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
    return error(
      "config",
      `${file} is broken: ${message}`,
      place,
      "fix it, as it decides where imports lead; if it is a fixture, add its folder to `exclude`",
    );
  }
  const named = quotedIn(problem);
  const isPath = /^(?:\.|\/|[a-z]:)/i.test(named);
  const base = isPath ? pathFrom(tree, posix.dirname(file), named) : named;
  const missing = `${file} extends \`${base}\`, which was not found`;
  const lookalike = isPath ? lookalikeOf(tree, base) : undefined;
  if (lookalike !== undefined && lookalike.toLowerCase().startsWith(base.toLowerCase()))
    return error("config", missing, place, `\`${lookalike}\` differs only in letter case`);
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

function quotedIn(problem: ts.Diagnostic): string {
  return /'(.*)'/.exec(messageOf(problem))?.[1] ?? "";
}
