import { expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { project } from "../support/project.js";

const reportOn = (spec: string) => verify({ cwd: project({ "m.intent": spec }), cache: false });
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");
const counting = (variables: string, effects: string, check: string) => `behavior M {
  variables { n = 0  ${variables} } states { run { initial: true }  done { terminal: true } }
  transitions { run -> self on tick where { n < LAST } effect { n = n + 1  ${effects} }  run -> done on end where { n == LAST } }
  ${check} }`;

test.each([
  ["a range too large to build", "invariant i { 5 in 1..1_000_000_000_000 && !(0 in 1..1_000_000_000_000) }"],
  [
    "a power set too large to build",
    "invariant i { {1, 40} in subset(1..40) && !({1, 41} in subset(1..40)) }",
  ],
  [
    "a long chain of calls",
    `${lines(1000, (n) => `function f${n}(x: Int): Int { f${n + 1}(x) }`)} function f1000(x: Int): Int { x } invariant i { f0(1) == 1 }`,
  ],
])("%s is evaluated", (_, spec) => {
  expect(reportOn(spec)).toMatchObject({ status: "pass", behaviors: [{ checks: [{ verdict: "holds" }] }] });
});

test("a type that keeps doubling is refused", () => {
  const { diagnostics } = reportOn(
    `${lines(40, (n) => `function t${n}() { (t${n + 1}(), t${n + 1}()) }`)} function t40() { 1 } invariant i { t0() == t0() }`,
  );
  expect(diagnostics).toMatchObject([{ code: "limit", line: 1 }]);
});

test.each([
  ["many steps", 100_000, counting("", "", "invariant i { !done }")],
  ["large states", 200, counting("wide = 1..10_000", "", "invariant i { !done }")],
  ["a rest at its end", 100_000, counting("", "", "property i { always(eventually(run)) }")],
])("of a run with %s, the end is told", (_, last, spec) => {
  const { message, trace } = reportOn(`let LAST = ${last} ${spec}`).diagnostics.find(
    ({ code }) => code === "counterexample",
  );
  expect(message).toContain(`the run has ${(last + 2).toLocaleString("en-US")} steps`);
  expect(trace.steps.length).toBeLessThan(last);
  expect(trace.steps.at(-1)).toMatchObject({ event: "end", variables: { n: last } });
  expect(trace.loop).toBe(spec.includes("property") ? trace.steps.length - 1 : undefined);
});

test("a variable that is read at the end of a chain of calls is no constant", () => {
  const checks = "function a() { b() } function b() { c() } function c() { n } invariant i { a() < 2 }";
  expect(reportOn(`let LAST = 2 ${counting("", "", checks)}`).status).toBe("fail");
});

test("compositions that nest too deep are refused", () => {
  const wholes = lines(51, (n) => `behavior C${n + 1} composes [C${n}] { }`);
  const { diagnostics } = reportOn(`behavior C0 { states { s { initial: true } } } ${wholes}`);
  expect(diagnostics.map(({ code }) => code)).toContain("limit");
});

test("a failed `forall` names its values", () => {
  const { diagnostics } = reportOn(
    'invariant i { forall a in 1..3: forall b in {"x", "y"}: a < 2 || b == "x" }',
  );
  expect(diagnostics[0].message).toContain('for a = 2, b = "y"');
});
