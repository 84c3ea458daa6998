/** Faults that any part of a spec can have. */
import { DOOR, door, KNOCKS, STATES } from "./door.js";
import type { LintExplanation } from "./explanation.js";

export const languageCodes: Readonly<Record<string, LintExplanation>> = {
  syntax: {
    severity: "error",
    summary: "The text is not the .intent language.",
    detail:
      "A declaration that cannot be read may be the one that others name, so fix these first: the " +
      "remaining rules wait until the spec parses.",
    wrong: "component Web { implements 'web' depends_only [] }",
    right: 'component Web { implements "web" depends_only [] }',
  },
  "unknown-name": {
    severity: "error",
    summary: "A name stands for nothing.",
    detail:
      "It may be a state that a transition names, a variable, a predicate, a system or an imported file. " +
      "A name that only code could settle, such as a folder or a class, is faulted by `arch check` and " +
      "not by `arch lint`. Correct the spelling, or declare it.",
    wrong: door(STATES, "transitions { open -> shot on close }"),
    right: DOOR,
  },
  duplicate: {
    severity: "error",
    summary: "A name is declared twice.",
    detail: "Whatever uses the name could mean either declaration. Rename or remove one.",
    wrong: `component Web { implements "web" depends_only [] }
component Web { implements "api" depends_only [] }`,
    right: 'component Web { implements ["web", "api"] depends_only [] }',
  },
  type: {
    severity: "error",
    summary: "A value is not of the type that its place needs.",
    detail:
      "In a behaviour each expression has one type. In a constraint, rules, scopes and numbers cannot " +
      "stand in for each other.",
    wrong: door(KNOCKS, STATES, 'transitions { open -> shut on close effect { knocks = "one" } }'),
    right: door(KNOCKS, STATES, "transitions { open -> shut on close effect { knocks = 1 } }"),
  },
  arity: {
    severity: "error",
    summary: "A call has too few or too many arguments.",
    detail: "Give one argument for each parameter. Several scopes go into one argument as a list.",
    wrong: `predicate apart(a, b) { !a.depends(b) }
constraint layering { apart(Db) }`,
    right: `predicate apart(a, b) { !a.depends(b) }
constraint layering { apart(Db, Web) }`,
  },
  recursion: {
    severity: "error",
    summary: "A predicate or a `let` is defined by itself.",
    detail:
      "They are expanded in place, so the expansion would never end. For chains of imports there is " +
      "`depends_transitively`.",
    wrong: `let core = [Domain, core]
constraint layering { !core.depends(Web) }`,
    right: `let core = [Domain, App]
constraint layering { !core.depends(Web) }`,
  },
  cycle: {
    severity: "error",
    summary: "A behaviour is a part of itself, or decisions supersede one another.",
    detail: "Neither can be given a meaning. Remove the name that closes the circle.",
    wrong: `${DOOR}
behavior House composes [Door, House] { }`,
    right: `${DOOR}
behavior House composes [Door] { }`,
  },
  unsupported: {
    severity: "error",
    summary: "The spec asks for something that arch does not check.",
    detail:
      "Remote imports, refinement of a .tla file and `grounding` are refused, since passing over them " +
      "would look like success. The message says what to write in their place.",
    wrong: `import "https://example.com/doors.intent"
${DOOR}`,
    right: DOOR,
  },
};
