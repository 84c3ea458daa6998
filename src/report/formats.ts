/** Every format that a report can take. A new one is a file beside this, and a line here. */
import { asJson } from "./json.js";
import type { FormatOptions } from "./options.js";
import type { Report } from "./report.js";
import { asText } from "./text/text.js";

const FORMATS = {
  text: asText,
  json: asJson,
} satisfies Record<string, (report: Report, options: FormatOptions) => string>;

export type Format = keyof typeof FORMATS;

export const formatNames = Object.keys(FORMATS) as Format[];

/** A report as `arch check --format` prints it. */
export function formatReport(report: Report, format: Format = "text", options: FormatOptions = {}): string {
  return FORMATS[format](report, options);
}
