/** Faults and likely mistakes in behaviours. */
import { CLOSE, DOOR, door, KNOCKS, STATES } from "./door.js";
import type { LintExplanation } from "./explanation.js";

const latch = (refines: string): string => `${door("variables { locked: Bool = false }", STATES, CLOSE)}
behavior Latch {
    ${refines}
    variables { locked: Bool = false }
    ${STATES}
    ${CLOSE}
}`;

export const behaviorCodes: Readonly<Record<string, LintExplanation>> = {
  "no-initial-state": {
    severity: "error",
    summary: "A behaviour has no state to start in.",
    detail: "Mark exactly one state `{ initial: true }`.",
    wrong: door("states { open  shut { terminal: true } }", CLOSE),
    right: DOOR,
  },
  "multiple-initial-states": {
    severity: "error",
    summary: "A behaviour has several states to start in.",
    detail: "Keep one. If the start is a choice, add a state before it with a transition to each.",
    wrong: door("states { open { initial: true }  shut { initial: true } }", CLOSE),
    right: DOOR,
  },
  "terminal-transition": {
    severity: "error",
    summary: "A transition leaves a terminal state.",
    detail: "Terminal means that the run is over. Remove the transition, or the mark.",
    wrong: door(
      STATES,
      `transitions {
        open -> shut on close
        shut -> open on push
    }`,
    ),
    right: DOOR,
  },
  "no-value": {
    severity: "error",
    summary: "A parameter has no value.",
    detail:
      "A machine is searched for given values of its parameters. Give it a `default`; `--set` replaces " +
      "that for one run of `check` or `verify`.",
    wrong: door("parameters { limit: Nat }", STATES, CLOSE),
    right: door("parameters { limit: Nat { default: 3 } }", STATES, CLOSE),
  },
  "unmapped-state": {
    severity: "error",
    summary: "A state has no counterpart in the behaviour that it refines.",
    detail: "Refinement is checked step by step, so each state must map to an abstract one. Add it to `map`.",
    wrong: `${DOOR}
behavior Latch {
    refines Door
    states { open { initial: true }  locked { terminal: true } }
    transitions { open -> locked on close }
    map { Door.open -> [open] }
}`,
    right: `${DOOR}
behavior Latch {
    refines Door
    states { open { initial: true }  locked { terminal: true } }
    transitions { open -> locked on close }
    map { Door.open -> [open]  Door.shut -> [locked] }
}`,
  },
  "control-only": {
    severity: "hint",
    summary: "`refines` passes over the variables of the abstract behaviour.",
    detail:
      "Plain `refines` compares control states. Add `with data` to compare variables, guards and effects too.",
    wrong: latch("refines Door"),
    right: latch("refines Door with data"),
  },
  "unknown-pattern": {
    severity: "error",
    summary: "`applies` or `import pattern` names no pattern.",
    detail: "Name a shipped pattern, or one that the spec declares or imports.",
    wrong: "behavior Call { applies Retyr { max_attempts: 3 } }",
    right: "behavior Call { applies Retry { max_attempts: 3 } }",
  },
  "pattern-parameter": {
    severity: "error",
    summary: "An argument does not fit the pattern's parameters.",
    detail:
      "It is unknown, missing, out of bounds or of the wrong type. The pattern's machine is checked with " +
      "these values, so none can be passed over.",
    wrong: 'behavior Call { applies Retry { max_attempts: "three" } }',
    right: "behavior Call { applies Retry { max_attempts: 3 } }",
  },
  "guessed-type": {
    severity: "warning",
    summary: "Nothing decides the type of a variable.",
    detail: "Types are inferred from use. Where no use settles one, `Int` is assumed. Write the type.",
    wrong: door("variables { keys = {} }", STATES, CLOSE),
    right: door("variables { keys: Set(String) = {} }", STATES, CLOSE),
  },
  "default-value": {
    severity: "warning",
    summary: "A variable has no initial value.",
    detail:
      "It starts at its type's zero, and no other start is checked. Give it a value, or bounds so that it " +
      "starts at each value within them.",
    wrong: door("variables { knocks: Nat }", STATES, CLOSE),
    right: door(KNOCKS, STATES, CLOSE),
  },
  "shadowed-state": {
    severity: "warning",
    summary: "A variable or parameter has the name of a state.",
    detail:
      "In an expression the name means the variable, so a property that seems to speak of the state does " +
      "not. Rename one.",
    wrong: door("variables { shut: Bool = false }", STATES, CLOSE),
    right: door("variables { bolted: Bool = false }", STATES, CLOSE),
  },
  "mixed-operators": {
    severity: "warning",
    summary: "`&` and `|` are mixed without brackets.",
    detail: "Here `&` binds tighter, and in Intent `|` does. Brackets make both read the property alike.",
    wrong: door(STATES, CLOSE, "property sane { always(shut | open & !shut) }"),
    right: door(STATES, CLOSE, "property sane { always(shut | (open & !shut)) }"),
  },
  "non-boolean-invariant": {
    severity: "warning",
    summary: "An invariant is neither true nor false.",
    detail: "It is only checked to evaluate without error. Compare it with something.",
    wrong: door(KNOCKS, STATES, CLOSE, "invariant quiet { knocks + 1 }"),
    right: door(KNOCKS, STATES, CLOSE, "invariant quiet { knocks < 3 }"),
  },
  "unused-fairness": {
    severity: "warning",
    summary: "Fairness is asked for a step that no transition takes.",
    detail: "It rules out no run, so a property that relies on it may fail. Name a step that exists.",
    wrong: door(STATES, CLOSE, "fairness { weak(shut -> open) }"),
    right: door(STATES, CLOSE, "fairness { weak(open -> shut) }"),
  },
  "unreachable-state": {
    severity: "warning",
    summary: "No run gets to a state.",
    detail:
      "What a property says about it holds for no good reason. `arch lint` follows the transitions " +
      "whatever their guards; `arch verify` also finds the states that guards shut off.",
    wrong: door(
      "states { open { initial: true }  ajar  shut { terminal: true } }",
      "transitions { [open, ajar] -> shut on close }",
    ),
    right: door(
      "states { open { initial: true }  ajar  shut { terminal: true } }",
      `transitions {
        open -> ajar on nudge
        [open, ajar] -> shut on close
    }`,
    ),
  },
  "unused-state": {
    severity: "hint",
    summary: "No transition names a state.",
    detail:
      "It is unreachable, and nothing starts from it either, so it can be removed without touching a " +
      "transition.",
    wrong: door("states { open { initial: true }  ajar  shut { terminal: true } }", CLOSE),
    right: DOOR,
  },
  "no-terminal-state": {
    severity: "warning",
    pedantic: true,
    summary: "A behaviour marks no state terminal.",
    detail:
      "Its states with no way out then count as terminal, so a forgotten transition is not found as a " +
      "deadlock. A machine that runs for ever by design can ignore this.",
    wrong: door("states { open { initial: true }  shut }", CLOSE),
    right: DOOR,
  },
  "overlapping-guards": {
    severity: "warning",
    summary: "One event can take two transitions from the same state.",
    detail:
      "Either may fire, whatever their order, and an implementation will pick one. Make the guards " +
      "exclude each other or, if the choice is meant, write one transition to `[a, b]`. Guards too " +
      "involved to compare are left alone.",
    wrong: door(
      KNOCKS,
      STATES,
      `transitions {
        open -> open on knock where { knocks <= 3 } effect { knocks = knocks + 1 }
        open -> shut on knock where { knocks >= 3 }
    }`,
    ),
    right: door(
      KNOCKS,
      STATES,
      `transitions {
        open -> open on knock where { knocks < 3 } effect { knocks = knocks + 1 }
        open -> shut on knock where { knocks >= 3 }
    }`,
    ),
  },
  "read-after-write": {
    severity: "warning",
    summary: "An effect reads a variable that an earlier effect of the same transition writes.",
    detail:
      "Effects are simultaneous, so it gets the old value, though it looks like a statement that gets the " +
      "new one. Repeat the new value's expression or, if the old value is meant, put the reading effect " +
      "first.",
    wrong: door(
      "variables { knocks: Nat = 0  heard: Nat = 0 }",
      STATES,
      "transitions { open -> shut on knock effect { knocks = knocks + 1  heard = knocks } }",
    ),
    right: door(
      "variables { knocks: Nat = 0  heard: Nat = 0 }",
      STATES,
      "transitions { open -> shut on knock effect { knocks = knocks + 1  heard = knocks + 1 } }",
    ),
  },
  "unchecked-name": {
    severity: "warning",
    summary: "A `function`, `let` or `event` that no behaviour uses has an unknown name.",
    detail:
      "In a function or a `let`, it becomes an error with the first use. Correct the spelling, or remove the declaration.",
    wrong: "function twice(n) { m * 2 }",
    right: "function twice(n) { n * 2 }",
  },
  "engine-operator": {
    severity: "hint",
    summary: "A property uses an operator that TLA+ lacks.",
    detail:
      "The embedded checker handles all of LTL. `next`, `possible` and the `until` family cannot be handed to TLC or " +
      "Apalache, so such a property gets no second opinion.",
    wrong: door(STATES, CLOSE, "property closes { open until shut }"),
    right: door(STATES, CLOSE, "property closes { eventually(shut) }"),
  },
};
