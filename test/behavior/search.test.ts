import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

function checked(body: string, options = {}) {
  const report = verify({ cwd: project({ "m.intent": `behavior M {\n${body}\n}` }), ...options });
  const checks = Object.fromEntries(report.behaviors[0]?.checks.map((check) => [check.name, check]) ?? []);
  const verdicts = Object.fromEntries(Object.values(checks).map(({ name, verdict }) => [name, verdict]));
  const said = (code) =>
    report.diagnostics.filter((one) => one.code === code).map(({ message, help }) => `${message} | ${help}`);
  return { ...report, states: report.behaviors[0]?.states, checks, verdicts, said };
}

const running = (variables: string, transitions: string) =>
  `variables { ${variables} } states { run { initial: true } } transitions { ${transitions} }`;
const counter = running(
  "flag: Bool = false  n: Nat = 0",
  "run -> self on tick effect { n = n + 1  flag = !flag }",
);

describe("safety", () => {
  test("each check has its own verdict and a shortest trace", () => {
    const { verdicts, checks } = checked(`
      ${running("n: Nat = 0", "run -> self on one where { n < 9 } effect { n = n + 1 }  run -> self on four where { n < 5 } effect { n = n + 4 }")}
      invariant small { n < 8 }  invariant bounded { n <= 9 }`);
    expect(verdicts).toEqual({ deadlock: "violated", types: "holds", small: "violated", bounded: "holds" });
    expect(checks.small.trace.steps.map(({ event }) => event)).toEqual([null, "four", "four"]);
    expect(checks.deadlock.trace.steps.at(-1).variables).toEqual({ n: 9 });
  });

  test.each([
    ["n: Nat = 1", "n = n - 1", 2, /`n` is -1, but a Nat/],
    ["n: Int = 0 where { max: 1 }", "n = n + 1", 2, /above its maximum of 1/],
    ['s: String = "a" where { in: { "a" } }', 's = "b"', 1, /not one of \{"a"\}/],
    ["m: Map(Int, Nat) = fun(k, -1..0, 0)", "m[0] = m[0] - 1", 1, /but a Nat/],
    [
      "n: Int = 0",
      "if n == 0 { n = 1 } if n == 1 { n = 2 } if n >= 1 { if true { n = 3 } }",
      2,
      /assigns this twice/,
    ],
    ["n: Int = 1", "n = 1 / n - 1", 2, /divides by zero/],
    ["q: Seq(Int) = [1]", "q = tail(q)", 2, /empty/],
    ["n: Int = 1  m = fun(k, 1..1, 2)", "n = m[n]", 2, /no key 2/],
  ])("%s with %s breaks types, and is not followed", (variables, effect, states, words) => {
    const result = checked(running(variables, `run -> self on go effect { ${effect} }`));
    expect([result.states, result.verdicts]).toEqual([states, { deadlock: "holds", types: "violated" }]);
    expect(result.said("counterexample")[0]).toMatch(words);
  });

  test("a choice that fails does not hide the others", () => {
    expect(checked(running("n: Int = 0", "run -> self on pick(d in 0..2) effect { n = 2 / d }")).states).toBe(
      3,
    );
  });

  test.each([31, 32, 40])("a guard lets the same of %i choices pass when its inputs come again", (most) => {
    const { states } = checked(
      running(
        "turn: Nat = 0  least: Nat = 2  got: Nat = 0",
        `run -> self on wait where { got == 0 } effect { turn = (turn + 1) % 3 }
         run -> self on lower where { got == 0 } effect { least = 1 }
         run -> self on pick(odd in 0..1, p in 1..${most}) where { got == 0 && p >= least && p % 2 == odd }
           effect { got = 2 * p + odd }`,
      ),
    );
    expect(states).toBe(3 * (most + (most + 1)));
  });

  test("a guard that fails for a choice does so each time", () => {
    const { verdicts } = checked(
      running(
        "turn: Nat = 0  zero: Nat = 0",
        `run -> self on wait where { turn == 0 } effect { turn = 1 }
         run -> self on pick(p in 1..2) where { p / zero > 0 }`,
      ),
    );
    expect(verdicts).toEqual({ deadlock: "holds", types: "violated" });
  });

  test("a check that cannot be evaluated does not hold", () => {
    const { verdicts } = checked(
      `${running("n: Int = 0", "run -> self on go")} invariant i { 1 / n > 0 } property p { always(1 / n > 0) }`,
    );
    expect(verdicts).toMatchObject({ i: "violated", p: "violated", types: "violated" });
  });

  test("with no initial state nothing holds", () => {
    const { verdicts } = checked(
      `${running("n: Int = 5 where { max: 1 }", "run -> self on go")} invariant i { false }`,
    );
    expect(verdicts).toEqual({ deadlock: "incomplete", types: "violated", i: "incomplete" });
  });

  test("integers that differ only above 32 bits are different states", () => {
    expect(
      checked(running("n: Int = 0", "run -> self on go effect { n = (n + 4294967296) % 42949672960 }"))
        .states,
    ).toBe(10);
  });
});

