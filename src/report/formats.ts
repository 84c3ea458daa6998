/** Every format that a report can take. A new one is a file beside this, and a line here. */
import type { Report } from "../diagnostic/report.js";
import { asGithub } from "./github.js";
import { asGitlab } from "./gitlab.js";
import { asHtml } from "./html/html.js";
import { asJson } from "./json.js";
import { asJunit } from "./junit.js";
import { asMarkdown } from "./markdown.js";
import type { FormatOptions } from "./options.js";
import { asSarif } from "./sarif.js";
import { withCausesMerged, withoutHints } from "./shown.js";
import { asText } from "./text/text.js";

const FORMATS = {
  text: asText,
  json: asJson,
  github: asGithub,
  sarif: asSarif,
  markdown: asMarkdown,
  junit: asJunit,
  gitlab: asGitlab,
  html: asHtml,
} satisfies Record<string, (report: Report, options: FormatOptions) => string>;

export type Format = keyof typeof FORMATS;

/** The others put each diagnostic at its own line. */
const READ_BY_PEOPLE: readonly Format[] = ["text", "markdown", "html"];

export const formatNames = Object.keys(FORMATS) as Format[];

/** A report as `arch check --format` prints it. */
export function formatReport(report: Report, format: Format = "text", options: FormatOptions = {}): string {
  if (format === "json") return asJson(report);
  // A report on the specs alone, as of `lint`, has hints only if they were asked for.
  const { hints = report.summary.specs !== undefined } = options;
  const shown = hints ? report : withoutHints(report);
  return FORMATS[format](READ_BY_PEOPLE.includes(format) ? withCausesMerged(shown) : shown, options);
}
