import fc from "fast-check";
import { expect, test } from "vitest";
import { compileMachines } from "../../src/behavior/compile/compile.js";
import { explore } from "../../src/behavior/explore/explore.js";
import { Stepper } from "../../src/behavior/runtime/stepper.js";
import { configFor, runsFor, toModules } from "../../src/behavior/tla/module.js";
import { diskTree } from "../../src/files/disk.js";
import { verify } from "../../src/index.js";
import { loadSpec } from "../../src/language/load.js";
import { project } from "../support/project.js";

const LIMITS = { maxStates: 1500, maxMemoryBytes: 2 ** 28 };

const behavior = (types, variables, steps, checks = "") => `behavior M {
  symmetric { ${types} }
  variables { ${variables} }
  states { run { initial: true } }
  transitions { ${steps.map((step) => `run -> self on ${step}`).join("\n")} }
  ${checks}
}`;

function compiled(text) {
  const spec = loadSpec(diskTree(project({ "m.intent": text })), ["m.intent"]);
  const { value, diagnostics } = compileMachines(spec.value);
  expect([...spec.diagnostics, ...diagnostics]).toEqual([]);
  return value.behaviors[0];
}

const verified = (text) => verify({ cwd: project({ "m.intent": text }) });

function reachable(stepper) {
  const states = new Map(stepper.initialStates(Infinity).map(({ state }) => [state.key, state]));
  for (const state of states.values())
    for (const { to, fault } of stepper.listSteps(state).steps) if (!fault) states.set(to.key, to);
  return [...states.values()];
}

const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));

function renamedText(value, names) {
  if (typeof value !== "object") return names.get(value) ?? String(value);
  return Object.entries(value)
    .map(([key, part]) =>
      key === "set" || key === "map"
        ? `{${part.map((item) => renamedText(item, names)).sort()}}`
        : `${key}(${renamedText(part, names)})`,
    )
    .join();
}

/** By trying every renaming on every state. */
function countOrbits(machine, snapshots) {
  const all = machine.symmetric.flatMap(({ values }) => values);
  const renamings = machine.symmetric
    .reduce(
      (sofar, { values }) => sofar.flatMap((start) => orders(values).map((end) => [...start, ...end])),
      [[]],
    )
    .map((order) => new Map(all.map((value, index) => [value, order[index]])));
  const seen = new Set();
  return snapshots.filter((snapshot) => {
    if (seen.has(renamedText(snapshot, new Map()))) return false;
    for (const names of renamings) seen.add(renamedText(snapshot, names));
    return true;
  }).length;
}

function expectRealRun(stepper, { steps }) {
  const at = (state, index) =>
    JSON.stringify(stepper.snapshotOf(state)) === JSON.stringify(steps[index].state);
  let state = stepper.initialStates(Infinity).find((start) => at(start.state, 0)).state;
  for (const [index, { move }] of [...steps.entries()].slice(1)) {
    const step = stepper
      .listSteps(state)
      .steps.find(
        ({ to, move: { transition, chosen } }) =>
          transition === move.transition &&
          JSON.stringify(chosen) === JSON.stringify(move.chosen) &&
          at(to, index),
      );
    expect(step).toBeDefined();
    state = step.to;
  }
}

/** Each is a variable, an effect on it, and a condition, with `a` and `b` in A and `k` in K. */
const PIECES = [
  ["held: Set(A) = {}", "held = if a in held then held - {a} else held + {b}", "a in held"],
  ["owner: A", "owner = b", "owner == a"],
  ["link = fun(x, A, x)", "link[a] = b", "link[link[a]] == b"],
  [
    "turn = fun(x, A, x)",
    "turn = fun(x, A, turn[if x == a then b else if x == b then a else x])",
    "turn[a] != a",
  ],
  ["level = fun(x, A, 0)", "level[a] = (level[b] + 1) % 3", "level[a] < 2"],
  ["queue: Seq(A) = []", "queue = if size(queue) < 2 then append(queue, a) else tail(queue)", "b in queue"],
  ["pairs: Set(Set(A)) = {}", "pairs = if size(pairs) < 2 then pairs + {{a, b}} else {}", "{a, b} in pairs"],
  ["lock: Map(K, A) = {}", "lock[k] = a", "lock[k] == a"],
  [
    "notes = {}",
    "notes = if size(notes) < 2 then notes + {{ by: a, key: k }} else {}",
    "exists n in notes: n.by == b",
  ],
  [
    "last: Option((A, K)) = none",
    "last = if last == some(tuple(b, k)) then none else some(tuple(a, k))",
    "last == some(tuple(a, k))",
  ],
  ["some_of: Set(K) = {}", "some_of = some_of + {k}", "choose(x, some_of, true) == k"],
];

const machines = fc
  .record({
    sizes: fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 1, max: 2 })),
    pieces: fc.shuffledSubarray(PIECES, { minLength: 1, maxLength: 2 }),
    guards: fc.array(fc.nat(5), { minLength: 2, maxLength: 2 }),
    quantifier: fc.constantFrom("forall", "exists"),
  })
  .map(({ sizes, pieces, guards, quantifier }) => {
    const conditions = pieces.map(([, , condition]) => `(${condition})`);
    const options = [
      "true",
      "a != b",
      conditions[0],
      `!${conditions.at(-1)}`,
      "true",
      `a == b || ${conditions[0]}`,
    ];
    return behavior(
      `A: ${sizes[0]}  K: ${sizes[1]}`,
      pieces.map(([variable]) => variable).join("\n"),
      pieces.map(
        ([, effect], index) =>
          `e${index}(a in A, b in A, k in K) where { ${options[guards[index]]} } effect { ${effect} }`,
      ),
      `invariant i { forall a in A: ${quantifier} b in A: forall k in K: !(${conditions.join(" && ")}) }
      invariant stays { forall a, b in A: forall k in K: old(${conditions[0]}) => ${conditions[0]} }`,
    );
  });

