import { testBehavior } from "arch-intent/testing";
import { expect, test } from "vitest";
import { driver } from "./driver.js";

test("an order does what its behaviour says", async () => {
  const { coverage } = await testBehavior({
    behavior: "Order",
    driver,
    cwd: import.meta.dirname,
    exhaustive: true,
  });
  expect(coverage.share).toBe(1);
});
