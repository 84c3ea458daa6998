import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

function checked(text: string, options = {}) {
  const { behaviors, diagnostics } = verify({ cwd: project({ "m.intent": text }), ...options });
  const checks = Object.fromEntries(
    behaviors.flatMap(({ name, checks }) => checks.map((check) => [`${name}.${check.name}`, check])),
  );
  return {
    checks,
    said: diagnostics.map(({ code, message, help }) => `${code}: ${message} | ${help}`).join("\n"),
  };
}

const FIXTURE = readFileSync(join(import.meta.dirname, "../../fixtures/tla/steps.intent"), "utf8");

const meter = (rest: string, guard = "n < 3") => `behavior M {
  variables { n: Nat = 0 } states { run { initial: true } }
  transitions { run -> self on tick where { ${guard} } effect { n = n + 1 }  run -> self on reset effect { n = 0 } }
  ${rest} }`;

describe("claims on steps, possibility and refinement with data", () => {
  test("the fixture breaks what TLC finds broken, and `possible`", () => {
    const { checks, said } = checked(FIXTURE);
    expect(Object.keys(checks).filter((name) => checks[name].verdict !== "holds")).toEqual([
      "Meter.only_reset_lowers",
      "Meter.reset_lowers",
      "Meter.has_no_value",
      "Meter.can_always_fill",
      "Careless.refines",
      "Pair.one_at_a_time",
    ]);
    expect(said).toContain("Order has no step from open (paid = 0) to shipped (paid = 0)");
  });

  test.each([
    ["property p { always(n' >= n) }", "`old(n)`"],
    ["invariant p { n' >= n && n' < 9 }", "`old(n)`"],
    ["property p { always(tick => n > 0) }", "`fired(tick)`"],
    ["property p { always(n >= old(n)) }", "only in an invariant"],
    ["invariant p { n >= old(old(n)) }", "only in an invariant"],
    ["function f() { old(n) }", "only in an invariant"],
    ["invariant p { old(n) }", "must be `Bool`"],
    ["invariant p { forall i in 1..3: old(n) == i => n > 0 }", "`p` for i = 1"],
    ["invariant p { fired(tock) }", "did you mean `tick`"],
    ["invariant p { n > old(n) + 1 => false }", "vacuous"],
    ["property p { eventually(possible(n == 1)) }", "`always(possible(p))`"],
    ["property p { possible(always(n == 1)) }", "`always(possible(p))`"],
    ["property p { !possible(n == 1) }", "`always(possible(p))`"],
    ["invariant p { possible(n == 1) }", "`always(possible(p))`"],
    ["map { A.n = n }", "with data"],
  ])("%s says %s", (rest, words) => expect(checked(meter(rest)).said).toContain(words));

  test("they work with enums, symmetric types and channels", () => {
    const text = readFileSync(join(import.meta.dirname, "../../fixtures/tla/steps-mixed.intent"), "utf8");
    const { checks } = checked(text);
    expect(Object.keys(checks).filter((name) => checks[name].verdict !== "holds")).toEqual([
      "Lock.nobody_waits",
      "Post.always_taken",
    ]);
    expect(checked(text.replace("Client: 2", "Client: 1")).said).toContain(
      "declare `symmetric { Client: 1 }`",
    );
  });

  test("generated code tests a claim on a step", async () => {
    const root = project({ "m.intent": meter("invariant p { fired(tick) => n > old(n) }") });
    await arch(root, ["generate", "--behavior", "M", "-o", "m.machine.ts"]);
    const { stepInvariants } = await import(join(root, "m.machine.ts"));
    const holds = (before, name, after) => stepInvariants.p({ n: before }, { name }, { n: after });
    expect([holds(1, "tick", 2), holds(1, "tick", 0), holds(1, "reset", 0)]).toEqual([true, false, true]);
  });

  test("a guard cannot ask what is enabled", () => {
    expect(checked(meter("", "enabled(tick)")).said).toContain("`enabled` can stand only");
  });

  test("a function of the user's wins", () => {
    const { checks } = checked(meter("function old(x: Int) { x + 1 } invariant p { old(n) > n }"));
    expect(checks["M.p"].verdict).toBe("holds");
  });

  test("a search that is cut short decides no possibility", () => {
    const text = meter("property a { possible(n == 50) } property b { always(possible(n == 0)) }", "true");
    const { checks } = checked(text, { maxStates: 10 });
    expect([checks["M.a"].verdict, checks["M.b"].verdict]).toEqual(["incomplete", "incomplete"]);
  });

  test("a walk tests claims on steps", async () => {
    const root = project({ "m.intent": meter("invariant grows { n >= old(n) }") });
    const report = (await arch(root, ["simulate", "--seed", "1", "-f", "json"])).json();
    const { trace } = report.behaviors[0].checks.find(({ name }) => name === "grows");
    expect(trace.steps.map(({ event }) => event)).toEqual([null, "tick", "reset"]);
  });

  test.each([
    ["refines A", "n: Int = 0", "control-only"],
    ["refines A with data", "m: Int = 0", "nothing maps to the variable `A.n`"],
    ["refines A with data", "n: Bool = false", "not the type of `A.n`"],
    ["refines A with data", "n: Int = 1", "A cannot start with n = 1"],
    ["refines A with data map { A.m = 0 }", "n: Int = 0", "`A.m` is no variable"],
    ["refines A with data map { A.n = 1 / n }", "n: Int = 0", "has no value"],
  ])("%s with %s says %s", (clause, variable, words) => {
    const states = "states { s { initial: true } }";
    const text = `behavior A { variables { n: Nat = 0 } ${states} } behavior B { ${clause} variables { ${variable} } ${states} }`;
    expect(checked(text).said).toContain(words);
  });
});

