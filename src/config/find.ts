/**
 * Finds and reads the config. cosmiconfig names the places and parses the formats; the reading goes
 * through a `FileTree`, so that a config can come from git's index like any other file.
 */
import { posix, resolve } from "node:path";
import { defaultLoadersSync, getDefaultSearchPlaces } from "cosmiconfig";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { firstLine, Lines } from "../diagnostic/lines.js";
import { foldersUpFrom } from "../files/paths.js";
import { describeCause } from "../files/system-error.js";
import { type FileTree, readText } from "../files/tree.js";
import type { Config } from "./schema.js";
import { evaluateScript } from "./script.js";
import { validateConfig } from "./validate.js";

const PLACES = [
  ...getDefaultSearchPlaces("intent"),
  "intent.config.json",
  "intent.config.yaml",
  "intent.config.yml",
];

/** The nearest config at or above the tree's root, within its git repository. */
export function findConfigFile(tree: FileTree): string | undefined {
  for (const folder of foldersUpFrom(tree.root, ".")) {
    const found = PLACES.map((place) => posix.join(folder, place)).find((path) => isConfig(tree, path));
    if (found !== undefined || tree.kindOf(posix.join(folder, ".git"))) return found;
  }
  return undefined;
}

function isConfig(tree: FileTree, path: string): boolean {
  if (tree.kindOf(path) !== "file") return false;
  if (posix.basename(path) !== "package.json") return true;
  const text = readText(tree, path) ?? "";
  return text.includes('"intent"') && parse(tree, path, text) !== undefined;
}

export function folderOfConfig(path: string): string {
  const folder = posix.dirname(path);
  return posix.basename(folder) === ".config" ? posix.dirname(folder) : folder;
}

export function readConfig(tree: FileTree, file: string): Config {
  const text = readText(tree, file);
  if (text === undefined) throw new Refusal(error("config", `cannot find the config ${file}`));
  return validateConfig(parse(tree, file, text), file, text);
}

function parse(tree: FileTree, file: string, text: string): unknown {
  const script = /\.[cm]?[jt]s$/.test(file) ? resolve(tree.root, file) : undefined;
  try {
    if (script) return evaluateScript(script, text);
    if (text.trim() === "") return undefined;
    const contents = parseData(file, text);
    return posix.basename(file) === "package.json" ? (contents as { intent?: unknown }).intent : contents;
  } catch (thrown) {
    const cause = firstLine(describeCause(thrown).replace(/^\w+ Error in .*\n/, ""));
    const place = script ? placeInStack(thrown, script) : placeOfFault(cause, text);
    throw new Refusal(error("config", `cannot read ${file}: ${cause.trim()}`, { file, ...place }));
  }
}

/** Transpiling keeps a script's lines, but not its columns. */
function placeInStack(thrown: unknown, script: string): { line?: number } {
  const line = parseInt((thrown as Error | undefined)?.stack?.split(`${script}:`)[1] ?? "");
  return line ? { line } : {};
}

/** An rc file may be YAML or JSON, and JSON may have comments and trailing commas, as a tsconfig does. */
function parseData(file: string, text: string): unknown {
  const plain = asPlainJson(text);
  if (/\.jsonc?$/i.test(file)) return JSON.parse(plain);
  const isCommentedJson = plain !== text && /^\s*\{\s*["}]/.test(plain) && !/\.ya?ml$/i.test(file);
  return isCommentedJson ? JSON.parse(plain) : defaultLoadersSync[".yaml"](file, text);
}

/** Blanks out what JSON lacks, so that every offset stays. */
function asPlainJson(text: string): string {
  const blank = (match: string): string => (match.startsWith('"') ? match : match.replace(/\S/g, " "));
  return text
    .replace(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g, blank)
    .replace(/"(?:\\.|[^"\\\n])*"|,(?=\s*[\]}])/g, blank);
}

/** YAML's parser tells `(line:column)`, and JSON's an offset. */
function placeOfFault(cause: string, text: string): { line?: number; column?: number } {
  const [, line, column] = /\((\d+):(\d+)\)/.exec(cause) ?? [];
  if (line && column) return { line: Number(line), column: Number(column) };
  const [, offset] = /position (\d+)/.exec(cause) ?? [];
  return offset ? new Lines(text).at(Number(offset)) : {};
}
