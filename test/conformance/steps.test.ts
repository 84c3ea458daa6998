import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { against, driverOf, eventsIn, failureOf } from "./support.js";

describe("a job queue with leases, of thousands of states", () => {
  const queue = `
    variables {
      holder = fun(j, 1..3, 0)
      left = fun(j, 1..3, 0)
      tries = fun(j, 1..3, 0)
      done: Set(Int) = {}
    }
    states { up { initial: true } }
    transitions {
      up -> self on claim(w in 1..2, j in 1..3) where { holder[j] == 0 && !(j in done) && tries[j] < 3 }
        effect { holder[j] = w  left[j] = 1  tries[j] = tries[j] + 1 }
      up -> self on renew(j in 1..3) where { holder[j] != 0 } effect { left[j] = 1 }
      up -> self on tick(j in 1..3) where { left[j] > 0 } effect { left[j] = 0 }
      up -> self on expire(j in 1..3) where { holder[j] != 0 && left[j] == 0 } effect { holder[j] = 0 }
      up -> self on release(j in 1..3) where { holder[j] != 0 } effect { holder[j] = 0  left[j] = 0 }
      up -> self on finish(j in 1..3) where { left[j] > 0 } effect { holder[j] = 0  left[j] = 0  done = done + {j} }
    }`;
  const release = ({ holder, left }, { chosen: { j } }) => (holder.set(j, 0), left.set(j, 0));
  const handlers = {
    claim: ({ holder, left, tries }, { chosen: { w, j } }) => (
      holder.set(j, w),
      left.set(j, 1),
      tries.set(j, tries.get(j) + 1)
    ),
    renew: ({ left }, { chosen: { j } }) => left.set(j, 1),
    tick: ({ left }, { chosen: { j } }) => left.set(j, 0),
    expire: release,
    release,
    finish: (system, event) => (release(system, event), system.done.add(event.chosen.j)),
  };

  test("has every step taken by default", async () => {
    const result = await against(queue, driverOf(handlers), { exhaustive: true, runs: 0 });
    expect(result.coverage.total).toBeGreaterThan(50_000);
    expect(result.coverage).toMatchObject({ taken: result.coverage.total, share: 1 });
  });

  test("has a bug found that shows in one state only", async () => {
    const renew = (system, event) => {
      const all = (map, value) => [...map.values()].every((item) => item === value);
      if (!(all(system.holder, 2) && all(system.left, 0) && all(system.tries, 2)))
        handlers.renew(system, event);
    };
    const failure = await failureOf(against(queue, driverOf({ ...handlers, renew })));
    expect(failure.message).toContain("left: expected");
    expect(eventsIn(failure)).toHaveLength(13);
  });
});

describe("a budget that is too small", () => {
  const grid = `
    variables { x: Nat = 0  y: Nat = 0 }
    states { a { initial: true } b }
    transitions {
      a -> a on right where { x < 9 } effect { x = x + 1 }
      a -> a on up where { y < 9 } effect { y = y + 1 }
      a -> b on leave where { x + y == 18 }
    }`;
  const walker = driverOf({ right: (at) => at.x++, up: (at) => at.y++, leave: (at) => (at.state = "b") });

  test("still takes each transition, and tells the share", async () => {
    const result = await against(grid, walker, { maxSteps: 10, runs: 0 });
    expect(result).toMatchObject({
      exhaustive: false,
      uncovered: [],
      coverage: { total: 181, reason: "maxSteps" },
    });
    expect(result.steps).toBeLessThanOrEqual(10 + 19);
    expect(result.coverage.share).toBe(result.coverage.taken / 181);
  });

  test("leaves random runs to prefer new steps", async () => {
    const fan = `
      variables { n: Nat = 0 } states { a { initial: true } b }
      transitions { a -> b on go(k in 1..40) effect { n = k } }`;
    const go = (system, { chosen }) => Object.assign(system, { state: "b", n: chosen.k });
    expect(await against(fan, driverOf({ go }), { maxSteps: 0, runs: 39 })).toMatchObject({
      exhaustive: true,
    });
  });

  test("fails a test that demands every step", async () => {
    await expect(against(grid, walker, { maxSteps: 10, runs: 0, exhaustive: true })).rejects.toThrow(
      /took \d+ of the 181 steps of M\n.*raise `maxSteps`/,
    );
  });
});

test("an endless model has no share, and is never exhausted", async () => {
  const spec =
    "variables { n: Nat = 0 } states { a { initial: true } } transitions { a -> a on up effect { n = n + 1 } }";
  const driver = driverOf({ up: (system) => system.n++ });
  const { coverage } = await against(spec, driver, { maxStates: 10 });
  expect(coverage).toEqual({ taken: 10, total: 10, reason: "maxStates" });
  await expect(against(spec, driver, { maxStates: 10, exhaustive: true })).rejects.toThrow(
    "raise `maxStates`",
  );
});

const desk = `
  variables { owner = fun(j, 1..3, 0) }
  states { open { initial: true } closed }
  transitions {
    open -> self on claim(worker in 1..2, job in 1..3) where { owner[job] == 0 } effect { owner[job] = worker }
    open -> closed on close where { owner[3] != 0 }
  }`;
