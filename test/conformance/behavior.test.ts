import { describe, expect, test } from "vitest";
import { testBehavior } from "../../src/testing/index.js";
import { project } from "../support/project.js";
import { against, driverOf, eventsIn, failureOf } from "./support.js";

const counter = `
  parameters { top: Nat { default: 3 } }
  variables { n: Nat = 0 }
  states { open { initial: true } }
  transitions {
    open -> open on up where { n < top } effect { n = n + 1 }
    open -> open on reset effect { n = 0 }
  }`;
const counting = { up: (system) => system.n++, reset: (system) => (system.n = 0) };

const coin = `
  states { ready { initial: true } heads tails }
  transitions {
    ready -> [heads, tails] on toss
    heads -> ready on collect
    tails -> ready on pay
  }`;
const back = (system) => (system.state = "ready");

describe("coverage", () => {
  test("takes every step from every state, without a random run", async () => {
    const seen = new Set();
    const driver = {
      ...driverOf({}),
      apply(system, { name }) {
        seen.add(`${name} ${system.n}`);
        counting[name](system);
      },
    };
    const result = await against(counter, driver, { runs: 0, steps: 2, set: { top: 70 } });
    expect(seen.size).toBe(70 + 71);
    expect(result).toMatchObject({ exhaustive: true, transitions: { covered: 2, total: 2 }, uncovered: [] });
  });

  test("a seed repeats its runs, and another gives others", async () => {
    const eventsWith = async (seed) => {
      const events = [];
      const driver = driverOf(counting);
      const apply = (system, event) => (events.push(event.name), driver.apply(system, event));
      await against(counter, { ...driver, apply }, { seed, runs: 3 });
      return events.join();
    };
    expect(await eventsWith(undefined)).toBe(await eventsWith(1));
    expect(await eventsWith(2)).not.toBe(await eventsWith(1));
  });

  test("starts in each initial state", async () => {
    const spec = `variables { fast: Bool } states { a { initial: true } b } transitions { a -> b on go }`;
    const driver = driverOf({ go: (system) => (system.state = system.fast ? "a" : "b") });
    await expect(against(spec, driver, { runs: 0 })).rejects.toThrow(/fast = true/);
  });

  const endless = `
    variables { n: Nat = 0 }
    states { a { initial: true } b c }
    transitions {
      a -> a on up effect { n = n + 1 }
      a -> b on early where { n == 0 }
      [a, b] -> c on late where { n == 60 }
    }`;
  const endlessDriver = driverOf({
    ...counting,
    early: (system) => (system.state = "b"),
    late: (system) => (system.state = "c"),
  });

  test("in an endless model it takes each transition that it finds, and lists the rest", async () => {
    expect(await against(endless, endlessDriver, { maxStates: 100 })).toMatchObject({
      exhaustive: false,
      transitions: { covered: 3, total: 4 },
      uncovered: [{ from: "b", to: "c", event: "late", reason: "limit", file: "m.intent" }],
    });
  });

  test("does not pass when its limit hides a whole transition", async () => {
    await expect(against(endless, endlessDriver, { maxStates: 10 })).rejects.toThrow(
      /no run that gets to `late`: the model has more than 10 states\n.*maxStates/,
    );
  });
});

