import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { arch } from "../support/arch.js";
import { project, repository } from "../support/project.js";

const run = (spec: string) => verify({ cwd: project({ "m.intent": spec }) });
const codes = (spec: string) => run(spec).diagnostics.map(({ code }) => code);
const errors = (spec: string) => run(spec).diagnostics.filter(({ severity }) => severity === "error");

/** The verdict of each check, by `Machine/check`, and each machine's number of states by its name. */
function results(spec: string) {
  const { behaviors, diagnostics } = run(spec);
  expect(
    diagnostics.filter(({ severity, code }) => severity === "error" && code !== "counterexample"),
  ).toEqual([]);
  return Object.fromEntries(
    behaviors.flatMap(({ name, states, checks }) => [
      [name, states],
      ...checks.map((check) => [`${name}/${check.name}`, check.verdict]),
    ]),
  );
}

const STATES = "states { a { initial: true } z { terminal: true } }";
const machine = (body: string, step = "") =>
  `behavior M { ${STATES} transitions { a -> z on go ${step} }\n${body} }`;

describe("expressions", () => {
  test.each([
    "1.5s + 2m == 121_500 && 1.1s == 1100 && 2KiB == 2048",
    "abs(-3) == 3 && min(4, 2, 3) == 2 && max({1, 5}) == 5 && min([7, 6]) == 6",
    "({1} | {2}) + {3} == 1..3 && (1..3) - {2} == (1..3) \\ [2] && ({1, 2} & {2}) == {2}",
    "[1] + [2] == concat([1], [2]) && append([1], 2)[2] == head(tail([1, 2]))",
    "2 in [1, 2] && (forall x in [1, 1]: x == 1) && { x in [3, 1, 3] | x > 1 } == {3}",
    "map(x, [2, 1], x * 2) == [4, 2] && map(x, {1, 2}, 0) == {0} && filter(x, [2, 1, 2], x > 1) == [2, 2]",
    "fun(x, {}, x + 1) == {} && size({}) == 0 && count({1, 2}) == 2",
    '(1, "b")[2] == "b" && except((1, 2), [1], 5) == (5, 2) && domain_of({ p: 1 }) == {"p"}',
    "except({ m: fun(k, 1..2, { n: 0 }) }, [m, 2, n], 9).m[2].n == 9",
    "let_in { k = 2 } in (except(fun(x, 1..2, 0), [k], 1)[2] == 1)",
    "factorial(4) == 24 && first({ p: 3, q: 4 }) == 3 && Other.twice(Other.Limit) == 8",
    'assume(state in {a, "z"}) && (state == a <=> a) && (M.z <=> M.state != "a")',
  ])("%s", (claim) => {
    const found = results(`
      system Other { let Limit = 4  function twice(n) { n + n } }
      ${machine(`
        function factorial(n) { if n == 0 then 1 else n * factorial(n - 1) }
        function first(pair: { p: Int, q: Int }) { pair.p }
        invariant claim { ${claim} }  invariant opposite { !(${claim}) }`)}`);
    expect(found).toMatchObject({ "M/claim": "holds", "M/opposite": "violated" });
  });

  test("a long chain of functions needs no deep stack", () => {
    const chain = Array.from({ length: 1500 }, (_, at) => `function c${at}() { c${at + 1} }`).join("\n");
    expect(errors(`${chain}\ninvariant i { c0 }`).map(({ message }) => message)).toEqual([
      "`c1500` is not declared",
    ]);
  });

  test("an invariant outside a behaviour is a machine, and only namesakes are qualified", () => {
    const spec = `system A { ${machine("")} invariant sum { 1 + 1 == 3 } } system B { ${machine("")} }`;
    expect(results(spec)).toMatchObject({ "A.M": 2, "B.M": 2 });
    expect(codes(spec)).toEqual(["counterexample"]);
  });
});

