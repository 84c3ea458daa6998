import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const withBudget = (budget) => project({ "s.intent": `system S { constraint fast { ${budget} } }` });

test.each([
  [
    "p99(pay) < 1.1s",
    { name: "pay", metric: "p99", operator: "<", threshold: 1100, threshold_ms: 1100, unit: "ms" },
  ],
  ["250us >= p50(read)", { operator: "<=", threshold: 0.25 }],
  ["check p95(job) < 2 * 1m + 30s", { threshold: 150_000 }],
  ["throughput(api) > 10_000 / s", { threshold: 10_000, unit: "per_second" }],
  ["throughput(api) > 120 / m", { threshold: 2 }],
  ["throughput(api) > 50 / 10s", { threshold: 5 }],
  ["memory < 4GB", { name: "memory", threshold: 4e9, unit: "bytes" }],
  ["memory < 1KiB", { threshold: 1024 }],
  ["cpu <= 0.5", { threshold: 0.5, unit: "cores" }],
  ["cpu < 80%", { threshold: 80, unit: "percent" }],
])("%s", async (budget, expected) => {
  const root = withBudget(budget);
  expect((await arch(root, "extract-benchmarks --output out/b.json")).exitCode).toBe(0);
  const written = JSON.parse(readFileSync(join(root, "out/b.json"), "utf8"));
  expect(written).toMatchObject({
    version: 1,
    benchmarks: [{ constraint: "fast", system: "S", ...expected }],
  });
});

test.each(["p99(pay) < 4GB", "p99(pay) < 100", "memory < 3s", "throughput(api) > 1 / 0s"])(
  "%s is refused",
  async (budget) => {
    const root = withBudget(budget);
    expect(placesIn((await arch(root, "extract-benchmarks -o b.json -f json")).json())).toEqual([
      "type s.intent:1",
    ]);
    expect(existsSync(join(root, "b.json"))).toBe(false);
  },
);
