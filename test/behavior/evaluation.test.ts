import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { project } from "../support/project.js";

class NoValue extends Error {}

function defined(value) {
  if (value === undefined || !Number.isFinite(value)) throw new NoValue();
  return value;
}

const setOf = (items) => [...new Set(items.map((item) => item + 0))].sort((a, b) => a - b);
const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => first + at);
const within = (scope, term) => (i) => term.value({ ...scope, i });

/** Each form is its result's type, its operands' types, how it is written, and what it naively means. */
const strict =
  (meaning) =>
  (scope, ...terms) =>
    meaning(...terms.map((term) => term.value(scope)));
const FORMS = [
  ["int", "int int", (a, b) => `${a} + ${b}`, strict((a, b) => a + b)],
  ["int", "int int", (a, b) => `${a} - ${b}`, strict((a, b) => a - b)],
  ["int", "int int", (a, b) => `${a} / ${b}`, strict((a, b) => defined(Math.floor(a / b)))],
  ["int", "int int", (a, b) => `${a} % ${b}`, strict((a, b) => defined(a - b * Math.floor(a / b)))],
  ["int", "int", (a) => `twice(${a})`, strict((a) => 2 * a)],
  ["int", "set", (a) => `size(${a})`, strict((a) => a.length)],
  ["int", "seq", (a) => `head(${a})`, strict((a) => defined(a[0]))],
  ["int", "seq int", (a, b) => `${a}[${b}]`, strict((a, b) => defined(a[b - 1]))],
  [
    "int",
    "bool int int",
    (a, b, c) => `if ${a} then ${b} else ${c}`,
    (scope, a, b, c) => (a.value(scope) ? b : c).value(scope),
  ],
  [
    "int",
    "set int int",
    (a, b, c) => `fun(i, ${a}, ${b})[${c}]`,
    (scope, a, b, c) =>
      defined(new Map(a.value(scope).map((i) => [i, within(scope, b)(i)])).get(c.value(scope))),
  ],
  ["bool", "int int", (a, b) => `${a} < ${b}`, strict((a, b) => a < b)],
  ["bool", "set set", (a, b) => `${a} == ${b}`, strict((a, b) => `${a}` === `${b}`)],
  ["bool", "int set", (a, b) => `${a} in ${b}`, strict((a, b) => b.includes(a))],
  ["bool", "bool bool", (a, b) => `${a} && ${b}`, (scope, a, b) => a.value(scope) && b.value(scope)],
  ["bool", "bool bool", (a, b) => `${a} => ${b}`, (scope, a, b) => !a.value(scope) || b.value(scope)],
  [
    "bool",
    "set bool",
    (a, b) => `forall i in ${a}: ${b}`,
    (scope, a, b) => a.value(scope).every(within(scope, b)),
  ],
  [
    "bool",
    "set bool",
    (a, b) => `exists i in ${a}: ${b}`,
    (scope, a, b) => a.value(scope).some(within(scope, b)),
  ],
  ["set", "int int", (a, b) => `set { ${a}, ${b} }`, strict((a, b) => setOf([a, b]))],
  ["set", "set set", (a, b) => `union(${a}, ${b})`, strict((a, b) => setOf([...a, ...b]))],
  [
    "set",
    "set set",
    (a, b) => `intersect(${a}, ${b})`,
    strict((a, b) => a.filter((item) => b.includes(item))),
  ],
  ["set", "set set", (a, b) => `diff(${a}, ${b})`, strict((a, b) => a.filter((item) => !b.includes(item)))],
  [
    "set",
    "set bool",
    (a, b) => `filter(i, ${a}, ${b})`,
    (scope, a, b) => a.value(scope).filter(within(scope, b)),
  ],
  [
    "set",
    "set int",
    (a, b) => `map(i, ${a}, ${b})`,
    (scope, a, b) => setOf(a.value(scope).map(within(scope, b))),
  ],
  ["seq", "seq int", (a, b) => `append(${a}, ${b})`, strict((a, b) => [...a, b])],
  ["seq", "seq", (a) => `tail(${a})`, strict(([first, ...rest]) => (defined(first), rest))],
  ["seq", "seq int", (a, b) => `map(i, ${a}, ${b})`, (scope, a, b) => a.value(scope).map(within(scope, b))],
];
const LEAVES = {
  int: { x: ({ x }) => x, y: ({ y }) => y, i: ({ i }) => i, 2: () => 2, 4294967296: () => 2 ** 32 },
  bool: { "i < y": ({ i, y }) => i < y, "x != 0": ({ x }) => x !== 0 },
  set: { "x..y": ({ x, y }) => range(x, y), "1..3": () => [1, 2, 3] },
  seq: { "[x, i]": ({ x, i }) => [x, i], "[y]": ({ y }) => [y] },
};

