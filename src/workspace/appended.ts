/** Hook runners append the names of the changed files to a command. Those must not narrow the check. */
import { statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { once } from "../collections/memoize.js";
import { fromCall, notFound } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { findSpecFiles, isSpecFile, specFilesByConvention } from "../config/spec-files.js";
import { Refusal } from "../diagnostic/diagnostic.js";
import { toProjectPath } from "../files/paths.js";
import { isSourceFile } from "../files/source-kinds.js";
import { gitFields, openRepository } from "../git/repository.js";

export interface AppendedOptions {
  /** Judge git's index in place of the working tree. */
  readonly staged?: boolean;
  /** The specs to check, whatever files `specs` names. */
  readonly exactSpecs?: readonly string[];
}

const COMPANION = /\.(?:json[c5]?|mdx?|s?css|sass|less|html|ya?ml|svg|png|lock)$/i;

/**
 * The project with only specs as its `specs`. Where names may have been appended, an `.intent` file
 * adds to the usual specs: checking it alone would drop the rules of the others.
 */
export function withoutAppendedFiles(
  project: Project,
  { staged, exactSpecs = [] }: AppendedOptions,
): Project {
  const withSpecs = (specs: readonly string[]): Project => ({
    ...project,
    options: { ...project.options, specs },
  });
  const { specs: named = [] } = project.options;
  const isChangedFile = changedFileTest(project);
  const specs = named.filter((typed) => !isChangedFile(typed));
  const isFile = (typed: string): boolean => project.tree.kindOf(fromCall(project, typed).path) === "file";
  if (exactSpecs.length > 0) return withSpecs([...exactSpecs, ...specs.filter((typed) => !isFile(typed))]);
  const mayBeAppended = staged === true || specs.length < named.length;
  if (!mayBeAppended || specs.length === 0 || !specs.every(isFile)) return withSpecs(specs);
  const usual = project.config.specs?.length
    ? findSpecFiles(withSpecs([]))
    : specFilesByConvention(project.tree);
  return withSpecs([...usual.map((file) => resolve(project.tree.root, file)), ...specs]);
}

/** Whether an argument is a file that is no spec, or one that was deleted. A mistyped spec or folder is neither. */
function changedFileTest(project: Project): (typed: string) => boolean {
  const { tree } = project;
  const committed = once(() => committedFiles(project));
  return (typed) => {
    const named = fromCall(project, typed);
    const { path } = named;
    const isSpec = isSpecFile(posix.basename(path));
    const kind = tree.kindOf(path);
    if (kind) return kind === "file" && !isSpec;
    if (isSourceFile(path) || COMPANION.test(path) || committed().has(path)) return true;
    if (!isFileOnDisk(resolve(tree.root, path))) return false;
    if (!isSpec) return true;
    throw new Refusal({ ...notFound(project, named, "staged spec", "no-spec"), help: "`git add` it" });
  };
}

function isFileOnDisk(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function committedFiles({ tree, cwd }: Project): Set<string> {
  try {
    const repository = openRepository(cwd);
    const files = gitFields(repository, ["ls-tree", "-r", "-z", "--name-only", "HEAD"]);
    return new Set(files.map((file) => toProjectPath(tree.root, resolve(repository.top, file))));
  } catch (thrown) {
    if (thrown instanceof Refusal) return new Set();
    throw thrown;
  }
}
