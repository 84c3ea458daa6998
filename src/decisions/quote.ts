/** Puts the team's reasons beside the failures that go against them. */
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Spec } from "../language/spec.js";
import { blamer } from "./blame.js";
import { decisionsBehind, reasonOf } from "./decision.js";

export function withDecisions(spec: Spec, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  if (spec.rationales.length === 0) return [...diagnostics];
  const blamed = blamer(spec);
  return diagnostics.map((diagnostic) => {
    const broken = decisionsBehind(spec, blamed(diagnostic));
    if (broken.length === 0) return diagnostic;
    const reasons = broken.map((decision) => {
      const { file, line } = decision.rationale.name.span;
      return { decision: decision.name, text: reasonOf(decision), file, line };
    });
    return { ...diagnostic, decisions: broken.map(({ name }) => name), reasons };
  });
}
