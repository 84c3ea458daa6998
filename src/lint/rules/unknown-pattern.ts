import type { LintRule } from "../rule.js";

export const unknownPattern: LintRule = {
  code: "unknown-pattern",
  severity: "error",
  summary: "`applies` or `import pattern` names no pattern.",
  detail: "Name a shipped pattern, or one that the spec declares or imports.",
  wrong: "behavior Call { applies Retyr { max_attempts: 3 } }",
  right: "behavior Call { applies Retry { max_attempts: 3 } }",
};
