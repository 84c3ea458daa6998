/** Evaluates a rule to its violations: the reasons why it lacks the `wanted` truth value. With none, it has that value. */
import { remembered } from "../collections/memoize.js";
import type { Codebase } from "../graph/codebase.js";
import { type Ignoring, ignoringKey } from "../language/ignoring.js";
import type { Spec } from "../language/spec.js";
import { Allowances } from "./allowances.js";
import { eitherEndIn, leadingFromTo } from "./exception.js";
import { misnamed, outsideScope, unmet, wrongNumber } from "./explanations.js";
import { Facades } from "./facades.js";
import { fault } from "./faults.js";
import { Imports } from "./imports.js";
import { Effort, STEPS_A_PART } from "./limits.js";
import { comparisons, type MeasureContext, evaluateQuantity } from "./measures.js";
import { requireCode, refuseTargets, findRelationViolations } from "./relations.js";
import { adviseOnExists } from "./required-files.js";
import { isClosed, type PartOf, type Rule, type Scope } from "./rule.js";
import { covers, overlap, wholeOf } from "./scope/algebra.js";
import { type Entity, type Members, nameTest, NO_MEMBERS } from "./scope/entity.js";
import { type Bound, Scopes } from "./scope/scopes.js";
import { Vacuity } from "./vacuity.js";
import { applyException, type Violation } from "./violation.js";

export class Evaluator {
  readonly scopes: Scopes;
  readonly vacuity: Vacuity;
  readonly effort = new Effort();
  readonly allowances = new Allowances();
  readonly facades = new Facades();
  private readonly views = new Map<string, Imports>();

  constructor(
    readonly spec: Spec,
    readonly codebase: Codebase,
  ) {
    this.scopes = new Scopes(spec, codebase, this.effort, (rule, bound) => this.holds(rule, bound));
    this.vacuity = new Vacuity(this.scopes);
  }

  violations(rule: Rule, wanted: boolean, bound?: Bound): Violation[] {
    const found = this.evaluate(rule, wanted, bound);
    this.effort.spend(STEPS_A_PART * (1 + found.length));
    return found;
  }

  private evaluate(rule: Rule, wanted: boolean, bound: Bound): Violation[] {
    switch (rule.kind) {
      case "budget":
        return [];
      case "constant":
        return rule.value === wanted ? [] : [unmet(rule, wanted, bound)];
      case "not":
        return this.violations(rule.rule, !wanted, bound);
      case "and":
      case "or":
        if (rule.rules.length === 0 && !wanted) return [unmet(rule, wanted, bound)];
        return this.combine((rule.kind === "and") === wanted, rule.rules, (part) =>
          this.violations(part, wanted, bound),
        );
      case "implies":
        if (wanted) return this.evaluateImplication(rule, bound);
        return [...this.violations(rule.left, true, bound), ...this.violations(rule.right, false, bound)];
      case "iff":
        return this.facades.withoutHints(() => this.evaluateEquivalence(rule, wanted, bound));
      case "forall":
      case "exists": {
        const found = this.evaluateQuantifier(rule, wanted, bound);
        const help = wanted && found.length > 0 && adviseOnExists(rule, bound);
        return help ? found.map((violation) => ({ ...violation, help })) : found;
      }
      case "relation":
        return this.evaluateRelation(rule, wanted, bound);
      case "matches":
        return this.evaluateMatch(rule, wanted, bound);
      case "compare":
        return this.evaluateComparison(rule, wanted, bound);
      case "among":
        return this.evaluateMembership(rule, wanted, bound);
      case "assertion":
      case "allow": {
        const find = (): Violation[] =>
          rule.kind === "allow" ? this.evaluateAllow(rule, bound) : this.evaluateAssertion(rule, bound);
        return wanted
          ? find()
          : this.facades.withoutHints(find).length > 0
            ? []
            : [unmet(rule, wanted, bound)];
      }
    }
  }

  private holds(rule: Rule, bound: Bound): boolean {
    return this.facades.withoutHints(() => this.violations(rule, true, bound)).length === 0;
  }

