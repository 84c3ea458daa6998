import type { LintRule } from "../rule.js";

export const recursion: LintRule = {
  code: "recursion",
  severity: "error",
  summary: "A predicate or a `let` is defined by itself.",
  detail:
    "They are expanded in place, so the expansion would never end. For chains of imports there is " +
    "`depends_transitively`.",
  wrong: `let core = [Domain, core]
constraint layering { !core.depends(Web) }`,
  right: `let core = [Domain, App]
constraint layering { !core.depends(Web) }`,
};
