import type { LintRule } from "../rule.js";

export const unsupported: LintRule = {
  code: "unsupported",
  severity: "error",
  summary: "The spec asks for something that arch does not check.",
  detail:
    "Remote imports, refinement of a .tla file and `grounding` are refused, since passing over them would" +
    " look like success. The message says what to write in their place.",
  wrong: `import "https://example.com/doors.intent"
behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
  right: `behavior Door {
    states { open { initial: true }  shut { terminal: true } }
    transitions { open -> shut on close }
}`,
};
