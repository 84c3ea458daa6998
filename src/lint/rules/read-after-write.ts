import type { Effect } from "../../language/behavior.js";
import type { Expression } from "../../language/expression.js";
import { printExpression } from "../../language/print.js";
import type { Spec } from "../../language/spec.js";
import { listChildren } from "../../language/walk.js";
import { everyBehavior } from "../behaviors.js";
import type { Finding } from "../finding.js";

export function findReadsAfterWrite(spec: Spec): Finding[] {
  return everyBehavior(spec)
    .flatMap(({ transitions }) => transitions)
    .flatMap(({ effects }) => staleReads(effects, []));
}

type Assignment = Extract<Effect, { kind: "assign" }>;

function staleReads(effects: readonly Effect[], before: readonly Assignment[]): Finding[] {
  let written = before;
  return effects.flatMap((effect) => {
    const own = listOperands(effect)
      .flatMap((operand) => placesRead(operand, written))
      .filter((place) =>
        written.some(({ target }) => overlap(printExpression(target), printExpression(place))),
      )
      .map((place) => ({
        message: `\`${printExpression(place)}\` is written above, but this reads its old value`,
        span: place.span,
        help: "repeat the new value's expression here or, if the old value is meant, move this effect up",
      }));
    const branches = effect.kind === "if" ? [effect.then, effect.otherwise] : [];
    const inner = branches.flatMap((branch) => staleReads(branch, written));
    // Two `if`s may exclude each other, so only what is surely written counts for the effects after it.
    if (effect.kind === "assign") written = [...written, effect];
    return [...own, ...inner];
  });
}

function listOperands(effect: Effect): readonly Expression[] {
  if (effect.kind === "assign" || effect.kind === "let") return [effect.value];
  if (effect.kind === "if") return [effect.condition];
  return effect.kind === "send" ? effect.fields.map(({ value }) => value) : [];
}

/** The longest of `x`, `x.f` and `x[k]` at each mention of a name that the expression does not bind. */
function placesRead(expression: Expression, written: readonly Assignment[]): Expression[] {
  const within = (part: Expression): Expression[] => placesRead(part, written);
  if (findRootName(expression) !== undefined) return [expression, ...listKeys(expression).flatMap(within)];
  // Whoever repeats a new value's expression knows that it reads the old state.
  if (written.some(({ value }) => printExpression(value) === printExpression(expression))) return [];
  const bound =
    expression.kind === "let"
      ? expression.bindings.map(({ name }) => name)
      : "variable" in expression
        ? [expression.variable]
        : [];
  return listChildren(expression)
    .flatMap(within)
    .filter((place) => !bound.some(({ text }) => text === findRootName(place)));
}

function findRootName(place: Expression): string | undefined {
  if (place.kind === "name") return place.name;
  return place.kind === "member" || place.kind === "index" ? findRootName(place.object) : undefined;
}

function listKeys(place: Expression): Expression[] {
  if (place.kind === "index") return [...listKeys(place.object), place.key];
  return place.kind === "member" ? listKeys(place.object) : [];
}

function overlap(first: string, second: string): boolean {
  const holds = (whole: string, part: string): boolean =>
    part.startsWith(`${whole}.`) || part.startsWith(`${whole}[`);
  return first === second || holds(first, second) || holds(second, first);
}
