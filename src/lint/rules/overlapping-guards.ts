import { groupBy } from "../../collections/order.js";
import { describePlace } from "../../diagnostic/span.js";
import type { Effect, Transition } from "../../language/behavior.js";
import type { Spec } from "../../language/spec.js";
import { type Outline, outlineBehaviors } from "../behaviors.js";
import { surelyOverlap } from "../guards/overlap.js";
import { createVocabulary } from "../guards/vocabulary.js";
import type { Finding } from "../finding.js";

/** How many of the transitions before it each one is compared with. */
const MAX_RIVALS = 50;

export function findOverlappingGuards(spec: Spec): Finding[] {
  return outlineBehaviors(spec).flatMap((outline) => findOverlaps(spec, outline));
}

function findOverlaps(spec: Spec, outline: Outline): Finding[] {
  const { arrows, states } = outline;
  const vocabulary = createVocabulary(spec, outline);
  const exits = [...arrows]
    .filter(([transition]) => isDecidedByGuard(transition))
    .flatMap(([transition, { from, to }]) =>
      from.map((source) => ({ transition, source, goal: String(to === "self" ? source : to) })),
    );
  const findings = new Map<Transition, Finding>();
  for (const rivals of groupBy(
    exits,
    ({ source, transition }) => `${source} ${transition.event.text}`,
  ).values()) {
    for (const [index, { transition, source, goal }] of rivals.entries()) {
      const earlier = rivals
        .slice(Math.max(0, index - MAX_RIVALS), index)
        .find(
          (other) =>
            (other.goal !== goal || other.transition.effects.length + transition.effects.length > 0) &&
            surelyOverlap([other.transition.guard ?? [], transition.guard ?? []].flat(), vocabulary),
        );
      if (!earlier || findings.has(transition)) continue;
      findings.set(transition, {
        message: `in \`${states[source]!.name}\`, \`${transition.event.text}\` can take both this transition and the one at ${describePlace(earlier.transition.span)}`,
        span: transition.span,
        help: "make their guards exclude each other, or give them different events",
      });
    }
  }
  return [...findings.values()];
}

/** A chosen value or an awaited message can tell two transitions apart as well. */
function isDecidedByGuard({ choices, effects }: Transition): boolean {
  return choices.length === 0 && !effects.some(receives);
}

function receives(effect: Effect): boolean {
  return effect.kind === "if"
    ? [...effect.then, ...effect.otherwise].some(receives)
    : effect.kind === "receive";
}
