import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkFormula } from "../../src/behavior/temporal/search.js";
import {
  always,
  and,
  atom,
  eventually,
  expectCounterexample,
  expectNoCounterexample,
  formulas,
  implies,
  next,
  not,
  or,
} from "./temporal-oracle.js";

const range = (length) => Array.from({ length }, (_, index) => index);
const marks = (length, marked) => Uint8Array.from(range(length), (index) => Number(marked.includes(index)));

/** `steps[state]` lists `{ to, action }`, and `atoms[n]` the states in which atom n holds. */
function check(
  { steps, atoms, fairness = [], initial = 1, expanded = steps.length, maxMemoryBytes = 2 ** 30 },
  formula,
) {
  const known = steps.slice(0, expanded);
  const firstStep = new Int32Array(expanded + 1);
  known.forEach(({ length }, state) => (firstStep[state + 1] = firstStep[state] + length));
  const targets = Int32Array.from(known.flat(), ({ to }) => to);
  const actions = Int32Array.from(known.flat(), ({ action }) => action);
  return checkFormula(
    { size: steps.length, initial, expanded, firstStep, targets, actions },
    formula,
    atoms.map((states) => marks(steps.length, states)),
    fairness.map(({ strength, actions }) => ({
      strength,
      actions: marks(Math.max(...actions) + 1, actions),
    })),
    { maxMemoryBytes },
  );
}

/** Each step's action is the number of its target, and atom n holds in state n. */
function graph(targets) {
  return {
    steps: targets.map((all) => all.map((to) => ({ to, action: to }))),
    atoms: targets.map((_, state) => [state]),
  };
}

const systems = fc.integer({ min: 2, max: 5 }).chain((size) => {
  const stepFrom = (from) =>
    fc.record({
      to: fc.integer({ min: 1, max: size - 1 }).map((ahead) => (from + ahead) % size),
      action: fc.nat(3),
    });
  const clause = fc.record({
    strength: fc.constantFrom("weak", "strong"),
    actions: fc.subarray(range(4), { minLength: 1, maxLength: 2 }),
  });
  return fc.record({
    steps: fc.tuple(...range(size).map((from) => fc.array(stepFrom(from), { maxLength: 3 }))),
    atoms: fc.array(fc.subarray(range(size)), { minLength: 3, maxLength: 3 }),
    fairness: fc.array(clause, { maxLength: 4 }),
    initial: fc.integer({ min: 1, max: 2 }),
    expanded: fc.oneof({ arbitrary: fc.constant(size), weight: 4 }, { arbitrary: fc.nat(size), weight: 1 }),
  });
});

/** Fair cycles that hide inside unfair components are rare by chance. Here each target has its own fairness. */
const mazes = fc
  .record({
    targets: fc.tuple(
      ...range(5).map((from) =>
        fc.subarray(
          range(6).filter((to) => to !== from),
          { minLength: 1, maxLength: 3 },
        ),
      ),
    ),
    strengths: fc.array(fc.constantFrom("weak", "strong"), { minLength: 6, maxLength: 6 }),
    fairTo: fc.subarray(range(5), { maxLength: 2 }),
  })
  .map(({ targets, strengths, fairTo }) => ({
    ...graph([...targets, []]),
    fairness: [...fairTo, 5].map((to) => ({ strength: strengths[to], actions: [to] })),
    initial: 1,
  }));

test.each([
  ["graphs, whole or cut short", systems, formulas(fc.nat(2))],
  ["mazes", mazes, fc.oneof(fc.constant(eventually(atom(5))), formulas(fc.nat(5)))],
])("agrees with a naive evaluator on random %s", (_, someSystem, someFormula) => {
  const verdicts = new Set();
  const agrees = fc.property(someSystem, someFormula, (system, formula) => {
    const model = {
      initial: range(system.initial),
      stepsFrom: (state) => system.steps[state],
      holds: (number, state) => system.atoms[number].includes(state),
      fairness: system.fairness,
    };
    const { verdict, run } = check(system, formula);
    verdicts.add(verdict);
    if (verdict !== "violated") {
      expect(verdict).toBe(system.expanded < system.steps.length ? "incomplete" : "holds");
      if (verdict === "holds") expectNoCounterexample(model, formula);
      return;
    }
    const steps = run.steps.concat(run.loop?.step ?? []).map((step) => system.steps.flat()[step]);
    expectCounterexample(model, formula, { states: run.states, steps, loop: run.loop?.to });
  });
  fc.assert(agrees, { seed: 3, numRuns: Number(process.env.TEMPORAL_RUNS ?? 800) });
  expect([...verdicts]).toEqual(expect.arrayContaining(["holds", "violated"]));
});

