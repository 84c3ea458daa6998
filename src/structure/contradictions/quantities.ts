/** Reads a `check` as a limit on one quantity. */
import { ignoringKey } from "../../language/ignoring.js";
import { arithmetic, comparisons } from "../measures.js";
import { type PartOf, type Quantity, type Scope } from "../rule.js";
import type { DemandOf } from "./demand.js";
import { mirrored, negated } from "./ranges.js";
import type { Known } from "./region.js";

type Range = Pick<DemandOf<"range">, "quantity" | "limit" | "floor">;
type FindMembers = (scope: Scope) => Known;

/** A Boolean is the truth of a comparison of constants. Nothing comes of one that cannot be read as a limit. */
export function toRange(
  rule: PartOf<"compare">,
  wanted: boolean,
  findMembers: FindMembers,
): Range | boolean | undefined {
  const [left, right] = [identify(rule.left, findMembers), identify(rule.right, findMembers)];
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
function identify(quantity: Quantity, findMembers: FindMembers): number | string | undefined {
  if (quantity.kind === "number") return quantity.value;
  if (quantity.kind === "arithmetic") {
    const [left, right] = [identify(quantity.left, findMembers), identify(quantity.right, findMembers)];
    const value =
      typeof left === "number" && typeof right === "number"
        ? arithmetic[quantity.operator](left, right)
        : NaN;
    return Number.isFinite(value) ? value : undefined;
  }
  const { scope } = quantity;
  const { members, isAll } = findMembers(scope);
  if (quantity.kind === "count" && isAll && members.every(({ name }) => name !== undefined))
    return members.length;
  const key = isAll ? members.map((member) => member.key).sort() : identifyScope(scope);
  const measure = quantity.kind === "count" ? "count" : [quantity.measure, ignoringKey(quantity.ignoring)];
  return key === undefined ? undefined : JSON.stringify([measure, key]);
}

/** Only for the scopes whose text tells all: a name or a parameter may mean something else in another place. */
function identifyScope(scope: Scope): string | undefined {
  if (scope.kind === "inhabited") return identifyScope(scope.scope);
  if (scope.kind === "glob") return JSON.stringify([scope.pattern, scope.home.system]);
  if (scope.kind !== "files" && scope.kind !== "folders") return undefined;
  return JSON.stringify([scope.kind, ...scope.paths.map(({ text }) => text)]);
}
