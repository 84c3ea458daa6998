/** What a check of the project says about each decision, and about each thing that one can justify. */
import { addTo, once } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type { Findings } from "../diagnostic/report.js";
import type { BehaviorReport } from "../diagnostic/verdicts.js";
import type { Component, Constraint, Spec } from "../language/spec.js";
import { findSubjects } from "../structure/subjects.js";
import { blamer } from "./blame.js";
import { type Justifiable, withContents } from "./contents.js";
import type { Decision } from "./decision.js";
import { checkedAs } from "./machines.js";

export type RecordStatus = "pass" | "fail" | "unchecked";

export interface ComplianceVerdict {
  readonly compliance: "upheld" | "violated" | "unchecked";
  readonly violations: readonly Diagnostic[];
}

export class Compliance {
  private readonly failures = new Map<Justifiable, Diagnostic[]>();
  private readonly machines = new Map<Justifiable, BehaviorReport[]>();
  private readonly evaluated: ReadonlyMap<string, unknown>;
  private readonly order: ReadonlyMap<Diagnostic, number>;
  private readonly constraintsOn = once(() => constraintsBySubject(this.spec));
  private readonly instancesByOwner = once(() =>
    groupBy(this.spec.instances, ({ owner }): Justifiable | undefined => owner),
  );

  constructor(
    private readonly spec: Spec,
    { diagnostics, constraints = [], behaviors = [] }: Findings,
  ) {
    const blamed = blamer(spec);
    for (const failure of diagnostics)
      for (const member of blamed(failure)) addTo(this.failures, member, failure);
    for (const machine of behaviors)
      for (const member of checkedAs(spec, machine.name)) addTo(this.machines, member, machine);
    this.order = new Map(diagnostics.map((diagnostic, index) => [diagnostic, index]));
    this.evaluated = groupBy(
      constraints.filter(({ status }) => status !== "unchecked"),
      ({ name, file, line }) => JSON.stringify([name, file, line]),
    );
  }

  verdictOn({ inForce, justifies, covers }: Decision): ComplianceVerdict {
    if (!inForce) return { compliance: "unchecked", violations: [] };
    const failures = new Set([...covers].flatMap((member) => this.failures.get(member) ?? []));
    const violations = [...failures].sort(
      (first, second) => this.order.get(first)! - this.order.get(second)!,
    );
    if (violations.length > 0) return { compliance: "violated", violations };
    const isUpheld = justifies.length > 0 && justifies.every((member) => this.wasCheckedInFull(member));
    return { compliance: isUpheld ? "upheld" : "unchecked", violations };
  }

  statusOf(member: Exclude<Justifiable, Component>): RecordStatus {
    if ([member, ...this.rulesAppliedBy(member)].some((part) => this.failures.has(part))) return "fail";
    return this.wasChecked(member) ? "pass" : "unchecked";
  }

  /** The status of one machine, such as `Host.Pattern`, among those that check a member. */
  statusOfMachine(member: Justifiable, fits: (name: string) => boolean): RecordStatus {
    const checks = (this.machines.get(member) ?? [])
      .filter(({ name }) => fits(name))
      .flatMap(({ checks }) => checks);
    if (checks.some(({ verdict }) => verdict === "violated")) return "fail";
    return checks.length > 0 && checks.every(({ verdict }) => verdict === "holds") ? "pass" : "unchecked";
  }

  /** A component is only as checked as the rules that bind it: with none, it is not. */
  private wasCheckedInFull(member: Justifiable): boolean {
    const checkable = withContents(this.spec, member).flatMap((part) =>
      part.kind === "component" ? (this.constraintsOn().get(part) ?? []) : [part],
    );
    return checkable.length > 0 && checkable.every((part) => this.wasChecked(part));
  }

  private rulesAppliedBy(member: Justifiable): Constraint[] {
    return (this.instancesByOwner().get(member) ?? []).flatMap(({ constraints }) => constraints);
  }

  private wasChecked(member: Exclude<Justifiable, Component>): boolean {
    const { text, span } = member.name;
    if (member.kind === "constraint") return this.evaluated.has(JSON.stringify([text, span.file, span.line]));
    const checks = (this.machines.get(member) ?? []).flatMap((machine) => machine.checks);
    const rules = this.rulesAppliedBy(member);
    if (checks.length === 0 && rules.length > 0) return rules.every((rule) => this.wasChecked(rule));
    return checks.length > 0 && checks.every(({ verdict }) => verdict !== "incomplete");
  }
}

function constraintsBySubject(spec: Spec): Map<Component, Constraint[]> {
  const found = new Map<Component, Constraint[]>();
  for (const constraint of spec.constraints)
    for (const subject of findSubjects(spec, constraint)) addTo(found, subject, constraint);
  return found;
}