const close = (system) => (system.state = "closed");

describe("a parameter that the implementation picks", () => {
  const picks = { claim: ["job"] };
  const taking = (pick) =>
    driverOf({
      close,
      claim({ owner }, { chosen }) {
        expect(Object.keys(chosen)).toEqual(["worker"]);
        owner.set(pick([1, 2, 3].filter((job) => owner.get(job) === 0)), chosen.worker);
      },
    });

  test("may have any value that the model allows", async () => {
    const last = taking((free) => free.at(-1));
    // Jobs go from the last to the first: 2 + 4 + 8 claims, and a `close` after each.
    expect(await against(desk, last, { picks })).toMatchObject({
      uncovered: [],
      coverage: { taken: 28, reason: "choice" },
    });
    await expect(against(desk, last, { picks, exhaustive: true })).rejects.toThrow("never chose");
  });

  test("may have no other", async () => {
    const failure = await failureOf(
      against(
        desk,
        taking(() => 3),
        { picks },
      ),
    );
    expect(failure.message).toContain("none of the 2 outcomes");
    expect(eventsIn(failure)).toHaveLength(2);
  });
});

describe("events that the model refuses", () => {
  const claim = ({ state, owner }, { chosen: { worker, job } }) => {
    if (state !== "open" || owner.get(job) !== 0) throw new Error("taken");
    owner.set(job, worker);
  };
  const careful = { claim, close: (system) => system.owner.get(3) !== 0 && close(system) };

  test("may throw or be ignored, and count as steps", async () => {
    const { coverage, transitions } = await against(desk, driverOf(careful), { tryRefused: true });
    // Each of 7 events in 27 open states and 18 closed ones.
    expect(coverage).toEqual({ taken: 7 * 45, total: 7 * 45, share: 1 });
    expect(transitions).toEqual({ covered: 2, total: 2 });
  });

  test("must change nothing, and are tried only if asked for", async () => {
    const careless = driverOf({ claim, close });
    await expect(against(desk, careless)).resolves.toMatchObject({ exhaustive: true });
    await expect(against(desk, careless, { tryRefused: ["claim"] })).resolves.toMatchObject({
      exhaustive: true,
    });
    const failure = await failureOf(against(desk, careless, { tryRefused: true }));
    expect(eventsIn(failure)).toEqual(["close, which the model refuses"]);
  });

  test("must change nothing before they throw", async () => {
    const late = (system, event) => {
      try {
        claim(system, event);
      } finally {
        system.owner.set(event.chosen.job, event.chosen.worker);
      }
    };
    await expect(against(desk, driverOf({ ...careful, claim: late }), { tryRefused: true })).rejects.toThrow(
      /which the model refuses[^]*owner: expected/,
    );
  });

  test("excuse no throw at an event that it accepts", async () => {
    const driver = driverOf({ ...careful, close: () => Promise.reject(new Error("stuck")) });
    await expect(against(desk, driver, { tryRefused: true })).rejects.toThrow("`apply` threw Error: stuck");
  });
});

test.each([
  [{ picks: { clam: ["job"] } }, /no such event\n.*did you mean `claim`/],
  [{ picks: { claim: ["jobs"] } }, /no such parameter\n.*did you mean `job`/],
  [{ picks: { claim: "job" } }, /`picks.claim` must be an array/],
  [{ picks: ["job"] }, /`picks` must be an object/],
  [{ tryRefused: ["clam"] }, /did you mean `claim`/],
  [{ maxSteps: -1 }, /`maxSteps` must be a whole number/],
])("rejects %j", async (options, message) => {
  await expect(against(desk, driverOf({}), options)).rejects.toThrow(message);
});

test("in random machines, the steps counted are those that the implementation can take", async () => {
  const state = fc.nat(7);
  const machines = fc.uniqueArray(fc.tuple(state, fc.constantFrom("x", "y", "z"), state), {
    maxLength: 30,
    size: "max",
    selector: String,
  });
  const property = fc.asyncProperty(machines, async (drawn) => {
    const edges = [[0, "go", 1], ...drawn];
    const outcome = (from, event) => edges.find((edge) => edge[0] === from && edge[1] === event);
    const reachable = (usable) => {
      const states = new Set([0]);
      for (const state of states) for (const [from, , to] of usable) if (from === state) states.add(to);
      return usable.filter(([from]) => states.has(from)).length;
    };
    const spec = `variables { n: Nat = 0 } states { a { initial: true } } transitions {
      ${edges.map(([from, event, to]) => `a -> a on ${event} where { n == ${from} } effect { n = ${to} }`).join("\n")} }`;
    const driver = { ...driverOf({}), apply: (system, { name }) => (system.n = outcome(system.n, name)[2]) };
    const { coverage } = await against(spec, driver, { runs: 0, steps: 2 });
    expect(coverage.total).toBe(reachable(edges));
    expect(coverage.taken).toBe(reachable(edges.filter((edge) => outcome(edge[0], edge[1]) === edge)));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
