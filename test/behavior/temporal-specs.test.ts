import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { project } from "../support/project.js";
import { expectCounterexample, expectNoCounterexample, formulas } from "./temporal-oracle.js";

const STATES = ["a", "b", "c"];
const GUARDS = { true: () => true, "n == 1": (n) => n === 1, "n < 2": (n) => n < 2, "n > 0": (n) => n > 0 };
const EFFECTS = { n: (n) => n, "(n + 1) % 3": (n) => (n + 1) % 3, 0: () => 0 };
const SYMBOLS = { and: "&&", or: "||", implies: "=>", iff: "<=>" };

const state = fc.constantFrom(...STATES);
const transition = fc.record({
  from: state,
  to: state,
  guard: fc.constantFrom("true", ...Object.keys(GUARDS)),
  effect: fc.constantFrom(...Object.keys(EFFECTS)),
});
const clause = fc.record({
  strength: fc.constantFrom("weak", "strong"),
  byEvent: fc.boolean(),
  pick: fc.nat(),
});
const machines = fc
  .record({
    transitions: fc.array(transition, { minLength: 3, maxLength: 6 }),
    clauses: fc.array(clause, { maxLength: 3 }),
    properties: fc.array(formulas(fc.constantFrom(...STATES, "n == 1", "n < 2")), {
      minLength: 5,
      maxLength: 5,
    }),
  })
  .map(({ transitions, clauses, properties }) => {
    const named = transitions.map((each, index) => ({ ...each, event: `e${index}` }));
    return { transitions: named, fairness: clauses.map((each) => fairnessOf(each, named)), properties };
  });

function fairnessOf({ strength, byEvent, pick }, transitions) {
  const { from, to, event } = transitions[pick % transitions.length];
  if (byEvent) return { strength, written: `on ${event}`, actions: [event] };
  const alike = transitions.filter((other) => other.from === from && other.to === to);
  return { strength, written: `${from} -> ${to}`, actions: alike.map((other) => other.event) };
}

function written({ kind, atom, operand, left, right }) {
  if (kind === "atom") return `(${atom})`;
  if (operand) return kind === "not" ? `(!${written(operand)})` : `${kind}(${written(operand)})`;
  return `(${written(left)} ${SYMBOLS[kind] ?? kind} ${written(right)})`;
}

function specOf({ transitions, fairness, properties }) {
  const lines = transitions.map(
    ({ from, to, event, guard, effect }) =>
      `${from} -> ${to} on ${event} where { ${guard} } effect { n = ${effect} }`,
  );
  return `behavior Random {
    deadlock: allowed
    variables { n: Nat = 0 }
    states { a { initial: true } b c z { terminal: true } }
    transitions { ${lines.join("\n")} }
    fairness { ${fairness.map((each) => `${each.strength}(${each.written})`).join("\n")} }
    ${properties.map((formula, index) => `property p${index} { ${written(formula)} }`).join("\n")}
  }`;
}

/** A state is its control state and its counter, as in "b2". */
function modelOf({ transitions, fairness }) {
  return {
    initial: ["a0"],
    fairness,
    holds: (atom, [control, n]) => GUARDS[atom]?.(Number(n)) ?? atom === control,
    stepsFrom: ([control, n]) =>
      transitions
        .filter(({ from, guard }) => from === control && GUARDS[guard](Number(n)))
        .map(({ to, effect, event }) => ({ to: to + EFFECTS[effect](Number(n)), action: event }))
        .filter(({ to }) => to !== control + n),
  };
}

function runOf({ steps, loop, loopEvent }) {
  const states = steps.map(({ state, variables }) => state + variables.n);
  const taken = steps.slice(1).map(({ event }, index) => ({ to: states[index + 1], action: event }));
  return {
    states,
    steps: loopEvent ? [...taken, { to: states[loop], action: loopEvent }] : taken,
    loop: loop ?? undefined,
  };
}

test("verify agrees with a naive evaluator on random specs, and its counterexamples replay", () => {
  const verdicts = new Set();
  const agrees = fc.property(machines, (machine) => {
    const report = verify({ cwd: project({ "random.intent": specOf(machine) }) });
    expect(
      report.diagnostics.filter(({ severity, code }) => severity === "error" && code !== "counterexample"),
    ).toEqual([]);
    machine.properties.forEach((formula, index) => {
      const { verdict, trace } = report.behaviors[0].checks.find(({ name }) => name === `p${index}`);
      verdicts.add(verdict);
      if (verdict === "holds") expectNoCounterexample(modelOf(machine), formula);
      else expectCounterexample(modelOf(machine), formula, runOf(trace));
    });
  });
  fc.assert(agrees, { seed: 3, numRuns: Number(process.env.TEMPORAL_RUNS ?? 150) });
  expect(verdicts).toEqual(new Set(["holds", "violated"]));
});