test("the count is that of the orbits, the verdicts are the plain ones, and a trace is a shortest real run", () => {
  fc.assert(
    fc.property(machines, (text) => {
      const machine = compiled(text);
      const plain = explore({ ...machine, symmetric: undefined }, LIMITS);
      fc.pre(!plain.cutoff);
      const reduced = explore(machine, LIMITS);
      const stepper = new Stepper(machine, LIMITS.maxMemoryBytes);
      const snapshots = reachable(stepper).map((state) => stepper.snapshotOf(state));
      expect(reduced.states).toBe(countOrbits(machine, snapshots));
      const verdicts = ({ checks }) =>
        checks.map(({ name, verdict, trace }) => [name, verdict, trace?.steps.length]);
      expect(verdicts(reduced)).toEqual(verdicts(plain));
      for (const { trace } of reduced.checks) if (trace) expectRealRun(stepper, trace);
    }),
    { seed: 15, numRuns: 60 },
  );
});

test.each([
  ["graphs on 6 points", "A: 6", "g: Set(Set(A)) = {}", "where { a != b } effect { g = g + {{a, b}} }", 156],
  ["functions on 6 points", "A: 6", "f = fun(x, A, x)", "effect { f[a] = b }", 130],
  [
    "permutations of 7 points",
    "A: 7",
    "f = fun(x, A, x)",
    "effect { f = fun(x, A, f[if x == a then b else if x == b then a else x]) }",
    15,
  ],
  ["subsets of 30 points", "A: 30", "s: Set(A) = {}", "effect { s = s + {a} }", 31],
])("%s have their known count", (_, types, variables, step, count) => {
  expect(explore(compiled(behavior(types, variables, [`e(a in A, b in A) ${step}`])), LIMITS).states).toBe(
    count,
  );
});

test.each([
  ["forall a, b in A: a < b", "must be `Int`, but this is `A`"],
  ["forall a in A: a + a == a", "not `A`"],
  ["max(A) > 0", "but this is `Set(A)`"],
  ['forall a in A: a != "A_1"', "must be `A`, but this is `String`"],
  ["forall a in A: forall k in K: a != k", "must be `A`, but this is `K`"],
  ["head(A) in A", "but this is `Set(A)`"],
  ["choose(a, A, true) in A", "no order to choose by"],
  ["size(choose(s, subset(A), size(s) == 1)) == 1", "no order to choose by"],
  ["exists a in A: a == x || 1 / 0 == 1", "divides by zero"],
])("`%s` cannot tell values apart", (condition, message) => {
  const { diagnostics } = verified(behavior("A: 2  K: 2", "x: A", ["e"], `invariant i { ${condition} }`));
  expect(diagnostics.map((one) => one.message).join()).toContain(message);
});

test.each([
  ["A: 0", "n = 0", "must be from 1 to 100"],
  ["A: n", "n = 0", "can read only"],
  ["A: 2", "r: { by: A }", "needs an initial value"],
  ["A: 2  A: 2", "n = 0", "`A`"],
])("`symmetric { %s }` with `%s` is refused", (types, variables, message) => {
  const { diagnostics, behaviors } = verified(behavior(types, variables, ["e"]));
  expect(diagnostics.map((one) => one.message).join()).toContain(message);
  expect(behaviors).toEqual([]);
});

test("a scenario starts from each orbit, and cannot name a value", () => {
  const told = (scenario) =>
    verified(
      behavior(
        "A: 3",
        "s: Set(A) = {}",
        ["add(a in A - s) effect { s = s + {a} }"],
        `scenario "s" { ${scenario} }`,
      ),
    );
  const { run } = told("given { size(s) == 2 } events: [add] refuses: [add]").behaviors[0].checks.at(-1);
  expect(new Set(run.steps.slice(1).map(({ label }) => label)).size).toBe(3);
  expect(told('events: [add("A_1")]').diagnostics[0].message).toContain("not of the type");
});

test("both sides of a refinement with data have as many values", () => {
  const side = (size, checks) =>
    behavior(`A: ${size}`, "s: Set(A) = {}", ["add(a in A) effect { s = s + {a} }"], checks);
  const refining = (size) =>
    verified(side(3, "").replace("M", "Abstract") + side(size, "refines Abstract with data"));
  expect(refining(3).behaviors[1].checks.at(-1)).toMatchObject({ name: "refines", verdict: "holds" });
  expect(refining(4).diagnostics[0].message).toContain("needs the symmetric types of `Abstract`");
});

const token = behavior(
  "A: 3",
  "owner: A",
  ["pass(a in A) where { a != owner } effect { owner = a }"],
  `fairness { weak(on pass) }
  property moves { forall a in A: always(eventually(owner != a)) }
  property visits { forall a in A: eventually(owner == a) }`,
);

test("properties are checked without the reduction", () => {
  const [{ states, checks }] = verified(token).behaviors;
  expect(states).toBe(1);
  expect(checks.map(({ verdict }) => verdict)).toEqual(["holds", "holds", "holds", "violated"]);
});

test("TLC gets SYMMETRY, except in the run that checks properties", () => {
  const [module] = toModules([compiled(token)]);
  const [safety, temporal] = runsFor(module, module.checks).map((checks) => configFor(module, checks));
  expect(safety).toContain("CONSTANT A_3 = A_3\nSYMMETRY Symmetry");
  expect(safety).not.toContain("PROPERTY");
  expect(temporal).toContain("PROPERTY visits");
  expect(temporal).not.toContain("SYMMETRY");
});
