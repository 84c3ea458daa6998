/** The built-in functions that are lowered to several others. */
import type { Span } from "../../../diagnostic/span.js";
import type { Expression } from "../../../language/expression.js";
import type { TermOf } from "../../term.js";
import {
  applied,
  type PendingTerm,
  pendingTerm,
  letIn,
  literal,
  type PendingLocal,
  reading,
} from "../pending-term.js";
import type { Environment } from "../environment.js";
import { BOOL, INT, mapOf, type Open, printType, resolved, setOf, unknown } from "../types/open.js";
import { asSet, inferItemType } from "./collections.js";
import { addFunction, either } from "./generated.js";

export interface Call {
  readonly scope: Environment;
  readonly args: readonly Expression[];
  readonly span: Span;
  /** "the argument of `size`". */
  readonly role: string;
}

function bound(
  binder: TermOf<"binder">["binder"],
  local: PendingLocal,
  domain: PendingTerm,
  body: PendingTerm,
  type: Open,
): PendingTerm {
  return pendingTerm(type, body.span, () => ({
    kind: "binder",
    binder,
    local: local.build(),
    domain: domain.build(),
    body: body.build(),
  }));
}

export function subsetOf({ scope, args, span, role }: Call): PendingTerm {
  const [part, whole] = args.map((arg) => asSet(scope, scope.infer(arg), role));
  const outside = applied("diff", [part!, scope.expect(whole!, part!.type, role)], part!.type, span);
  return applied("equal", [applied("size", [outside], INT, span), literal(0, span)], BOOL, span);
}

/** Adds each distinct term times how often it occurs. So it never picks an item, and needs no order among them. */
export function sum({ scope, args: [name, items, term], span, role }: Call): PendingTerm {
  if (name!.kind !== "name")
    return scope.fail("type", "`sum` takes a name, a set and an expression", span, "write `sum(x, S, …)`");
  const { locals } = scope.context;
  const domain = scope.infer(items!);
  const item = locals.declare(name!.name, inferItemType(scope, domain, role));
  const each = scope.with([item]).check(term!, INT, role);
  const value = locals.declare("term", INT);
  const values = bound("map", item, asSet(scope, domain, role), each, setOf(INT));
  const alike = bound(
    "filter",
    item,
    domain,
    applied("equal", [each, reading(value, span)], BOOL, span),
    domain.type,
  );
  const share = applied("multiply", [reading(value, span), applied("size", [alike], INT, span)], INT, span);
  const shares = locals.declare("shares", mapOf(INT, INT));
  const heading = {
    name: "add_up",
    parameters: { shares: shares.type, keys: setOf(INT) },
    result: INT,
    span,
  };
  const addUp = addFunction(scope, heading, (itself, all, keys) => {
    const least = applied("least", [keys], INT, span);
    const rest = applied("diff", [keys, applied("set", [least], keys.type, span)], keys.type, span);
    const total = applied("add", [applied("at", [all, least], INT, span), itself(all, rest)], INT, span);
    const isEmpty = applied("equal", [applied("size", [keys], INT, span), literal(0, span)], BOOL, span);
    return either(isEmpty, literal(0, span), total);
  });
  const all = reading(shares, span);
  const total = addUp(all, applied("domain", [all], setOf(INT), span));
  return letIn(shares, bound("fun", value, values, share, shares.type), total, span);
}

/** A map without a key, or a set without an item. */
export function remove({ scope, args, span, role }: Call): PendingTerm {
  const [given, key] = args.map((arg) => scope.infer(arg)) as [PendingTerm, PendingTerm];
  const [{ type }, { locals }, value] = [given, scope.context, unknown()];
  scope.when(type, "indexed", mapOf(key.type, value), (shape) => {
    if (shape.kind === "map" || shape.kind === "set") {
      scope.require(key, shape.args[0]!, role);
      scope.context.solver.unify(value, shape.args.at(-1)!);
      return;
    }
    const help = shape.kind === "seq" ? "for a sequence, write `filter(x, q, x != item)`" : undefined;
    scope.fail("type", `\`remove\` takes a map or a set, not \`${printType(shape)}\``, given.span, help);
  });
  const less = (keys: PendingTerm): PendingTerm =>
    applied("diff", [keys, applied("set", [key], keys.type, span)], keys.type, span);
  const [whole, kept] = [locals.declare("whole", type), locals.declare("key", key.type)];
  const keys = less(applied("domain", [reading(whole, span)], setOf(key.type), span));
  const entry = applied("at", [reading(whole, span), reading(kept, span)], value, span);
  const ofMap = letIn(whole, given, bound("fun", kept, keys, entry, type), span);
  return { type, span, build: () => (resolved(type).kind === "set" ? less(given) : ofMap).build() };
}
