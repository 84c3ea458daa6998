import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { arch, placesIn } from "../support/arch.js";
import { project, repository } from "../support/project.js";

function check(spec: string, options = {}) {
  const { behaviors, diagnostics } = verify({ cwd: project({ "m.intent": spec }), ...options });
  const failed = behaviors.flatMap(({ name, checks }) =>
    checks.filter(({ verdict }) => verdict !== "holds").map((one) => `${name}/${one.name}`),
  );
  const said = diagnostics.map(({ message, help }) => `${message} | ${help}`).join("\n");
  const trace = diagnostics.find((one) => one.trace)?.trace;
  return { states: behaviors.map(({ states }) => states), failed, said, trace };
}

const running = (head: string, steps: string) =>
  `behavior M { ${head} states { run { initial: true } } deadlock: allowed transitions { ${steps} } }`;
const pair = (effect: string, more = "") =>
  running(
    `nodes: 2 local { x: Nat = 0 where { max: 1 } } variables { y = 0 } ${more}`,
    `run -> self on go effect { ${effect} }`,
  );

describe("processes", () => {
  test("have the counts and verdicts that TLC finds", () => {
    const { states, failed } = check(readFileSync(join(repository, "fixtures/tla/processes.intent"), "utf8"));
    expect([states, failed]).toEqual([[42, 95, 16, 11, 8], ["EachValueWeakly/third_moves"]]);
  });

  test("a counterexample names the node, and its own variables", () => {
    const { trace } = check(pair("x = 1", "invariant i { node[2].x == 0 }"));
    expect(trace!.steps.map(({ actor, changes }) => [actor, changes])).toEqual([
      [undefined, ["node[1..2].x = 0", "y = 0"]],
      ["M 2", ["node[2].x = 1"]],
    ]);
  });

  test("the spec's own `self` and `node` win", () => {
    const spec = running(
      "nodes: 2 local { x = 0 } variables { node = [{ x: 7 }] } invariant i { node[1].x == 7 }",
      "run -> self on go(self in {5}) effect { x = self }",
    );
    expect(check(spec)).toMatchObject({ states: [4], failed: [] });
  });

  test("a stored state name is no stray string", () => {
    const spec = running(
      'nodes: 2 local { seen = "" } invariant i { node[1].seen == "run" || node[1].seen == "" }',
      "run -> self on look effect { seen = node[3 - self].state }",
    );
    expect(check(spec)).toMatchObject({ states: [4], said: "" });
  });

  test("the whole reads the nodes of a part", () => {
    const { failed, trace } = check(`
      behavior Boss { states { a { initial: true } b } transitions { a -> b on ask effect { send Q.Job } } }
      behavior Worker { nodes: 2 local { got = false } states { idle { initial: true } busy }
        transitions { idle -> busy on take effect { receive Q.Job  got = true } } }
      behavior All composes [Boss, Worker] { deadlock: allowed
        invariant agree { node[1].got == Worker.node[1].busy }  invariant never { !Worker.node[2].got } }`);
    expect([failed, trace!.steps.at(-1)!.changes]).toEqual([
      ["All/never"],
      ["Worker.node[2].got = true", "Q = []"],
    ]);
  });

  test.each([
    [pair("x = x + 1"), "`node[1].x` is 2, above its maximum of 1"],
    [pair("node[self + 1].x = 1"), "there is no node of this number"],
    [pair("x = 1", "invariant i { node[3].run }"), "there is no node 3"],
    [pair("x = 1", "invariant i { x == 0 }"), "say which node"],
    [pair("x = 1", "variables { z = self }"), "an initial value can read only"],
    [pair("x = node[1].y"), "all nodes share `y`"],
    [pair("x = 1", "invariant i { node[1].rnu }"), "did you mean `run`"],
    [pair("x = 1", 'invariant i { node[1].state == "rnu" }'), "there is no state `rnu`"],
    [pair("x = 1  node[self].x = 0"), "assigns this twice"],
    [pair("x = pid"), "`self` is its number"],
    [running("local { x = 0 }", ""), "add `nodes: 2`"],
  ])("mistake %# is explained", (spec, words) => expect(check(spec).said).toContain(words));
});