describe("a counterexample is short", () => {
  test.each([
    ["ends where safety fails", [[1, 2], [2], [3], [0]], always(not(atom(3))), [0, 2, 3], undefined],
    ["rests once", [[1], []], next(next(next(atom(0)))), [0, 1], 1],
    ["is not unrolled", [[1], [0], []], next(next(next(eventually(atom(2))))), [0, 1], 0],
    ["takes the nearest loop", [[1, 2], [3], [], [4], [3], []], eventually(atom(5)), [0, 2], 1],
    ["visits only what it must", [[1, 2, 3], [0], [0], [0]], eventually(always(not(atom(3)))), [0, 3], 0],
  ])("%s", (_, targets, formula, states, loop) => {
    const { run } = check(graph(targets), formula);
    expect([run.states, run.loop?.to]).toEqual([states, loop]);
  });
});

test("finds a fair cycle inside a component that starves a strongly fair action", () => {
  const system = { ...graph([[1, 3], [0, 2], [1], []]), fairness: [{ strength: "strong", actions: [3] }] };
  expect(check(system, eventually(atom(3))).run).toMatchObject({ states: [0, 1, 2], loop: { to: 1 } });
});

describe("a hub with 100 spokes", () => {
  const spokes = range(100).map((index) => index + 1);
  const hub = graph([spokes, ...spokes.map(() => [0])]);
  const fairTo = (served) => ({
    ...hub,
    fairness: served.map((spoke) => ({ strength: "strong", actions: [spoke] })),
  });
  const allServed = spokes.map((spoke) => always(implies(atom(0), eventually(atom(spoke))))).reduce(and);
  const allRecur = spokes.map((spoke) => always(eventually(atom(spoke))));

  test.each([
    ["serves all under fairness to all", fairTo(spokes), allServed, "holds"],
    ["starves the one left out", fairTo(spokes.slice(0, -1)), allServed, "violated"],
    ["can visit all for ever", hub, not(allRecur.reduce(and)), "violated"],
    ["serves the last under that assumption", hub, implies(allRecur.reduce(and), allServed.right), "holds"],
    ["returns to some spoke for ever", hub, allRecur.reduce(or), "holds"],
  ])("%s", (_, system, formula, verdict) => expect(check(system, formula).verdict).toBe(verdict));
});

test("neither a long cycle nor a long conjunction overflows the stack", () => {
  const size = 100_000;
  const ring = { steps: range(size).map((state) => [{ to: (state + 1) % size, action: 0 }]), atoms: [[0]] };
  expect(check(ring, eventually(always(atom(0)))).run.states).toHaveLength(size);
  const conjunction = range(size)
    .map(() => eventually(atom(0)))
    .reduce(and);
  expect(check(ring, conjunction).verdict).toBe("holds");
});

test("is incomplete past its bounds", () => {
  const pair = graph([[1], [0]]);
  expect(check({ ...pair, maxMemoryBytes: 100 }, eventually(atom(1)))).toEqual({
    verdict: "incomplete",
    reason: expect.stringContaining("memory"),
  });
  const choices = range(20).map((index) => and(next(atom(2 * index)), next(atom(2 * index + 1))));
  expect(check({ ...pair, atoms: range(40).map(() => [1]) }, choices.reduce(or))).toEqual({
    verdict: "incomplete",
    reason: expect.stringContaining("its automaton"),
  });
});
