import picocolors from "picocolors";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import { inFull } from "./diagnostic.js";
import { withoutCommands } from "./printable.js";

/** Without a summary line, which would read as a verdict on the code. */
export function diagnosticsAsText(diagnostics: readonly Diagnostic[]): string {
  const colors = picocolors.createColors(false);
  return withoutCommands(diagnostics.map((diagnostic) => `${inFull(diagnostic, colors)}\n`).join("\n"));
}
