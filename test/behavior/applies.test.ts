import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project, repository } from "../support/project.js";

async function run(spec, command = "verify", files = {}) {
  const root = project({ "m.intent": spec, ...files });
  const { exitCode, json } = await arch(root, `${command} --format json`);
  const { diagnostics, behaviors = [] } = json();
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return { root, exitCode, diagnostics, errors, behaviors, names: behaviors.map(({ name }) => name) };
}

const placesOf = (diagnostics) => diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`);
const holding = (condition) =>
  `behavior { states { only { initial: true } } invariant right { ${condition} } }`;
const SMALL = `pattern Small { parameters { n: Nat { default: 1, max: 9 } } ${holding("n < 5")} }`;

describe("arguments", () => {
  test.each([
    ["String", "Reserve", 'x == "Reserve"'],
    ["State", "done", 'x == "done"'],
    ["Duration", "1.5s", "x == 1500"],
    ["Float { min: 1.0 }", "2.5", "x == 2500"],
    ["Int", "-2", "x == 0 - 2"],
    ["Nat", "three * 2", "x == 6"],
    ["Count", "[A, B, C]", "x == 3"],
    ["Set(String)", "[a, b]", 'x == { "b", "a" }'],
    ["EventList", "[a, b]", 'x == ["a", "b"]'],
    ["Map(String, String)", "{ Reserve -> Release }", 'x["Reserve"] == "Release"'],
    ["Seq({ a: String, b: String })", "[{ a: Go }]", 'head(x).a == "Go" && head(x).b == ""'],
    ["Seq(T)", "[1, 2]", "head(x) == 1"],
  ])("%s takes %s", async (type, argument, condition) => {
    const spec = `let three = 3\npattern P<T> { parameters { x: ${type} } ${holding(condition)} }\napplies P { x: ${argument} }`;
    expect(await run(spec)).toMatchObject({ diagnostics: [], names: ["P"] });
  });

  test.each([
    ["x: Nat = 1", "{ xx: 1 }", "did you mean `x`"],
    ["x: Nat", "{ x: 1, x: 2 }", "twice"],
    ["x: Nat", "{ }", "needs `x`"],
    ["x: Nat", '{ x: "three" }', "whole number"],
    ["x: Nat", "{ x: -1 }", "from 0 up"],
    ["x: Nat", "{ x: 3s }", "whole number"],
    ["x: Nat", "{ x: 1 < 2 }", "Bool"],
    ["x: Nat { max: 3 }", "{ x: 2 + 2 }", "maximum"],
    ["x: Duration", "{ x: 30 }", "duration"],
    ["x: Duration", "{ x: 4GB }", "duration"],
    ["x: Float { min: 1.0 }", "{ x: 0.5 }", "minimum of 1"],
    ['x: String { in: { "a" } }', "{ x: b }", "not one of"],
    ["x: Seq({ a: String })", "{ x: [{ b: Go }] }", "no field `b`"],
    ["x: T, y: T", "{ x: 1, y: true }", "`T` is `Int`"],
    ["x: T", "<Bool> { x: 1 }", "`T` is `Bool`"],
    ["x: Nat = 1", "<A, B> { }", "1 type argument"],
  ])("%s refuses %s", async (parameters, given, text) => {
    const spec = `pattern P<T> { parameters { ${parameters} } ${holding("true")} }\napplies P${given}`;
    const { errors, exitCode } = await run(spec, "lint");
    expect([exitCode, ...placesOf(errors)]).toEqual([2, "pattern-parameter m.intent:2"]);
    expect(`${errors[0].message} ${errors[0].help}`).toContain(text);
  });

  test.each(["n=7", "Small.n=7", "Host.Small.n=7", "Host.limit=7"])(
    "--set %s reaches the machine",
    async (set) => {
      const spec = `${SMALL} behavior Host { parameters { limit: Nat = 2 } applies Small { n: limit } }`;
      expect((await run(spec)).exitCode).toBe(0);
      expect(placesOf((await run(spec, `verify --set ${set}`)).errors)).toEqual([
        "counterexample m.intent:1",
      ]);
    },
  );
});

describe("machines", () => {
  test.each([
    ["behavior B { applies Small applies Small }", ["B.Small", "B.Small_2"]],
    ["system S { applies Small component C { applies Small } }", ["S.Small", "C.Small"]],
    [
      "pattern Two { behavior A { states { a { initial: true } } } behavior B { states { b { initial: true } } } } applies Two",
      ["Two.A", "Two.B"],
    ],
    [
      "pattern Outer { parameters { m: Nat } applies Small { n: m } } applies Outer { m: 2 }",
      ["Outer.Small"],
    ],
    [
      `pattern Idle<T> { parameters { a  b: T  c: [T] } ${holding('a == "x" && b in c')} } applies Small`,
      ["Small"],
    ],
    ['import pattern Timeout as Late from "arch:patterns/Timeout"\napplies Late', ["Late"]],
    [
      "pattern Timeout { parameters { own: Nat } behavior { states { a { initial: true } } } } applies Timeout { own: 1 }",
      ["Timeout"],
    ],
  ])("%s", async (spec, names) => {
    expect(await run(`${SMALL}\n${spec}`)).toMatchObject({ diagnostics: [], names });
  });

  test.each([
    ["applies Timeuot", "unknown-pattern"],
    ["pattern A { applies B } pattern B { applies A } applies A", "cycle"],
    [`pattern Idle { parameters { n: Nat } ${holding("m > 0")} }`, "unknown-name"],
    [`pattern Idle { parameters { n: Nat } ${holding('n == "a"')} }`, "type"],
    ["pattern Idle { parameters { s: Scope } constraint c { s.dependz(s) } }", "unknown-name"],
    ["pattern Idle { parameters { n: Nat  m: Nat = true } }", "pattern-parameter"],
    ["pattern Idle { parameters { n: Natt } }", "unknown-name"],
    ["pattern Idle { host { invariant i { size(host.stats) > 0 } } }", "unknown-name"],
    ["applies Timeout { fallback_state: a, on_timeout: b }", "pattern-parameter"],
  ])("lint refuses %s", async (spec, code) => {
    expect(placesOf((await run(spec, "lint")).errors)).toEqual([`${code} m.intent:1`]);
  });

  test("a failure points at the `applies`, and quotes the host's decision", async () => {
    const { errors } = await run(`${SMALL}
      behavior Host { applies Small { n: 7 } }
      rationale Why { decided because { "Few." } justifies [Host] }`);
    expect(errors).toMatchObject([{ line: 2, behavior: "Host.Small", decisions: ["Why"] }]);
  });

  test.each([
    ["", 0, "warning"],
    ["promoted: true", 1, "error"],
  ])("a distilled pattern is checked unapplied: %s", async (promotion, exitCode, severity) => {
    const spec = `distilled pattern Seen { ${promotion}\nparameters { n: Nat = 7 } ${holding("n < 5")} }`;
    expect(await run(spec)).toMatchObject({ exitCode, diagnostics: [{ code: "counterexample", severity }] });
  });

  test("compile exports the machine", async () => {
    const root = project({ "m.intent": "behavior Host { applies Timeout { deadline: 2s } }" });
    expect((await arch(root, "compile --output out")).exitCode).toBe(0);
    expect(existsSync(join(root, "out/Host_Timeout.tla"))).toBe(true);
  });

  test.each([
    ["Timeout", "min(deadline, elapsed + (deadline + 3) / 4)", "elapsed + deadline + 1", "never_overdue"],
    ["Timeout", "on expire where { elapsed >= deadline }", "on expire", "falls_back_only_when_late"],
    ["EventSourced", "unread = log", "unread = []", "state_is_the_log"],
    ["EventSourced", "publish(event in emits)", "publish(event in subscribes)", "publishes_only_declared"],
  ])("%s without `%s` is caught", async (name, right, wrong, check) => {
    const text = readFileSync(join(repository, `rules/patterns/${name}.intent`), "utf8");
    const use = `applies ${name} { ${name === "Timeout" ? "" : "subscribes: [A, B], emits: [C]"} }`;
    expect((await run(text + use)).errors).toEqual([]);
    expect((await run(text.replace(right, wrong) + use)).errors.map(({ check }) => check)).toContain(check);
  });
});

describe("hosts", () => {
  const order = (applies, more = "") => `behavior Order {
    applies ${applies}
    variables { tries: Nat = 0 }
    states { placed { initial: true } paying done { terminal: true } cancelled { terminal: true } }
    transitions {
      placed -> paying on pay effect { emit Charge }
      paying -> paying on retry where { tries < 2 } effect { tries = tries + 1 }
      paying -> done on paid
      placed -> cancelled on late
      ${more}
    }
  }`;
  const TIMEOUT = "Timeout { on_timeout: cancelled }";

  test.each([
    [TIMEOUT, "", "`cancelled` cannot be reached from `paying`", "pay"],
    [TIMEOUT, "paying -> cancelled on late where { tries < 2 }", "from `paying`", "pay retry retry"],
    ["Timeout { fallback_state: gone }", "", "no state `gone`", undefined],
    ["EventSourced { emits: [Ship] }", "", "emits `Charge`", "pay"],
  ])("%s fails with %j", async (applies, more, text, events) => {
    const { errors, exitCode } = await run(order(applies, more));
    expect([exitCode, ...placesOf(errors)]).toEqual([1, "counterexample m.intent:2"]);
    expect(errors[0].message).toContain(text);
    expect(errors[0].trace?.steps.flatMap(({ event }) => event ?? []).join(" ")).toBe(events);
  });

  test.each([TIMEOUT, "Timeout", "EventSourced { emits: [Charge] }"])("%s holds", async (applies) => {
    expect((await run(order(applies, "paying -> cancelled on late"))).diagnostics).toEqual([]);
  });

  test("a host whose search is cut short proves nothing", async () => {
    const spec = order(TIMEOUT, "paying -> paying on spin effect { tries = tries + 1 }");
    const { exitCode, behaviors } = await run(spec, "verify --max-states 50");
    expect(exitCode).toBe(3);
    expect(behaviors[1].checks).toContainEqual({ name: "fallback_is_reachable", verdict: "incomplete" });
  });

  test("a host that is an interleaved part is judged in the whole", async () => {
    const { errors } = await run(`
      behavior Ask { states { a { initial: true } b } transitions { a -> b on ask effect { send Line.Ping() } } }
      behavior Answer {
        applies Timeout { on_timeout: late }
        states { idle { initial: true } busy done late }
        transitions { idle -> busy on hear effect { receive Line.Ping }  busy -> done on end  idle -> late on quit }
      }
      behavior Both composes [Ask, Answer] { }`);
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining("from `busy`")]);
  });
});

describe("Scoped", () => {
  const files = {
    "repos/users.ts":
      'import { Pool } from "../db/pool";\nimport "pg";\nexport class UserRepo extends Pool {}',
    "web/page.ts": 'import { Pool } from "../db/pool";\nimport "pg";\nnew Pool();',
    "db/pool.ts": "export class Pool {}",
    "db/index.ts": 'export * from "./pool";',
  };

  test.each([
    ["accessors: [repos], target: [db]", ["web/page.ts:1"]],
    ["target: [db]", ["repos/users.ts:1", "web/page.ts:1"]],
    ["accessors: [repos, web], target: db", []],
    ['accessors: [repos], target: [db, package("pg")]', ["web/page.ts:1", "web/page.ts:2"]],
    ['accessors: "repos", target: package("pg")', ["web/page.ts:2"]],
    ["accessors: [*Repo], target: [db]", ["web/page.ts:1"]],
    ["accessors: [repos, db], target: [Pool]", ["web/page.ts:1"]],
  ])("%s", async (args, places) => {
    const spec = `rationale Why { decided because { "One door." } justifies [Scoped] }\napplies Scoped { ${args} }`;
    const { errors } = await run(spec, "structural", files);
    expect(placesOf(errors)).toEqual(places.map((place) => `violation ${place}`));
    for (const found of errors)
      expect(found).toMatchObject({
        constraint: "Scoped",
        rule: { file: "m.intent", line: 2 },
        decisions: ["Why"],
      });
  });
});
