import type { LintRule } from "../rule.js";

export const unmappedState: LintRule = {
  code: "unmapped-state",
  severity: "error",
  summary: "A state has no counterpart in the behaviour that it refines.",
  detail: "Refinement is checked step by step, so each state must map to an abstract one. Add it to `map`.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}
behavior Latch {
    refines Door
    states { open { initial: true }  locked { terminal: true } }
    transitions { open -> locked on close }
    map { Door.open -> [open] }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}
behavior Latch {
    refines Door
    states { open { initial: true }  locked { terminal: true } }
    transitions { open -> locked on close }
    map { Door.open -> [open]  Door.shut -> [locked] }
}`,
};
