/** Lowers effects to one new value for each variable, and to the condition under which they can happen. */
import { groupBy } from "../../../collections/order.js";
import type { Transition } from "../../machine.js";
import type { Term } from "../../term.js";
import { literal, type Locals, operation, test } from "../pending-term.js";
import { type Action, type Change, changesIn, overlap } from "./actions.js";

export function updatesOf(locals: Locals, actions: readonly Action[]): Transition["updates"] {
  return [...groupBy(changesIn(actions), ({ variable }) => variable)].map(([variable, changes]) => {
    const own = only(actions, changes);
    const value = { ...after(locals, own, changes[0].old.build()), span: changes[0].span };
    return { variable, value: findClashes(own).reduce(unlessItClashes, value) };
  });
}

/** The condition under which some of the wanted changes happen. */
export function happens(within: readonly Action[], wanted: readonly Change[], { span }: Change): Term {
  return only(within, wanted)
    .map((action) =>
      action.kind === "change"
        ? literal(true, span).build()
        : forked(action, (arm) => happens(arm, wanted, wanted[0]!)),
    )
    .reduce((either, or, index) => (index === 0 ? or : test("or", either, or)), literal(false, span).build());
}

/** A variable's value once these changes, of all the actions, are made. */
export function valueAfter(
  locals: Locals,
  actions: readonly Action[],
  changes: readonly Change[],
  before: Term,
): Term {
  return after(locals, only(actions, changes), before);
}

/** The conditions under which two separate `if`s write one place. */
function findClashes(actions: readonly Action[]): Term[] {
  return actions.flatMap((action, index) => {
    if (action.kind === "change") return [];
    const earlier = actions.slice(0, index);
    const own = changesIn([action]).flatMap((change) => {
      const rivals = changesIn(earlier).filter((other) => other.path && overlap(other, change));
      if (rivals.length === 0) return [];
      return {
        ...test("and", happens(earlier, rivals, change), happens([action], [change], change)),
        span: change.span,
      };
    });
    const never = literal(false, action.condition.span).build();
    return [
      ...own,
      ...findClashes(action.then).map((clash) => ({
        ...forked(action, (arm) => (arm === action.then ? clash : never)),
        span: clash.span,
      })),
      ...findClashes(action.otherwise).map((clash) => ({
        ...forked(action, (arm) => (arm === action.then ? never : clash)),
        span: clash.span,
      })),
    ];
  });
}

function unlessItClashes(value: Term, clash: Term): Term {
  const condition = operation("not", [clash], clash.type, clash.span);
  return {
    kind: "case",
    arms: [{ condition, value }],
    fault: "one step assigns this twice",
    type: value.type,
    span: clash.span,
  };
}

/** One condition for each channel that is received from. */
export function waitsOf(locals: Locals, actions: readonly Action[]): Term[] {
  const receives = changesIn(actions).filter(({ accepts }) => accepts);
  return [...groupBy(receives, ({ variable }) => variable).values()].map((changes) =>
    canReceive(locals, only(actions, changes), changes[0].old.build()),
  );
}

function only(actions: readonly Action[], changes: readonly Change[]): Action[] {
  return actions.flatMap((action): Action[] => {
    if (action.kind === "change") return changes.includes(action) ? [action] : [];
    const [then, otherwise] = [only(action.then, changes), only(action.otherwise, changes)];
    return then.length + otherwise.length > 0 ? [{ ...action, then, otherwise }] : [];
  });
}

/** Changes to one variable pile up in their written order, while all that they read is the old state. */
function after(locals: Locals, actions: readonly Action[], before: Term): Term {
  return actions.reduce((value, action) => {
    if (action.kind === "change") return action.apply(value);
    return locals.share("before", value, (shared) => forked(action, (arm) => after(locals, arm, shared)));
  }, before);
}

function canReceive(locals: Locals, [first, ...rest]: readonly Action[], queue: Term): Term {
  if (!first) return literal(true, queue.span).build();
  return locals.share("queue", queue, (shared) => {
    const now =
      first.kind === "change"
        ? first.accepts!(shared)
        : forked(first, (arm) => canReceive(locals, arm, shared));
    return rest.length === 0
      ? now
      : test("and", now, canReceive(locals, rest, after(locals, [first], shared)));
  });
}

function forked(branch: Exclude<Action, Change>, lower: (arm: readonly Action[]) => Term): Term {
  const condition = branch.condition.build();
  const then = lower(branch.then);
  return {
    kind: "if",
    condition,
    then,
    otherwise: lower(branch.otherwise),
    type: then.type,
    span: condition.span,
  };
}
