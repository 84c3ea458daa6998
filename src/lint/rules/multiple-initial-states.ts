import type { LintRule } from "../rule.js";

export const multipleInitialStates: LintRule = {
  code: "multiple-initial-states",
  severity: "error",
  summary: "A behaviour has several states to start in.",
  detail: "Keep one. If the start is a choice, add a state before it with a transition to each.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { initial: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
