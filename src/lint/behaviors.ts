/** Behaviours as they are written, so that a rule can look at one that does not compile. */
import { compose, type Group } from "../behavior/compile/composition.js";
import { type Control, compileControl } from "../behavior/compile/control.js";
import { memoizeWeakly } from "../collections/memoize.js";
import type { Name } from "../language/expression.js";
import type { Behavior, Spec } from "../language/spec.js";

/** A behaviour with the parts that merge into it. */
export type Outline = Group & Control;

/** Those inside patterns too. */
export function everyBehavior({ behaviors, patterns }: Spec): Behavior[] {
  const ofPatterns = patterns.flatMap(({ behaviors: own, home }) => own.map((one) => ({ ...one, home })));
  return [...behaviors, ...ofPatterns];
}

export const outlineBehaviors = memoizeWeakly((spec: Spec): Outline[] =>
  everyBehavior(spec).map((behavior) => {
    const group = compose(spec, behavior, []);
    return { ...group, ...compileControl(group, []) };
  }),
);

/** The states that are not among the `live` ones of any machine that they are a part of. */
export function findIdleStates(spec: Spec, live: (outline: Outline) => ReadonlySet<number>): Name[] {
  const idle = new Set(outlineBehaviors(spec).flatMap(({ owner }) => owner.states));
  for (const outline of outlineBehaviors(spec)) {
    const indexes = live(outline);
    for (const state of outline.members.flatMap(({ states }) => states))
      if (indexes.has(outline.indexes.get(state.name.text)!)) idle.delete(state);
  }
  return [...idle].map(({ name }) => name);
}
