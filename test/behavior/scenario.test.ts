import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

async function verify(spec, command = "verify") {
  const result = await arch(project({ "m.intent": spec }), `${command} --format json`);
  const report = result.json();
  const check = report.behaviors.flatMap(({ checks }) => checks).find(({ name }) => name === "s");
  return {
    ...result,
    report,
    check,
    told: report.diagnostics.map((d) => `${d.code} ${d.message}`).join("\n"),
  };
}

const safe = (scenario) => `behavior Safe {
  variables { code: Nat = 0  lit: Bool }
  states { ajar { initial: true } locked jammed { terminal: true } }
  transitions {
    ajar -> locked on lock(c in 1..3) effect { code = c }
    locked -> ajar on unlock(c in 1..3) where { c == code }
    locked -> [ajar, jammed] on force
    ajar -> self on peek where { code > 0 }
  }
  scenario "s" { ${scenario} }
}`;

test.each([
  ["events: [lock(2), unlock(2)] then { ajar && code == 2 }", 0, ""],
  ["events: [lock, unlock(code), Safe.peek]", 0, ""],
  ["events: [lock, force, lock] then { locked }", 0, ""],
  ["then { ajar }", 0, ""],
  ["then { !lit }", 1, "ends in ajar, where `!lit` is false"],
  ["events: [lock] then { code == 1 }", 1, "`code == 1` is false"],
  ["events: [lock, force] then { ajar }", 1, "ends in jammed"],
  ["events: [force]", 1, "event 1, `force`, cannot fire in ajar: no such transition"],
  ["events: [peek]", 1, "its guard `code > 0` is false"],
  ["events: [lock(1), unlock(2)]", 1, "not enabled with these values (`unlock(1)` could fire)"],
  ["then { 1 / code == 1 }", 1, "has no value"],
  ["given { locked } events: [unlock(code)] refuses: [unlock, force] then { ajar }", 0, ""],
  ["given { ajar } events: [peek]", 1, "its guard `code > 0` is false"],
  ["given { locked } events: [unlock(1)]", 1, "(`unlock(2)` could fire)"],
  ["given { locked } then { code < 3 }", 1, "`code < 3` is false"],
  ["given { code == 4 }", 1, "no reachable state has `code == 4`"],
  ["given { 1 / code == 1 }", 1, "has no value"],
  ["events: [lock(1)] refuses: [unlock(2), lock]", 0, ""],
  ["events: [lock] refuses: [unlock(2)]", 1, "`unlock(2)` can fire"],
  ["events: [lock, unlock] refuses: [peek]", 1, "`peek` can fire"],
  ["refuses: [lok]", 2, "unknown-name"],
  ["given { code }", 2, "must be `Bool`"],
  ["events: [lok]", 2, "unknown-name"],
  ["events: [Other.lock]", 2, "unknown-name"],
  ["events: [lock(1, 2)]", 2, "arity"],
  ['events: [lock("a")]', 2, "type these values"],
  ["events: [1]", 2, "not an event"],
  ["then { code }", 2, "must be `Bool`"],
])("%s", async (scenario, exitCode, says) => {
  const result = await verify(safe(scenario));
  expect(result.told).toContain(says);
  expect([result.exitCode, result.check?.verdict]).toEqual([exitCode, ["holds", "violated"][exitCode]]);
});

test("one that holds has a run, and one that fails a trace", async () => {
  const labels = (story) => story.steps.slice(1).map(({ label }) => label);
  expect(labels((await verify(safe("events: [lock(2), force]"), "plan")).check.run)).toEqual([
    "lock(c: 2)",
    "force",
  ]);
  expect(labels((await verify(safe("events: [lock(3), lock]"))).check.trace)).toEqual(["lock(c: 3)"]);
});

test("it has a verdict when the search is cut short", async () => {
  const { exitCode, check } = await verify(safe("events: [lock, unlock, lock]"), "verify --max-states 1");
  expect([exitCode, check.verdict]).toEqual([3, "holds"]);
});

test("any node may take an event", async () => {
  const nodes = (then) => `behavior N { nodes: 2 states { a { initial: true } b c }
    transitions { a -> b on go  b -> c on go } scenario s { events: [go, go] then { ${then} } } }`;
  expect((await verify(nodes("count(b) == 2"))).check.verdict).toBe("violated");
  expect((await verify(nodes("count(b) == 2 || c"))).check.verdict).toBe("holds");
});

test.each([
  ["scenario s { events: [ask, hear] then { done } }", "", "holds"],
  ["scenario s { events: [hear] }", "", "violated"],
  ["", "scenario s { events: [ask, Server.serve, Client.hear] then { Client.done } }", "holds"],
  ["", "scenario s { events: [ask, hear] }", "violated"],
])("interleaved parts: %s%s", async (ofPart, ofWhole, verdict) => {
  const { check } = await verify(`
    behavior Client { states { idle { initial: true } waiting done } ${ofPart} transitions {
      idle -> waiting on ask effect { send Up.Ask() }  waiting -> done on hear effect { receive Down.Reply } } }
    behavior Server { states { up { initial: true } over } transitions {
      up -> over on serve effect { receive Up.Ask  send Down.Reply() } } }
    behavior All composes [Client, Server] { ${ofWhole} }`);
  expect(check.verdict).toBe(verdict);
});

test("it cannot take the name of another check", async () => {
  expect((await verify(safe("} invariant s { true"))).told).toContain("duplicate");
});

test("with `given`, a run goes from the initial state through the given one", async () => {
  const { check } = await verify(safe("given { ajar && code == 3 } events: [peek] then { locked }"));
  expect(check.trace.steps.slice(1).map(({ event }) => event)).toEqual(["lock", "unlock", "peek"]);
});

test.each([
  ["given { n > 2 } then { n > 2 }", "incomplete"],
  ["given { n < 0 }", "incomplete"],
  ["given { n > 2 } refuses: [tick]", "violated"],
])("on a machine without end, `%s` is %s", async (scenario, verdict) => {
  const spec = `behavior M {
    variables { n = 0 }
    states { run { initial: true } }
    transitions { run -> self on tick effect { n = n + 1 } }
    scenario "s" { ${scenario} }
  }`;
  expect((await verify(spec, "verify --max-states 50")).check.verdict).toBe(verdict);
});
