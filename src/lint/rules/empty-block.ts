import type { Rationale, Spec } from "../../language/spec.js";
import type { Finding } from "../finding.js";

export function findEmptyBlocks({ constraints, predicates, patterns, rationales }: Spec): Finding[] {
  return [
    ...[...constraints, ...predicates].filter(({ rules }) => rules.length === 0),
    ...patterns.filter(
      (pattern) => pattern.behaviors.length + pattern.constraints.length + pattern.parameters.length === 0,
    ),
    ...rationales.filter(saysNothing),
  ].map(({ kind, name: { text, span } }) => ({
    message: `the ${kind} \`${text}\` is empty`,
    span,
    help: "fill it, or remove it",
  }));
}

function saysNothing({ status, source, record, ...fields }: Rationale): boolean {
  return (
    !status &&
    !source &&
    !record &&
    Object.values(fields).every((field) => !Array.isArray(field) || field.length === 0)
  );
}
