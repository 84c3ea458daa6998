/** Writes what `--output` names, and never in place of a file that a check reads. */
import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { writeGenerated } from "../files/write.js";
import { isSourceFile } from "../graph/facts/source-kinds.js";
import { DEFAULT_BASELINE } from "../baseline/apply.js";
import { isBaseline } from "../baseline/format.js";
import { openProject, type ProjectOptions } from "../config/project.js";
import { isSpecFile } from "./specs.js";

const CONFIG_NAME =
  /^(?:\.?intentrc(?:\..+)?|intent\.config\..+|package\.json|[jt]sconfig(?:\..+)?\.json|\.gitignore)$/;

export function writeOutput(output: string, text: string, options: ProjectOptions): void {
  const path = resolve(options.cwd ?? ".", output);
  const refuse = (kind: string): never => {
    const help = "give --output a file of its own, such as report.txt";
    throw new Refusal(
      error("usage", `--output "${output}" names ${kind}, which is not overwritten`, {}, help),
    );
  };
  const kind = kindByName(path) ?? kindByName(realPath(path));
  if (kind) refuse(kind);
  if (configsOf(options).map(realPath).includes(realPath(path))) refuse("a config");
  writeGenerated(path, text, (existing) => !isBaseline(existing) || refuse("a baseline"));
}

function kindByName(path: string): string | undefined {
  const name = basename(path).toLowerCase();
  if (isSpecFile(name)) return "a spec";
  if (CONFIG_NAME.test(name)) return "a config";
  if (name === DEFAULT_BASELINE) return "a baseline";
  return isSourceFile(name) ? "a source file" : undefined;
}

/** Those that may have any name. */
function configsOf(options: ProjectOptions): string[] {
  const named = options.config === undefined ? [] : [resolve(options.cwd ?? ".", options.config)];
  try {
    const { tree, config } = openProject(options);
    return config.tsconfig === undefined ? named : [...named, resolve(tree.root, config.tsconfig)];
  } catch (thrown) {
    // The report that is being written tells of this fault.
    if (thrown instanceof Refusal) return named;
    throw thrown;
  }
}

function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}
