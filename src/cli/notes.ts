import { diagnosticsAsText } from "../report/decisions/notes.js";
import type { Report } from "../diagnostic/report.js";
import type { CommonFlags } from "./options.js";
import type { Terminal } from "./terminal.js";

/** For a command whose output is an answer and not a verdict: its diagnostics go to standard error. */
export function printNotes(terminal: Terminal, report: Report, { quiet }: CommonFlags): void {
  if (!quiet || report.status !== "pass") terminal.stderr.write(diagnosticsAsText(report.diagnostics));
}
