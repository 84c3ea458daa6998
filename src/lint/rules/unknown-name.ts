import type { LintRule } from "../rule.js";

export const unknownName: LintRule = {
  code: "unknown-name",
  severity: "error",
  summary: "A name stands for nothing.",
  detail:
    "It may be a state that a transition names, a variable, a predicate, a system or an imported file. A " +
    "name that only code could settle, such as a folder or a class, is faulted by `arch check` and not by" +
    " `arch lint`. Correct the spelling, or declare it.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shot on close }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
