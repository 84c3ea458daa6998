/** What sets and sequences have in common. */
import { applied, type PendingTerm } from "../pending-term.js";
import type { Environment } from "../environment.js";
import { type Open, printType, resolved, setOf, unknown } from "../types/open.js";

/** The type of what a set or a sequence holds. */
export function inferItemType(scope: Environment, collection: PendingTerm, role: string): Open {
  const item = unknown();
  scope.when(collection.type, "collection", setOf(item), (shape) => {
    if (shape.kind === "set" || shape.kind === "seq") {
      scope.require(collection, { kind: shape.kind, args: [item] }, role);
      return;
    }
    const message = `${role} must be a set or a sequence, but this is \`${printType(shape)}\``;
    scope.fail(
      "type",
      message,
      collection.span,
      shape.kind === "map" ? "for its keys, write `domain_of(…)`" : undefined,
    );
  });
  return item;
}

/** Where a set is wanted, a sequence stands for the set of its items. */
export function asSet(
  scope: Environment,
  collection: PendingTerm,
  role: string,
): PendingTerm & { readonly item: Open } {
  const item = inferItemType(scope, collection, role);
  const items = applied("items", [collection], setOf(item), collection.span);
  return {
    ...items,
    item,
    build: () => (resolved(collection.type).kind === "seq" ? items : collection).build(),
  };
}
