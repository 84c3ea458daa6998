import type { Rationale } from "../../language/spec.js";
import type { LintRule } from "../rule.js";

export const emptyBlock: LintRule = {
  code: "empty-block",
  severity: "warning",
  summary: "A constraint, predicate, pattern or rationale says nothing.",
  detail: "An empty constraint always passes, and looks as if it guarded something. Fill it, or remove it.",
  wrong: "constraint layering { }",
  right: "constraint layering { !Db.depends(Web) }",
  find: ({ constraints, predicates, patterns, rationales }) =>
    [
      ...[...constraints, ...predicates].filter(({ rules }) => rules.length === 0),
      ...patterns.filter(
        (pattern) => pattern.behaviors.length + pattern.constraints.length + pattern.parameters.length === 0,
      ),
      ...rationales.filter(saysNothing),
    ].map(({ kind, name: { text, span } }) => ({
      message: `the ${kind} \`${text}\` is empty`,
      span,
      help: "fill it, or remove it",
    })),
};

function saysNothing(rationale: Rationale): boolean {
  const {
    decidedBecause,
    observation,
    rejected,
    revisitWhen,
    recommendation,
    tracesTo,
    justifies,
    supersedes,
  } = rationale;
  const lists = [
    decidedBecause,
    observation,
    rejected,
    revisitWhen,
    recommendation,
    tracesTo,
    justifies,
    supersedes,
  ];
  return lists.every(({ length }) => length === 0) && !rationale.status && !rationale.source;
}
