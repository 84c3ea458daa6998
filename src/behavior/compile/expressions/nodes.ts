/** `self`, and `node[i].x`. A `local` variable is a map from each node's number to its value. */
import type { Span } from "../../../diagnostic/span.js";
import { didYouMean } from "../../../diagnostic/wording.js";
import type { Expression, Name } from "../../../language/expression.js";
import { dottedName } from "../../../language/walk.js";
import type { Term } from "../../term.js";
import {
  applied,
  type PendingTerm,
  pendingTerm,
  literal,
  type Locals,
  operation,
  reading,
  test,
} from "../pending-term.js";
import type { Namespace, Environment, Slot } from "../environment.js";
import { BOOL, INT, STRING } from "../types/open.js";

/** What a scope calls the node whose initial value is being made. No spec can write this name. */
export const STARTING_NODE = "(node)";

export function hasNodes({ group, part }: Namespace): boolean {
  return part !== undefined && group.members.some(({ nodes }) => nodes);
}

export function inferSelf(scope: Environment, part: number, span: Span): PendingTerm {
  const starting = scope.inside?.namespace.part === part && scope.locals.get(STARTING_NODE);
  return starting ? reading(starting, span) : pendingTerm(INT, span, () => ({ kind: "self", part }));
}

export function readLocal({ index, type, local }: Slot, node: PendingTerm, span: Span): PendingTerm {
  return applied(
    "at",
    [pendingTerm(type, span, () => ({ kind: "variable", index })), node],
    local!.type,
    span,
  );
}

/** A map would gain a key that it lacks, so the number of another node is tested first. */
export function writeLocal(
  locals: Locals,
  all: Term,
  node: Term,
  replace: (old: Term) => Term,
  isOwn: boolean,
): Term {
  const { type, span } = all;
  return locals.share("all", all, (shared) => {
    const old = operation("at", [shared, node], type.kind === "map" ? type.value : type, node.span);
    const value = operation("put", [shared, node, replace(old)], type, span);
    if (isOwn) return value;
    const numbers = operation("domain", [shared], { kind: "set", of: node.type }, span);
    const arms = [{ condition: test("member", node, numbers), value }];
    return { kind: "case", arms, fault: "there is no node of this number", type, span };
  });
}

/** `node[number].field`, or `Part.node[number].field`. */
export interface NodeMember {
  /** The parts that it may be of. */
  readonly owners: readonly Namespace[];
  readonly number: Expression;
  readonly field: Name;
  readonly span: Span;
}

/** `isDeclared` tells whether the spec has a `node` of its own, which wins. */
export function matchNodeMember(
  { context, inside, locals }: Environment,
  expression: Expression,
  isDeclared: (name: Expression) => boolean,
): NodeMember | undefined {
  if (!inside || expression.kind !== "member" || expression.object.kind !== "index") return undefined;
  const { field, span, object: indexed } = expression;
  const path = dottedName(indexed.object);
  if (path?.at(-1) !== "node" || locals.has(path[0]!) || isDeclared(indexed.object)) return undefined;
  const { namespace } = inside;
  const named = path.length > 1 ? context.qualifiers.get(path.slice(0, -1).join(".")) : namespace;
  const copied = (named === namespace && !hasNodes(named) ? named.inner : named ? [named] : []).filter(
    hasNodes,
  );
  if (copied.length === 0) return undefined;
  const owners = copied.filter(
    ({ slots, control }) => slots.has(field.text) || control.indexes.has(field.text),
  );
  return { owners: owners.length > 0 ? owners : copied, number: indexed.key, field, span };
}

export function findLocal({ owners, field }: NodeMember): Slot | undefined {
  const slot = owners.length === 1 ? owners[0]!.slots.get(field.text) : undefined;
  return slot?.local && slot;
}

export function inferNodeMember(scope: Environment, member: NodeMember): PendingTerm {
  const { owners, field, span } = member;
  const { text } = field;
  const { slots, control, part, prefix } = owners[0]!;
  const node = scope.check(member.number, INT, "a node's number");
  if (owners.length > 1)
    return scope.fail("unknown-name", "several parts have nodes", span, `write \`${prefix}node[…].${text}\``);
  const slot = findLocal(member);
  if (slot) return readLocal(slot, node, span);
  const states = pendingTerm({ kind: "seq", args: [STRING] }, span, () => ({
    kind: "nodeStates",
    part: part!,
  }));
  const state = applied("at", [states, node], STRING, span);
  if (control.indexes.has(text)) return applied("equal", [state, literal(text, span)], BOOL, span);
  if (text === "state") return state;
  const locals = [...slots].filter(([, { local }]) => local).map(([name]) => name);
  const help = slots.has(text)
    ? `all nodes share \`${text}\`: write it alone, or declare it under \`local\``
    : didYouMean(text, [...locals, ...control.indexes.keys()]);
  return scope.fail("unknown-name", `a node has no state or local variable \`${text}\``, field.span, help);
}

/** For a name that nothing declares. */
export function adviseOnNodes({ inside }: Environment, name: string): string | undefined {
  if (!["self", "node", "nodes", "me", "this", "pid"].includes(name)) return undefined;
  if (inside && [inside.namespace, ...inside.namespace.inner].some(hasNodes))
    return "in a node's transition, `self` is its number; `node[i].x` is a local variable or a state of node i";
  return name === "self" || name === "node" ? `\`${name}\` needs a behaviour with \`nodes\`` : undefined;
}
