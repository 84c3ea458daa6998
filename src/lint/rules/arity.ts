import type { LintRule } from "../rule.js";

export const arity: LintRule = {
  code: "arity",
  severity: "error",
  summary: "A call has too few or too many arguments.",
  detail: "Give one argument for each parameter. Several scopes go into one argument as a list.",
  wrong: `predicate apart(a, b) { !a.depends(b) }
constraint layering { apart(Db) }`,
  right: `predicate apart(a, b) { !a.depends(b) }
constraint layering { apart(Db, Web) }`,
};