describe("effects", () => {
  test.each([
    ["x = 1  y = 2", "if x > y { x = 0 } else if x == 1 { x = y  y = x }", "x == 2 && y == 1"],
    ["m = {}", 'm["a"] = 1  m["b"] = size(m)', 'm["a"] == 1 && m["b"] == 0'],
    ['m: Map(String, Int) = { "a": 1 }', 'm["a"] = m["a"] + 1', 'm["a"] == 2'],
    [
      "r = { p: [1, 2], q: 0 }",
      "r.p[1] = r.p[2]  r.p[2] = r.p[1]  if r.q == 0 { r.q = 7 }",
      "r == { p: [2, 1], q: 7 }",
    ],
    ["n: Nat = 0  copy = n", "copy = -1", "copy == -1"],
    [
      "r: { s: Set(Int), t: (Bool, String) }  n: Int where { min: 2 }",
      "emit Done(n)",
      'r == { s: {}, t: (false, "") } && n == 2',
    ],
  ])("%s; %s", (variables, effect, claim) => {
    const spec = machine(
      `variables { ${variables} } property ends { eventually(z && ${claim}) }`,
      `effect { ${effect} }`,
    );
    expect(results(spec)).toMatchObject({ M: 2, "M/ends": "holds", "M/types": "holds" });
  });

  test("many conditional writes to one variable stay small", () => {
    const writes = Array.from({ length: 40 }, (_, key) => `if a { m[${key}] = 1 }`).join(" ");
    const spec = machine("variables { m = {} } invariant all { z => size(m) == 40 }", `effect { ${writes} }`);
    expect(results(spec)["M/all"]).toBe("holds");
  });

  test.each([
    ["b: Bool", 2],
    ["n: Nat where { max: 2 }", 3],
    ["n where { in: [1, 5, 9], max: 5 }", 2],
  ])("%s starts at each value", (variable, count) => {
    expect(results(machine(`variables { ${variable} }`)).M).toBe(count * 2);
  });

  test.each([
    ["receive C.One  receive C.Two", "size(C) == 0"],
    ["receive C.One where { n == 1 }  send C.Two", "size(C) == 2"],
    ["if false { receive C.Two } else { receive C.One }  receive C.Two", "size(C) == 0"],
    ["if false { receive C.Two }", "size(C) == 2"],
    ["receive C.Two", undefined],
    ["receive C.One where { n == 2 }", undefined],
    ["send C.Two  receive C.One  receive C.Two  receive C.Two", undefined],
  ])("%s", (effect, after) => {
    const found = results(`behavior M {
      states { a { initial: true } b z { terminal: true } }
      transitions { a -> b on fill effect { send C.One(n: 1)  send C.Two }  b -> z on take effect { ${effect} } }
      invariant left { z => ${after ?? "false"} } }`);
    expect(found).toMatchObject({
      "M/left": "holds",
      "M/deadlock": after ? "holds" : "violated",
      "M/types": "holds",
    });
  });
});

test.each([
  ["forall k in 0..2: eventually(n == k)", "holds"],
  ["forall k in 0..3: eventually(n == k)", "violated"],
  ["exists k in [5, 2]: eventually(always(n == k))", "holds"],
  ["let_in { top = 2, full = n == top } in (forall k in 1..top: n < k until (full || n == k))", "holds"],
  ["if n == 0 then next(n == 1) else always(false)", "holds"],
  ["if n == 1 then next(n == 1) else always(false)", "violated"],
  ["eventually(n == 2) != always(n == 0)", "holds"],
])("the property %s: %s", (formula, verdict) => {
  const found = results(`behavior M { variables { n = 0 } states { a { initial: true } } deadlock: allowed
    transitions { a -> self on add where { n < 2 } effect { n = n + 1 } } property p { ${formula} } }`);
  expect(found["M/p"]).toBe(verdict);
});

