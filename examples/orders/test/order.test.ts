import { testBehavior } from "arch-intent/testing";
import { expect, test } from "vitest";
import { driver } from "./driver.js";

test("an order does what its behaviour says", async () => {
  const { uncovered } = await testBehavior({ behavior: "Order", driver, cwd: import.meta.dirname });
  expect(uncovered).toEqual([]);
});
