/** Checks the constraints of a spec against the code. */
import { once } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import type { Occurrence } from "../diagnostic/debt.js";
import { attempt, type Diagnostic, tidy } from "../diagnostic/diagnostic.js";
import type { ConstraintReport, Excused, Findings } from "../diagnostic/report.js";
import type { Codebase } from "../graph/codebase.js";
import type { Allowance } from "../language/expression.js";
import { printExpression } from "../language/print.js";
import type { Component, Constraint } from "../language/spec.js";
import { listBudgets } from "./budgets.js";
import { compiledRules, partsIn } from "./compile/compiled.js";
import { createRuleContext } from "./compile/rules.js";
import { compileScope } from "./compile/scopes.js";
import { Evaluator } from "./evaluator.js";
import { facadeHint } from "./facades.js";
import { mapAll } from "./faults.js";
import { targetOf } from "./imports.js";
import type { InlineAllows } from "./inline-allows.js";
import { MAX_CHAINED_FILES } from "./limits.js";
import { type RuleViolation, findOccurrences } from "./occurrences.js";
import { adviseOnFault } from "./required-files.js";
import { everyPartOf, isClosed, type Rule } from "./rule.js";
import { wholeLabel } from "./scope/entity.js";
import type { Violation } from "./violation.js";

interface CheckState {
  readonly evaluator: Evaluator;
  readonly diagnostics: Diagnostic[];
  readonly excused: Excused[];
  readonly behind: Map<Diagnostic, () => Occurrence[]>;
  readonly allowances: Set<Allowance>;
  readonly inline: InlineAllows;
  /** How many rules were evaluated. */
  rules: number;
  /** How many files the chains reported so far hold. */
  chained: number;
}

export interface StructureResult extends Required<Omit<Findings, "behaviors">> {
  /** The debts behind each violation. They are worked out only where a baseline or `--since` asks. */
  readonly behind: ReadonlyMap<Diagnostic, () => Occurrence[]>;
}

/** `today` is YYYY-MM-DD. */
export function checkStructure(
  evaluator: Evaluator,
  today: string,
  inline: InlineAllows = new Map(),
): StructureResult {
  const { spec } = evaluator;
  const run: CheckState = {
    evaluator,
    diagnostics: [],
    excused: [],
    behind: new Map(),
    allowances: new Set(),
    inline,
    rules: 0,
    chained: 0,
  };
  for (const component of spec.components)
    attempt(run.diagnostics, () => evaluator.scopes.component(component));
  checkLets(run);
  const constraints = spec.constraints.map((constraint) => {
    const { text, span } = constraint.name;
    return { name: text, status: checkConstraint(constraint, run), file: span.file, line: span.line };
  });
  const warnings = [...run.allowances].flatMap((allowance) =>
    evaluator.allowances.findWarnings(allowance, today),
  );
  return {
    diagnostics: tidy([...run.diagnostics, ...warnings]),
    excused: run.excused,
    behind: run.behind,
    constraints,
    budgets: listBudgets(spec),
    summary: { rules: run.rules, excused: { allow: run.excused.length } },
  };
}

/** The files that each component has code in. One that stands for nothing has none. */
export function findComponentFiles({ spec, scopes }: Evaluator): Map<Component, ReadonlySet<string>> {
  const filesOf = (component: Component): Set<string> => {
    const { files, declarations } = scopes.component(component);
    return new Set([...files, ...[...declarations].map(({ file }) => file)]);
  };
  return new Map(
    spec.components.map((component) => [component, attempt([], () => filesOf(component)) ?? new Set()]),
  );
}

/** The names in `let`s that no rule uses. Beside a behaviour they may be states and not code, so those are left. */
function checkLets({ evaluator, diagnostics }: CheckState): void {
  const { spec } = evaluator;
  if (spec.behaviors.length + spec.patterns.length + spec.invariants.length > 0) return;
  for (const { value, home } of spec.lets) {
    const parts = attempt([], () =>
      everyPartOf(compileScope(value, createRuleContext(spec, home, value.span))),
    );
    for (const part of parts ?? []) {
      if (part.kind === "name") attempt(diagnostics, () => evaluator.scopes.membersOf(part));
    }
  }
}