function terms(type, depth) {
  if (depth === 0)
    return fc.constantFrom(
      ...Object.entries(LEAVES[type]).map(([text, value]) => ({ text: `(${text})`, value })),
    );
  return fc
    .constantFrom(...FORMS.filter(([result]) => result === type))
    .chain(([, operands, write, meaning]) =>
      fc
        .tuple(
          ...operands
            .split(" ")
            .map((operand) => fc.nat(depth - 1).chain((less) => terms(operand, Math.max(less, depth - 2)))),
        )
        .map((inner) => ({
          text: `(${write(...inner.map(({ text }) => text))})`,
          value: (scope) => meaning(scope, ...inner),
        })),
    );
}

function naiveValue(term, scope) {
  try {
    return term.value(scope);
  } catch (thrown) {
    if (thrown instanceof NoValue) return undefined;
    throw thrown;
  }
}

function verdictsOf(body) {
  const report = verify({
    cwd: project({ "m.intent": `behavior M { deadlock: allowed states { run { initial: true } } ${body} }` }),
  });
  expect(report.behaviors, report.diagnostics[0]?.message).toHaveLength(1);
  return Object.fromEntries(report.behaviors[0].checks.map(({ name, verdict }) => [name, verdict]));
}

test("a compiled expression has the value, or the lack of one, that a naive interpreter gives it", () => {
  const scopes = range(-1, 2).flatMap((x) => range(-1, 2).map((y) => ({ x, y, i: 1 })));
  const place = "[4 * x + y + 6]";
  const agree = (batch) => {
    const tables = batch.map((term) => scopes.map((scope) => naiveValue(term, scope)));
    const invariants = batch.map(({ text }, index) => {
      const [known, values] = [
        tables[index].map((value) => value !== undefined),
        tables[index].map((value) => value ?? 0),
      ];
      return `invariant same${index} { forall i in 1..1: ([${known}]${place} => ${text} == [${values}]${place}) }
        invariant inner${index} { forall i in 1..1: (run && [${known}]${place} => ${text} == [${values}]${place}) }
        invariant total${index} { forall i in 1..1: (run && ${text} == ${text}) }`;
    });
    // `again` makes each pair come twice, and `run` keeps a whole invariant from being remembered in place of its parts.
    const verdicts = verdictsOf(`function twice(n: Int): Int { n + n }
      variables { x: Int where { min: -1, max: 2 }  y: Int where { min: -1, max: 2 }  again: Bool }
      transitions { run -> self on stay } ${invariants.join("\n")}`);
    for (const [index, { text }] of batch.entries()) {
      expect(
        ["same", "inner", "total"].map((name) => verdicts[name + index]),
        text,
      ).toEqual(["holds", "holds", tables[index].includes(undefined) ? "violated" : "holds"]);
    }
  };
  fc.assert(fc.property(fc.array(terms("int", 4), { minLength: 10, maxLength: 10 }), agree), {
    seed: 6,
    numRuns: 25,
    endOnFailure: true,
  });
});

test.each([
  [50, "holds"],
  [2000, "incomplete"],
])("a remembered guard is charged its work for each of %i choices", (choices, types) => {
  const transition = `run -> self on go(c in 1..${choices}) where { forall i in 1..100000: i > n }`;
  expect(verdictsOf(`variables { n: Int = 0 } transitions { ${transition} }`)).toEqual({ types });
});
