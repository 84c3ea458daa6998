/** The pieces that several sections of the page share. */
import type { RecordPage } from "../../diagnostic/diagnostic.js";
import { describePlace, type Place } from "../../diagnostic/span.js";
import { type Content, Markup, markup } from "./markup.js";

export interface HtmlSection {
  readonly id: string;
  readonly title: string;
  readonly count?: number;
  readonly lead?: string;
  readonly body: Markup;
}

export type Tone = "good" | "bad" | "unsure" | "plain";

const TONES: Readonly<Record<string, Tone>> = {
  pass: "good",
  holds: "good",
  upheld: "good",
  fail: "bad",
  error: "bad",
  violated: "bad",
  warning: "unsure",
  incomplete: "unsure",
};

const PAGE = 10;

export function toneOf(verdict: string): Tone {
  return TONES[verdict] ?? "plain";
}

export function badge(verdict: string): Markup {
  return markup`<span class="badge ${toneOf(verdict)}">${verdict}</span>`;
}

export function place(at: Pick<Place, "file" | "line">): Markup {
  return markup`<span class="place">${describePlace(at)}</span>`;
}

export function recordedIn(page: RecordPage | null | undefined): Markup[] {
  return page ? [markup`${page.title ?? ""} ${place(page)}`] : [];
}

/** Our messages put names in backticks. */
export function prose(text: string): Content {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? markup`<code>${part}</code>` : part));
}

/** It shrinks to fit, and can be asked for at its own size. */
export function figure(svg: string, label: string): Markup {
  return markup`<div class="figure">
    <label><input type="checkbox"> Actual size</label>
    <div tabindex="0" role="group" aria-label="${label}">${new Markup(svg)}</div>
  </div>`;
}

/** Terms with what is said of each. One of which nothing is said is left out. */
export function facts(entries: readonly (readonly [term: string, said: readonly Content[]])[]): Content {
  const rows = entries
    .filter(([, said]) => said.length > 0)
    .map(([term, said]) => markup`<dt>${term}</dt>${said.map((each) => markup`<dd>${each}</dd>`)}`);
  return rows.length > 0 && markup`<dl class="facts">${rows}</dl>`;
}

/** All but the first items wait in a template, which costs no layout, until browser/lists.ts shows them. */
export function longList(items: readonly Markup[]): Markup {
  return markup`<ol class="items">${items.slice(0, PAGE)}</ol>
    <template class="rest">${items.slice(PAGE)}</template>
    <p class="paging">
      <span role="status">${items.length > PAGE && `Showing ${PAGE} of ${items.length}`}</span>
      <button type="button" class="more" hidden>Show more</button>
    </p>`;
}
