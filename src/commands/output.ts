/** Writes what `--output` names, and never in place of a file that a check reads. */
import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { DEFAULT_BASELINE } from "../baseline/apply.js";
import { isBaseline } from "../baseline/format.js";
import type { Project, ProjectOptions } from "../config/project.js";
import { isSpecFile } from "../config/spec-files.js";
import { attempt, error, Refusal } from "../diagnostic/diagnostic.js";
import { toProjectPath } from "../files/paths.js";
import { findGitRoot } from "../files/repository.js";
import { isSourceFile } from "../files/source-kinds.js";
import { writeGenerated } from "../files/write.js";
import { listRecords } from "../language/records.js";
import { Workspace } from "../workspace/workspace.js";

const CONFIG_NAME =
  /^(?:\.?intentrc(?:\..+)?|intent\.config\..+|package\.json|[jt]sconfig(?:\..+)?\.json|\.gitignore)$/;

/** There is no `project` where its config is broken. */
export function writeOutput(output: string, text: string, call: ProjectOptions, project?: Project): void {
  const path = resolve(call.cwd ?? ".", output);
  const refuse = (kind: string): never => {
    const help = "give --output a file of its own, such as report.txt";
    throw new Refusal(
      error("usage", `--output "${output}" names ${kind}, which is not overwritten`, {}, help),
    );
  };
  const kind = kindByName(path) ?? kindByName(realPath(path));
  if (kind) refuse(kind);
  if (configsOf(call, project).map(realPath).includes(realPath(path))) refuse("a config");
  if (project && isRecord(project, path)) refuse("the `record` of a rationale");
  writeGenerated(path, text, (existing) => !isBaseline(existing) || refuse("a baseline"));
}

function kindByName(path: string): string | undefined {
  const name = basename(path).toLowerCase();
  if (isSpecFile(name)) return "a spec";
  if (CONFIG_NAME.test(name)) return "a config";
  if (name === DEFAULT_BASELINE) return "a baseline";
  return isSourceFile(name) ? "a source file" : undefined;
}

function isRecord(project: Project, path: string): boolean {
  if (!/\.(?:mdx?|markdown)$/i.test(path) || !existsSync(path)) return false;
  const records = attempt([], () => listRecords(new Workspace(project).loadedSpec().spec)) ?? [];
  return records.some((file) => realPath(resolve(project.tree.root, file)) === realPath(path));
}

/** Those that may have any name. */
function configsOf({ cwd = ".", config }: ProjectOptions, project: Project | undefined): string[] {
  const named = config === undefined ? [] : [resolve(cwd, config)];
  const tsconfig = project?.config.tsconfig;
  return project && tsconfig !== undefined ? [...named, resolve(project.tree.root, tsconfig)] : named;
}

/** Where the project lies in its git repository; nothing if it is the root, or if that cannot be told. */
export function folderInRepository({ tree }: Project): string | undefined {
  const top = attempt([], () => findGitRoot(tree)) ?? ".";
  return top === "." ? undefined : toProjectPath(resolve(tree.root, top), tree.root);
}

function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}
