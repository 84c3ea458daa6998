/** Stacks parts so that as few imports as possible lead upwards. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import type { Import } from "../graph/codebase.js";
import type { Part } from "./parts.js";
import { crossingsOf, weightsOf } from "./traffic.js";

/** One part, or several that import each other too much to be put in an order. */
export type Knot = readonly Part[];
export type Layer = readonly Knot[];
type Weight = (from: Knot, to: Knot) => number;

/** More upward imports than this are no longer "a few". */
const MOST_DEBT = 40;
const LEAST_ENTANGLEMENT = 5;
const BASIC_NAME = /^(?:utils?|helpers|types|config|constants|shared|common|lib|core|domain)$/i;

/** From the top down. */
export function layersOf(parts: readonly Part[], imports: readonly Import[]): Layer[] {
  const between = weightsOf(crossingsOf(parts, imports));
  const weight: Weight = (from, to) => sum(from, (one) => sum(to, (other) => between(one, other)));
  // Where the imports leave the order open, the usual names for foundations settle it.
  let order = ordered(
    parts.map((part) => [part]).sort((a, b) => Number(isBasic(a)) - Number(isBasic(b))),
    weight,
  );
  for (let pair; (pair = entangledPair(order, weight));) {
    const [upper, lower] = pair;
    const rest = order.filter((knot) => knot !== lower);
    order = ordered(
      rest.map((knot) => (knot === upper ? [...upper, ...lower] : knot)),
      weight,
    );
  }
  return stacked(order, weight);
}

export function isBasic(knot: Knot): boolean {
  return knot.every(({ label }) => BASIC_NAME.test(posix.basename(label)));
}

/** A weighted feedback arc set by local search: each knot moves to its best place, until none can gain. */
function ordered(knots: readonly Knot[], weight: Weight): Knot[] {
  const order = [...knots];
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const knot of knots) {
      const place = order.indexOf(knot);
      order.splice(place, 1);
      const costs = [0];
      for (const other of order) costs.push(costs.at(-1)! + weight(knot, other) - weight(other, knot));
      const least = costs.reduce((a, b) => Math.min(a, b));
      hasMoved ||= least < costs[place]!;
      order.splice(least < costs[place]! ? costs.indexOf(least) : place, 0, knot);
    }
  }
  return withoutNeedlessDebt(order, weight);
}

/** Local search can stall. Taking first whatever nothing left imports makes sure that only a cycle causes debt. */
function withoutNeedlessDebt(order: readonly Knot[], weight: Weight): Knot[] {
  const left = new Set(order);
  const importers = new Map(
    order.map((knot) => [knot, order.filter((other) => other !== knot && weight(other, knot) > 0)]),
  );
  const isFree = (knot: Knot): boolean => !importers.get(knot)!.some((other) => left.has(other));
  return order.map(() => {
    const next = [...left].find(isFree) ?? [...left][0]!;
    left.delete(next);
    return next;
  });
}

function entangledPair(order: readonly Knot[], weight: Weight): readonly [Knot, Knot] | undefined {
  const upward = order
    .flatMap((upper, index) =>
      order.slice(index + 1).map((lower) => ({ upper, lower, count: weight(lower, upper) })),
    )
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  const isMutual = upward.find(
    ({ upper, lower, count }) => count >= LEAST_ENTANGLEMENT && 2 * count >= weight(upper, lower),
  );
  const found = isMutual ?? (sum(upward, ({ count }) => count) > MOST_DEBT ? upward[0] : undefined);
  return found && [found.upper, found.lower];
}

/** Each knot stands as high as its importers let it, which leaves it the most to use. Foundations sink instead. */
function stacked(order: readonly Knot[], weight: Weight): Layer[] {
  const isLinked = (a: Knot, b: Knot): boolean => weight(a, b) + weight(b, a) > 0;
  const depths = new Map<Knot, number>();
  for (const knot of order) {
    const above = [...depths].filter(([other]) => isLinked(other, knot));
    depths.set(
      knot,
      above.reduce((depth, [, other]) => Math.max(depth, other + 1), 0),
    );
  }
  for (const knot of order.filter(isBasic).reverse()) {
    const below = order.slice(order.indexOf(knot) + 1).filter((other) => isLinked(knot, other));
    depths.set(
      knot,
      below.reduce((depth, other) => Math.min(depth, depths.get(other)! - 1), 2 * order.length),
    );
  }
  return [...groupBy(order, (knot) => depths.get(knot)!)].sort(([a], [b]) => a - b).map(([, layer]) => layer);
}

function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}
