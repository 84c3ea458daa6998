/**
 * LTL and fairness straight from their definitions, sharing nothing with the checker.
 * A model is `{ initial, stepsFrom(state), holds(atom, state), fairness }`; a step is `{ to, action }`.
 * A lasso is `{ states, steps, loop }`: `steps[i]` leaves `states[i]`, and one that rests lacks the last.
 */
import fc from "fast-check";
import { expect } from "vitest";

const UNARY = ["not", "always", "eventually", "next"];
const BINARY = ["and", "or", "implies", "iff", "until", "weak_until", "releases", "strong_releases"];

export const atom = (atom) => ({ kind: "atom", atom });
export const unary = (kind) => (operand) => ({ kind, operand });
export const binary = (kind) => (left, right) => ({ kind, left, right });
export const [not, always, eventually, next] = UNARY.map(unary);
export const [and, or, implies] = BINARY.map(binary);

/** Half of them are of liveness, which few formulas are by chance and which alone depends on fairness. */
export function formulas(atoms) {
  const upTo = (depth) => {
    if (depth === 0) return atoms.map(atom);
    const part = upTo(depth - 1);
    return fc.oneof(
      atoms.map(atom),
      fc.record({ kind: fc.constantFrom(...UNARY), operand: part }),
      fc.record({ kind: fc.constantFrom(...BINARY), left: part, right: part }),
    );
  };
  const live = fc
    .tuple(upTo(1), upTo(1))
    .chain(([p, q]) =>
      fc.constantFrom(
        eventually(p),
        always(eventually(p)),
        eventually(always(p)),
        always(implies(p, eventually(q))),
      ),
    );
  return fc.oneof(
    upTo(3),
    upTo(4),
    live,
    fc.record({ kind: fc.constantFrom(...BINARY), left: live, right: live }),
  );
}

/** Whether the formula is true at each position of the lasso. */
function truthAlong(model, lasso, formula) {
  const { states, loop } = lasso;
  if (formula.kind === "atom") return states.map((state) => model.holds(formula.atom, state));
  const p = truthAlong(model, lasso, formula.operand ?? formula.left);
  const q = formula.right && truthAlong(model, lasso, formula.right);
  const after = (at) => (at + 1 < states.length ? at + 1 : loop);
  /** The first position from here on that passes the test, if there ever is one. */
  const first = (from, test) => {
    for (let at = from, seen = 0; seen < states.length; at = after(at), seen++) if (test(at)) return at;
    return undefined;
  };
  const until = (at, ifNever) => q[first(at, (later) => q[later] || !p[later])] ?? ifNever;
  const releases = (at, ifNever) => q[first(at, (later) => p[later] || !q[later])] ?? ifNever;
  const meanings = {
    not: (at) => !p[at],
    and: (at) => p[at] && q[at],
    or: (at) => p[at] || q[at],
    implies: (at) => !p[at] || q[at],
    iff: (at) => p[at] === q[at],
    next: (at) => p[after(at)],
    always: (at) => first(at, (later) => !p[later]) === undefined,
    eventually: (at) => first(at, (later) => p[later]) !== undefined,
    until: (at) => until(at, false),
    weak_until: (at) => until(at, true),
    releases: (at) => releases(at, true),
    strong_releases: (at) => releases(at, false),
  };
  return states.map((_, at) => meanings[formula.kind](at));
}

function isFair(model, { states, steps, loop }) {
  return model.fairness.every(({ strength, actions }) => {
    const covered = (step) => actions.includes(step.action);
    const enabled = (state) => model.stepsFrom(state).some(covered);
    const cycle = states.slice(loop);
    return (
      steps.slice(loop).some(covered) || !(strength === "weak" ? cycle.every(enabled) : cycle.some(enabled))
    );
  });
}

/** Every lasso that goes on from a path by at most so many more states. */
function* lassosFrom(model, states, steps, more) {
  const choices = model.stepsFrom(states.at(-1));
  if (choices.length === 0) yield { states, steps, loop: states.length - 1 };
  for (const step of choices) {
    for (const [loop, state] of states.entries()) {
      if (state === step.to) yield { states, steps: [...steps, step], loop };
    }
    if (more > 0) yield* lassosFrom(model, [...states, step.to], [...steps, step], more - 1);
  }
}

export function expectNoCounterexample(model, formula) {
  for (const start of model.initial) {
    for (const lasso of lassosFrom(model, [start], [], 6)) {
      if (isFair(model, lasso) && !truthAlong(model, lasso, formula)[0])
        expect.fail(`missed ${JSON.stringify(lasso)}`);
    }
  }
}

/** A run without a loop must break the formula however it goes on. */
export function expectCounterexample(model, formula, run) {
  const { states, steps, loop } = run;
  expect(model.initial).toContain(states[0]);
  steps.forEach((step, at) => {
    expect(model.stepsFrom(states[at])).toContainEqual(step);
    expect(step.to).toBe(states[at + 1] ?? states[loop]);
  });
  if (loop !== undefined) {
    if (steps.length < states.length)
      expect([model.stepsFrom(states[loop]), loop]).toEqual([[], steps.length]);
    expect(isFair(model, run)).toBe(true);
  }
  const endings = loop === undefined ? [...lassosFrom(model, states, steps, 4)] : [run];
  expect(endings.filter((lasso) => truthAlong(model, lasso, formula)[0])).toEqual([]);
}
