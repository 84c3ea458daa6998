import type { LintRule } from "../rule.js";

export const duplicate: LintRule = {
  code: "duplicate",
  severity: "error",
  summary: "A name is declared twice.",
  detail: "Whatever uses the name could mean either declaration. Rename or remove one.",
  wrong: `component Web { implements "web" depends_only [] }
component Web { implements "api" depends_only [] }`,
  right: 'component Web { implements ["web", "api"] depends_only [] }',
};
