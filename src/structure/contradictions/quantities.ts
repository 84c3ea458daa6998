/** Reads a `check` as a limit on one quantity. */
import { ignoringKey } from "../../language/ignoring.js";
import { arithmetic, comparisons } from "../measures.js";
import type { PartOf, Quantity } from "../rule.js";
import type { DemandOf } from "./demand.js";
import { mirrored, negated } from "./ranges.js";
import type { BoundRegions, Regions } from "./regions.js";

type QuantityLimit = Pick<DemandOf<"range">, "quantity" | "limit" | "floor">;

/** A Boolean is the truth of a comparison of constants. Nothing comes of one that cannot be read as a limit. */
export function toRange(
  rule: PartOf<"compare">,
  wanted: boolean,
  regions: Regions,
  bound: BoundRegions,
): QuantityLimit | boolean | undefined {
  const [left, right] = [identify(rule.left, regions, bound), identify(rule.right, regions, bound)];
  if (left === undefined || right === undefined) return undefined;
  const operator = wanted ? rule.operator : negated[rule.operator];
  if (typeof left === "number") {
    if (typeof right === "number") return comparisons[rule.operator](left, right);
    return { quantity: right, limit: { operator: mirrored[operator], value: left }, floor: 0 };
  }
  if (typeof right === "number") return { quantity: left, limit: { operator, value: right }, floor: 0 };
  if (left === right) return comparisons[rule.operator](0, 0);
  const limit = { operator: left < right ? operator : mirrored[operator], value: 0 };
  return { quantity: [left, right].sort().join(" - "), limit, floor: -Infinity };
}

/** A constant, or a key that is the same for quantities that are sure to be equal. */
function identify(quantity: Quantity, regions: Regions, bound: BoundRegions): number | string | undefined {
  if (quantity.kind === "number") return quantity.value;
  if (quantity.kind === "arithmetic") {
    const [left, right] = [identify(quantity.left, regions, bound), identify(quantity.right, regions, bound)];
    const value =
      typeof left === "number" && typeof right === "number"
        ? arithmetic[quantity.operator](left, right)
        : NaN;
    return Number.isFinite(value) ? value : undefined;
  }
  const { scope } = quantity;
  const { members, isAll } = regions.of(scope, bound);
  if (quantity.kind === "count" && isAll && members.every(({ name }) => name !== undefined))
    return members.length;
  const key = isAll ? members.map((member) => member.key).sort() : regions.identify(scope, bound);
  const measure = quantity.kind === "count" ? "count" : [quantity.measure, ignoringKey(quantity.ignoring)];
  return key === undefined ? undefined : JSON.stringify([measure, key]);
}
