import type { LintRule } from "../rule.js";

export const noValue: LintRule = {
  code: "no-value",
  severity: "error",
  summary: "A parameter has no value.",
  detail:
    "A machine is searched for given values of its parameters. Give it a `default`; `--set` replaces that" +
    " for one run of `check` or `verify`.",
  wrong: `behavior Door {
    parameters { limit: Nat }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    parameters { limit: Nat { default: 3 } }
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
