/** What a decision covers along with a thing that it justifies. */
import { addTo, memoizeWeakly } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import { JUSTIFIABLE } from "../language/bind.js";
import { type Constraint, homeInside, keyOfHome, type Member, type Spec } from "../language/spec.js";

export type Justifiable = Member<(typeof JUSTIFIABLE)[number]>;

const groupByHome = memoizeWeakly((spec: Spec) =>
  groupBy(
    JUSTIFIABLE.flatMap((section): readonly Justifiable[] => spec[section]),
    ({ home }) => keyOfHome(home),
  ),
);
const constraintsByOwner = memoizeWeakly(groupByOwner);

/** The member, the constraints that it states or applies, and all that is written inside it. */
export function withContents(spec: Spec, member: Justifiable): Justifiable[] {
  const own = [member, ...(constraintsByOwner(spec).get(member) ?? [])];
  if (member.kind !== "component") return own;
  const inside = groupByHome(spec).get(keyOfHome(homeInside(member))) ?? [];
  return [...new Set([...own, ...inside.flatMap((resident) => withContents(spec, resident))])];
}

function groupByOwner({
  constraints,
  components,
  behaviors,
  instances,
}: Spec): Map<Justifiable, Constraint[]> {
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
