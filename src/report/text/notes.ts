import picocolors from "picocolors";
import { groupBy } from "../../collections/order.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import { isAboutReading } from "../../diagnostic/report.js";
import { labelOf } from "../notes.js";
import { inFull } from "./diagnostic.js";
import { withoutCommands } from "./printable.js";

/**
 * What is said beside an answer: without a summary line, which would read as a verdict on the code. The
 * warnings about the code, or with `isBrief` all of them, take one line.
 */
export function diagnosticsAsText(diagnostics: readonly Diagnostic[], { isBrief = false } = {}): string {
  const colors = picocolors.createColors(false);
  const told = diagnostics.filter(({ severity }) => severity !== "hint");
  const isCounted = (one: Diagnostic): boolean =>
    isAboutReading(one) || (isBrief && one.severity === "warning");
  const paragraphs = told.filter((one) => !isCounted(one)).map((one) => `${inFull(one, colors)}\n`);
  const kinds = [...groupBy(told.filter(isCounted), labelOf)].map(([label, all]) => `${all.length} ${label}`);
  const command = told.filter(isCounted).every(isAboutReading) ? "graph" : "check";
  const line = kinds.length > 0 ? [`warnings: ${kinds.join(", ")}. \`arch ${command}\` shows them.\n`] : [];
  return withoutCommands([...paragraphs, ...line].join("\n"));
}
