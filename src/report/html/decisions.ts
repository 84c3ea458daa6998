/** The team's decisions, and whether the code upholds each. */
import type { DecisionView } from "../../diagnostic/overview.js";
import { type Content, type Markup, markup } from "./markup.js";
import { badge, facts, place, prose, recordedIn, type HtmlSection } from "./parts.js";

const BREACHES_SHOWN = 3;

export function decisionsSection(decisions: readonly DecisionView[] = []): HtmlSection[] {
  if (decisions.length === 0) return [];
  return [
    { id: "decisions", title: "Decisions", count: decisions.length, body: markup`${decisions.map(card)}` },
  ];
}

function card(decision: DecisionView): Markup {
  const { name, id, status, compliance, rejected_alternatives: rejected } = decision;
  const names = (all: readonly string[]): Content[] =>
    all.length > 0 ? [markup`<code>${all.join(", ")}</code>`] : [];
  return markup`<article class="card decision">
    <div class="meta">
      <h3>${name}</h3> ${badge(compliance)}
      <span class="soft">${[id, status].filter(Boolean).join(" · ")}</span> ${place(decision)}
    </div>
    ${facts([
      ["See", recordedIn(decision.record)],
      ["Observed", decision.observation],
      ["Because", decision.decided_because],
      ["Rejected", rejected.map((option) => markup`<b>${option.name}</b> ${option.reason}`)],
      ["Revisit when", decision.revisit_when],
      ["Replaced by", names(decision.superseded_by)],
      ["Justifies", names(decision.justifies)],
      ["Broken by", breaches(decision)],
    ])}
  </article>`;
}

function breaches({ violations }: DecisionView): Content[] {
  const shown = violations
    .slice(0, BREACHES_SHOWN)
    .map(
      ({ message, file, line = 1 }) =>
        markup`${prose(message)} ${file !== undefined && place({ file, line })}`,
    );
  const others = violations.length - shown.length;
  return others > 0 ? [...shown, `and ${others} more`] : shown;
}
