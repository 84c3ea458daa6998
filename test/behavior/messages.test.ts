import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { testBehavior } from "../../src/testing/index.js";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

const fixture = (name) => readFileSync(new URL(`../../fixtures/tla/${name}.intent`, import.meta.url), "utf8");

async function run(spec, command = "verify") {
  const { exitCode, stdout, json } = await arch(project({ "m.intent": spec }), `${command} --format json`);
  const { behaviors, diagnostics } = json();
  const verdicts = behaviors.flatMap(({ name, checks }) =>
    checks.map((check) => [`${name}/${check.name}`, check.verdict]),
  );
  const named = (wanted) => verdicts.filter(([, verdict]) => verdict === wanted).map(([name]) => name);
  return { exitCode, stdout, diagnostics, behaviors, violated: named("violated"), holds: named("holds") };
}

const machine = (effect, more = "") => `behavior M {
  variables { got = 0 }
  states { a { initial: true } b c }
  transitions { a -> b on put effect { send Q.Job(id: 7)  send Q.Job(id: 8) }  b -> c on take${effect} }
  ${more}
}`;

test("a channel's faults break what they should, and the trace tells them", async () => {
  const { violated, holds, stdout, behaviors } = await run(fixture("channels"));
  expect(violated).toEqual([
    "Duplicated/once",
    "Reordered/in_order",
    "Full/deadlock",
    "Full/never_done",
    "Full/ends",
    "Unlucky/ends",
  ]);
  expect(holds).toEqual(expect.arrayContaining(["Reordered/distinct", "Retried/ends"]));
  expect(behaviors.map(({ states }) => states)).toEqual([6, 6, 5, 12, 12]);
  for (const words of ["Q keeps a duplicate", "past 1 older message", "Q loses Job(id: 1)"])
    expect(stdout).toContain(words);
});

test("the helpers have their values", async () => {
  const { violated, holds } = await run(fixture("helpers"));
  expect(violated).toEqual(["Stock/some_left"]);
  expect(holds).toHaveLength(5);
});

test.each([
  [
    " effect { if got == 0 { receive Q.Job }  receive Q.Job as m  got = m.id }",
    "invariant i { c => got == 8 }",
    0,
    "",
  ],
  [
    " effect { if got == 1 { receive Q.Job } }",
    "channel Q { ordered: false, duplicates: true }",
    0,
    '"states": 3',
  ],
  [
    "(n in 1..2) effect { receive Q.Job as m  got = m.id }",
    'channel Q { ordered: false } scenario "s" { events: [put, take(1)] then { got == 7 } }',
    1,
    "out of order",
  ],
  [
    " effect { receive Q.Job as m  got = m.id }",
    'channel Q { lossy: true } deadlock: allowed scenario "s" { events: [put, take] then { got == 7 } }',
    1,
    "Q loses",
  ],
  ["", "channel Q { capacity: 1 }", 1, "stuck in a"],
  [" effect { receive Q.Job  got = id }", "", 2, "receive Q.Job as m"],
  [" where { m.id > 0 } effect { receive Q.Job as m }", "", 2, "as m where"],
  [" effect { let got = 1 }", "", 2, "is taken"],
  ["", "invariant i { subset({1}, {1}) }", 2, "subset_of(A, B)"],
  ["", "let got = 1", 2, "is taken"],
  ["", "channel R { lossy: true }", 2, "nothing is sent or received"],
  ["", "channel Q { capacity: 0 }", 2, "at least 1"],
  ["", "invariant paid { paid }", 2, "is not declared"],
  ["", 'function up(n) { n + 1 } invariant i { up("a") == 1 }', 2, "`n` of `up`"],
])("take%s with %s", async (effect, more, exitCode, says) => {
  const result = await run(machine(effect, more));
  expect(result.stdout).toContain(says);
  expect(result.exitCode).toBe(exitCode);
});

test("a model-based test tells the driver of each fault, and catches a consumer that books twice", async () => {
  const cwd = project({
    "m.intent": `behavior M {
      channel Q { lossy: true, duplicates: true, ordered: false }
      variables { booked: Set(Int) = {} }
      states { a { initial: true } b }
      deadlock: allowed
      transitions {
        a -> b on put effect { send Q.Job(id: 1)  send Q.Job(id: 2) }
        b -> self on book effect { receive Q.Job as m  booked = booked + {m.id} }
      }
    }`,
  });
  const driver = (isIdempotent) => ({
    start: () => ({ queue: [] as number[], booked: [] as number[] }),
    apply({ queue, booked }, { name, chosen }) {
      if (name === "put") queue.push(1, 2);
      if (name === "Q_loses") queue.splice(chosen.position - 1, 1);
      if (name !== "book") return;
      const id = queue[chosen.Q_position - 1];
      if (!chosen.Q_duplicate) queue.splice(chosen.Q_position - 1, 1);
      if (!isIdempotent || !booked.includes(id)) booked.push(id);
    },
    read: ({ queue, booked }) => ({ booked, Q: queue.map((id) => ({ message: "Job", fields: { id } })) }),
  });
  expect((await testBehavior({ cwd, behavior: "M", driver: driver(true) })).uncovered).toEqual([]);
  await expect(testBehavior({ cwd, behavior: "M", driver: driver(false) })).rejects.toThrow(
    "Q keeps a duplicate",
  );
});

const ending = (name, more = "") =>
  `behavior ${name} { states { a { initial: true } b } transitions { a -> b on go } ${more} }\n`;

test.each(["verify", "check", "plan"])("%s gives a verdict beside a broken behaviour", async (command) => {
  for (const fault of ["invariant i { nope }", "parameters { n: Nat { default: 0, min: 1 } }"]) {
    const { exitCode, holds } = await run(ending("Broken", fault) + ending("Sound"), command);
    expect([exitCode, holds]).toEqual([2, ["Sound/deadlock", "Sound/types"]]);
  }
});

test("an error in a rule is only a warning to verify", async () => {
  const { exitCode, holds } = await run(`constraint c { nope(A) }\n${ending("Sound")}`);
  expect([exitCode, holds]).toEqual([0, ["Sound/deadlock", "Sound/types"]]);
});

test.each([
  ["Sound", 0, ["Sound"]],
  ["Broken", 2, []],
  ["Sond", 2, []],
])("verify --behavior %s", async (name, exitCode, checked) => {
  const spec = ending("Broken", "invariant i { nope }") + ending("Sound") + ending("Other");
  const result = await run(spec, `verify --behavior ${name}`);
  expect([result.exitCode, result.behaviors.map((each) => each.name)]).toEqual([exitCode, checked]);
});

test.each([
  ["function f(n) { m }", ["unchecked-name"]],
  ["let Top = Limt + 1", ["unchecked-name"]],
  ["event Paid: { id: Itn }", ["unchecked-name"]],
  ["let Inner = [db]  constraint c { !ui.depends(Inner) }", []],
  [`function f(n) { m }  ${ending("User", "invariant i { f(1) }")}`, ["unknown-name"]],
])("lint on %s", async (declaration, codes) => {
  const { diagnostics } = await run(`${declaration}\n${ending("Sound")}`, "lint");
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});
