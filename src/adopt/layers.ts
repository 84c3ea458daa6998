/** Stacks parts so that as few imports as possible lead upwards. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import type { Import } from "../graph/codebase.js";
import type { Part } from "./parts.js";
import { findCrossings, countCrossings } from "./traffic.js";

/** One part, or several that import each other too much to be put in an order. */
type Tangle = readonly Part[];
export type Layer = readonly Tangle[];
type Weight = (from: Tangle, to: Tangle) => number;

/** More upward imports than this are no longer "a few". */
const MOST_DEBT = 40;
/** Two parts are a tangle if at least so many imports, and a third of those between them, lead upwards. */
const LEAST_ENTANGLEMENT = 5;
const BASIC_NAME = /^(?:utils?|helpers|types|config|constants|shared|common|lib|core|domain)$/i;

/** From the top down. */
export function stackLayers(parts: readonly Part[], imports: readonly Import[]): Layer[] {
  const between = countCrossings(findCrossings(parts, imports));
  const weight: Weight = (from, to) => sum(from, (one) => sum(to, (other) => between(one, other)));
  // Where the imports leave the order open, the usual names for foundations settle it.
  let order = sortByImports(
    parts.map((part) => [part]).sort((a, b) => Number(isBasic(a)) - Number(isBasic(b))),
    weight,
  );
  for (let pair; (pair = findEntangledPair(order, weight));) {
    const [upper, lower] = pair;
    const rest = order.filter((tangle) => tangle !== lower);
    order = sortByImports(
      rest.map((tangle) => (tangle === upper ? [...upper, ...lower] : tangle)),
      weight,
    );
  }
  return assignLayers(order, weight);
}

function isBasic(tangle: Tangle): boolean {
  return tangle.every(({ label }) => BASIC_NAME.test(posix.basename(label)));
}

/** A weighted feedback arc set by local search: each tangle moves to its best place, until none can gain. */
function sortByImports(tangles: readonly Tangle[], weight: Weight): Tangle[] {
  const order = [...tangles];
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const tangle of tangles) {
      const place = order.indexOf(tangle);
      order.splice(place, 1);
      const costs = [0];
      for (const other of order) costs.push(costs.at(-1)! + weight(tangle, other) - weight(other, tangle));
      const least = costs.reduce((a, b) => Math.min(a, b));
      hasMoved ||= least < costs[place]!;
      order.splice(least < costs[place]! ? costs.indexOf(least) : place, 0, tangle);
    }
  }
  return withoutNeedlessDebt(order, weight);
}

/** Local search can stall. Taking first whatever nothing left imports makes sure that only a cycle causes debt. */
function withoutNeedlessDebt(order: readonly Tangle[], weight: Weight): Tangle[] {
  const left = new Set(order);
  const importers = new Map(
    order.map((tangle) => [tangle, order.filter((other) => other !== tangle && weight(other, tangle) > 0)]),
  );
  const isFree = (tangle: Tangle): boolean => !importers.get(tangle)!.some((other) => left.has(other));
  return order.map(() => {
    const next = [...left].find(isFree) ?? [...left][0]!;
    left.delete(next);
    return next;
  });
}

function findEntangledPair(order: readonly Tangle[], weight: Weight): readonly [Tangle, Tangle] | undefined {
  const upward = order
    .flatMap((upper, index) =>
      order.slice(index + 1).map((lower) => ({ upper, lower, count: weight(lower, upper) })),
    )
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  const mutual = upward.find(
    ({ upper, lower, count }) => count >= LEAST_ENTANGLEMENT && 2 * count >= weight(upper, lower),
  );
  // Whatever is in a cycle with most of the code is part of that tangle, wherever the search has put it.
  const size = (tangle: Tangle): number => sum(tangle, ({ files }) => files.length);
  const isBulk = (tangle: Tangle): boolean => tangle.length > 1 && 2 * size(tangle) > sum(order, size);
  const withBulk = upward.find(({ upper, lower }) => isBulk(upper) || isBulk(lower));
  const found = mutual ?? withBulk ?? (sum(upward, ({ count }) => count) > MOST_DEBT ? upward[0] : undefined);
  return found && [found.upper, found.lower];
}

/** Each tangle stands as high as its importers let it, which leaves it the most to use. Foundations sink instead. */
function assignLayers(order: readonly Tangle[], weight: Weight): Layer[] {
  const isLinked = (a: Tangle, b: Tangle): boolean => weight(a, b) + weight(b, a) > 0;
  const depths = new Map<Tangle, number>();
  for (const tangle of order) {
    const above = [...depths].filter(([other]) => isLinked(other, tangle));
    depths.set(
      tangle,
      above.reduce((depth, [, other]) => Math.max(depth, other + 1), 0),
    );
  }
  for (const tangle of order.filter(isBasic).reverse()) {
    const below = order.slice(order.indexOf(tangle) + 1).filter((other) => isLinked(tangle, other));
    depths.set(
      tangle,
      below.reduce((depth, other) => Math.min(depth, depths.get(other)! - 1), 2 * order.length),
    );
  }
  return [...groupBy(order, (tangle) => depths.get(tangle)!)].sort(([a], [b]) => a - b).map(([, layer]) => layer);
}

function sum<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}
