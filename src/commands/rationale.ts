/** Exports the decisions of a spec, with whether the code upholds them. */
import { posix } from "node:path";
import { configuredPaths, fromCall } from "../config/paths.js";
import type { Project } from "../config/project.js";
import { buildRecords, type SystemRecord } from "../decisions/record.js";
import { type Diagnostic, error, Refusal, warning } from "../diagnostic/diagnostic.js";
import { isFailure, type Report, withDebt } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";
import { counted } from "../diagnostic/wording.js";
import { fileNamer } from "../files/file-names.js";
import { pagesIn, pathsFrom, stalePages, writePages } from "../files/pages.js";
import { listRecords } from "../language/records.js";
import type { Spec } from "../language/spec.js";
import { decisionsAsJson, isGeneratedJson } from "../report/decisions/json.js";
import { decisionsAsDocument, decisionsAsFiles, isGeneratedMarkdown } from "../report/decisions/markdown.js";
import { finish, sideNotes } from "../workspace/finish.js";
import { type CheckOptions, checkProject } from "./check.js";
import { runCommand } from "./run.js";

export interface RationaleOptions extends Pick<
  CheckOptions,
  | "cwd"
  | "config"
  | "specs"
  | "codebase"
  | "cache"
  | "strict"
  | "onProgress"
  | "set"
  | "maxStates"
  | "maxMemory"
> {
  /** Where to write the records: a file or, for Markdown, a folder. */
  readonly output?: string;
  readonly format?: "json" | "markdown";
}

export interface RationaleReport extends Report {
  readonly systems: readonly SystemRecord[];
  readonly written: readonly string[];
}

/** A violated decision is a warning here: it is `check` that guards the code. */
export function rationale(options: RationaleOptions = {}): RationaleReport {
  // Debt that a baseline excuses still goes against the decision.
  const withoutBaseline = { ...options, baseline: false as const };
  const report = runCommand(withoutBaseline, (workspace) => {
    const [{ project }, spec] = [workspace, workspace.spec()];
    const findings =
      configuredPaths(project, "codebase").length > 0
        ? checkProject(workspace, "check", options)
        : finish(workspace, { diagnostics: workspace.machines(options.set).diagnostics });
    const notes = sideNotes(findings);
    const systems = buildRecords(spec, withDebt(findings));
    const { written, stale } = write(project, systems, listRecords(spec), options);
    // Under --strict, a search that was cut short stays an error.
    const told = options.strict ? findings.diagnostics.filter((one) => !isFailure(one)) : notes;
    return { diagnostics: [...told, ...findViolated(spec, systems), ...stale], systems, written };
  });
  return { ...report, systems: report.systems ?? [], written: report.written ?? [] };
}

function findViolated(spec: Spec, systems: readonly SystemRecord[]): Diagnostic[] {
  const spans = new Map(spec.rationales.map(({ name: { span } }) => [describePlace(span), span]));
  return systems
    .flatMap(({ rationales }) => rationales)
    .filter(({ compliance }) => compliance === "violated")
    .map(({ name, violations, file, line }) => {
      const message = `the decision \`${name}\` has ${counted(violations.length, "violation")}`;
      return warning(
        "violated-decision",
        message,
        spans.get(describePlace({ file, line })),
        "`arch check --no-baseline` shows what to fix",
      );
    });
}

function write(
  project: Project,
  systems: readonly SystemRecord[],
  records: readonly string[],
  { output, format = "json" }: RationaleOptions,
): { written: string[]; stale: Diagnostic[] } {
  if (output === undefined) return { written: [], stale: [] };
  const { tree } = project;
  const { path } = fromCall(project, output);
  const isFolder = format === "markdown" && !/\.(?:md|markdown)$/i.test(output);
  const kind = /[/\\]$/.test(output) ? (tree.kindOf(path) ?? "folder") : tree.kindOf(path);
  if (kind === (isFolder ? "file" : "folder")) {
    const help = "JSON goes into a file, and `--format markdown` into a folder or a .md file";
    throw new Refusal(error("usage", `--output "${output}" is a ${kind}`, {}, help));
  }
  const pathTo = pathsFrom(tree, isFolder ? path : posix.dirname(path));
  const files = isFolder
    ? pagesIn(path, decisionsAsFiles(systems, fileNamer(), pathTo))
    : new Map([[path, format === "json" ? decisionsAsJson(systems) : decisionsAsDocument(systems, pathTo)]]);
  const written = writePages(tree, files, format === "json" ? isGeneratedJson : isGeneratedMarkdown, records);
  return {
    written,
    stale: stalePages(tree, isFolder ? [path] : [], files, isGeneratedMarkdown)
      .filter((file) => !records.includes(file))
      .map(staleRecord),
  };
}

function staleRecord(file: string): Diagnostic {
  const help = "delete it, or bring the rationale back with `status: deprecated`";
  return warning("stale-record", `${file} records a decision that the spec no longer has`, { file }, help);
}
