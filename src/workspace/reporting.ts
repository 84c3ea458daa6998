/** Runs a use case on a project, and turns whatever comes of it into a report. */
import { type Diagnostic, Refusal, tidy } from "../diagnostic/diagnostic.js";
import { excerptOf } from "../diagnostic/excerpt.js";
import { type Findings, type Report, toReport } from "../diagnostic/report.js";
import { decodeText } from "../files/decode.js";
import type { FileTree } from "../files/tree.js";
import { readSpecFile } from "../language/sources.js";
import { openProject, type Project, type ProjectOptions } from "../config/project.js";

export interface ReportOptions extends ProjectOptions {
  /** Warnings fail too. */
  readonly strict?: boolean;
}

export function reportOn<Extra extends object = object>(
  options: ReportOptions,
  useCase: (project: Project) => Findings & Extra,
  treeAt?: (folder: string) => FileTree,
): Report & Partial<Extra> {
  return reportOnOpened(() => openProject(options, treeAt), options, useCase);
}

/** Lines are quoted from the tree of the project that `open` gives. */
export function reportOnOpened<Extra extends object = object>(
  open: () => Project,
  options: ReportOptions,
  useCase: (project: Project) => Findings & Extra,
): Report & Partial<Extra> {
  let project: Project | undefined;
  let findings: Findings;
  try {
    project = open();
    findings = useCase(project);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    findings = { diagnostics: thrown.diagnostics };
  }
  const diagnostics = tidy(findings.diagnostics);
  const quoted = project ? withExcerpts(project.tree, diagnostics) : diagnostics;
  return toReport({ ...findings, diagnostics: quoted }, options) as Report & Partial<Extra>;
}

/** Diagnostics come ordered by file, so one file at a time is kept. */
function withExcerpts(tree: FileTree, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  let open: { file: string; lines: string[] } | undefined;
  return diagnostics.map((diagnostic) => {
    const { file, line, column = 1 } = diagnostic;
    if (file === undefined || line === undefined) return diagnostic;
    if (open?.file !== file)
      open = { file, lines: decodeText(readSpecFile(tree, file) ?? Buffer.of()).split(/\r\n?|\n/) };
    const text = open.lines[line - 1];
    return text === undefined ? diagnostic : { ...diagnostic, excerpt: excerptOf(text, column) };
  });
}
