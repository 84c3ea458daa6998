/** The rationales of a spec with their names resolved: what each justifies, and whether it still stands. */
import { addTo, remembered } from "../collections/memoize.js";
import { findRationale, JUSTIFIABLE } from "../language/bind.js";
import { lookUp } from "../language/names.js";
import {
  type Component,
  homeInside,
  type Member,
  pathOf,
  type Rationale,
  type Spec,
} from "../language/spec.js";

export type Justifiable = Member<(typeof JUSTIFIABLE)[number]>;

export interface Decision {
  readonly name: string;
  readonly rationale: Rationale;
  /** What it names. */
  readonly justifies: readonly Justifiable[];
  /** That, and all that is written inside it. */
  readonly covers: ReadonlySet<Justifiable>;
  readonly supersededBy: readonly Rationale[];
  readonly inForce: boolean;
}

const RETIRED = /^(?:superseded|rejected|deprecated)\b/i;
/** A decision that was never taken replaces nothing. */
const NOT_TAKEN = /^(?:proposed|draft|rejected)\b/i;

const known = new WeakMap<Spec, Decision[]>();

export function decisionsOf(spec: Spec): readonly Decision[] {
  return remembered(known, spec, () => {
    const successors = successorsIn(spec);
    return spec.rationales.map((rationale) => {
      const justifies = rationale.justifies.flatMap(({ text }) =>
        JUSTIFIABLE.flatMap((section) => lookUp(spec, section, text, rationale.home) ?? []),
      );
      const supersededBy = [...new Set(successors.get(rationale))];
      return {
        name: pathOf(rationale),
        rationale,
        justifies,
        covers: new Set(justifies.flatMap((member) => withContents(spec, member))),
        supersededBy,
        inForce: supersededBy.length === 0 && !RETIRED.test(rationale.status?.text ?? ""),
      };
    });
  });
}

/** The decisions in force that cover any of these. */
export function decisionsBehind(spec: Spec, members: readonly Justifiable[]): Decision[] {
  return decisionsOf(spec).filter(
    ({ inForce, covers }) => inForce && members.some((member) => covers.has(member)),
  );
}

function successorsIn(spec: Spec): Map<Rationale | undefined, Rationale[]> {
  const successors = new Map<Rationale | undefined, Rationale[]>();
  for (const rationale of spec.rationales) {
    if (NOT_TAKEN.test(rationale.status?.text ?? "")) continue;
    for (const { text } of rationale.supersedes)
      addTo(successors, findRationale(spec, text, rationale.home), rationale);
  }
  return successors;
}

export function withContents(spec: Spec, member: Justifiable): Justifiable[] {
  if (member.kind === "component") return [member, ...contentsOf(spec, member)];
  const applied = spec.instances.flatMap(({ owner, constraints }) => (owner === member ? constraints : []));
  if (member.kind !== "behavior") return [member, ...applied];
  const own = new Set(member.constraints.map(({ name }) => name));
  return [member, ...spec.constraints.filter(({ name }) => own.has(name)), ...applied];
}

function contentsOf(spec: Spec, component: Component): Justifiable[] {
  const { system, components } = homeInside(component);
  const isInside = ({ home }: Justifiable): boolean =>
    home.system === system && components.every((name, depth) => name === home.components[depth]);
  const clauses = new Set([...component.dependsOnly, ...component.contains]);
  return [
    ...spec.constraints.filter(({ rules }) => rules.some((rule) => clauses.has(rule))),
    ...JUSTIFIABLE.flatMap((section): readonly Justifiable[] => spec[section]).filter(isInside),
  ];
}
