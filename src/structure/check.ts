/** Checks the constraints of a spec against the code. */
import { type Diagnostic, tidy } from "../diagnostic/diagnostic.js";
import type { Codebase } from "../graph/codebase.js";
import type { Allowance, Expression } from "../language/expression.js";
import { printExpression } from "../language/print.js";
import type { Component, Constraint, Spec } from "../language/spec.js";
import { compile, startingAt } from "./compile/rules.js";
import { compileScope } from "./compile/scopes.js";
import { Evaluator } from "./evaluator.js";
import { attempt, mapAll } from "./faults.js";
import { everyPartOf, isClosed, type Rule } from "./rule.js";
import type { Violation } from "./violation.js";

type Status = "pass" | "fail" | "unchecked";

export interface StructureResult {
  readonly diagnostics: Diagnostic[];
  readonly constraints: { constraint: Constraint; status: Status }[];
  /** How many rules were evaluated. */
  readonly rules: number;
  /** How many violations `allow` excused. */
  readonly allowed: number;
}

interface Run {
  readonly spec: Spec;
  readonly evaluator: Evaluator;
  readonly diagnostics: Diagnostic[];
  readonly allowances: Set<Allowance>;
  rules: number;
  allowed: number;
}

/** `today` is YYYY-MM-DD. */
export function checkStructure(
  spec: Spec,
  codebase: Codebase,
  { today }: { today: string },
): StructureResult {
  const evaluator = new Evaluator(spec, codebase);
  const run: Run = { spec, evaluator, diagnostics: [], allowances: new Set(), rules: 0, allowed: 0 };
  for (const component of spec.components)
    attempt(run.diagnostics, () => evaluator.scopes.component(component));
  checkLets(run);
  const constraints = spec.constraints.map((constraint) => ({
    constraint,
    status: checkConstraint(constraint, run),
  }));
  const warnings = [...run.allowances].flatMap((allowance) =>
    evaluator.allowances.warningsFor(allowance, today),
  );
  return {
    diagnostics: tidy([...run.diagnostics, ...warnings]),
    constraints,
    rules: run.rules,
    allowed: run.allowed,
  };
}

/** The files that each component has code in. One that stands for nothing has none. */
export function componentFiles(spec: Spec, codebase: Codebase): Map<Component, ReadonlySet<string>> {
  const { scopes } = new Evaluator(spec, codebase);
  const filesOf = (component: Component): Set<string> => {
    const { files, declarations } = scopes.component(component);
    return new Set([...files, ...[...declarations].map(({ file }) => file)]);
  };
  return new Map(
    spec.components.map((component) => [component, attempt([], () => filesOf(component)) ?? new Set()]),
  );
}

/** The names in `let`s that no rule uses. Beside a behaviour they may be states and not code, so those are left. */
function checkLets({ spec, evaluator, diagnostics }: Run): void {
  if (spec.behaviors.length + spec.patterns.length + spec.invariants.length > 0) return;
  for (const { value, home } of spec.lets) {
    const parts = attempt([], () => everyPartOf(compileScope(value, startingAt(spec, home, value.span))));
    for (const part of parts ?? []) {
      if (part.kind === "name") attempt(diagnostics, () => evaluator.scopes.membersOf(part));
    }
  }
}

function checkConstraint(constraint: Constraint, run: Run): Status {
  const reported = new Set<string>();
  const faults: Diagnostic[] = [];
  const rulesBefore = run.rules;
  for (const written of constraint.rules) {
    const context = startingAt(run.spec, constraint.home, written.span);
    for (const violation of attempt(faults, () => checkRule(compile(written, context), run)) ?? []) {
      if (!reported.has(violation.identity))
        run.diagnostics.push(diagnosticOf(violation, constraint, written));
      reported.add(violation.identity);
    }
  }
  for (const fault of faults) run.diagnostics.push(fault);
  run.allowed += run.evaluator.allowances.takeExcused().filter((identity) => !reported.has(identity)).length;
  if (reported.size > 0) return "fail";
  return faults.length > 0 || run.rules === rulesBefore ? "unchecked" : "pass";
}

function checkRule(rule: Rule, run: Run): Violation[] {
  const { scopes } = run.evaluator;
  const parts = everyPartOf(rule);
  const scopeParts = parts.filter((part) => part.sort === "scope");
  // Before evaluating, so that no misspelt name hides in a branch that is not taken.
  const closed = scopeParts.filter(isClosed);
  mapAll(closed, (scope) => scopes.membersOf(scope));
  const violations = run.evaluator.violations(rule, true);
  for (const scope of scopeParts) scopes.requireInhabited(scope);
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

function diagnosticOf(violation: Violation, constraint: Constraint, written: Expression): Diagnostic {
  const { message, help, at, target, chain, tangle, excess, concerns } = violation;
  const { file, line, column } = written.span;
  return {
    code: "violation",
    severity: constraint.severity,
    message,
    help,
    ...at,
    constraint: constraint.name.text,
    rule: { file, line, column, text: printExpression(written) },
    ...(concerns[0] && { subject: concerns[0].label }),
    target,
    ...(chain && { chain: chain() }),
    ...(tangle && { tangle: tangle() }),
    ...(excess && { excess }),
    components: [...new Set(concerns.filter(({ kind }) => kind === "component").map(({ label }) => label))],
  };
}
