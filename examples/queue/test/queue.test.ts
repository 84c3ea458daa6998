import { testBehavior } from "arch-intent/testing";
import { expect, test } from "vitest";
import { driver } from "./driver.js";

const options = {
  behavior: "FixedQueue",
  driver,
  cwd: import.meta.dirname,
  // The model lets a worker take any job that is ready. The queue picks the oldest.
  picks: { claim: ["job"] },
  // The code must turn these down where the model does. `expire` is the clock's doing.
  tryRefused: ["claim", "finish"],
};

test("with one job, the queue takes every step of its behaviour", async () => {
  const { coverage } = await testBehavior({ ...options, set: { jobs: 1, workers: 3 }, exhaustive: true });
  expect(coverage.share).toBe(1);
});

test("with two, it leaves out only what it never picks", async () => {
  const { coverage, uncovered } = await testBehavior(options);
  expect(uncovered).toEqual([]);
  expect(coverage.reason).toBe("choice");
});