  private evaluateImplication({ left, right }: PartOf<"implies">, bound: Bound): Violation[] {
    if (this.holds(left, bound)) return this.violations(right, true, bound);
    this.vacuity.noteSkipped(right);
    return [];
  }

  /** Of two sides that differ, the false one is reported, as it is for `=>`. */
  private evaluateEquivalence(rule: PartOf<"iff">, wanted: boolean, bound: Bound): Violation[] {
    const [left, right] = [this.violations(rule.left, true, bound), this.violations(rule.right, true, bound)];
    const agree = (left.length === 0) === (right.length === 0);
    if (agree === wanted) return [];
    if (left.length + right.length > 0) return [...left, ...right];
    return [rule.left, rule.right].flatMap((side) => this.violations(side, false, bound));
  }

  private evaluateQuantifier(rule: PartOf<"forall" | "exists">, wanted: boolean, outer: Bound): Violation[] {
    const members = this.scopes.membersOf(rule.domain, outer);
    const needsAll = (rule.kind === "forall") === wanted;
    if (members.length === 0) return needsAll ? [] : [unmet(rule, wanted, outer)];
    const sought = wanted ? this.findSoughtMember(rule, outer) : undefined;
    if (sought)
      return overlap(wholeOf(members), sought) ? [] : [outsideScope(sought, rule.domain, rule.span)];
    const { body } = rule;
    if (needsAll && body.kind === rule.kind && isClosed(body.domain))
      this.effort.foresee(members.length * this.scopes.membersOf(body.domain).length * STEPS_A_PART);
    return this.combine(needsAll, members, (member) =>
      this.violations(rule.body, wanted, { variable: rule.variable, member, outer }),
    );
  }

  /** The `f` of `exists c in S: c.contains(f)`, which is one look-up and one violation, not one for each `c`. */
  private findSoughtMember(
    { kind, variable, body }: PartOf<"forall" | "exists">,
    outer: Bound,
  ): Entity | undefined {
    if (kind !== "exists" || body.kind !== "relation" || !body.relation.locatesTarget || body.pairs === "no")
      return undefined;
    const { subject, target } = body;
    const isOwn =
      subject.kind === "inhabited" &&
      subject.scope.kind === "variable" &&
      subject.scope.variable === variable;
    return isOwn && target.kind === "variable" && target.variable !== variable
      ? this.scopes.membersOf(target, outer)[0]
      : undefined;
  }

  private evaluateRelation(rule: PartOf<"relation">, wanted: boolean, bound: Bound): Violation[] {
    const subjects = requireCode(this.scopes.membersOf(rule.subject, bound), rule.subject.span);
    const targets = this.scopes.membersOf(rule.target, bound);
    refuseTargets(rule.relation.name, rule.relation.refuses, targets, rule.target.span);
    if (rule.pairs === "no" && !rule.relation.locatesTarget) this.vacuity.noteSubjects(rule, subjects);
    const found = findRelationViolations(
      rule,
      wanted,
      subjects,
      targets,
      this.imports(rule.ignoring),
      this.resolveVia(rule.ignoring, bound),
    );
    const isBan = wanted
      ? rule.pairs === "no"
      : rule.pairs === "every" && subjects.length * targets.length === 1;
    if (isBan && rule.relation.stopsAtFacades && !rule.ignoring.throughReexports) {
      this.facades.note(this.imports(rule.ignoring), (behind) =>
        subjects
          .flatMap((subject) => rule.relation.links(subject, targets, behind, "no", NO_MEMBERS))
          .map((link) => link.violation(rule.span)),
      );
    }
    return found === "unexplained" ? [unmet(rule, wanted, bound)] : found;
  }

