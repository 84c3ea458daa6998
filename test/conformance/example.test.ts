import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, verify } from "../../src/index.js";
import { testBehavior } from "../../src/testing/index.js";
import { project, repository } from "../support/project.js";
import { eventsIn, failureOf } from "./support.js";

const example = join(repository, "examples/orders");

test("the example's spec holds", () => {
  expect(check({ cwd: example, cache: false })).toMatchObject({ status: "pass", diagnostics: [] });
});

test.each([
  ["await this.bank.refund()", "{}", /^add\S+ \S+ checkout pay cancel$/, "charged: expected false, got true"],
  ["++this.declines ===", "this.declines++ ===", /^add\S+ \S+ checkout pay pay$/, "got 'awaiting-payment'"],
  ["this.skus.delete(sku)", "this.skus.clear()", /^add\S+ \S+ add\S+ \S+ remove\S+ \S+$/, "items: expected"],
  ['"cart", "awaiting-payment", "paid"', '"awaiting-payment", "paid"', /^cancel$/, "the order is cart"],
])("its driver catches a bug planted in place of %s", async (right, wrong, run, difference) => {
  const cwd = project();
  cpSync(example, cwd, { recursive: true });
  const source = join(cwd, "src/order.ts");
  writeFileSync(source, readFileSync(source, "utf8").replace(right, wrong));
  const { driver } = await import(join(cwd, "test/driver.ts"));
  const failure = await failureOf(testBehavior({ behavior: "Order", driver, cwd }));
  expect(failure.message).toContain(difference);
  expect(eventsIn(failure).join(" ")).toMatch(run);
});

describe("the job queue", () => {
  const queue = join(repository, "examples/queue");

  test("has a stale result without its fencing token, and none with it", () => {
    const { diagnostics } = verify({ cwd: queue, cache: false });
    expect(diagnostics).toMatchObject([
      { file: "buggy.intent", message: expect.stringContaining("`no_stale_result`") },
    ]);
  });

  test.each([
    ["queue", " && job.token === lease.token", "", "claim expire claim finish"],
    ["worker", 'if (this.lease) throw new Error("the worker has a job already");', "", "claim claim"],
  ])("has a bug caught that is planted in %s.ts", async (file, right, wrong, run) => {
    const cwd = project();
    cpSync(queue, cwd, { recursive: true });
    const source = join(cwd, `src/${file}.ts`);
    writeFileSync(source, readFileSync(source, "utf8").replace(right, wrong));
    const { driver } = await import(join(cwd, "test/driver.ts"));
    const options = { picks: { claim: ["job"] }, tryRefused: ["claim", "finish"] };
    const failure = await failureOf(testBehavior({ behavior: "FixedQueue", driver, cwd, ...options }));
    expect(
      eventsIn(failure)
        .map((event) => /: (\w+)/.exec(event)[1])
        .join(" "),
    ).toBe(run);
  });
});
