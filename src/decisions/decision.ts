/** The rationales of a spec with their names resolved: what each justifies, and whether it still stands. */
import { addTo, remembered } from "../collections/memoize.js";
import { JUSTIFIABLE } from "../language/bind.js";
import { findRationale, lookUpAll } from "../language/names.js";
import { pathOf, type Rationale, type Spec } from "../language/spec.js";
import { type Justifiable, withContents } from "./contents.js";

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
const coverages = new WeakMap<Spec, Map<Justifiable, number[]>>();

export function listDecisions(spec: Spec): readonly Decision[] {
  return remembered(known, spec, () => {
    const successors = successorsIn(spec);
    return spec.rationales.map((rationale) => {
      const justifies = rationale.justifies.flatMap(({ text }) =>
        JUSTIFIABLE.flatMap((section) => lookUpAll(spec, section, text, rationale.home)),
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
  const decisions = listDecisions(spec);
  const coverage = remembered(coverages, spec, () => {
    const found = new Map<Justifiable, number[]>();
    for (const [index, { inForce, covers }] of decisions.entries())
      if (inForce) for (const member of covers) addTo(found, member, index);
    return found;
  });
  const indexes = new Set(members.flatMap((member) => coverage.get(member) ?? []));
  return [...indexes].sort((first, second) => first - second).map((index) => decisions[index]!);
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
