/** Opens the workspace for a command, and turns whatever comes of it into a report. */
import { openProject, type Project, type ProjectOptions } from "../config/project.js";
import { type Diagnostic, Refusal, tidy } from "../diagnostic/diagnostic.js";
import { excerptOf } from "../diagnostic/excerpt.js";
import { splitLines } from "../diagnostic/lines.js";
import { type Findings, type Report, toReport } from "../diagnostic/report.js";
import { decodeText } from "../files/decode.js";
import type { FileTree } from "../files/tree.js";
import { indexTrees } from "../git/trees.js";
import { readSpecFile } from "../language/sources.js";
import { Workspace } from "../workspace/workspace.js";

export interface ReportOptions extends ProjectOptions {
  /** Warnings fail too. */
  readonly strict?: boolean;
  /** @internal Tells the command line which project it prints for. */
  readonly onOpen?: (project: Project) => void;
}

interface Opening {
  /** Read git's index in place of the working tree. */
  readonly staged?: boolean;
  /** Changes what of the project is read. */
  readonly adjust?: (project: Project) => Project;
  /** Gives a workspace that is open already. */
  readonly open?: () => Workspace;
}

export function runCommand<Extra extends object = object>(
  options: ReportOptions,
  command: (workspace: Workspace) => Findings & Extra,
  { staged, open, adjust = (project) => project }: Opening = {},
): Report & Partial<Extra> {
  let workspace: Workspace | undefined;
  let findings: Findings;
  try {
    workspace = open?.();
    const project = workspace?.project ?? openProject(options, staged ? indexTrees() : undefined);
    options.onOpen?.(project);
    workspace ??= new Workspace(adjust(project));
    findings = command(workspace);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    findings = { diagnostics: thrown.diagnostics };
  }
  workspace?.saveCache();
  const diagnostics = tidy(findings.diagnostics);
  const quoted = workspace ? withExcerpts(workspace.project.tree, diagnostics) : diagnostics;
  return toReport({ ...findings, diagnostics: quoted }, options) as Report & Partial<Extra>;
}

/** Diagnostics come ordered by file, so one file at a time is kept. */
function withExcerpts(tree: FileTree, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  let open: { file: string; lines: string[] } | undefined;
  return diagnostics.map((diagnostic) => {
    const { file, line, column = 1 } = diagnostic;
    if (file === undefined || line === undefined) return diagnostic;
    if (open?.file !== file)
      open = { file, lines: splitLines(decodeText(readSpecFile(tree, file) ?? Buffer.of())) };
    const text = open.lines[line - 1];
    return text === undefined ? diagnostic : { ...diagnostic, excerpt: excerptOf(text, column) };
  });
}
