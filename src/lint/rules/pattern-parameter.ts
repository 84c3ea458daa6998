import type { LintRule } from "../rule.js";

export const patternParameter: LintRule = {
  code: "pattern-parameter",
  severity: "error",
  summary: "An argument does not fit the pattern's parameters.",
  detail:
    "It is unknown, missing, out of bounds or of the wrong type. The pattern's machine is checked with " +
    "these values, so none can be passed over.",
  wrong: 'behavior Call { applies Retry { max_attempts: "three" } }',
  right: "behavior Call { applies Retry { max_attempts: 3 } }",
};