  private evaluateAssertion(rule: PartOf<"assertion">, bound: Bound): Violation[] {
    const { assertion, subjects, target, ignoring, span } = rule;
    const named = subjects.map((subject) => this.scopes.membersOf(subject, bound));
    const groups = assertion.takes === "members" ? named : named.map((group) => requireCode(group, span));
    const listed = this.scopes.membersOf(target, bound);
    const targets = assertion.startsAtTargets ? requireCode(listed, target.span) : listed;
    const members = groups.flat();
    if (!assertion.looksInward) this.vacuity.noteSubjects(rule, members);
    for (const scope of [members, targets]) refuseTargets(assertion.name, ["global"], scope, span);
    if (assertion.stopsAtFacades && !ignoring.throughReexports)
      this.facades.note(this.imports(ignoring), (behind) =>
        assertion.violations(groups, targets, behind, NO_MEMBERS),
      );
    return assertion.violations(groups, targets, this.imports(ignoring), this.resolveVia(ignoring, bound));
  }

  private evaluateAllow(
    { rule, exception, from, to, allowance }: PartOf<"allow">,
    bound: Bound,
  ): Violation[] {
    const [either, importers, targets] = [exception, from, to].map(
      (end) => end && this.scopes.membersOf(end, bound),
    );
    const excused = either ? eitherEndIn(either) : leadingFromTo(importers, targets);
    const found = this.facades.filterHints(
      (violation) => applyException(violation, excused) ?? [violation],
      () => this.violations(rule, true, bound),
    );
    return this.allowances.apply(allowance, excused, found);
  }

  private evaluateMembership(rule: PartOf<"among">, wanted: boolean, bound: Bound): Violation[] {
    const right = this.scopes.membersOf(rule.right, bound);
    const strays = this.scopes.membersOf(rule.left, bound).filter((member) => !covers(right, member));
    if (wanted) return strays.map((stray) => outsideScope(stray, rule.right, rule.span));
    return strays.length > 0 ? [] : [unmet(rule, wanted, bound)];
  }

  private evaluateMatch(rule: PartOf<"matches">, wanted: boolean, bound: Bound): Violation[] {
    const fits = nameTest(rule.pattern);
    const members = this.scopes.membersOf(rule.subject, bound);
    if (members.length === 0 && !wanted) return [unmet(rule, wanted, bound)];
    return this.combine(wanted, members, (member) => {
      const isFit = fits(member.name) || (member.kind === "file" && fits(member.label.split("/").at(-1)!));
      return isFit === wanted ? [] : [misnamed(member, rule, wanted)];
    });
  }

  private evaluateComparison(rule: PartOf<"compare">, wanted: boolean, bound: Bound): Violation[] {
    const context: MeasureContext = {
      membersOf: (scope) => this.scopes.membersOf(scope, bound),
      imports: (ignoring) => this.imports(ignoring),
    };
    const values = [evaluateQuantity(rule.left, context), evaluateQuantity(rule.right, context)] as const;
    if (comparisons[rule.operator](...values) === wanted) return [];
    const counted = rule.left.kind === "count" ? this.scopes.membersOf(rule.left.scope, bound) : [];
    return [wrongNumber(rule, wanted, bound, values, counted)];
  }

  private resolveVia({ via: [scope] }: Ignoring<Scope>, bound: Bound): Members {
    if (!scope) return NO_MEMBERS;
    const members = this.scopes.membersOf(scope, bound);
    const unfit = members.find(
      ({ files, declarations, fits }) => files.size === 0 && (fits ?? declarations.size > 0),
    );
    if (!unfit) return members;
    const message = `chains pass through the project's files, so \`via\` has no effect on \`${unfit.label}\``;
    throw fault("type", message, scope.span, "name a file, a folder or a component that has some");
  }

  private imports(ignoring: Ignoring<Scope>): Imports {
    return remembered(
      this.views,
      ignoringKey(ignoring),
      () => new Imports(this.codebase, ignoring, this.effort),
    );
  }

  /** The violations of all the parts; but none if one part is enough, and one has none. */
  private combine<Part>(
    needsAll: boolean,
    parts: readonly Part[],
    violationsOf: (part: Part) => Violation[],
  ): Violation[] {
    const found: Violation[] = [];
    for (const part of parts) {
      const violations = needsAll ? violationsOf(part) : this.facades.withoutHints(() => violationsOf(part));
      if (violations.length === 0 && !needsAll) return [];
      this.effort.hold(found.length + violations.length);
      for (const violation of violations) found.push(violation);
    }
    return found;
  }
}
