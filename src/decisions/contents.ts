/** What a decision covers along with a thing that it justifies. */
import { addTo, remembered } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import { JUSTIFIABLE } from "../language/bind.js";
import { type Constraint, homeInside, keyOfHome, type Member, type Spec } from "../language/spec.js";

export type Justifiable = Member<(typeof JUSTIFIABLE)[number]>;

const known = new WeakMap<Spec, Map<Justifiable, Constraint[]>>();
const residents = new WeakMap<Spec, Map<string, Justifiable[]>>();

/** The member, the constraints that it states or applies, and all that is written inside it. */
export function withContents(spec: Spec, member: Justifiable): Justifiable[] {
  const own = [member, ...constraintsOwnedBy(spec, member)];
  if (member.kind !== "component") return own;
  const byHome = remembered(residents, spec, () =>
    groupBy(
      JUSTIFIABLE.flatMap((section): readonly Justifiable[] => spec[section]),
      ({ home }) => keyOfHome(home),
    ),
  );
  const inside = byHome.get(keyOfHome(homeInside(member))) ?? [];
  return [...new Set([...own, ...inside.flatMap((resident) => withContents(spec, resident))])];
}

function constraintsOwnedBy(spec: Spec, member: Justifiable): readonly Constraint[] {
  return remembered(known, spec, () => ownership(spec)).get(member) ?? [];
}

function ownership({ constraints, components, behaviors, instances }: Spec): Map<Justifiable, Constraint[]> {
  const byFirstRule = groupBy(constraints, ({ rules }) => rules[0]);
  const byName = groupBy(constraints, ({ name }) => name);
  const owned = new Map<Justifiable, Constraint[]>();
  for (const component of components) {
    const clauses = [...component.dependsOnly, ...component.contains];
    owned.set(
      component,
      clauses.flatMap((clause) => byFirstRule.get(clause) ?? []),
    );
  }
  for (const behavior of behaviors)
    owned.set(
      behavior,
      behavior.constraints.flatMap(({ name }) => byName.get(name) ?? []),
    );
  for (const { owner, constraints: applied } of instances)
    if (owner) for (const constraint of applied) addTo(owned, owner, constraint);
  return owned;
}
