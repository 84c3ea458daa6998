/** Turns a rule into demands. A part that only code could decide yields none, so the demands never ask more than the rule. */
import { ignoringKey } from "../../language/ignoring.js";
import type { PartOf, Rule } from "../rule.js";
import { nameTest } from "../scope/entity.js";
import type { Demand, DemandSource } from "./demand.js";
import { toRange } from "./quantities.js";
import { isApartFromAll, isOneEntity, escapesExceptions, isWithin } from "./region.js";
import type { BoundRegions, Regions } from "./regions.js";

interface DemandContext {
  readonly regions: Regions;
  readonly bound: BoundRegions;
  readonly terms: DemandSource;
}

export function toDemands(rule: Rule, wanted: boolean, context: DemandContext): Demand[] {
  const { regions, bound, terms } = context;
  const of = (part: Rule, truth: boolean): Demand[] => toDemands(part, truth, context);
  switch (rule.kind) {
    case "budget":
      return [];
    case "constant":
      return demandConstant(rule.value, wanted, terms);
    case "not":
      return of(rule.rule, !wanted);
    case "and":
    case "or": {
      const parts = rule.rules.map((part) => of(part, wanted));
      return (rule.kind === "and") === wanted ? parts.flat() : anyOf(parts, terms);
    }
    case "implies": {
      const parts = [of(rule.left, !wanted), of(rule.right, wanted)];
      return wanted ? anyOf(parts, terms) : parts.flat();
    }
    case "iff":
      return anyOf(
        [true, false].map((left) => [...of(rule.left, left), ...of(rule.right, left === wanted)]),
        terms,
      );
    case "forall":
    case "exists":
      return demandQuantifier(rule, wanted, context);
    case "relation":
      return demandRelation(rule, wanted, context);
    case "assertion":
      return [...(wanted ? demandAssertion(rule, context) : []), ...limitViolations(rule, wanted, context)];
    case "matches":
    case "among":
      return demandConstant(decide(rule, context), wanted, terms);
    case "compare": {
      const range = toRange(rule, wanted, regions, bound);
      if (typeof range !== "object") return demandConstant(range, wanted, terms);
      return terms.exceptions.length > 0 ? [] : [{ kind: "range", ...range, ...terms }];
    }
    case "allow": {
      // Whatever is excused has an end in each of these, so any one of them bounds it.
      const { members, isAll } = regions.of((rule.exception ?? rule.from ?? rule.to)!, bound);
      const exceptions = [...terms.exceptions, ...members];
      return wanted && isAll
        ? toDemands(rule.rule, true, { ...context, terms: { ...terms, exceptions } })
        : [];
    }
  }
}

function demandConstant(truth: boolean | undefined, wanted: boolean, terms: DemandSource): Demand[] {
  return truth === !wanted && terms.exceptions.length === 0 ? anyOf([], terms) : [];
}

function anyOf(options: readonly Demand[][], terms: DemandSource): Demand[] {
  if (options.some(({ length }) => length === 0)) return [];
  const possible = options.filter(
    (option) => !option.some((one) => one.kind === "choice" && one.options.length === 0),
  );
  return possible.length === 1 ? possible[0]! : [{ kind: "choice", options: possible, ...terms }];
}

function demandQuantifier(
  rule: PartOf<"forall" | "exists">,
  wanted: boolean,
  context: DemandContext,
): Demand[] {
  const { members, isAll } = context.regions.of(rule.domain, context.bound);
  const parts = members.map((member) => {
    // A name may stand for several declarations, and the variable for only one of them.
    const value = isOneEntity(member)
      ? member
      : { ...member, key: `one ${member.key}`, parents: [member.key] };
    return toDemands(rule.body, wanted, {
      ...context,
      bound: new Map(context.bound).set(rule.variable, value),
    });
  });
  if ((rule.kind === "forall") === wanted) return parts.flat();
  return isAll && members.length > 0 && members.every(isOneEntity) ? anyOf(parts, context.terms) : [];
}

function demandRelation(
  rule: PartOf<"relation">,
  wanted: boolean,
  { regions, bound, terms }: DemandContext,
): Demand[] {
  const [subjects, targets] = [regions.of(rule.subject, bound), regions.of(rule.target, bound)];
  const kind = (rule.pairs === "every") === wanted ? "required" : "forbidden";
  const { ignoring, relation } = rule;
  const pairs = subjects.members.flatMap((subject) =>
    targets.members.map((target): Demand[] => {
      if (kind === "required" && !escapesExceptions(subject, target, terms.exceptions)) return [];
      return [{ kind, relation, subject, target, ...terms, ignoring }];
    }),
  );
  if (wanted) return pairs.flat();
  const isKnown = [subjects, targets].every(({ members, isAll }) => isAll && members.every(isOneEntity));
  return isKnown && pairs.length > 0 ? anyOf(pairs, terms) : [];
}

function demandAssertion(rule: PartOf<"assertion">, { regions, bound, terms }: DemandContext): Demand[] {
  const subjects = rule.subjects.map((subject) => regions.of(subject, bound));
  const consequences = rule.assertion.consequences?.(subjects, regions.of(rule.target, bound)) ?? [];
  return consequences
    .filter(({ kind }) => kind !== "required" || terms.exceptions.length === 0)
    .map((consequence) => ({ ...consequence, ...terms, ignoring: rule.ignoring }));
}

/** An assertion holds if it has no violation. As a limit on their number, it conflicts with its own negation. */
function limitViolations(
  rule: PartOf<"assertion">,
  wanted: boolean,
  { regions, bound, terms }: DemandContext,
): Demand[] {
  const { assertion, subjects, target, ignoring } = rule;
  const keys = [subjects, [target], ignoring.via].map((some) =>
    some.map((one) => regions.identify(one, bound)),
  );
  if (terms.exceptions.length > 0 || keys.flat().includes(undefined)) return [];
  const quantity = JSON.stringify([assertion.name, ignoringKey(ignoring), keys]);
  return [
    { kind: "range", quantity, limit: { operator: wanted ? "==" : ">", value: 0 }, floor: 0, ...terms },
  ];
}

function decide(rule: PartOf<"matches" | "among">, { regions, bound }: DemandContext): boolean | undefined {
  const { members, isAll } = regions.of(rule.kind === "matches" ? rule.subject : rule.left, bound);
  const [member] = members;
  if (!member || members.length > 1 || !isAll) return undefined;
  if (rule.kind === "matches")
    return member.name === undefined ? undefined : nameTest(rule.pattern)(member.name);
  const right = regions.of(rule.right, bound);
  if (right.members.some((other) => isWithin(member, other))) return true;
  return right.isAll && isApartFromAll(member, right.members) ? false : undefined;
}
