/** How a command's result reaches the user. With `--format json`, standard output is one document. */
import { folderInRepository, writeOutput } from "../commands/output.js";
import type { Overview } from "../diagnostic/overview.js";
import type { Report } from "../diagnostic/report.js";
import { packageVersion } from "../files/package-root.js";
import { type Format, formatReport } from "../report/formats.js";
import { diagnosticsAsText } from "../report/text/notes.js";
import { printable } from "../report/text/printable.js";
import type { CommonFlags, ReportFlags } from "./options.js";
import { type Terminal, wantsColor } from "./terminal.js";

/** A report, with what only the HTML page shows. */
type Printable = Report & { readonly overview?: Overview };

interface Answer {
  /** What is printed, unless it went into files. */
  readonly text?: string;
  readonly written?: readonly string[];
  /** What the files hold, such as "3 rules". */
  readonly contents?: string;
  /** It answers a question, which no warning may bury. */
  readonly isBrief?: boolean;
}

export function print(terminal: Terminal, report: Printable, flags: CommonFlags): void {
  terminal.stdout.write(formatOutput(terminal, report, flags, wantsColor(terminal)));
}

/** With `--output`, the file gets the format that was asked for, and the log still shows what happened. */
export function deliver(terminal: Terminal, report: Printable, flags: ReportFlags): void {
  if (flags.output === undefined) return print(terminal, report, flags);
  save(terminal, flags.output, formatOutput(terminal, report, { ...flags, quiet: false }, false), flags);
  print(terminal, report, { ...flags, format: flags.format === "json" ? "json" : "text" });
}

export function save(
  { cwd, project }: Terminal,
  output: string,
  text: string,
  { config }: CommonFlags,
): void {
  writeOutput(output, text, { cwd, config }, project);
}

/** For a command that gives an answer and not a verdict: its diagnostics go to standard error. */
export function printAnswer(terminal: Terminal, report: Report, flags: CommonFlags, answer: Answer): void {
  if (flags.format === "json") return print(terminal, report, flags);
  if (answer.written?.length) printWritten(terminal, answer, flags);
  else terminal.stdout.write(answer.text ?? "");
  printNotes(terminal, report, flags, answer);
}

export function printWritten(
  { stdout }: Terminal,
  { written = [], contents }: Answer,
  { quiet }: CommonFlags,
): void {
  if (quiet) return;
  for (const file of written) stdout.write(`Wrote ${printable(file)}${contents ? `: ${contents}.` : ""}\n`);
}

export function printNotes(
  { stderr }: Terminal,
  report: Report,
  { quiet }: CommonFlags,
  { isBrief }: Answer = {},
): void {
  if (!quiet || report.status !== "pass") stderr.write(diagnosticsAsText(report.diagnostics, { isBrief }));
}

function formatOutput(
  { project }: Terminal,
  { overview, ...report }: Printable,
  { format, quiet, hints }: CommonFlags,
  color: boolean,
): string {
  if (format === "text" || format === "json") return formatReport(report, format, { color, quiet, hints });
  const prefix = project && folderInRepository(project);
  return formatReport(report, format as Format, {
    color,
    quiet,
    hints,
    prefix,
    overview,
    toolVersion: packageVersion(),
  });
}
