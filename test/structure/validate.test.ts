import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { printExpression } from "../../src/language/print.js";
import { findBudgets } from "../../src/structure/budgets.js";
import { validateRules } from "../../src/structure/validate.js";
import { repository } from "../support/project.js";
import { specOf } from "./support.js";

const doubling = Array.from(
  { length: 15 },
  (_, level) => `predicate p${level + 1}(x) { p${level}(x) && p${level}(x) }`,
);

it.each([
  ['constraint c { !Anything.depends("anywhere") }', []],
  ["constraint c { a.depend(b) }", ["unknown-name"]],
  ["constraint c { a.depends() }", ["arity"]],
  ["constraint c { acyclic() }", ["arity"]],
  ["predicate p(x) { true }  constraint c { p(a, b) }", ["arity"]],
  ["constraint c { check a.weight < 3 }", ["unknown-name"]],
  ["constraint c { check a.files < 3ms }", ["type"]],
  ["constraint c { a }", ["type"]],
  ["constraint c { a.depends(3) }", ["type"]],
  ["constraint c { a.depends(files(b)) }", ["type"]],
  ["constraint c { p99(x) < 1ms || a.depends(b) }", ["unsupported"]],
  ["constraint c { !(cpu < 5%) }", ["unsupported"]],
  ["predicate unused(x) { x.depnds(x) }", ["unknown-name"]],
  ["predicate any(s, n, g, r) { r && s matches g && count(files(g)) < n }", []],
  ["predicate loop(x) { loop(x) }", ["recursion"]],
  ["predicate twice(r) { r && r }  constraint c { twice(twice(true)) }", []],
  ["let a = [b]  let b = [a]", ["recursion"]],
  [`predicate p0(x) { true }\n${doubling.join("\n")}`, ["limit"]],
])("case %# is faulted as expected", (text, codes) => {
  expect([...new Set(validateRules(specOf(text)).map(({ code }) => code))]).toEqual(codes);
});

it("lists budgets, metric first", () => {
  const spec = specOf(`predicate quick(op) { p50(op) < 5ms }
    constraint c {
      check p99(search) <= 100ms
      throughput("orders") > 10_000 / s
      4GB > memory.heap && quick(login)
      check memory.files < 3
    }`);
  const budgets = findBudgets(spec).map((one) => [
    one.metric,
    one.operation,
    one.operator,
    printExpression(one.limit),
  ]);
  expect(budgets).toEqual([
    ["p99", "search", "<=", "100ms"],
    ["throughput", "orders", ">", "10000 / s"],
    ["memory.heap", undefined, "<", "4GB"],
    ["p50", "login", "<", "5ms"],
  ]);
});

it("accepts every sample in the manual", () => {
  const manual = readFileSync(join(repository, "docs/rules.md"), "utf8");
  const samples = [...manual.matchAll(/```intent\n(.*?)```/gs)].map(([, sample]) => sample!);
  expect(samples.length).toBeGreaterThan(0);
  expect(samples.flatMap((sample) => validateRules(specOf(sample)))).toEqual([]);
});
