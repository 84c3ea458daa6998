/** JUnit XML: a test for each constraint and each check of a behaviour, and one for every other diagnostic. */
import { groupBy } from "../collections/order.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import { isFailure, type Report, statusOf } from "../diagnostic/report.js";
import { escapeXml } from "./escape.js";
import { repositoryPath } from "./host.js";
import { explained, labelOf, placeOf } from "./notes.js";
import type { FormatOptions } from "./options.js";
import { printable } from "./text/printable.js";

type TestOutcome = "passed" | "skipped" | "failure" | "error";

interface TestCase {
  readonly suite: string;
  readonly name: string;
  readonly outcome: TestOutcome;
  readonly diagnostics: readonly Diagnostic[];
}

const CONSTRAINTS = "constraints";
const CHECK_OUTCOMES = { holds: "passed", violated: "failure", incomplete: "error" } as const;

export function asJunit(report: Report, { prefix }: FormatOptions): string {
  const tests = listTestCases(report);
  const suites = [...groupBy(tests, ({ suite }) => suite)].flatMap(([name, members]) => [
    `  <testsuite${attributes({ name, ...countsOf(members) })}>`,
    ...members.map((test) => `    ${testCase(test, prefix)}`),
    "  </testsuite>",
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: "arch-intent", ...countsOf(tests) })}>`,
    ...suites,
    "</testsuites>\n",
  ].join("\n");
}

function listTestCases(report: Report): TestCase[] {
  const tests = new Map(declaredIn(report).map((test) => [keyOf(test), test]));
  // A report that fails where its errors alone would not was made with --strict.
  const warningsFail = report.status !== statusOf(report.diagnostics);
  for (const [key, diagnostics] of groupBy(report.diagnostics, (one) => keyOf(homeOf(one)))) {
    const outcome = outcomeOf(diagnostics, warningsFail);
    tests.set(key, { ...homeOf(diagnostics[0]), outcome, diagnostics });
  }
  // Hosts take a file without tests for a broken one.
  if (tests.size === 0) return [{ suite: "project", name: "check", outcome: "passed", diagnostics: [] }];
  return [...tests.values()];
}

function declaredIn({ constraints, behaviors }: Report): TestCase[] {
  const rules = constraints.map(({ name, status }): TestCase => {
    // A constraint that fails with no diagnostic has only excused violations.
    return {
      suite: CONSTRAINTS,
      name,
      outcome: status === "unchecked" ? "skipped" : "passed",
      diagnostics: [],
    };
  });
  const checks = behaviors.flatMap((behavior) =>
    behavior.checks.map(({ name, verdict }): TestCase => {
      return { suite: `behavior.${behavior.name}`, name, outcome: CHECK_OUTCOMES[verdict], diagnostics: [] };
    }),
  );
  return [...rules, ...checks];
}

type TestName = Pick<TestCase, "suite" | "name">;

function keyOf({ suite, name }: TestName): string {
  return JSON.stringify([suite, name]);
}

function homeOf(diagnostic: Diagnostic): TestName {
  const { code, constraint, behavior, check } = diagnostic;
  if (code === "violation" && constraint !== undefined) return { suite: CONSTRAINTS, name: constraint };
  if (code === "counterexample" && behavior !== undefined && check !== undefined)
    return { suite: `behavior.${behavior}`, name: check };
  return { suite: "project", name: `${labelOf(diagnostic)} ${placeOf(diagnostic)}`.trim() };
}

function outcomeOf(diagnostics: readonly Diagnostic[], warningsFail: boolean): TestOutcome {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) return errors.every(isFailure) ? "failure" : "error";
  return warningsFail && diagnostics.some(({ severity }) => severity === "warning") ? "failure" : "passed";
}

function countsOf(tests: readonly TestCase[]): Record<string, number> {
  const count = (wanted: TestOutcome): number => tests.filter(({ outcome }) => outcome === wanted).length;
  return {
    tests: tests.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: count("skipped"),
  };
}

function testCase(test: TestCase, prefix: string | undefined): string {
  const { file, line } = test.diagnostics[0] ?? {};
  const path = file === undefined ? undefined : repositoryPath(file, prefix);
  const start = `<testcase${attributes({ name: test.name, classname: test.suite, file: path, line })}`;
  const body = printBody(test);
  return body ? `${start}>\n      ${body}\n    </testcase>` : `${start}/>`;
}

function printBody({ outcome, diagnostics }: TestCase): string {
  const accounts = diagnostics.map((one) =>
    [placeOf(one), one.severity, explained(one)].filter(Boolean).join(": "),
  );
  const text = escapeXml(accounts.join("\n\n"));
  if (outcome === "passed") return text && `<system-out>${text}</system-out>`;
  const [first] = diagnostics;
  const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : "";
  const unexplained = { skipped: "not checked", failure: "violated", error: "incomplete" }[outcome];
  const message = first ? `${first.message}${more}` : unexplained;
  return `<${outcome}${attributes({ message, type: first?.code })}>${text}</${outcome}>`;
}

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeXml(printable(String(value)))}"`))
    .join("");
}
