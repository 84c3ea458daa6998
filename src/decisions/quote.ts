/** Puts the team's reasons beside the failures that go against them. */
import type { Diagnostic, Reason } from "../diagnostic/diagnostic.js";
import type { Spec } from "../language/spec.js";
import { blamer } from "./blame.js";
import { type Decision, decisionsBehind } from "./decision.js";

/** A page's decision may run to many paragraphs, and is quoted beside every failure. */
const LONGEST_QUOTE = 400;

export function withDecisions(spec: Spec, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  if (spec.rationales.length === 0) return [...diagnostics];
  const blamed = blamer(spec);
  return diagnostics.map((diagnostic) => {
    const broken = decisionsBehind(spec, blamed(diagnostic));
    return broken.length === 0 ? diagnostic : { ...diagnostic, ...quoted(broken) };
  });
}

export function quoted(decisions: readonly Decision[]): { decisions: string[]; reasons: Reason[] } {
  const reasons = decisions.map(({ name, rationale }) => {
    const { file, line } = rationale.name.span;
    const text = rationale.decidedBecause.join(" ").trim().replace(/\s+/g, " ");
    const { page } = rationale;
    return page
      ? { decision: name, text: shorten(text), file, line, record: page }
      : { decision: name, text, file, line };
  });
  return { decisions: decisions.map(({ name }) => name), reasons };
}

function shorten(text: string): string {
  if (text.length <= LONGEST_QUOTE) return text;
  return `${text.slice(0, LONGEST_QUOTE).replace(/ \S*$|\p{Cs}$/u, "")} …`;
}
