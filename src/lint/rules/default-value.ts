import type { LintRule } from "../rule.js";

export const defaultValue: LintRule = {
  code: "default-value",
  severity: "warning",
  summary: "A variable has no initial value.",
  detail:
    "It starts at its type's zero, and no other start is checked. Give it a value, or bounds so that it " +
    "starts at each value within them.",
  wrong: `behavior Door {
    variables { knocks: Nat }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    variables { knocks: Nat = 0 }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
