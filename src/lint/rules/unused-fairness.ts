import type { LintRule } from "../rule.js";

export const unusedFairness: LintRule = {
  code: "unused-fairness",
  severity: "warning",
  summary: "Fairness is asked for a step that no transition takes.",
  detail: "It rules out no run, so a property that relies on it may fail. Name a step that exists.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    fairness { weak(shut -> open) }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
    fairness { weak(open -> shut) }
}`,
};
