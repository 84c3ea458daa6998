import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project, repository } from "../support/project.js";

async function verifyExample(name) {
  const root = project({ [name]: readFileSync(join(repository, "examples/saga", name)) });
  const { exitCode, json } = await arch(root, `verify ${name} --format json`);
  return { exitCode, diagnostics: json().diagnostics, checks: json().behaviors[0].checks };
}

test("the buggy saga ships goods that it has released", async () => {
  const { exitCode, checks } = await verifyExample("buggy.intent");
  const failures = checks
    .filter(({ verdict }) => verdict !== "holds")
    .map(({ name, trace }) => [name, trace.steps.map(({ event }) => event)]);
  const race = [null, "reserve_and_charge", "timeout", "release_stock", "payment_confirmed", "ship"];
  expect(Object.fromEntries(failures)).toEqual({
    ships_only_reserved_goods: race,
    goods_or_money_back: race,
  });
  expect(exitCode).toBe(1);
});

test("the fixed saga passes the same checks without a warning", async () => {
  const buggy = await verifyExample("buggy.intent");
  expect(await verifyExample("fixed.intent")).toMatchObject({
    exitCode: 0,
    diagnostics: [],
    checks: buggy.checks.map(({ name }) => ({ name, verdict: "holds" })),
  });
});
