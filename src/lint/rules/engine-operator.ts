import type { Expression } from "../../language/expression.js";
import { descendantsOf } from "../../language/walk.js";
import { everyBehavior } from "../behaviors.js";
import type { LintRule } from "../rule.js";

export const engineOperator: LintRule = {
  code: "engine-operator",
  severity: "hint",
  summary: "A property uses an operator that TLA+ lacks.",
  detail:
    "The embedded checker handles all of LTL. `next` and the `until` family cannot be handed to TLC or " +
    "Apalache, so such a property gets no second opinion.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    property closes { open until shut }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    property closes { eventually(shut) }
}`,
  find: (spec) =>
    everyBehavior(spec)
      .flatMap(({ properties }) => properties)
      .flatMap(({ name, formula }) => {
        const part = [...descendantsOf(formula)].find((each) => BEYOND_TLA.has(operatorOf(each)));
        if (!part) return [];
        const message = `\`${name.text}\` uses \`${operatorOf(part)}\`, which TLC and Apalache lack`;
        return [{ message, span: part.span, help: "only the embedded checker can check it" }];
      }),
};

const BEYOND_TLA = new Set(["next", "until", "weak_until", "releases", "strong_releases"]);

function operatorOf(expression: Expression): string {
  if (expression.kind === "call") return expression.callee.text;
  return expression.kind === "binary" ? expression.operator : "";
}
