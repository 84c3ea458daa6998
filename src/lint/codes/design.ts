/** Likely mistakes in components and constraints, and matters of style. */
import type { LintExplanation } from "./explanation.js";

export const designCodes: Readonly<Record<string, LintExplanation>> = {
  "unused-component": {
    severity: "warning",
    summary: "Nothing speaks of a component.",
    detail:
      "Declaring a component checks nothing. It is used once a rule names it or covers it with `all` or a " +
      "glob, a rationale justifies it, it holds a behaviour, or the same is true of a component around or " +
      "inside it.",
    wrong: `component Web { implements "web" }
component Db { implements "db" }
constraint no_sql { !Web.depends(package("pg")) }`,
    right: `component Web { implements "web" }
component Db { implements "db" }
constraint layering { !Db.depends(Web) }`,
  },
  "dependency-cycle": {
    severity: "warning",
    summary: "`depends_only` lists allow a cycle.",
    detail:
      "Components that may import each other can no longer be built, tested or understood apart. Move " +
      "what they share into a component below them.",
    wrong: `component Web { implements "web" depends_only [Db] }
component Db { implements "db" depends_only [Web] }`,
    right: `component Web { implements "web" depends_only [Db] }
component Db { implements "db" depends_only [] }`,
  },
  naming: {
    severity: "warning",
    summary: "The name of a system, component, behaviour or pattern is not in PascalCase.",
    detail:
      "In a rule, the capital is what tells a declared component from a folder, a `let` or a bound " +
      "variable. A name that needs backticks is left alone.",
    wrong: 'component web_shop { implements "web" depends_only [] }',
    right: 'component WebShop { implements "web" depends_only [] }',
  },
  "missing-description": {
    severity: "warning",
    pedantic: true,
    summary: "A system or component has no description.",
    detail:
      "A name says little to a newcomer. One sentence on what belongs there tells where new code should go.",
    wrong: 'component Web { implements "web" depends_only [] }',
    right: 'component Web { description "Pages and routes." implements "web" depends_only [] }',
  },
  "empty-block": {
    severity: "warning",
    summary: "A constraint, predicate, pattern or rationale says nothing.",
    detail: "An empty constraint always passes, and looks as if it guarded something. Fill it, or remove it.",
    wrong: "constraint layering { }",
    right: "constraint layering { !Db.depends(Web) }",
  },
};
