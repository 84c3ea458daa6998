/** Turns a rule into demands. What only code could settle demands nothing, so they never ask more than the rule. */
import type { PartOf, Rule } from "../rule.js";
import { nameTest } from "../scope/entity.js";
import type { Demand, Terms } from "./demand.js";
import { rangeOf } from "./quantities.js";
import { isApartFromAll, isWithin, type Region } from "./region.js";
import { type Bound, type Known, type Regions, united } from "./regions.js";

interface Setting {
  readonly regions: Regions;
  readonly bound: Bound;
  readonly terms: Terms;
}

export function demandsOf(rule: Rule, wanted: boolean, setting: Setting): Demand[] {
  const { regions, bound, terms } = setting;
  const of = (part: Rule, truth: boolean): Demand[] => demandsOf(part, truth, setting);
  switch (rule.kind) {
    case "budget":
      return [];
    case "constant":
      return settled(rule.value, wanted, terms);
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
      return quantified(rule, wanted, setting);
    case "relation":
      return related(rule, wanted, setting);
    case "assertion":
      return wanted ? asserted(rule, setting) : [];
    case "matches":
    case "among":
      return settled(truthOf(rule, setting), wanted, terms);
    case "compare": {
      const range = rangeOf(rule, wanted, (scope) => regions.of(scope, bound));
      if (typeof range !== "object") return settled(range, wanted, terms);
      return terms.exceptions.length > 0 ? [] : [{ kind: "range", ...range, ...terms }];
    }
    case "allow": {
      const { members, isAll } = regions.of(rule.exception, bound);
      const exceptions = [...terms.exceptions, ...members];
      return wanted && isAll
        ? demandsOf(rule.rule, true, { ...setting, terms: { ...terms, exceptions } })
        : [];
    }
  }
}

function settled(truth: boolean | undefined, wanted: boolean, terms: Terms): Demand[] {
  return truth === !wanted && terms.exceptions.length === 0 ? anyOf([], terms) : [];
}

function anyOf(options: readonly Demand[][], terms: Terms): Demand[] {
  if (options.some(({ length }) => length === 0)) return [];
  const possible = options.filter(
    (option) => !option.some((one) => one.kind === "choice" && one.options.length === 0),
  );
  return possible.length === 1 ? possible[0]! : [{ kind: "choice", options: possible, ...terms }];
}

function quantified(rule: PartOf<"forall" | "exists">, wanted: boolean, setting: Setting): Demand[] {
  const { members, isAll } = setting.regions.of(rule.domain, setting.bound);
  const parts = members.map((member) =>
    demandsOf(rule.body, wanted, { ...setting, bound: new Map(setting.bound).set(rule.variable, member) }),
  );
  if ((rule.kind === "forall") === wanted) return parts.flat();
  return isAll && members.length > 0 && members.every(isOneEntity) ? anyOf(parts, setting.terms) : [];
}

/** A name that the spec does not declare may stand for several declarations. */
function isOneEntity({ key }: Region): boolean {
  return !key.startsWith("name ");
}

function related(rule: PartOf<"relation">, wanted: boolean, { regions, bound, terms }: Setting): Demand[] {
  const [subjects, targets] = [regions.of(rule.subject, bound), regions.of(rule.target, bound)];
  const kind = (rule.pairs === "every") === wanted ? "required" : "forbidden";
  const { ignoring, relation } = rule;
  const pairs = subjects.members.flatMap((subject) =>
    targets.members.map((target): Demand[] => {
      const isExcused = ![subject, target].every((end) => isApartFromAll(end, terms.exceptions));
      if (kind === "required" && isExcused) return [];
      return [{ kind, relation: relation.name, subject, target, ...terms, ignoring }];
    }),
  );
  if (wanted) return pairs.flat();
  const isKnown = [subjects, targets].every(({ members, isAll }) => isAll && members.every(isOneEntity));
  return isKnown && pairs.length > 0 ? anyOf(pairs, terms) : [];
}

function asserted(rule: PartOf<"assertion">, { regions, bound, terms: outer }: Setting): Demand[] {
  const terms = { ...outer, ignoring: rule.ignoring };
  const groups = rule.subjects.map((subject) => regions.of(subject, bound));
  const { members } = united(groups);
  const targets = regions.of(rule.target, bound);
  const ban = (subject: Region, banned: readonly Region[]): Demand[] =>
    banned
      .filter(({ key }) => key !== subject.key)
      .map((target) => ({ kind: "forbidden", relation: "depends", subject, target, ...terms }));
  const kind = rule.assertion.name;
  switch (kind) {
    case "depends_only":
    case "only_through":
      return targets.isAll
        ? members.map((subject) => ({ kind, subject, targets: targets.members, ...terms }))
        : [];
    case "acyclic":
      return [{ kind, members: members.filter(isOneEntity), ...terms }];
    case "independent":
      return members.flatMap((member) => ban(member, members));
    case "layered":
      return layersOf(groups).flatMap((layer, depth, layers) =>
        layer.flatMap((member) => ban(member, layers.slice(0, depth).flat())),
      );
    default:
      return [];
  }
}

function layersOf(groups: readonly Known[]): (readonly Region[])[] {
  if (groups.length > 1) return groups.map(({ members }) => members);
  return groups.flatMap(({ members, isAll }) => (isAll ? members.map((member) => [member]) : []));
}

function truthOf(rule: PartOf<"matches" | "among">, { regions, bound }: Setting): boolean | undefined {
  const { members, isAll } = regions.of(rule.kind === "matches" ? rule.subject : rule.left, bound);
  const [member] = members;
  if (!member || members.length > 1 || !isAll) return undefined;
  if (rule.kind === "matches")
    return member.name === undefined ? undefined : nameTest(rule.pattern)(member.name);
  const right = regions.of(rule.right, bound);
  if (right.members.some((other) => isWithin(member, other))) return true;
  return right.isAll && isApartFromAll(member, right.members) ? false : undefined;
}
