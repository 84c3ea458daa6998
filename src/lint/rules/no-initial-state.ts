import type { LintRule } from "../rule.js";

export const noInitialState: LintRule = {
  code: "no-initial-state",
  severity: "error",
  summary: "A behaviour has no state to start in.",
  detail: "Mark exactly one state `{ initial: true }`.",
  wrong: `behavior Door {
    states { open  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