describe("composition", () => {
  const part = (name: string, effect: string, more = "") =>
    `behavior ${name} { variables { n = 0 } states { a { initial: true } z } transitions { a -> z on go effect { n = 1  ${effect} } }
      invariant low { n < 2 } ${more} }`;
  const talkers = `${part("A", "send C.M")} ${part("B", "receive C.M")}`;

  test("interleaved parts nest, keep their own variables, and are checked only together", () => {
    const found = results(`${talkers} ${part("Quiet", "")}
      behavior Pair composes [A, B] { invariant order { B.n <= A.n } }
      behavior All composes [Pair, Quiet] { property ends { eventually(Pair.B.z && Quiet.state == "z") } fairness { weak(on A.go) weak(B.a -> z) } }`);
    expect(found).toMatchObject({
      All: 6,
      "All/A.low": "holds",
      "All/order": "holds",
      "All/ends": "holds",
      "All/deadlock": "holds",
    });
    expect(Object.keys(found).filter((name) => !name.includes("/"))).toEqual(["All"]);
  });

  test("merged parts share their states and variables, and are also checked alone", () => {
    const found = results(`${part("A", "")}
      behavior B { variables { n = 0 } states { a { initial: true } z } transitions { a -> z on jump effect { n = 2 } } }
      behavior All composes [A, B] { }`);
    expect(found).toMatchObject({ All: 3, "A/low": "holds", "All/low": "violated" });
  });

  test.each([
    ["a -> z on go", "holds"],
    ["z -> a on go", "violated"],
  ])("an interleaved part that refines %s: %s", (step, verdict) => {
    const found = results(`behavior Plan { states { a { initial: true } z } transitions { ${step} } }
      ${part("A", "send C.M", "refines Plan")} ${part("B", "receive C.M")} behavior All composes [A, B] { }`);
    expect(found["All/A.refines"]).toBe(verdict);
  });

  test.each([
    [`${talkers} behavior All composes [A, B, All] { }`, "cycle"],
    [`${talkers} behavior X composes [A, Y] { } behavior Y composes [B, X] { }`, "cycle"],
    [`${talkers} behavior All composes [A, A] { }`, "duplicate"],
    [`${talkers} behavior All composes [A, B] { invariant i { n == 0 } }`, "unknown-name"],
    [`${talkers} behavior All composes [A, B] { invariant i { A.zz } }`, "unknown-name"],
    [`${talkers} behavior All composes [A, B] { nodes: 2 }`, "unsupported"],
    [`${part("A", "")} ${machine("variables { n = 1 }")} behavior All composes [A, M] { }`, "duplicate"],
    [
      `${machine("")} behavior B { states { b { initial: true } } } behavior All composes [M, B] { }`,
      "multiple-initial-states",
    ],
    ["behavior All composes [Nobody] { }", "unknown-name"],
  ])("refused composition %#", (spec, code) => {
    // The behaviours beside the refused one are still searched.
    const faults = errors(spec).filter((fault) => fault.code !== "counterexample");
    expect(new Set(faults.map((fault) => fault.code))).toEqual(new Set([code]));
  });
});