describe("limits", () => {
  test("a search that is cut short names what grows, and proves nothing", () => {
    const result = checked(`${counter} invariant i { n >= 0 } property p { eventually(n < 0) }`, {
      maxStates: 500,
    });
    expect([result.status, result.states, new Set(Object.values(result.verdicts))]).toEqual([
      "incomplete",
      500,
      new Set(["incomplete"]),
    ]);
    expect(result.said("incomplete")[0]).toMatch(/`n` keeps growing.*--max-states/);
  });

  test("a violation within the limit is still a violation", () => {
    const { status, verdicts } = checked(`${counter} invariant i { n < 9 } property p { always(n < 9) }`, {
      maxStates: 500,
    });
    expect([status, verdicts.i, verdicts.p]).toEqual(["fail", "violated", "violated"]);
  });

  test("a machine that just fits is complete", () => {
    const ring = running("n: Nat = 0", "run -> self on go effect { n = (n + 1) % 5 }");
    const statuses = [{ maxStates: 5 }, { maxStates: 4 }, { maxSteps: 4 }, { maxSteps: 3 }].map(
      (limit) => checked(ring, limit).status,
    );
    expect(statuses).toEqual(["pass", "incomplete", "pass", "incomplete"]);
  });

  test.each([
    [
      running("log: Seq(Int) = []", "run -> self on go effect { log = append(log, 1) }"),
      {},
      /sequence.*`log` keeps growing/,
    ],
    [running("n: Int = 2", "run -> self on go effect { n = n * n }"), {}, /integer.*`n` keeps growing/],
    [counter, { maxMemory: 1 }, /1 MB of memory.*`n` keeps growing/],
    [`${counter} invariant i { size(subset(1..40)) > 0 }`, {}, /set would hold/],
    [`${counter} function f(x: Int): Int { f(x + 1) } invariant i { f(0) > 0 }`, {}, /calls itself/],
  ])("runaway %# ends in incomplete", (body, options, words) => {
    const result = checked(body, options);
    expect([result.status, result.said("incomplete")[0]]).toEqual([
      "incomplete",
      expect.stringMatching(words),
    ]);
  });

  test("a run as long as the state space overflows nothing", () => {
    const ring = running("n: Nat = 0", "run -> self on go effect { n = (n + 1) % 100000 }");
    expect(checked(`${ring} property p { always(eventually(n == 0)) }`)).toMatchObject({
      status: "pass",
      states: 100_000,
    });
  });

  test("--set gives a parameter a value within its bounds", () => {
    const body = `parameters { N: Nat { default: 2, max: 9 } } ${running("n: Nat = 0", "run -> self on go effect { n = (n + 1) % N }")}`;
    expect(checked(body, { set: { N: "7" } }).states).toBe(7);
    for (const set of [{ N: "10" }, { N: "(" }, { N: "true" }, { Q: "1" }])
      expect(checked(body, { set }).status).toBe("error");
  });
});

describe("explanations", () => {
  const retry = `variables { seen: Set(Int) = {} }
    states { idle { initial: true } busy done { terminal: true } }
    transitions {
      idle -> busy on start(id in 1..1) effect { seen = union(seen, { id }) }
      busy -> idle on fail
      busy -> done on finish
    }
    property ends { eventually(done) }`;

  test("a loop is told as a story, with the fairness that rules it out", async () => {
    const { stdout } = await arch(project({ "m.intent": `behavior M {\n${retry}\n}` }), "verify");
    expect(stdout).toMatch(/2\. start\(id: 1\) +to busy +seen = \{1\} +\(m\.intent:5\)/);
    expect(stdout).toMatch(/the loop starts here[^]*leads back to step 2/);
    const [, clause] = /add (fairness \{.*\})/.exec(stdout)!;
    expect(clause).toBe("fairness { strong(busy -> done) }");
    expect(checked(`${retry} ${clause}`).status).toBe("pass");
  });

  test("no fairness is suggested where none would help", () => {
    expect(checked(`${retry} property never { always(!busy) }`).said("counterexample")[1]).not.toContain(
      "fairness",
    );
  });

  test("--traces writes ITF", () => {
    const cwd = project({ "m.intent": `behavior M { ${retry} }` });
    verify({ cwd, traces: "traces" });
    const { vars, states, loop } = JSON.parse(readFileSync(join(cwd, "traces/M.ends.itf.json"), "utf8"));
    expect([vars, loop]).toEqual([["state", "seen"], 1]);
    expect(states[1]).toMatchObject({ state: "busy", seen: { "#set": [{ "#bigint": "1" }] } });
  });

  test("what never happens is a warning, after a complete search only", () => {
    const body = `variables { n: Nat = 0 } states { a { initial: true } b }
      transitions { a -> self on go effect { n = (n + 1) % 3 }  a -> b on never where { n > 5 } }
      property p { always(b => n == 0) }  invariant i { forall k in 7..8: n == k => false }`;
    expect(
      checked(body)
        .diagnostics.map(({ code }) => code)
        .sort(),
    ).toEqual(["dead-transition", "unreachable-state", "vacuous", "vacuous"]);
    expect(checked(body, { maxStates: 2 }).diagnostics.map(({ code }) => code)).toEqual(["incomplete"]);
  });
});

test.each([
  ["always(eventually(n == 5)) => eventually(n == 9)", 1],
  ["always(eventually(n == 1)) => eventually(n == 0)", 0],
  ["always(n == 0) => eventually(n == 9)", 1],
  ["always(next(n == 5) => n == 9)", 1],
  ["always(next(n == 0) => n >= 0)", 0],
  ["forall k in 1..2: (eventually(n == k) => eventually(n == 1))", 0],
  ["forall k in 2..3: (eventually(n == k) => eventually(n == 9))", 1],
])("`%s` has %i premises that no fair run meets", (formula, count) => {
  const { verdicts, said } = checked(`${running("n = 0", "run -> self on flip effect { n = 1 - n }")}
    fairness { weak(on flip) }  property p { ${formula} }`);
  expect([verdicts.p, said("vacuous").length]).toEqual(["holds", count]);
});
