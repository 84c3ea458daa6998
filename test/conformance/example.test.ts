import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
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