describe("against brute force", () => {
  // A state is a control state and `n`, from 0 to 2. An edge joins two of them.
  const digit = fc.integer({ min: 0, max: 2 });
  const point = fc.tuple(fc.integer({ min: 0, max: 1 }), digit);
  const edge = fc.record({ from: point, to: point, event: fc.constantFrom("a", "b") });
  const edges = fc.array(edge, { minLength: 4, maxLength: 14, size: "max" });
  const options = { seed: 15, numRuns: 50 };
  const same = (left, right) => left.join() === right.join();
  const behavior = (name: string, all, rest = "") => `behavior ${name} { deadlock: allowed ${rest}
    variables { n: Int = 0 } states { s0 { initial: true } s1 } transitions {
    s0 -> self on a where { false }
    ${all.map(({ from, to, event }) => `s${from[0]} -> s${to[0]} on ${event} where { n == ${from[1]} } effect { n = ${to[1]} }`).join("\n")} } }`;

  function distances(all, start = [0, 0]) {
    const found = new Map([[start.join(), 0]]);
    for (const [state, distance] of found)
      for (const { from, to } of all)
        if (from.join() === state && !found.has(to.join())) found.set(to.join(), distance + 1);
    return found;
  }
  /** The number of states in a shortest run that ends with a bad edge; Infinity if there is none. */
  const shortest = (all, isBad) =>
    Math.min(...all.filter(isBad).map(({ from }) => (distances(all).get(from.join()) ?? Infinity) + 2));
  const lengthOf = ({ verdict, trace }) => (verdict === "holds" ? Infinity : trace.steps.length);

  test("possible", () => {
    fc.assert(
      fc.property(edges, point, (all, goal) => {
        const p = `s${goal[0]} && n == ${goal[1]}`;
        const { checks } = checked(
          behavior("M", all, `property once { possible(${p}) } property ever { always(possible(${p})) }`),
        );
        const traps = [...distances(all)].filter(
          ([state]) => !distances(all, state.split(",").map(Number)).has(goal.join()),
        );
        expect(checks["M.once"].verdict).toBe(distances(all).has(goal.join()) ? "holds" : "violated");
        expect(lengthOf(checks["M.ever"])).toBe(Math.min(...traps.map(([, distance]) => distance + 1)));
      }),
      options,
    );
  });

  test("claims on steps", () => {
    fc.assert(
      fc.property(edges, digit, (all, rise) => {
        const claims = `invariant p { fired(a) => n < old(n) + ${rise} } invariant q { old(s1) || enabled(a) }`;
        const { checks } = checked(behavior("M", all, claims));
        const offersA = (state) => all.some(({ from, event }) => event === "a" && same(from, state));
        expect(lengthOf(checks["M.p"])).toBe(
          shortest(all, ({ from, to, event }) => event === "a" && to[1] >= from[1] + rise),
        );
        expect(lengthOf(checks["M.q"])).toBe(shortest(all, ({ from, to }) => from[0] === 0 && !offersA(to)));
      }),
      options,
    );
  });

  test("refinement with data", () => {
    fc.assert(
      fc.property(edges, fc.constantFrom(2, 3), fc.nat(13), (all, modulus, dropped) => {
        const image = ([control, n]) => [control, n % modulus];
        const abstract = all
          .filter((_, index) => index !== dropped)
          .map((one) => ({ ...one, from: image(one.from), to: image(one.to) }));
        const { checks } = checked(
          behavior("A", abstract) + behavior("M", all, `refines A with data map { A.n = n % ${modulus} }`),
        );
        const isBad = ({ from, to }) =>
          !same(image(from), image(to)) &&
          !abstract.some((one) => same(one.from, image(from)) && same(one.to, image(to)));
        expect(lengthOf(checks["M.refines"])).toBe(shortest(all, isBad));
      }),
      options,
    );
  });
});
