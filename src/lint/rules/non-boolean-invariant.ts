import type { LintRule } from "../rule.js";

export const nonBooleanInvariant: LintRule = {
  code: "non-boolean-invariant",
  severity: "warning",
  summary: "An invariant is neither true nor false.",
  detail: "It is only checked to evaluate without error. Compare it with something.",
  wrong: `behavior Door {
    variables { knocks: Nat = 0 }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    invariant quiet { knocks + 1 }
}`,
  right: `behavior Door {
    variables { knocks: Nat = 0 }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    invariant quiet { knocks < 3 }
}`,
};