describe("faults", () => {
  test.each([
    ['invariant i { state != "zz" }', "", "unknown-name", "did you mean `z`"],
    ["variables { total = 0 } invariant i { totl > 0 }", "", "unknown-name", "did you mean `total`"],
    ["invariant i { sise({1}) == 1 }", "", "unknown-name", "did you mean `size`"],
    ["invariant i { { name: 1 }.nmae == 1 }", "", "unknown-name", "did you mean `name`"],
    ["variables { n: Itn = 0 }", "", "unknown-name", "did you mean `Int`"],
    ["fairness { weak(on stop) }", "", "unknown-name", "event `stop`"],
    ["fairness { weak(a -> b) }", "", "unknown-name", "state `b`"],
    ["", "effect { receive C.Nothing }", "unknown-name", "neither declared nor sent"],
    ["", "effect { n = 1 }", "unknown-name", "`n` is not declared"],
    ["", "effect { send Known.Note }", "type", "also needs `text`"],
    ["", "effect { send Known.Note(text: 1) }", "type", "must be `String`"],
    ["", "where { 1 }", "type", "a guard must be `Bool`, but this is `Int`"],
    ["parameters { p = 1 }", "effect { p = 2 }", "type", "not a variable"],
    ["variables { s = {} }", "effect { s = {s} }", "type", "contain itself"],
    ["variables { n = 0.5 }", "", "type", "whole numbers"],
    ["variables { q: Seq(Int) = {} }", "", "type", "`[]`"],
    ["variables { x = y  y = 1 }", "", "type", "variables before it"],
    ["variables { x = 1  y = 1 where { max: x } }", "", "type", "only parameters"],
    ['invariant i { "a" + "b" == "ab" }', "", "type", "`+` takes"],
    ["invariant i { always(a) }", "", "type", "only in a `property`"],
    ["function f(r) { r.x }", "", "type", "which record"],
    ["function f(n) { n } invariant i { f(1, 2) }", "", "type", "takes 1 argument"],
    ["variables { s = {1} } property p { forall x in s: eventually(z) }", "", "type", "never changes"],
    ["variables { n = 1 } property p { let_in { old = n } in next(n == old) }", "", "type", "remember"],
    ['nodes: 2  function f() { state } invariant i { f() == "a" }', "", "type", "count(s)"],
    ["variables { n = 0 }", "effect { n = 1  if a { n = 2 } }", "duplicate", "twice"],
    ["variables { q = [0] }", "effect { q[1] = 1  q = [] }", "duplicate", "twice"],
    ["states { a }", "", "duplicate", "state `a`"],
    ["parameters { n = 1 } variables { n = 1 }", "", "duplicate", "both"],
    ["invariant c { true } property c { true }", "", "duplicate", "check `c`"],
    ["invariant types { true }", "", "duplicate", "built-in"],
    ["parameters { n: Nat }", "", "no-value", "--set n="],
    ["transitions { z -> a on back }", "", "terminal-transition", "`z`"],
    ['refines "Spec.tla"', "", "unsupported", "TLA+"],
    ["refines Plan", "", "unmapped-state", "`z`"],
  ])("%s %s", (body, step, code, says) => {
    const found = errors(`message Known.Note: { text: String }
      behavior Plan { states { a { initial: true } } } ${machine(body, step)}`);
    expect(found.map((fault) => fault.code)).toEqual([code]);
    expect(`${found[0].message} ${found[0].help}`).toContain(says);
  });

  test("all are collected, each at its line", () => {
    const found = errors(
      machine('variables { n: Int = "one" }\ninvariant i { nope }\nproperty p { eventually(n) }'),
    );
    expect(found.map(({ code, line }) => `${code}:${line}`)).toEqual(["type:2", "unknown-name:3", "type:4"]);
  });

  test.each([
    ["variables { n: Int }", "default-value"],
    ["variables { s = {} }", "guessed-type"],
    ["variables { z = true }", "shadowed-state"],
    ["invariant i { 1 + 1 }", "non-boolean-invariant"],
    ["fairness { weak(z -> a) }", "unused-fairness"],
  ])("%s is a warning", (body, code) => {
    expect(run(machine(body)).diagnostics).toMatchObject([{ code, severity: "warning" }]);
  });
});

test.each([
  [[], 0, 8],
  [["--set", "copies=2"], 0, 4],
  [["--set", "M.copies=1", "--set", "copies=2", "--set", "mode=slow"], 0, 2],
  [["--set", "copeis=2"], 2, undefined],
  [["--set", "copies=true"], 2, undefined],
])("parameters with %j", async (args, exit, states) => {
  const cwd = project({ "m.intent": machine('nodes: copies  parameters { mode: String = "fast" }') });
  const { exitCode, json } = await arch(cwd, ["verify", "--format", "json", ...args]);
  expect(exitCode).toBe(exit);
  if (states) expect(json().behaviors[0].states).toBe(states);
});

test("each sample of the manual holds, without a warning", () => {
  const samples = [
    ...readFileSync(join(repository, "docs/behaviors.md"), "utf8").matchAll(/```intent\n(.*?)```/gs),
  ];
  expect(samples).not.toEqual([]);
  for (const [, sample] of samples) expect(run(sample)).toMatchObject({ status: "pass", diagnostics: [] });
});
