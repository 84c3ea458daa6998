import type { LintRule } from "../rule.js";

export const shadowedState: LintRule = {
  code: "shadowed-state",
  severity: "warning",
  summary: "A variable or parameter has the name of a state.",
  detail:
    "In an expression the name means the variable, so a property that seems to speak of the state does " +
    "not. Rename one.",
  wrong: `behavior Door {
    variables { shut: Bool = false }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    variables { bolted: Bool = false }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
