import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { replayTrace } from "../../src/testing/index.js";
import { against, driverOf, failureOf } from "../conformance/support.js";
import { arch } from "../support/arch.js";
import { project, repository } from "../support/project.js";

const TYPES = `enum Status { ready, done }
  enum Note { Ask(id: Nat), Tell(id: Nat, ok: Bool), Stop }`;
const STATES = "states { a { initial: true } z { terminal: true } }";
const machine = (body: string, step = "") => `${TYPES}
  behavior M { ${STATES} transitions { a -> z on go ${step} }\n${body} }`;
const run = (spec: string) => verify({ cwd: project({ "m.intent": spec }) });
const told = (spec: string) =>
  run(spec).diagnostics.map(({ code, message, help }) => `${code}: ${message}; ${help}`);

test("counts the states that TLC counts", () => {
  const { behaviors } = run(readFileSync(join(repository, "fixtures/tla/enums.intent"), "utf8"));
  expect(behaviors.map(({ states }) => states)).toEqual([64, 102]);
  const broken = behaviors.flatMap(({ checks }) => checks.filter(({ verdict }) => verdict !== "holds"));
  expect(broken.map(({ name }) => name)).toEqual(["ends"]);
});

describe("names", () => {
  test.each([
    "enum Other { done, a } variables { o: Other = done } invariant i { o == done && o != a && (a || z) }",
    "enum Level { none, high } variables { l: Level = none  o: Option(Int) = none } invariant i { l is none && o is none }",
    "variables { ready: Int = 1  is: Int = 2 } invariant i { ready < is && Status.ready in Status }",
    "function some(n) { n + 1 } invariant i { some(1) == 2 }",
    "type Alias = Status invariant i { Alias.done in Alias && size(Alias) == 2 }",
    "invariant i { Tell(ok: true, id: 1).id == Ask(1).id && except(Ask(1), [id], 2) == Note.Ask(id: 2) }",
  ])("%s", (body) => {
    expect(told(machine(body))).toEqual([]);
  });

  test("a system has its own types, and still a property called type", () => {
    const spec = `system S { type: "service"  enum Mode { fast, slow }  let Usual = fast }
      system T { invariant i { S.Usual == S.Mode.fast } }`;
    expect(told(spec)).toEqual([]);
  });

  test("a pattern has its own types, even by a name that its parameters may use", () => {
    const spec = `pattern P { behavior { enum Command { halt } variables { c: Command = halt }
        ${STATES} transitions { a -> z on go } } }
      behavior Host { applies P {} }`;
    expect(told(spec)).toEqual([]);
  });

  test("--set takes a value of an enum", async () => {
    const root = project({
      "m.intent": machine("parameters { p: Status = ready } invariant i { p == done }"),
    });
    expect((await arch(root, "verify --set p=done -f json")).json().diagnostics).toEqual([]);
  });
});

test.each([
  ["invariant i { ready != redy }", /^unknown-name.*`ready`/],
  ["invariant i { ready != Status.don }", /^unknown-name.*`done`/],
  ["invariant i { Stop is Stpo }", /^unknown-name.*`Stop`/],
  ["invariant i { Ask(di: 1) is Ask }", /^unknown-name.*no field `di`/],
  ["invariant i { Tell(id: 1) is Ask }", /^type.*Tell\(id: …, ok: …\)/],
  ['invariant i { ready != "done" }', /^type.*without quotes/],
  ["invariant i { some(1) == 1 }", /^type.*`some\(x\)`/],
  ["invariant i { some(1) != null }", /^unknown-name.*`none`/],
  ["invariant i { some({ n: 1 }).n == 1 }", /^unknown-name.*`\.value\.n`/],
  ["invariant i { size(Note) > 0 }", /^type.*no set/],
  ["variables { n = Stop.id }", /^counterexample.*`\.id` of `Stop`/],
  ["variables { o: Option(Nat) = some(-1) }", /^counterexample.*some\(-1\)/],
  ["variables { s: Statsu }", /^unknown-name.*`Status`/],
  ["enum Other { done } variables { s = done }", /^unknown-name.*`Other.done` or `Status.done`/],
  ["enum Other { x } invariant i { x != ready }", /^type.*`Other`.*`Status`/],
  ["enum Twice { x, x }", /^duplicate/],
  ["enum List { Link(next: Option(List)) }", /^type.*contains itself/],
  ['type Mode = "a" | "b"', /^syntax.*enum Mode/],
])("refuses %s", (body, expected) => {
  expect(told(machine(body))).toEqual([expect.stringMatching(expected)]);
});

describe("a string that a variable never holds", () => {
  const pc = 'variables { pc = fun(p, 1..2, "idle") }';
  const enter = 'effect { pc[1] = "critical" }';

  test.each([
    [
      `${pc} invariant i { !(pc[1] == "critcal" && pc[2] == "critical") }`,
      enter,
      /"critcal" in `pc`.*`critical`/,
    ],
    [`${pc} invariant i { forall p in 1..2: !(pc[p] in {"done"}) }`, enter, /"done" in `pc`/],
    [
      'variables { s: String where { in: {"x", "y"} - {"y"} } } invariant i { "y" != s }',
      "",
      /`in` of `s` lacks "y"/,
    ],
    [`${pc} property p { always(pc[1] != "gone") }`, "", /"gone"/],
  ])("is vacuous: %s", (body, step, expected) => {
    expect(told(machine(body, step))).toEqual([expect.stringMatching(expected)]);
  });

  test.each([
    [`${pc} invariant i { pc[2] != "critical" }`, enter],
    [`${pc} function same(s) { s } invariant i { pc[2] != "x" }`, '(s in {"x"}) effect { pc[1] = same(s) }'],
    [
      `${pc} parameters { mode = "slow" } invariant i { pc[2] != "fast" && mode != "fast" }`,
      "effect { pc[1] = mode }",
    ],
    [`${pc} invariant i { pc[2] != "a" }`, "effect { pc[1] = state }"],
  ])("is not, where it may: %s", (body, step) => {
    expect(told(machine(body, step))).toEqual([]);
  });

  test("is not, where another part puts it there", () => {
    const whole = `behavior W composes [M] { transitions { a -> self on enter ${enter} } }`;
    expect(told(machine(`${pc} invariant i { pc[2] != "critical" }`) + whole)).toEqual([]);
  });
});

describe("a driver", () => {
  const body = `${TYPES} ${STATES}
    variables { owner: Option(Int) = none  status: Status = ready  deep: Option(Option(Int)) = some(none) }
    transitions { a -> z on go(w in {none, some(0)}) effect { owner = w  status = done } }`;
  const read = ({ owner, status }) => ({ owner, status, deep: { value: null } });
  const right = driverOf(
    { go: (system, { chosen }) => Object.assign(system, { owner: chosen.w, status: "done" }) },
    read,
  );

  test("gets and gives null for none", async () => {
    await against(body, right);
    const wrong = driverOf({ go: (system) => Object.assign(system, { owner: null, status: "done" }) }, read);
    expect((await failureOf(against(body, wrong))).message).toContain("owner: expected 0, got null");
  });

  test("sees the same values in a trace that was written as ITF", async () => {
    const cwd = project({ "m.intent": `behavior M { ${body} invariant i { owner == none } }` });
    await arch(cwd, "verify --traces out");
    const trace = join("out", readdirSync(join(cwd, "out"))[0]);
    expect(await replayTrace({ trace, cwd, driver: right })).toEqual({ steps: 1 });
  });
});
