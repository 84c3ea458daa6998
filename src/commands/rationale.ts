/** Exports the decisions of a spec, with whether the code upholds them. */
import { recordsOf, type SystemRecord } from "../decisions/record.js";
import { type Diagnostic, error, Refusal, refuseOnError, tidy, warning } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure, type Report } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";
import { counted } from "../diagnostic/wording.js";
import { fileNamer } from "../files/file-names.js";
import type { Spec } from "../language/spec.js";
import { decisionsAsJson, isGeneratedJson } from "../report/decisions/json.js";
import { decisionsAsDocument, decisionsAsFiles, isGeneratedMarkdown } from "../report/decisions/markdown.js";
import { machinesOf } from "../workspace/behaviors/behaviors.js";
import { pagesIn, stalePages, writePages } from "../workspace/pages.js";
import type { Project } from "../config/project.js";
import { reportOn } from "../workspace/reporting.js";
import { fromCall, pathsOf } from "../config/paths.js";
import { specOf } from "../workspace/specs.js";
import { type CheckOptions, checkSpec } from "./check.js";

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
  const report = reportOn(withoutBaseline, (project) => {
    const { value: spec, diagnostics: loading } = specOf(project);
    const findings = findingsOf(project, spec, withoutBaseline);
    const notes = findings.diagnostics.filter((diagnostic) => !isFailure(diagnostic));
    refuseOnError(notes.filter(({ code }) => code !== "incomplete"));
    const systems = recordsOf(spec, { ...findings, diagnostics: tidy(findings.diagnostics) });
    const { written, stale } = write(project, systems, options);
    const softened = options.strict ? notes : notes.map(atMostWarning);
    return {
      diagnostics: [...loading, ...softened, ...violatedIn(spec, systems), ...stale],
      systems,
      written,
    };
  });
  return { ...report, systems: report.systems ?? [], written: report.written ?? [] };
}

function findingsOf(project: Project, spec: Spec, options: CheckOptions): Findings {
  if (pathsOf(project, "codebase").length > 0) return checkSpec(project, spec, options);
  return { diagnostics: machinesOf(spec, options).diagnostics };
}

function atMostWarning(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.severity === "error" ? { ...diagnostic, severity: "warning" } : diagnostic;
}

function violatedIn(spec: Spec, systems: readonly SystemRecord[]): Diagnostic[] {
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
  const files = isFolder
    ? pagesIn(path, decisionsAsFiles(systems, fileNamer()))
    : new Map([[path, format === "json" ? decisionsAsJson(systems) : decisionsAsDocument(systems)]]);
  const written = writePages(tree, files, format === "json" ? isGeneratedJson : isGeneratedMarkdown);
  return {
    written,
    stale: stalePages(tree, isFolder ? [path] : [], files, isGeneratedMarkdown).map(staleRecord),
  };
}

function staleRecord(file: string): Diagnostic {
  const help = "delete it, or bring the rationale back with `status: deprecated`";
  return warning("stale-record", `${file} records a decision that the spec no longer has`, { file }, help);
}