function checkConstraint(constraint: Constraint, run: CheckState): ConstraintReport["status"] {
  const { spec, effort, allowances, facades } = run.evaluator;
  const breaches: RuleViolation[] = [];
  const allowed: RuleViolation[] = [];
  const hidden: Violation[] = [];
  const faults: Diagnostic[] = [];
  const rulesBefore = run.rules;
  const comments = run.inline.get(constraint.name.text) ?? [];
  for (const { written, rule: compiled, faults: ofCompiling } of compiledRules(spec, constraint)) {
    faults.push(...ofCompiling);
    effort.begin(written.span);
    const rule = once(() => ({ ...written.span, text: printExpression(written) }));
    const [violations = [], behindFacades] = facades.collect(() =>
      attempt(faults, () => compiled && checkRule(compiled, run)),
    );
    for (const violation of behindFacades) hidden.push(violation);
    for (const violation of allowances.applyInline(comments, violations))
      breaches.push({ violation, rule: rule() });
    for (const violation of allowances.takeExcused()) allowed.push({ violation, rule: rule() });
  }
  const byIdentity = (all: readonly RuleViolation[]): Map<string, [RuleViolation, ...RuleViolation[]]> =>
    groupBy(all, ({ violation }) => violation.identity);
  const reported = byIdentity(breaches);
  for (const alike of reported.values()) report(alike, constraint, run);
  for (const fault of faults) run.diagnostics.push(adviseOnFault(fault, partsIn(spec, constraint)));
  // Where a rule was not evaluated, its comments only seem to be unused.
  if (faults.length === 0) for (const comment of comments) run.allowances.add(comment);
  const excused = byIdentity(allowed);
  for (const [identity, [breach]] of excused)
    if (!reported.has(identity)) run.excused.push({ by: "allow", failure: toDiagnostic(breach, constraint) });
  for (const [identity, [violation]] of groupBy(hidden, (one) => one.identity))
    if (!reported.has(identity) && !excused.has(identity))
      run.diagnostics.push(facadeHint(violation, constraint.name.text));
  if (reported.size > 0) return "fail";
  return faults.length > 0 || run.rules === rulesBefore ? "unchecked" : "pass";
}

/** Violations with one identity are one diagnostic. */
function report(
  alike: readonly [RuleViolation, ...RuleViolation[]],
  constraint: Constraint,
  run: CheckState,
): void {
  const { codebase, effort } = run.evaluator;
  const describe = (breach: RuleViolation): Diagnostic =>
    toDiagnostic(breach, constraint, chainOf(breach.violation, run));
  const failure = describe(pickEarliestTarget(alike, codebase));
  run.diagnostics.push(failure);
  run.behind.set(failure, () => {
    effort.begin(alike[0].rule);
    return findOccurrences(failure, alike, describe);
  });
}

/** An import that has several targets is reported by the earliest, which a version 1 baseline knows it by. */
function pickEarliestTarget(
  alike: readonly [RuleViolation, ...RuleViolation[]],
  codebase: Codebase,
): RuleViolation {
  const [first] = alike;
  const { via } = first.violation;
  if (!via || alike.length === 1) return first;
  const byImport = groupBy(alike, ({ violation }) => violation.via);
  return byImport.get(codebase.importsOf(via.from).find((one) => byImport.has(one)))?.[0] ?? first;
}

function checkRule(rule: Rule, run: CheckState): Violation[] {
  const { scopes, vacuity, effort } = run.evaluator;
  const parts = everyPartOf(rule);
  const scopeParts = parts.filter((part) => part.sort === "scope");
  // Before evaluating, so that no misspelt name hides in a branch that is not taken.
  const closed = scopeParts.filter(isClosed);
  mapAll(closed, (scope) => scopes.membersOf(scope));
  const violations = run.evaluator.violations(rule, true);
  effort.hold(run.diagnostics.length + violations.length);
  for (const part of parts) vacuity.refuseUnchecked(part);
  for (const note of parts.flatMap((part) => vacuity.findWarnings(part))) run.diagnostics.push(note);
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

function chainOf({ chain }: Violation, run: CheckState): string[] | undefined {
  const files = run.chained < MAX_CHAINED_FILES ? chain?.() : undefined;
  run.chained += files?.length ?? 0;
  return files;
}

function toDiagnostic(
  { violation, rule }: RuleViolation,
  constraint: Constraint,
  chain?: string[],
): Diagnostic {
  const { file, line, column, text } = rule;
  const { message, help, at, target, tangle, excess, concerns } = violation;
  return {
    code: "violation",
    severity: constraint.severity,
    message,
    help,
    ...at,
    constraint: constraint.name.text,
    rule: { file, line, column, text },
    ...(concerns[0] && { subject: wholeLabel(concerns[0]) }),
    target,
    ...(chain && { chain }),
    ...(violation.via?.way && { reexported: targetOf(violation.via) }),
    ...(tangle && { tangle: tangle() }),
    ...(excess && { excess }),
    components: [...new Set(concerns.filter(({ kind }) => kind === "component").map(wholeLabel))],
  };
}
