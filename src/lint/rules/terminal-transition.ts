import type { LintRule } from "../rule.js";

export const terminalTransition: LintRule = {
  code: "terminal-transition",
  severity: "error",
  summary: "A transition leaves a terminal state.",
  detail: "Terminal means that the run is over. Remove the transition, or the mark.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions {
        open -> shut on close
        shut -> open on push
    }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
