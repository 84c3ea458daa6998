import type { LintRule } from "../rule.js";

export const typeFault: LintRule = {
  code: "type",
  severity: "error",
  summary: "A value is not of the type that its place needs.",
  detail:
    "In a behaviour each expression has one type. In a constraint, rules, scopes and numbers cannot stand" +
    " in for each other.",
  wrong: `behavior Door {
    variables { knocks: Nat = 0 }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close effect { knocks = "one" } }
}`,
  right: `behavior Door {
    variables { knocks: Nat = 0 }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close effect { knocks = 1 } }
}`,
};
