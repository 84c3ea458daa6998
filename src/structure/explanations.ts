/** Words the violations that no single import or declaration causes. */
import type { Span } from "../diagnostic/span.js";
import { printExpression } from "../language/print.js";
import { adviseOnCount } from "./required-files.js";
import type { PartOf, Rule, Scope } from "./rule.js";
import { type Entity, type Members, wholeLabel } from "./scope/entity.js";
import type { Bound } from "./scope/scopes.js";
import { placeOf, type Violation } from "./violation.js";

const MAX_NAMED = 5;

/** A failure at the rule itself, for the members that its variables stand for. */
export function unmet(rule: Rule, wanted: boolean, bound: Bound): Violation {
  const text = printExpression(rule.source);
  const bindings: NonNullable<Bound>[] = [];
  for (let binding = bound; binding; binding = binding.outer) bindings.unshift(binding);
  const concerns = bindings.map(({ member }) => member);
  const suffix = (nameOf: (member: Entity) => string): string => {
    const values = bindings.map(({ variable, member }) => `${variable.name} = ${nameOf(member)}`).join(", ");
    return values && ` for ${values}`;
  };
  return {
    identity: `rule:${rule.span.line}:${rule.span.column}:${text}:${concerns.map(({ id }) => id).join()}`,
    message: `\`${text}\` ${wanted ? "does not hold" : "must not hold"}${suffix(({ label }) => label)}`,
    help: "change the code so that the rule is kept, or the rule if it is no longer meant",
    at: rule.span,
    target: `${text}${suffix(wholeLabel)}`,
    owed: text,
    concerns,
  };
}

export function wrongNumber(
  rule: PartOf<"compare">,
  wanted: boolean,
  bound: Bound,
  values: readonly number[],
  counted: Members,
): Violation {
  const violation = unmet(rule, wanted, bound);
  const facts = [rule.left, rule.right].flatMap(({ kind, source }, side) =>
    kind === "number" ? [] : [`${printExpression(source)} is ${Number(values[side]!.toFixed(3))}`],
  );
  const names = counted.slice(0, MAX_NAMED).map(({ label }) => label);
  if (counted.length > MAX_NAMED) names.push("…");
  const isLacking = wanted && rule.left.kind === "count" && counted.length === 0;
  return {
    ...violation,
    // Rounded up, and above 0 even where `<` fails on equal sides.
    excess:
      Math.ceil(Math.abs(values[0]! - values[1]!)) + (/^(?:<|>|!=)$/.test(rule.operator) === wanted ? 1 : 0),
    message: [violation.message, facts.join(" and ")].filter(Boolean).join(": "),
    help:
      (isLacking ? adviseOnCount(rule.left.scope, bound) : undefined) ??
      `change the code, or the limit if that is agreed${names.length > 0 ? `; it counts ${names.join(", ")}` : ""}`,
  };
}

export function misnamed(member: Entity, { pattern, span }: PartOf<"matches">, wanted: boolean): Violation {
  return {
    identity: `name:${member.id}:${pattern}`,
    message: `the name of ${member.label} must ${wanted ? "" : "not "}match ${pattern}`,
    help: "rename it, or move it to where its name belongs",
    at: placeOf(member) ?? span,
    target: wholeLabel(member),
    concerns: [member],
  };
}

export function outsideScope(member: Entity, scope: Scope, rule: Span): Violation {
  const isAll = scope.source.kind === "name" && scope.source.name === "all";
  const home = isAll ? "a component" : printExpression(scope.source);
  return {
    identity: `outside:${member.id}:${home}`,
    message: `${member.label} must lie in ${home}, but does not`,
    help: isAll ? "move it into one, or add its path to a component's `implements`" : `move it into ${home}`,
    at: placeOf(member) ?? rule,
    target: wholeLabel(member),
    concerns: [member],
  };
}
