import type { Expression } from "../../language/expression.js";
import type { Spec } from "../../language/spec.js";
import { descendantsOf } from "../../language/walk.js";
import { everyBehavior } from "../behaviors.js";
import type { Finding } from "../finding.js";

export function findEngineOperators(spec: Spec): Finding[] {
  const own = new Set(
    [spec, ...everyBehavior(spec)].flatMap(({ functions }) => functions.map(({ name }) => name.text)),
  );
  return everyBehavior(spec)
    .flatMap(({ properties }) => properties)
    .flatMap(({ name, formula }) => {
      const part = [...descendantsOf(formula)].find(
        (each) => BEYOND_TLA.has(getOperator(each)) && !(each.kind === "call" && own.has(each.callee.text)),
      );
      if (!part) return [];
      const message = `\`${name.text}\` uses \`${getOperator(part)}\`, which TLC and Apalache lack`;
      return [{ message, span: part.span, help: "only the embedded checker can check it" }];
    });
}

const BEYOND_TLA = new Set(["next", "until", "weak_until", "releases", "strong_releases", "possible"]);

function getOperator(expression: Expression): string {
  if (expression.kind === "call") return expression.callee.text;
  return expression.kind === "binary" ? expression.operator : "";
}
