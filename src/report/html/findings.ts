/** Each diagnostic with its source line, its rule, the team's reason and what to do. */
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import type { Excerpt } from "../../diagnostic/excerpt.js";
import { isFailure } from "../../diagnostic/report.js";
import { labelOf, placeOf, somePlaces } from "../notes.js";
import type { Merged } from "../shown.js";
import { storyLines } from "../story.js";
import { type Content, type Markup, markup } from "./markup.js";
import { facts, longList, place, recordedIn, prose, type HtmlSection, toneOf } from "./parts.js";

/** Gives the id of the place on the page where a diagnostic's counterexample can be stepped through. */
export type StepperOf = (diagnostic: Diagnostic) => string | undefined;

const SEVERITIES = ["error", "warning", "hint"];

export function findingsSection(diagnostics: readonly Diagnostic[], stepperOf: StepperOf): HtmlSection[] {
  if (diagnostics.length === 0) return [];
  const gravestFirst = SEVERITIES.flatMap((wanted) =>
    diagnostics.filter(({ severity }) => severity === wanted),
  );
  const body = markup`<div class="list">
    ${diagnostics.length > 1 && filters(gravestFirst)}
    ${longList(gravestFirst.map((diagnostic) => finding(diagnostic, stepperOf(diagnostic))))}
  </div>`;
  const title = diagnostics.every(isFailure) ? "Violations" : "Findings";
  return [{ id: "findings", title, count: diagnostics.length, body }];
}

function filters(diagnostics: readonly Diagnostic[]): Markup {
  const counts = new Map<string, number>();
  for (const label of diagnostics.map(labelOf)) counts.set(label, (counts.get(label) ?? 0) + 1);
  return markup`<div class="filters" role="search">
    <input type="search" aria-label="Filter findings" placeholder="Filter by file, component, decision…">
    <select aria-label="Rule">
      <option value="">All rules</option>
      ${[...counts].map(([label, count]) => markup`<option value="${label}">${label} (${count})</option>`)}
    </select>
  </div>`;
}

function finding(diagnostic: Diagnostic, stepper: string | undefined): Markup {
  const { severity, message, excerpt, components = [], target = "" } = diagnostic;
  const label = labelOf(diagnostic);
  return markup`<li class="card finding" data-label="${label}" data-words="${[...components, target].join(" ")}">
    <p class="meta">
      <span class="badge ${toneOf(severity)}">${severity}</span> <b>${label}</b>
      <span class="place">${placeOf(diagnostic)}</span>
    </p>
    <h3>${prose(message)}</h3>
    ${excerpt && sourceLine(diagnostic, excerpt)}
    ${notes(diagnostic, stepper)}
  </li>`;
}

function sourceLine({ line, column = 1, endLine = line, endColumn }: Diagnostic, excerpt: Excerpt): Markup {
  const { text } = excerpt;
  const start = Math.max(0, column - excerpt.column);
  const end = endLine === line ? Math.max(start, (endColumn ?? column) - excerpt.column) : text.length;
  const marked = markup`${text.slice(0, start).trimStart()}<mark>${text.slice(start, end)}</mark>${text.slice(end)}`;
  return markup`<pre class="source"><span>${line}</span><code>${marked}</code></pre>`;
}

function notes({ rule, reasons = [], chain = [], trace, others, help }: Merged, stepper?: string): Content {
  const run =
    stepper === undefined
      ? trace && markup`<pre>${storyLines(trace).join("\n")}</pre>`
      : markup`<a href="#${stepper}">Step through the counterexample</a>`;
  return facts([
    ["Rule", rule ? [markup`<code>${rule.text}</code> ${place(rule)}`] : []],
    ["Why", reasons.map((reason) => markup`<b>${reason.decision}</b> ${reason.text} ${place(reason)}`)],
    ["See", reasons.flatMap(({ record }) => recordedIn(record))],
    ["Chain", chain.length > 2 ? [markup`<code>${chain.join(" → ")}</code>`] : []],
    ["Run", run ? [run] : []],
    ["Also", others ? [somePlaces(others)] : []],
    ["Help", help === undefined ? [] : [prose(help)]],
  ]);
}
