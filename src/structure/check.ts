/** Checks the constraints of a spec against the code. */
import { once } from "../collections/memoize.js";
import { attempt, type Diagnostic, tidy } from "../diagnostic/diagnostic.js";
import type { ConstraintReport, Excused, Findings } from "../diagnostic/report.js";
import type { Place } from "../diagnostic/span.js";
import type { Codebase, Import } from "../graph/codebase.js";
import type { Allowance } from "../language/expression.js";
import { printExpression } from "../language/print.js";
import type { Component, Constraint } from "../language/spec.js";
import { listBudgets } from "./budgets.js";
import { compiledRules } from "./compile/compiled.js";
import { startingAt } from "./compile/rules.js";
import { compileScope } from "./compile/scopes.js";
import { Evaluator } from "./evaluator.js";
import { mapAll } from "./faults.js";
import { MAX_CHAINED_FILES } from "./limits.js";
import { everyPartOf, isClosed, type Rule } from "./rule.js";
import type { Violation } from "./violation.js";

interface Run {
  readonly evaluator: Evaluator;
  readonly diagnostics: Diagnostic[];
  readonly excused: Excused[];
  readonly allowances: Set<Allowance>;
  /** How many rules were evaluated. */
  rules: number;
  /** How many files the chains reported so far hold. */
  chained: number;
}

/** `today` is YYYY-MM-DD. */
export function checkStructure(evaluator: Evaluator, today: string): Required<Omit<Findings, "behaviors">> {
  const { spec } = evaluator;
  const run: Run = { evaluator, diagnostics: [], excused: [], allowances: new Set(), rules: 0, chained: 0 };
  for (const component of spec.components)
    attempt(run.diagnostics, () => evaluator.scopes.component(component));
  checkLets(run);
  const constraints = spec.constraints.map((constraint) => {
    const { text, span } = constraint.name;
    return { name: text, status: checkConstraint(constraint, run), file: span.file, line: span.line };
  });
  const warnings = [...run.allowances].flatMap((allowance) =>
    evaluator.allowances.warningsFor(allowance, today),
  );
  return {
    diagnostics: tidy([...run.diagnostics, ...warnings]),
    excused: run.excused,
    constraints,
    budgets: listBudgets(spec),
    summary: { rules: run.rules, excused: { allow: run.excused.length } },
  };
}

/** The files that each component has code in. One that stands for nothing has none. */
export function componentFiles({ spec, scopes }: Evaluator): Map<Component, ReadonlySet<string>> {
  const filesOf = (component: Component): Set<string> => {
    const { files, declarations } = scopes.component(component);
    return new Set([...files, ...[...declarations].map(({ file }) => file)]);
  };
  return new Map(
    spec.components.map((component) => [component, attempt([], () => filesOf(component)) ?? new Set()]),
  );
}

/** The names in `let`s that no rule uses. Beside a behaviour they may be states and not code, so those are left. */
function checkLets({ evaluator, diagnostics }: Run): void {
  const { spec } = evaluator;
  if (spec.behaviors.length + spec.patterns.length + spec.invariants.length > 0) return;
  for (const { value, home } of spec.lets) {
    const parts = attempt([], () => everyPartOf(compileScope(value, startingAt(spec, home, value.span))));
    for (const part of parts ?? []) {
      if (part.kind === "name") attempt(diagnostics, () => evaluator.scopes.membersOf(part));
    }
  }
}

