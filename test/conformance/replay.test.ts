import { expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { replayTrace } from "../../src/testing/index.js";
import { project } from "../support/project.js";
import { driverOf, failureOf } from "./support.js";

const int = (digits) => ({ "#bigint": String(digits) });
const variant = (tag, value: unknown = { "#tup": [] }) => ({ tag, value });
const HUGE = 2n ** 70n;

const quintState = (action, litres, phase, pick) => ({
  "#meta": {},
  "main::tank::levels": { "#map": [["left", int(litres)]] },
  "main::tank::phase": variant(phase),
  "mbt::actionTaken": action,
  "mbt::nondetPicks": { litres: pick === undefined ? variant("None") : variant("Some", int(pick)) },
});
const quint = {
  states: [
    quintState("init", 0, "Dry"),
    quintState("fill", HUGE, "Wet", HUGE),
    quintState("drain", 0, "Dry"),
  ],
};
const tank = {
  fill: (system, { chosen }) => Object.assign(system, { levels: { left: chosen.litres }, phase: "wet" }),
  drain(system, { chosen }) {
    expect(chosen).toEqual({});
    Object.assign(system, { levels: { left: 0n }, phase: "dry" });
  },
};

test("replays Quint's actions and picks, from a file", async () => {
  const cwd = project({ "run.itf.json": JSON.stringify(quint) });
  expect(await replayTrace({ trace: "run.itf.json", cwd, driver: driverOf(tank) })).toEqual({ steps: 2 });
});

test("tells the steps up to a mismatch", async () => {
  const drain = (system) => (system.levels.left = 0);
  const { message } = await failureOf(replayTrace({ trace: quint, driver: driverOf({ ...tank, drain }) }));
  expect(message).toMatch(
    /2\. fill\(litres: \d+n\)\n +3\. drain\n\nAt step 3:\n\n +phase: expected .*Dry.*got 'wet'/,
  );
});

const apalache = (last) => ({
  states: [
    { seen: { "#set": [] }, last: "Init" },
    { seen: { "#set": [{ "#tup": [int(1), "a"] }] }, last },
  ],
});

test.each([
  ["a variable with a name", "See", "last", {}],
  ["a variant with no payload", variant("See", "U_OF_UNIT"), "last", {}],
  ["a variable with a variant", variant("See", { id: int(1) }), "last", { id: 1 }],
  [
    "a function",
    "",
    ({ seen }, before) => ({ name: "See", chosen: { id: seen.size - before.seen.size } }),
    { id: 1 },
  ],
])("takes Apalache's events from %s", async (_, last, event, chosen) => {
  const events = [];
  const See = (system, told) => (events.push(told), system.seen.add([1, "a"]));
  await replayTrace({ trace: apalache(last), event, driver: driverOf({ See }, ({ seen }) => ({ seen })) });
  expect(events).toEqual([{ name: "See", chosen }]);
});

async function eventsOfOwn(body, handlers) {
  const cwd = project({ "m.intent": `behavior M { ${body} }` });
  verify({ cwd, traces: "out", cache: false });
  const events = [];
  const driver = driverOf(handlers);
  const apply = (system, event) => (events.push(event), driver.apply(system, event));
  await replayTrace({ trace: "out/M.wanted.itf.json", cwd, driver: { ...driver, apply } });
  return events;
}

test("replays our own counterexample, with its nodes and chosen values", async () => {
  const body = `nodes: 2 variables { sum: Nat = 0 } states { a { initial: true } b }
    transitions { a -> b on go(k in {4}) effect { sum = sum + k } } invariant wanted { sum < 8 }`;
  const go = (system, { node, chosen }) => ((system.state[node - 1] = "B"), (system.sum += chosen.k));
  expect(await eventsOfOwn(body, { go })).toEqual(
    [1, 2].map((node) => ({ name: "go", chosen: { k: 4 }, node })),
  );
});

test("knows which node took a step that moved none", async () => {
  const body = `nodes: 2 variables { seen: Bool = false } states { a { initial: true } }
    transitions { a -> a on look effect { seen = true } } invariant wanted { !seen }`;
  const look = (system) => (system.seen = true);
  expect(await eventsOfOwn(body, { look })).toEqual([{ name: "look", chosen: {}, node: 1 }]);
});

test("goes once round the loop of an endless one", async () => {
  const body = `states { a { initial: true } b c } transitions { a -> b on go  b -> a on back  b -> c on end }
    property wanted { eventually(c) }`;
  const handlers = { go: (system) => (system.state = "b"), back: (system) => (system.state = "a") };
  expect((await eventsOfOwn(body, handlers)).map(({ name }) => name)).toEqual(["go", "back"]);
});

test.each([
  [{ trace: "missing.json" }, /cannot read the trace .*missing\.json/],
  [{ trace: "broken.json" }, /cannot read the trace .*JSON/],
  [{ trace: { states: [] } }, /not ITF/],
  [{ trace: { "#meta": { source: "m.intent", omitted: 9 }, states: [{}] } }, /only the end/],
  [{ trace: { states: [{ x: int("many") }] } }, /not an ITF value/],
  [{ trace: apalache("See") }, /run Quint with --mbt, or set `event`/],
  [{ trace: apalache("See"), event: "lats" }, /did you mean `last`/],
])("rejects a trace that it cannot follow: %#", async (options, message) => {
  const cwd = project({ "broken.json": "{" });
  await expect(replayTrace({ cwd, driver: driverOf({}), ...options })).rejects.toThrow(message);
});
