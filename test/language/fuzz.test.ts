/** For a long run: FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run test/language/fuzz */
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFile } from "../../src/language/parse.js";
import { printExpression } from "../../src/language/print.js";
import { check } from "../../src/commands/check.js";
import { lint } from "../../src/commands/lint.js";
import { plan } from "../../src/commands/plan.js";
import { project, writeFiles } from "../support/project.js";
import { mutant, realSpecs } from "./mutations.js";

const sampling = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 50) };
const mutants = fc.sample(mutant, sampling);
const timeout = sampling.numRuns * 1000;

test("a mutated spec gets a report, and some get as far as a verdict", { timeout }, () => {
  const cwd = project({ "src/ui/a.ts": 'import "../domain/x";\n', "src/domain/x.ts": "" });
  const statuses = new Set();
  for (const bytes of mutants) {
    writeFiles(cwd, { "s.intent": bytes });
    for (const command of [lint, plan, check]) {
      const { status, diagnostics } = command({ cwd, cache: false, maxStates: 200, pedantic: true });
      expect(
        diagnostics.filter(({ code }) => code === "internal"),
        String(bytes),
      ).toEqual([]);
      statuses.add(status);
    }
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["pass", "error"]));
});

/** The rules of a syntax tree, and the expressions of its behaviours, each with a declaration that can hold it. */
function expressionsIn(node, key = "") {
  if (typeof node !== "object" || node === null) return [];
  if (key === "rules") return node.map((expression) => ({ expression, holder: "constraint" }));
  if (/^(?:guard|formula|condition|initial)$/.test(key)) return [{ expression: node, holder: "invariant" }];
  return Object.entries(node).flatMap(([name, part]) => expressionsIn(part, name));
}

const UNPRINTED = new Set(["span", "bracketed", "expires", "tracking"]);
const shapeOf = (tree) => JSON.stringify(tree, (key, part) => (UNPRINTED.has(key) ? undefined : part));

test("a printed expression parses back to the same tree", { timeout }, () => {
  const found = [...realSpecs, ...mutants.map(String)]
    .map((text) => parseFile("s.intent", text))
    .filter(({ diagnostics }) => diagnostics.length === 0)
    .flatMap(({ value }) => expressionsIn(value));
  expect(found.length).toBeGreaterThan(100);
  for (const { expression, holder } of found) {
    const printed = printExpression(expression);
    const again = expressionsIn(parseFile("s.intent", `${holder} x { ${printed} }`).value);
    expect(shapeOf(again), printed).toBe(shapeOf([{ expression, holder }]));
  }
});
