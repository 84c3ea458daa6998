/** Takes a rule apart, so that an edit of it can be seen to go one way. */
import type { Allowance, Expression } from "../../language/expression.js";
import { printExpression } from "../../language/print.js";

export interface RuleTerm {
  /** Whether the rule lets more pass with it than without. */
  readonly loosens: boolean;
  readonly text: string;
  /** It is an item of the rule's own list, and no exception. */
  readonly isListed?: true;
  /** Of an `allow`. */
  readonly allowance?: Allowance;
}

export interface RuleParts {
  /** The rule without its terms. */
  readonly stem: string;
  readonly terms: readonly RuleTerm[];
}

export function splitRule(rule: Expression): RuleParts {
  if (rule.kind === "allow") return withTerms(rule.rule, splitAllowance(rule.allowance));
  if (rule.kind === "ignoring") {
    const { kinds, via, throughReexports } = rule.ignoring;
    const ignored = [...kinds, ...via.flatMap(printItems).map((scope) => `via(${scope})`)];
    return withTerms(rule.rule, [
      ...ignored.map((word) => ({ loosens: true, text: `ignoring ${word}` })),
      ...(throughReexports ? [{ loosens: false, text: "through reexports" }] : []),
    ]);
  }
  if (rule.kind === "quantifier") {
    const { stem, terms } = splitRule(rule.body);
    return {
      stem: `${rule.quantifier} ${rule.variable.text} in ${printExpression(rule.domain)}: ${stem}`,
      terms,
    };
  }
  const isDenied = rule.kind === "unary" && rule.operator === "!";
  const call = isDenied ? rule.operand : rule;
  const methods = isDenied ? ["depends", "depends_transitively", "references"] : ["depends_only"];
  if (call.kind !== "method" || !methods.includes(call.method.text))
    return { stem: printExpression(rule), terms: [] };
  const stem = printExpression({ ...call, args: [{ kind: "glob", pattern: "…", span: call.span }] });
  return {
    stem: isDenied ? `!${stem}` : stem,
    terms: call.args
      .flatMap(printItems)
      .map((text) => ({ loosens: isDenied === text.startsWith('"!'), text, isListed: true })),
  };
}

function withTerms(rule: Expression, more: readonly RuleTerm[]): RuleParts {
  const { stem, terms } = splitRule(rule);
  return { stem, terms: [...terms, ...more] };
}

function splitAllowance(allowance: Allowance): RuleTerm[] {
  const ends = (key: "exception" | "from" | "to"): string[] =>
    allowance[key] ? printItems(allowance[key]).map((item) => ` ${key}: ${item}`) : [""];
  return ends("exception").flatMap((either) =>
    ends("from").flatMap((from) =>
      ends("to").map((to) => ({ loosens: true, text: `allow${either}${from}${to}`, allowance })),
    ),
  );
}

function printItems(scope: Expression): string[] {
  return scope.kind === "list" ? scope.items.flatMap(printItems) : [printExpression(scope)];
}
