/** What is known, without a search, of the names that a guard may use. */
import type { Variable } from "../../language/behavior.js";
import type { Expression } from "../../language/expression.js";
import { lookUp } from "../../language/names.js";
import type { Spec } from "../../language/spec.js";
import type { Outline } from "../behaviors.js";

export interface Vocabulary {
  readonly variables: ReadonlyMap<string, Variable>;
  /** The literal that a parameter or a `let` stands for, else the expression itself. */
  readonly resolve: (expression: Expression) => Expression;
}

export function createVocabulary(spec: Spec, { owner, members }: Outline): Vocabulary {
  const variables = new Map(members.flatMap((member) => member.variables).map((one) => [one.name.text, one]));
  const parameters = new Map(
    members.flatMap((member) => member.parameters).map((one) => [one.name.text, one]),
  );
  function resolve(expression: Expression): Expression {
    if (expression.kind !== "name" || variables.has(expression.name)) return expression;
    const parameter = parameters.get(expression.name);
    const value = parameter ? parameter.default : lookUp(spec, "lets", expression.name, owner.home)?.value;
    return value && ["number", "string", "boolean"].includes(value.kind) ? value : expression;
  }
  return { variables, resolve };
}
