import { type Diagnostic, refuseOnError } from "../diagnostic/diagnostic.js";
import { type Findings, isFailure } from "../diagnostic/report.js";

/** What to say beside a picture. Failures are in the picture; a fault in the spec would make it a false one. */
export function notesOn({ diagnostics }: Findings): Diagnostic[] {
  const notes = diagnostics.filter((diagnostic) => !isFailure(diagnostic));
  refuseOnError(notes.filter(({ code }) => code !== "incomplete"));
  return notes.map((note) => (note.severity === "error" ? { ...note, severity: "warning" } : note));
}
