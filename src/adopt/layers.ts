/** Stacks parts so that as few imports as possible lead upwards. */
import { posix } from "node:path";
import { compareText, groupBy } from "../collections/order.js";
import type { Import } from "../graph/codebase.js";
import type { CodePart } from "./parts.js";
import { findCrossings, countCrossings } from "./traffic.js";

/** One part, or several that import each other too much to be put in an order. */
type Tangle = readonly CodePart[];
export type Layer = readonly Tangle[];
type Weight = (from: Tangle, to: Tangle) => number;

/** Imports that lead against the order. */
interface Upward {
  readonly upper: Tangle;
  readonly lower: Tangle;
  readonly count: number;
}

/** More upward imports than this are no longer "a few". */
const MOST_DEBT = 40;
/** Two parts are a tangle if at least so many imports, and a third of those between them, lead upwards. */
const LEAST_ENTANGLEMENT = 5;
const BASIC_NAME = /^(?:utils?|helpers|types|config|constants|shared|common|lib|core|domain)$/i;

/** From the top down, by the `imports`. Where `allImports`, types included, tangle most of the code, it gets no order. */
export function stackLayers(
  parts: readonly CodePart[],
  imports: readonly Import[],
  allImports = imports,
): Layer[] {
  // Where the imports leave the order open, the usual names for foundations settle it.
  const singles = parts.map((part) => [part]).sort((a, b) => Number(isBasic(a)) - Number(isBasic(b)));
  const bulk = findBulk(untangle(singles, weigh(parts, allImports), findEntangledPair)) ?? [];
  const start = [bulk, ...singles.filter(([part]) => !bulk.includes(part!))].filter(
    ({ length }) => length > 0,
  );
  const weight = weigh(parts, imports);
  const order = untangle(
    start,
    weight,
    (tangles) => findEntangledPair(tangles, weight) ?? findBulkPair(tangles, weight),
  );
  return assignLayers(order, weight);
}

function weigh(parts: readonly CodePart[], imports: readonly Import[]): Weight {
  const between = countCrossings(findCrossings(parts, imports));
  return (from, to) => sum(from, (one) => sum(to, (other) => between(one, other)));
}

/** Sorts the tangles, and merges a pair of them for as long as one is found. */
function untangle(
  tangles: readonly Tangle[],
  weight: Weight,
  findPair: (order: readonly Tangle[], weight: Weight) => Upward | undefined,
): Tangle[] {
  const order = sortByImports(tangles, weight);
  const pair = findPair(order, weight);
  if (!pair) return order;
  const { upper, lower } = pair;
  const merged = order
    .filter((tangle) => tangle !== lower)
    .map((tangle) =>
      tangle === upper ? [...upper, ...lower].sort((a, b) => compareText(a.label, b.label)) : tangle,
    );
  return untangle(merged, weight, findPair);
}

/** The tangle that holds most of the code. */
function findBulk(tangles: readonly Tangle[]): Tangle | undefined {
  const size = (tangle: Tangle): number => sum(tangle, ({ files }) => files.length);
  return tangles.find((tangle) => tangle.length > 1 && 2 * size(tangle) > sum(tangles, size));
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

/** The heaviest first. */
function listUpward(order: readonly Tangle[], weight: Weight): Upward[] {
  return order
    .flatMap((upper, index) =>
      order.slice(index + 1).map((lower) => ({ upper, lower, count: weight(lower, upper) })),
    )
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
}

function findEntangledPair(order: readonly Tangle[], weight: Weight): Upward | undefined {
  const upward = listUpward(order, weight);
  const mutual = upward.find(
    ({ upper, lower, count }) => count >= LEAST_ENTANGLEMENT && 2 * count >= weight(upper, lower),
  );
  return mutual ?? (sum(upward, ({ count }) => count) > MOST_DEBT ? upward[0] : undefined);
}

/** What most of the code imports is not above it, however much it imports in return. */
function findBulkPair(order: readonly Tangle[], weight: Weight): Upward | undefined {
  const bulk = findBulk(order);
  return listUpward(order, weight).find(({ lower }) => lower === bulk);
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
  return [...groupBy(order, (tangle) => depths.get(tangle)!)]
    .sort(([a], [b]) => a - b)
    .map(([, layer]) => layer);
}

function sum<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}
