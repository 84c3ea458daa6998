/** Reads a dependency-cruiser config, with all that it extends, and translates it. */
import { createRequire } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import * as v from "valibot";
import type { Config } from "../../config/schema.js";
import { evaluateScript } from "../../config/script.js";
import { type Diagnostic, error, Refusal } from "../../diagnostic/diagnostic.js";
import { firstLine } from "../../diagnostic/lines.js";
import { foldersUpFrom, toProjectPath } from "../../files/paths.js";
import { type FileTree, readText } from "../../files/tree.js";
import { Workspace } from "../../workspace/workspace.js";
import { parseJsonConfig } from "../json.js";
import { type CruiserConfig, cruiserSchema, extend } from "./config.js";
import { translate } from "./translate.js";

const EXTENSIONS = ["", ".js", ".json", ".cjs", ".mjs"];

export function translateCruiserConfig(
  workspace: Workspace,
  file: string,
): { spec: string; config: Partial<Config>; diagnostics: Diagnostic[] } {
  const { tree, cwd } = workspace.project;
  const path = toProjectPath(tree.root, resolve(cwd, file));
  const original = readCruiserConfig(tree, path, []);
  if (original.forbidden.length + original.required.length + original.allowed.length === 0)
    throw refusal(path, "it has no `forbidden`, `allowed` or `required` rules");
  const { tsConfig } = original.options;
  const tsconfig = tsConfig && toProjectPath(tree.root, tsConfig.fileName ?? "tsconfig.json");
  // The regular expressions are about paths from the root, so the spec's paths must be read from there too.
  const config: Config = { codebase: ".", ...(tsconfig === undefined ? {} : { tsconfig }) };
  if (tsconfig !== undefined && tree.kindOf(tsconfig) !== "file")
    throw refusal(path, `its \`tsConfig\` names ${tsconfig}, which does not exist`);
  const { spec, settings, diagnostics } = translate({
    file: path,
    config: original,
    manifest:
      tree.kindOf("package.json") === "file" ? { ...(readValue(tree, "package.json") as object) } : {},
    openCodebase: (globs) => workspace.withConfig({ ...config, exclude: globs }).codebase(),
  });
  return { spec, config: { ...config, ...settings }, diagnostics };
}

function readCruiserConfig(tree: FileTree, file: string, extenders: readonly string[]): CruiserConfig {
  if (extenders.includes(file))
    throw refusal(file, `it extends itself: ${[...extenders, file].join(" -> ")}`);
  const parsed = v.safeParse(cruiserSchema, readValue(tree, file));
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw refusal(file, `${v.getDotPath(issue) ?? "its value"}: ${issue.message}`);
  }
  return (parsed.output.extends ?? []).reduce(
    (config, base) => extend(config, readCruiserConfig(tree, locate(tree, base, file), [...extenders, file])),
    parsed.output,
  );
}

function readValue(tree: FileTree, file: string): unknown {
  const text = tree.kindOf(file) === "file" ? readText(tree, file) : undefined;
  if (text === undefined) throw refusal(file, "there is no such file");
  try {
    if (/\.[cm]?[jt]s$/.test(file)) return evaluateScript(resolve(tree.root, file), text);
    return parseJsonConfig(file, text);
  } catch (fault) {
    throw refusal(file, firstLine(fault instanceof Error ? fault.message : String(fault)));
  }
}

function locate(tree: FileTree, base: string, file: string): string {
  const absolute = resolve(tree.root, file);
  const folders =
    base.startsWith(".") || isAbsolute(base)
      ? [dirname(absolute)]
      : [...foldersUpFrom(tree.root, toProjectPath(tree.root, dirname(absolute)))].map((folder) =>
          resolve(tree.root, folder, "node_modules"),
        );
  const found = folders
    .flatMap((folder) =>
      EXTENSIONS.map((extension) => toProjectPath(tree.root, resolve(folder, base + extension))),
    )
    .find((path) => tree.kindOf(path) === "file");
  try {
    return found ?? toProjectPath(tree.root, createRequire(absolute).resolve(base));
  } catch {
    throw refusal(file, `it extends ${base}, which is not there; if that is in a package, install it first`);
  }
}

function refusal(file: string, reason: string): Refusal {
  return new Refusal(error("config", `cannot read ${file}: ${reason}`, { file }));
}
