/** Copies of a piece of syntax with some of its parts replaced. */
import type { Span } from "../../diagnostic/span.js";
import type { Expression, ExpressionOf } from "../expression.js";
import { withinLimits } from "../limits.js";
import { listChildren } from "../walk.js";

/** Where `replace` gives nothing, the parts of that node are visited. */
export function rewritten<T>(syntax: T, replace: (node: object) => object | undefined): T {
  if (typeof syntax !== "object" || syntax === null) return syntax;
  if (Array.isArray(syntax)) return syntax.map((item: unknown) => rewritten(item, replace)) as T;
  const replacement = replace(syntax) ?? (isSpan(syntax) ? syntax : undefined);
  if (replacement) return replacement as T;
  const copy = { ...syntax };
  for (const key in copy) copy[key] = rewritten(copy[key], replace);
  return copy;
}

function isSpan(node: object): boolean {
  return "endColumn" in node;
}

/** As if all of it were written at `span`. */
export function movedTo<T>(syntax: T, span: Span): T {
  return rewritten(syntax, (node) => (isSpan(node) ? span : undefined));
}

type Meanings = (name: ExpressionOf<"name">) => Expression | undefined;

/** Replaces the names that nothing inside the expression binds. */
export function substituted(expression: Expression, meaningOf: Meanings): Expression {
  return withinLimits(replaceIn(expression, meaningOf), listChildren);
}

function replaceIn(expression: Expression, meaningOf: Meanings): Expression {
  const hiding =
    (hidden: readonly string[]): Meanings =>
    (name) =>
      hidden.includes(name.name) ? undefined : meaningOf(name);
  return rewritten(expression, (node) => {
    const part = node as Expression;
    if (part.kind === "name") return meaningOf(part) ?? part;
    if (part.kind === "let") {
      const names = part.bindings.map(({ name }) => name.text);
      const bindings = part.bindings.map(({ name, value }, index) => ({
        name,
        value: replaceIn(value, hiding(names.slice(0, index))),
      }));
      return { ...part, bindings, body: replaceIn(part.body, hiding(names)) };
    }
    if (!("variable" in part)) return undefined;
    const inside = hiding([part.variable.text]);
    const outer = { ...part, domain: part.domain && replaceIn(part.domain, meaningOf) };
    return "body" in part
      ? { ...outer, body: replaceIn(part.body, inside) }
      : { ...outer, condition: replaceIn(part.condition, inside) };
  });
}
