import type { LintRule } from "../rule.js";

export const cycle: LintRule = {
  code: "cycle",
  severity: "error",
  summary: "A behaviour is a part of itself, or decisions supersede one another.",
  detail: "Neither can be given a meaning. Remove the name that closes the circle.",
  wrong: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}
behavior House composes [Door, House] { }`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}
behavior House composes [Door] { }`,
};
