import type { LintRule } from "../rule.js";

export const syntax: LintRule = {
  code: "syntax",
  severity: "error",
  summary: "The text is not the .intent language.",
  detail:
    "A declaration that cannot be read may be the one that others name, so fix these first: the remaining" +
    " rules wait until the spec parses.",
  wrong: "component Web { implements 'web' depends_only [] }",
  right: 'component Web { implements "web" depends_only [] }',
};
