/** A report as one page that needs nothing else: no network, and no other file. */
import { createHash } from "node:crypto";
import type { Overview } from "../../diagnostic/overview.js";
import type { Report } from "../../diagnostic/report.js";
import type { FormatOptions } from "../options.js";
import { printSummary } from "../summary.js";
import { pageScript } from "./browser/script.js";
import { decisionsSection } from "./decisions.js";
import { findingsSection } from "./findings.js";
import { machinesSection, steppersIn } from "./machines.js";
import { Markup, markup } from "./markup.js";
import { matrixSection } from "./matrix.js";
import { type HtmlSection, toneOf } from "./parts.js";
import { componentsSection, rulesSection } from "./structure.js";
import { BASE } from "./style/base.js";
import { SECTIONS } from "./style/sections.js";

export function asHtml(report: Report, { overview }: FormatOptions): string {
  const [verdict = "", ...details] = printSummary(report).split(/(?<=\.) /);
  const subject = ["Architecture report", ...(overview?.systems ?? []).map(({ name }) => name)].join(" · ");
  const sections = buildSections(report, overview);
  const style = markup`<style>${new Markup(BASE + SECTIONS)}</style>`;
  const body = markup`<header class="${toneOf(report.status)}">
      <p class="eyebrow">${subject}</p>
      <h1>${headline(verdict)}</h1>
      <p class="lead">${details.join(" ")}</p>
      <noscript><p class="lead">Scripts are off, so lists stop at their first page and cells do not open.</p></noscript>
    </header>
    ${sections.length > 1 && markup`<nav aria-label="Sections">${sections.map(link)}</nav>`}
    <main>${sections.map(section)}</main>
    <script>${new Markup(pageScript())}</script>`;
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policyFor(style.source + body.source)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${verdict} ${subject}</title>
    ${style}
    </head>
    <body>${body}</body>
    </html>
  `.source;
}

function buildSections(report: Report, overview: Overview | undefined): HtmlSection[] {
  const pictures = overview ? [...componentsSection(overview), ...matrixSection(overview)] : [];
  const findings = findingsSection(report.diagnostics, steppersIn(report));
  return [
    // Where the check could not be made, the reason matters more than the picture.
    ...(report.status === "error" ? [...findings, ...pictures] : [...pictures, ...findings]),
    ...rulesSection(report),
    ...machinesSection(report, overview?.machines),
    ...decisionsSection(overview?.decisions),
  ];
}

function headline(verdict: string): Markup {
  const [outcome, found] = verdict.replace(/\.$/, "").split(": ");
  return markup`<span>${outcome}${found !== undefined && ":"}</span> ${found}`;
}

function link({ id, title, count }: HtmlSection): Markup {
  const tally = count !== undefined && markup` <span class="count">${count.toLocaleString("en")}</span>`;
  return markup`<a href="#${id}">${title}${tally}</a>`;
}

function section({ id, title, lead, body }: HtmlSection): Markup {
  return markup`<section id="${id}" aria-labelledby="${id}-title">
    <h2 id="${id}-title">${title}</h2>
    ${lead !== undefined && markup`<p class="lead">${lead}</p>`}
    <div class="body">${body}</div>
  </section>`;
}

/** Allows our script and the styles of the page and its figures, by their hashes, and nothing else. */
function policyFor(page: string): string {
  const styles = new Set(Array.from(page.matchAll(/<style>(.*?)<\/style>/gs), ([, style]) => style!));
  const hashOf = (code: string): string => `'sha256-${createHash("sha256").update(code).digest("base64")}'`;
  const allowed = `script-src ${hashOf(pageScript())}; style-src ${[...styles].map(hashOf).join(" ")}`;
  return `default-src 'none'; base-uri 'none'; form-action 'none'; ${allowed}`;
}