describe("several outcomes", () => {
  test("any is right, and each is followed", async () => {
    let tosses = 0;
    const toss = (system) => (system.state = ++tosses % 7 === 0 ? "tails" : "heads");
    const result = await against(coin, driverOf({ toss, collect: back, pay: back }), { runs: 0 });
    expect(result).toMatchObject({ exhaustive: true, uncovered: [] });
  });

  test("those that the implementation never picks are listed", async () => {
    const result = await against(
      coin,
      driverOf({ toss: (system) => (system.state = "heads"), collect: back }),
    );
    expect(result.exhaustive).toBe(false);
    expect(result.uncovered.map(({ event, to, reason }) => [event, to, reason])).toEqual([
      ["toss", "tails", "choice"],
      ["pay", "ready", "choice"],
    ]);
  });

  test("one that it never picks is not asked for over and over in each state", async () => {
    const spec = counter.replace("transitions {", "transitions { open -> open on reset where { n > 0 }");
    const { runs, uncovered } = await against(spec, driverOf(counting), {
      runs: 0,
      steps: 1,
      set: { top: 30 },
    });
    expect(uncovered).toHaveLength(1);
    expect(runs).toBeLessThan(4 * 30);
  });

  test("a mismatch shows them all", async () => {
    const { message } = await failureOf(against(coin, driverOf({ toss: back })));
    expect(message).toMatch(/none of the 2 outcomes.*\n.*expected 'heads', got 'ready'\n.*expected 'tails'/);
  });

  const hidden = `
    variables { lucky: Bool = false }
    states { a { initial: true } b won lost }
    transitions {
      a -> b on draw effect { lucky = true }
      a -> b on draw
      b -> won on look where { lucky }
      b -> lost on look where { !lucky }
      b -> a on boast where { lucky }
    }`;

  test("an event that needs what `read` hides is never driven", async () => {
    const handlers = { draw: (system) => (system.state = "b"), look: (system) => (system.state = "lost") };
    const { uncovered } = await against(
      hidden,
      driverOf(handlers, ({ state }) => ({ state })),
    );
    expect(uncovered.map(({ event, to }) => `${event} ${to}`)).toEqual(
      expect.arrayContaining(["look won", "boast a"]),
    );
  });

  test("ends when more states are possible than it may follow", async () => {
    const spec = `
      variables { n: Nat = 0 } states { a { initial: true } }
      transitions { a -> a on grow effect { n = 2 * n + 1 }  a -> a on grow effect { n = 2 * n + 2 } }`;
    const driver = driverOf({ grow() {} }, ({ state }) => ({ state }));
    expect(await against(spec, driver, { maxStates: 20, runs: 1 })).toMatchObject({ exhaustive: false });
  });
});

describe("a mismatch", () => {
  test("tells the run, the difference and the seed", async () => {
    const reset = (system) => (system.n = system.n === 2 ? 1 : 0);
    const { message } = await failureOf(against(counter, driverOf({ ...counting, reset }), { seed: 9 }));
    expect(message).toMatchInlineSnapshot(`
      "The implementation departs from M (seed 9). The shortest failing run found:

        1. start  in open  n = 0
        2. up     to open  n = 1  (m.intent:7)
        3. up     to open  n = 2  (m.intent:7)
        4. reset  to open  n = 0  (m.intent:8)

      At step 4:

        n: expected 0, got 1"
    `);
  });

  test("leaves out the middle of a long run", async () => {
    const up = (system) => (system.n = Math.min(system.n + 1, 69));
    const outcome = against(counter, driverOf({ ...counting, up }), { set: { top: 70 } });
    await expect(outcome).rejects.toThrow(/\(11 more steps\)[^]*At step 71/);
  });

  test("that needs a history which the model lacks is found at random, and shrunk", async () => {
    const reset = (system) => {
      if (system.n === 3) system.overflows = (system.overflows ?? 0) + 1;
      system.n = system.overflows === 2 ? 1 : 0;
    };
    const failure = await failureOf(
      against(
        counter,
        driverOf({ ...counting, reset }, ({ n }) => ({ n })),
      ),
    );
    expect(eventsIn(failure).join(" ")).toBe("up up up reset up up up reset");
  });

  test.each(["start", "apply", "read", "stop"])(
    "is a `%s` that throws, which stays as the cause",
    async (method) => {
      const cause = new TypeError("broken");
      const failure = await failureOf(
        against(counter, { ...driverOf(counting), [method]: () => Promise.reject(cause) }),
      );
      expect(failure.message).toContain(`\`${method}\` threw TypeError: broken`);
      expect(failure.cause).toBe(cause);
      expect(eventsIn(failure)).toHaveLength(method === "apply" ? 1 : 0);
    },
  );

  test("stops all that it started, and a failing stop does not hide it", async () => {
    const running = new Set();
    const driver = {
      ...driverOf({ ...counting, up: (system) => (system.n += 2) }),
      start: (initial) => (running.add(initial), initial),
      stop(system) {
        running.delete(system);
        if (system.n === 2) throw new Error("stuck");
      },
    };
    await expect(against(counter, driver)).rejects.toThrow("n: expected 1, got 2");
    expect(running.size).toBe(0);
  });
});