describe("fairness for each value", () => {
  const ticking = (fairness: string, domain = "1..2") =>
    running(
      `variables { a = 0  b = 0 } fairness { ${fairness} } property moves { eventually(b == 1) }`,
      `run -> self on tick(p in ${domain}) effect { if p == 1 { a = 1 - a } else { b = 1 } }`,
    );

  test("is advised where a loop neglects one value", () => {
    expect(check(ticking("weak(on tick)")).said).toContain("add fairness { weak(on tick(p)) }");
  });

  test.each([
    ["weak(on tick(q))", "write `on tick(p)`"],
    ["weak(on tick(2))", "as in `on tick(p)`"],
    ["weak(on tick(p in 1..2))", "as in `on tick(p)`"],
  ])("%s is corrected", (clause, words) => expect(check(ticking(clause)).said).toContain(words));

  test("a loop shows the values that make it fair", () => {
    const { trace } = check(
      running(
        "variables { a = 0 } fairness { weak(on tick(p)) } property never { eventually(a == 2) }",
        "run -> self on tick(p in 1..2) effect { a = 1 - a }",
      ),
    );
    const loop = [...trace!.steps.slice(trace!.loop! + 1), trace!.loopStep!];
    expect(new Set(loop.map(({ label }) => label))).toEqual(new Set(["tick(p: 1)", "tick(p: 2)"]));
  });

  test("over a set that changes, it is not exported", async () => {
    const root = project({ "m.intent": ticking("weak(on tick(p))", "1..(2 + a)") });
    expect(placesIn((await arch(root, "compile -o out -f json")).json())).toEqual([
      "not-exported m.intent:1",
    ]);
  });

  test("is the same as an event for each value", () => {
    const arm = fc.record({
      guard: fc.constantFrom("true", "n == 1", "n < 2", "n > 0"),
      value: fc.constantFrom("n", "(n + 1) % 3", "0", "1", "2 - n"),
    });
    const arms = fc.array(arm, { minLength: 3, maxLength: 3 });
    const head = `variables { n = 0 } ${[0, 1, 2].map((n) => `property p${n} { always(eventually(n == ${n})) }`).join(" ")}`;
    const agree = fc.property(arms, fc.constantFrom("weak", "strong"), (all, strength) => {
      const pick = (key) => `case { ${all.map((one, p) => `p == ${p} => ${one[key]}`).join(", ")} }`;
      const chosen = running(
        `${head} fairness { ${strength}(on go(p)) }`,
        `run -> self on go(p in 0..2) where { ${pick("guard")} } effect { n = ${pick("value")} }`,
      );
      const spelt = running(
        `${head} fairness { ${all.map((_, p) => `${strength}(on go${p})`).join(" ")} }`,
        all
          .map(({ guard, value }, p) => `run -> self on go${p} where { ${guard} } effect { n = ${value} }`)
          .join(" "),
      );
      const { states, failed } = check(spelt);
      expect(states).toHaveLength(1);
      expect(check(chosen)).toMatchObject({ states, failed });
    });
    fc.assert(agree, { seed: 1, numRuns: 30 });
  });
});

describe("a search that is cut short", () => {
  const step = (name: string) => `run -> self on up_${name} effect { ${name} = (${name} + 1) % 50 }`;
  test.each([
    [
      "behavior M { nodes: 12 variables { on_ = false } states { a { initial: true } b } transitions { a -> b on go  b -> a on back effect { on_ = !on_ } } }",
      "from the 12 nodes of M |",
    ],
    [
      running("nodes: 12 local { x = false }", "run -> self on go effect { x = !x }"),
      "from each node's `x` |",
    ],
    [
      running("variables { s: Set(Int) = {} }", "run -> self on add(i in 1..30) effect { s = s + {i} }"),
      "from the set `s` |",
    ],
    [
      running("", "run -> self on put(i in 1..3) where { size(Q) < 20 } effect { send Q.Job(id: i) }"),
      "from the channel `Q` |",
    ],
    [
      running("", "run -> self on put(i in 1..3) effect { send Q.Job(id: i) }"),
      "the channel `Q` keeps growing",
    ],
    [
      running("variables { a = 0  b = 0  c = 0 }", ["a", "b", "c"].map(step).join(" ")),
      /combinations of `.`, `.` and `.`/,
    ],
    [
      running("variables { n = 0 }", "run -> self on up where { n < 99999 } effect { n = n + 1 }"),
      "from `n` |",
    ],
    [
      running(
        "variables { a = 0  n = 0 }",
        `${step("a")} run -> self on wrap where { a == 3 } effect { n = n + 1 }`,
      ),
      "`n` keeps growing",
    ],
  ])("names what multiplies %#", (spec, words) =>
    expect(check(spec, { maxStates: 500 }).said).toMatch(words),
  );
});
