/** `arch fmt`: puts the specs in the one style. */
import { resolve } from "node:path";
import type { Project } from "../config/project.js";
import { findSpecFiles } from "../config/spec-files.js";
import { type Diagnostic, attempt, error, Refusal, refuseOnError } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { decodeText, encodeLike } from "../files/decode.js";
import type { FileTree } from "../files/tree.js";
import { writeAtomically } from "../files/write.js";
import { formatSpec } from "../language/format/format.js";
import { loadSpec, readSpecBytes } from "../language/load.js";
import { isShipped } from "../language/sources.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface FmtOptions extends ReportOptions {
  /** Report the files that are not in the style, and write none. */
  readonly check?: boolean;
}

/** A file that cannot be formatted does not hold up the others. */
export function formatSpecs(options: FmtOptions = {}): Report & { readonly written?: readonly string[] } {
  return runCommand(options, ({ project }) => {
    const files = options.specs?.length ? findSpecFiles(project) : findOwnSpecs(project);
    const diagnostics: Diagnostic[] = [];
    const written = files.filter((file) =>
      attempt(diagnostics, () => formatFile(project.tree, file, options.check === true)),
    );
    return { diagnostics, written, summary: { specs: files.length } };
  });
}

/** The project's specs and what they import, but for the files of others. */
function findOwnSpecs(project: Project): string[] {
  const found = findSpecFiles(project).map((file) => project.tree.realPath(file));
  const imported = loadSpec(project.tree, found).value.files.filter(
    (file) => !isShipped(file) && !/^\.\.\/|(?:^|\/)node_modules\//.test(file),
  );
  return [...new Set([...found, ...imported])];
}

/** Whether it wrote the file. */
function formatFile(tree: FileTree, file: string, checkOnly: boolean): boolean {
  const { value: original, diagnostics: reading } = readSpecBytes(tree, file);
  if (!original) throw new Refusal(reading);
  const text = decodeText(original);
  const { value: formatted, diagnostics } = formatSpec(file, text);
  refuseOnError(diagnostics);
  if (formatted === text) return false;
  if (checkOnly)
    throw new Refusal(error("unformatted", `${file} is not formatted`, { file }, "run `arch fmt`"));
  const bytes = encodeLike(original, formatted);
  if (!bytes) {
    const message = `${file} is left as it is, since it cannot be written back in its encoding`;
    throw new Refusal(error("io", message, { file }, "save it as UTF-8"));
  }
  writeAtomically(resolve(tree.root, file), bytes);
  return true;
}