function checkConstraint(constraint: Constraint, run: Run): ConstraintReport["status"] {
  const { spec, effort, allowances } = run.evaluator;
  const reported = new Set<string>();
  const found: { violation: Violation; stated: () => Place & { text: string } }[] = [];
  const allowed = new Map<string, Diagnostic>();
  const faults: Diagnostic[] = [];
  const rulesBefore = run.rules;
  for (const { written, rule, faults: ofCompiling } of compiledRules(spec, constraint)) {
    faults.push(...ofCompiling);
    effort.begin(written.span);
    const stated = once(() => ({ ...written.span, text: printExpression(written) }));
    for (const violation of attempt(faults, () => rule && checkRule(rule, run)) ?? [])
      found.push({ violation, stated });
    for (const violation of allowances.takeExcused())
      allowed.set(violation.identity, diagnosticOf(violation, constraint, stated(), undefined));
  }
  const isEarliest = earliestTargetTest(
    found.flatMap(({ violation }) => violation.via ?? []),
    run.evaluator.codebase,
  );
  for (const { violation, stated } of found) {
    if (reported.has(violation.identity) || (violation.via && !isEarliest(violation.via))) continue;
    run.diagnostics.push(diagnosticOf(violation, constraint, stated(), chainOf(violation, run)));
    reported.add(violation.identity);
  }
  for (const fault of faults) run.diagnostics.push(fault);
  for (const [identity, failure] of allowed)
    if (!reported.has(identity)) run.excused.push({ by: "allow", failure });
  if (reported.size > 0) return "fail";
  return faults.length > 0 || run.rules === rulesBefore ? "unchecked" : "pass";
}

/** An import that breaks a constraint by several targets is reported by the earliest, which a baseline knows it by. */
function earliestTargetTest(breaking: readonly Import[], codebase: Codebase): (via: Import) => boolean {
  const broken = new Set(breaking);
  const later = new Set<Import>();
  for (const file of new Set(breaking.map(({ from }) => from))) {
    const inOrder = codebase.importsOf(file).filter((one) => broken.has(one));
    for (const [index, one] of inOrder.entries()) {
      const before = inOrder[index - 1];
      if (before?.line === one.line && before.column === one.column) later.add(one);
    }
  }
  return (via) => !later.has(via);
}

function checkRule(rule: Rule, run: Run): Violation[] {
  const { scopes, vacuity, effort } = run.evaluator;
  const parts = everyPartOf(rule);
  const scopeParts = parts.filter((part) => part.sort === "scope");
  // Before evaluating, so that no misspelt name hides in a branch that is not taken.
  const closed = scopeParts.filter(isClosed);
  mapAll(closed, (scope) => scopes.membersOf(scope));
  const violations = run.evaluator.violations(rule, true);
  effort.hold(run.diagnostics.length + violations.length);
  for (const part of parts) vacuity.refuseUnchecked(part);
  for (const note of parts.flatMap((part) => vacuity.warningsFor(part))) run.diagnostics.push(note);
  for (const part of parts) if (part.kind === "allow") run.allowances.add(part.allowance);
  if (!isOnlyBudgets(rule)) run.rules++;
  return violations;
}

function isOnlyBudgets(rule: Rule): boolean {
  if (rule.kind === "and") return rule.rules.every(isOnlyBudgets);
  if (rule.kind === "forall") return isOnlyBudgets(rule.body);
  if (rule.kind === "implies") return isOnlyBudgets(rule.right);
  return rule.kind === "allow" ? isOnlyBudgets(rule.rule) : rule.kind === "budget";
}

function chainOf({ chain }: Violation, run: Run): string[] | undefined {
  const files = run.chained < MAX_CHAINED_FILES ? chain?.() : undefined;
  run.chained += files?.length ?? 0;
  return files;
}

function diagnosticOf(
  violation: Violation,
  constraint: Constraint,
  { file, line, column, text }: Place & { text: string },
  chain: string[] | undefined,
): Diagnostic {
  const { message, help, at, target, tangle, excess, concerns } = violation;
  return {
    code: "violation",
    severity: constraint.severity,
    message,
    help,
    ...at,
    constraint: constraint.name.text,
    rule: { file, line, column, text },
    ...(concerns[0] && { subject: concerns[0].label }),
    target,
    ...(chain && { chain }),
    ...(tangle && { tangle: tangle() }),
    ...(excess && { excess }),
    components: [...new Set(concerns.filter(({ kind }) => kind === "component").map(({ label }) => label))],
  };
}