describe("values", () => {
  const still = (declaration) =>
    `variables { x${declaration} } states { in_use { initial: true } } transitions { in_use -> self on wait }`;
  const reading = (declaration, read) =>
    against(
      still(declaration),
      driverOf({ wait() {} }, () => read),
      { runs: 0 },
    );
  const doubles = " = fun(k, 1..2, 2 * k)";

  test.each([
    [" = 3", [3, 3n], [4, "3", undefined]],
    [" = true", [true], [1, "true"]],
    [' = "Ab"', ["Ab"], ["ab"]],
    [" = {1, 2}", [new Set([2, 1]), [2n, 1]], [[1], [1, 1], [1, 2, 2], [1, 2, 3], null]],
    [" = {[1], [2]}", [[[2], [1]]], [[[1], [1]]]],
    [" = [1, 2]", [[1, 2]], [[2, 1], new Set([1, 2]), [1, 2, 3]]],
    [' = tuple(1, "a")', [[1, "a"]], [["a", 1]]],
    [
      doubles,
      [
        { 1: 2, 2: 4 },
        new Map([
          [2n, 4],
          [1, 2],
        ]),
        [
          [1, 2],
          [2, 4],
        ],
      ],
      [{ 1: 2 }, { 1: 2, 2: 5 }, { 1: 2, 2: 4, 3: 6 }],
    ],
    [" = rec { a: {1} }", [{ a: [1] }, { a: [1], more: 0 }], [{}, { a: [] }]],
  ])("x%s", async (declaration, right, wrong) => {
    for (const x of right)
      await expect(reading(declaration, { x })).resolves.toMatchObject({ exhaustive: true });
    for (const x of wrong) await expect(reading(declaration, { x })).rejects.toThrow("x: expected");
  });

  test("a state's name is read with case, - and _ aside, unless it names another", async () => {
    await expect(reading(" = 0", { state: "In-Use" })).resolves.toBeDefined();
    const twins = "states { a_b { initial: true } ab } transitions { a_b -> ab on go }";
    await expect(against(twins, driverOf({ go() {} }))).rejects.toThrow("expected 'ab', got 'a_b'");
  });

  test("nodes count from 1, and their states are an array", async () => {
    const spec = "nodes: 2 states { a { initial: true } b } transitions { a -> b on go }";
    const go = (system, { node }) => (system.state[node - 1] = "B");
    expect(await against(spec, driverOf({ go }))).toMatchObject({
      exhaustive: true,
      transitions: { total: 1 },
    });
    await expect(against(spec, driverOf({ go: (system) => go(system, { node: 1 }) }))).rejects.toThrow(
      "M 2: go",
    );
  });

  test("interleaved parts have their own keys, and channels hold messages", async () => {
    const cwd = project({
      "m.intent": `
        message Wire.Ping { id: Nat }
        behavior A { states { a { initial: true } b } transitions { a -> b on go effect { send Wire.Ping(id: 1) } } }
        behavior B { states { c { initial: true } d } transitions { c -> d on go effect { receive Wire.Ping } } }
        behavior Both composes [A, B] {}`,
    });
    const go = (system, { part }) =>
      Object.assign(
        system,
        part === "A"
          ? { "A.state": "b", Wire: [{ message: "Ping", fields: { id: 1 } }] }
          : { "B.state": "d", Wire: [] },
      );
    expect(await testBehavior({ behavior: "Both", cwd, driver: driverOf({ go }) })).toMatchObject({
      exhaustive: true,
    });
  });
});

test.each([
  ["an unknown behaviour", counter, { behavior: "Other" }, /no behaviour `Other`.*\n.*the spec has `M`/],
  [
    "a broken spec",
    "states { a { initial: true } } transitions { a -> b on go }",
    {},
    /^m\.intent:2:\d+: .*`b`/,
  ],
  [
    "a model that leaves its types",
    counter.replace("n = 0 }\n  }", "n = n - 1 }\n  }"),
    {},
    /model M is at fault/,
  ],
  ["a model with no step", "states { a { initial: true } }", {}, /nothing was tested/],
  ["an unknown parameter", counter, { set: { tip: 1 } }, /did you mean `top`/],
  ["a bad number", counter, { steps: 0 }, /`steps` must be a whole number from 1/],
  ["half a driver", counter, { driver: { start() {} } }, /no `apply` or `read`/],
  ["an empty reading", counter, { driver: driverOf(counting, () => ({})) }, /nothing would be compared/],
  ["no reading", counter, { driver: driverOf(counting, () => undefined) }, /nothing would be compared/],
  ["an unknown key", counter, { driver: driverOf(counting, () => ({ stat: 0 })) }, /did you mean `state`/],
])("rejects %s", async (_, spec, options, message) => {
  await expect(against(spec, driverOf(counting), options)).rejects.toThrow(message);
});
