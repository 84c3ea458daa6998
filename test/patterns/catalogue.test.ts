import { describe, expect, test } from "vitest";
import { mutations, unsoundArguments } from "./faults.js";
import { patternNames, sourceOf, verifyApplied } from "./shipped.js";

const PASSES = { status: "pass", diagnostics: [], failed: [] };
const thirtySteps = Array.from({ length: 30 }, (_, index) => `{ command: Step${index} }`).join(", ");
const machines = patternNames.filter((name) => sourceOf(name).includes("behavior {"));

describe("a shipped pattern holds", () => {
  test.each(machines)("%s with its defaults", async (pattern) => {
    expect(await verifyApplied(pattern)).toMatchObject(PASSES);
  });

  test.each([
    ["Bulkhead", "max_concurrent: 1"],
    ["Bulkhead", "max_concurrent: 101"],
    ["Bulkhead", "max_concurrent: 1_000_000"],
    ["CQRS", "sync_strategy: immediate"],
    ["CircuitBreaker", "failure_threshold: 1  recovery_timeout: 1ms"],
    ["CircuitBreaker", "failure_threshold: 1_000_000  recovery_timeout: 365d"],
    ["CompensatingTransaction", "compensation: Refund"],
    ["DeadLetterQueue", "max_retries: 0  retention: 1ms"],
    ["DeadLetterQueue", "max_retries: 1_000_000  retention: 365d"],
    ["EventSourced", "subscribes: [Opened, Paid, Shipped, Returned, Closed]  emits: [Billed, Refunded]"],
    ["Heartbeat", "interval: 1ms  timeout: 365d"],
    ["Heartbeat", "interval: 1000ms  timeout: 1001ms"],
    ["Idempotent", 'key: "request_id"'],
    ["LeaderElection", "heartbeat_interval: 1ms  election_timeout: 365d"],
    ["LeaderElection", "heartbeat_interval: 1000ms  election_timeout: 1001ms"],
    ["Lease", "ttl: 1ms"],
    ["Lease", "ttl: 365d"],
    ["OptimisticLocking", "key: isbn"],
    ["ProcessManager", 'correlation_id: "booking_id"'],
    ["Quorum", "replica_count: 1"],
    ["Quorum", "replica_count: 4"],
    ["Quorum", "replica_count: 101"],
    ["Quorum", "replica_count: 1_000_000"],
    ["RateLimiter", "max_requests: 1  window: 1ms"],
    ["RateLimiter", "max_requests: 1_000_000  window: 1d"],
    ["Retry", "max_attempts: 1"],
    ["Retry", "initial_delay: 2h  backoff: 1.0"],
    ["Retry", "max_attempts: 100  backoff: 2.0"],
    ["Retry", "max_attempts: 1_000_000  initial_delay: 1ms  backoff: 1000.0"],
    ["Saga", "steps: [{ command: Book }]"],
    ["Saga", "steps: [{ command: Book, success: Booked }, { command: Pay }]  compensate: { Book -> Cancel }"],
    ["Saga", `steps: [${thirtySteps}]  timeout: 365d`],
    ["Timeout", "deadline: 365d"],
    ["TwoPhaseCommit", "participants: 1  timeout: 1ms"],
    ["TwoPhaseCommit", "participants: [Ledger, Stock]"],
    ["TwoPhaseCommit", "participants: 50"],
    ["TwoPhaseCommit", "participants: 1_000_000"],
  ])("%s { %s }, in few states", async (pattern, args) => {
    const outcome = await verifyApplied(pattern, args);
    expect(outcome).toMatchObject(PASSES);
    expect(outcome.states).toBeLessThan(2000);
  });
});

test.each([
  ["Bulkhead", "max_concurrent"],
  ["CircuitBreaker", "failure_threshold"],
  ["DeadLetterQueue", "max_retries"],
  ["Quorum", "replica_count"],
  ["RateLimiter", "max_requests"],
  ["Retry", "max_attempts"],
  ["TwoPhaseCommit", "participants"],
])("%s grows with %s, and refuses a negative one", async (pattern, count) => {
  const [small, large] = [
    await verifyApplied(pattern, `${count}: 3`),
    await verifyApplied(pattern, `${count}: 5`),
  ];
  expect(large.states).toBeGreaterThan(small.states);
  expect((await verifyApplied(pattern, `${count}: -1`)).status).toBe("error");
});

test.each([
  ["CQRS", "sync_strategy: eventaul", "sync_strategy"],
  ["CompensatingTransaction", 'compensation: ""', "`compensation` must name"],
  ["Idempotent", 'key: ""', "`key` must name"],
  ["Lease", "ttl: 0s", "ttl"],
  ["OptimisticLocking", 'key: ""', "`key` must name"],
  ["ProcessManager", 'correlation_id: ""', "`correlation_id` must name"],
  ["Saga", "steps: []", "at least one step"],
  ["Saga", "steps: [{ success: Reserved }]", "each step a `command`"],
])("%s refuses { %s }", async (pattern, args, advice) => {
  expect(await verifyApplied(pattern, args)).toMatchObject({
    status: "error",
    diagnostics: [
      { code: "pattern-parameter", file: "host.intent", message: expect.stringContaining(advice) },
    ],
  });
});

test("a pattern's enum is not hidden by the spec's constants", async () => {
  const constants = "let Outcome = 1  let returned = 2";
  const own = sourceOf("Bulkhead").replace(
    "where { running > 0 }",
    "where { running > 0 && outcome == returned }",
  );
  expect(await verifyApplied("Bulkhead", "", `${constants}\n${own}`)).toMatchObject(PASSES);
});

describe("a claim fails", () => {
  test("and names the compensation that fits no step", async () => {
    const { diagnostics } = await verifyApplied(
      "Saga",
      "steps: [{ command: Ship }] compensate: { Shop -> Recall }",
    );
    expect(diagnostics[0].message).toContain('`compensations_name_steps` for name = "Shop"');
  });

  test.each(mutations)("%s.%s when `%s` becomes `%s`", async (pattern, claim, text, broken, args = "") => {
    const { failed } = await verifyApplied(pattern, args, sourceOf(pattern).replace(text, broken));
    expect(failed).toContain(claim);
  });

  test.each(unsoundArguments)("%s.%s with { %s }", async (pattern, claim, args) => {
    expect(await verifyApplied(pattern, args)).toMatchObject({ status: "fail", failed: [claim] });
  });

  test.each(machines)("in some case above, for each claim of %s", (pattern) => {
    const [, machine] = sourceOf(pattern).split("behavior {");
    const claims = [...machine.matchAll(/^\s*(?:invariant|property) (\w+)/gm)].map(([, name]) => name);
    const refuted = [...mutations, ...unsoundArguments].filter(([name]) => name === pattern);
    expect(new Set(refuted.map(([, claim]) => claim))).toEqual(new Set(claims));
  });
});
