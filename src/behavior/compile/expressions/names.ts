/** What a name, bare or dotted, stands for in an expression. */
import type { Span } from "../../../diagnostic/span.js";
import { didYouMean, listed } from "../../../diagnostic/wording.js";
import type { Expression } from "../../../language/expression.js";
import { dottedName } from "../../../language/walk.js";
import { exchangesOf } from "../composition.js";
import { type PendingTerm, pendingTerm, reading } from "../pending-term.js";
import { eventsOf } from "../environment.js";
import type { Namespace, Environment, Slot } from "../environment.js";
import { BOOL, type Shape, STRING } from "../types/open.js";
import { inferEnum, isOwnEnumName, listEnumNames } from "./enums.js";
import {
  compileFunctionCall,
  type Definition,
  findConstant,
  findFunction,
  findInvariant,
} from "./functions.js";
import {
  adviseOnNodes,
  hasNodes,
  inferNodeMember,
  inferSelf,
  matchNodeMember,
  type NodeMember,
  readLocal,
} from "./nodes.js";

export type Meaning =
  | Slot
  | { readonly kind: "state"; readonly part: number; readonly state: number }
  | { readonly kind: "stateName"; readonly part: number; readonly namespace: Namespace }
  | { readonly kind: "constant"; readonly definition: Definition };

type Finder<T> = (namespace: Namespace, name: string) => T | undefined;

export const stateIn: Finder<Extract<Meaning, { kind: "state" }>> = ({ part, control }, name) => {
  const state = control.indexes.get(name);
  return part === undefined || state === undefined ? undefined : { kind: "state", part, state };
};

const memberIn: Finder<Meaning> = (namespace, name) => {
  const { part, slots } = namespace;
  const found = slots.get(name) ?? stateIn(namespace, name);
  return (
    found ?? (name === "state" && part !== undefined ? { kind: "stateName", part, namespace } : undefined)
  );
};

/** Looks in the part that the path names; or else here, further out, and in the only part that has the name. */
export function search<T>(
  { context, inside }: Environment,
  path: readonly string[],
  find: Finder<T>,
): T | undefined {
  if (!inside) return undefined;
  const name = path.at(-1)!;
  if (path.length > 1) {
    const part = context.qualifiers.get(path.slice(0, -1).join("."));
    return part && find(part, name);
  }
  for (let space: Namespace | undefined = inside.namespace; space; space = space.parent) {
    const found = find(space, name);
    if (found) return found;
  }
  const inParts = inside.namespace.inner.flatMap((part) => find(part, name) ?? []);
  return inParts.length === 1 ? inParts[0] : undefined;
}

/** Nothing for a local, which hides all else. */
export function resolveName(scope: Environment, expression: Expression): Meaning | undefined {
  const path = dottedName(expression);
  if (!path || scope.locals.has(path[0]!)) return undefined;
  if (path.length > 1 && search(scope, path.slice(0, 1), ({ slots }, name) => slots.get(name)))
    return undefined;
  const name = path.join(".");
  const found = search(scope, path, memberIn) ?? (scope.inside && scope.context.channels.get(name));
  if (found) return found;
  const callable = findFunction(scope, path);
  const definition =
    (callable?.declaration.isLet ? callable : findConstant(scope, name)) ??
    (callable?.declaration.parameters.length === 0 ? callable : undefined);
  // A behaviour's own enum is nearer than the spec's constants, which a pattern cannot even know of.
  if (!definition || (!definition.scope.inside && isOwnEnumName(scope, path[0]!))) return undefined;
  return { kind: "constant", definition };
}

export function compileMeaning(scope: Environment, meaning: Meaning, span: Span): PendingTerm {
  switch (meaning.kind) {
    case "parameter":
    case "variable":
      if (meaning.local) return readLocal(meaning, inferSelf(scope, meaning.local.part, span), span);
      return pendingTerm(meaning.type, span, () => ({ kind: meaning.kind, index: meaning.index }));
    case "state":
      return pendingTerm(BOOL, span, () => ({ kind: "inState", part: meaning.part, state: meaning.state }));
    case "stateName":
      return pendingTerm(STRING, span, () => ({ kind: "stateName", part: meaning.part }));
    case "constant":
      return compileFunctionCall(scope, meaning.definition, [], span);
  }
}

/** Nothing if the expression is a field of some value, and no name. */
export function inferName(scope: Environment, expression: Expression): PendingTerm | undefined {
  const { span } = expression;
  const local = expression.kind === "name" ? scope.locals.get(expression.name) : undefined;
  if (local) return reading(local, span);
  const meaning = resolveName(scope, expression);
  const value = meaning && compileMeaning(scope, meaning, span);
  if (value && meaning.kind !== "state") return value;
  const path = dottedName(expression);
  const isField = expression.kind === "member" && !value && isValueName(scope, expression.object);
  const found = path && !isField ? inferEnum(scope, path, undefined, span, value) : undefined;
  if (found) return found;
  const own = scope.inside?.namespace;
  if (expression.kind === "name" && expression.name === "self" && own && hasNodes(own))
    return inferSelf(scope, own.part!, span);
  const ofNode = findNodeMember(scope, expression);
  if (ofNode) return inferNodeMember(scope, ofNode);
  const invariant = findInvariant(scope, expression);
  if (invariant) return compileFunctionCall(scope, invariant, [], span);
  if (expression.kind === "name") return unknownName(scope, expression.name, span);
  if (expression.kind !== "member") return undefined;
  const owner = dottedName(expression.object);
  const part = owner && !isField && scope.inside && scope.context.qualifiers.get(owner.join("."));
  if (!part) return undefined;
  const { text } = expression.field;
  const message = `\`${owner.join(".")}\` has no state, variable or parameter \`${text}\``;
  return scope.fail("unknown-name", message, span, didYouMean(text, namesIn(part)));
}

export function findNodeMember(scope: Environment, expression: Expression): NodeMember | undefined {
  return matchNodeMember(scope, expression, (name) => resolveName(scope, name) !== undefined);
}

function isValueName(scope: Environment, expression: Expression): boolean {
  const [first] = dottedName(expression) ?? [];
  return first === undefined || scope.locals.has(first) || resolveName(scope, expression) !== undefined;
}

function namesIn({ slots, control }: Namespace): string[] {
  return [...slots.keys(), ...control.indexes.keys()];
}

export function unknownName(scope: Environment, name: string, span: Span): PendingTerm {
  const { context, inside, locals } = scope;
  const owners = inside?.namespace.inner.filter((part) => memberIn(part, name)) ?? [];
  if (owners.length > 1) {
    const help = `write ${listed(
      owners.map(({ prefix }) => prefix + name),
      "or",
    )}`;
    return scope.fail("unknown-name", `several parts have a \`${name}\``, span, help);
  }
  if (findFunction(scope, [name]))
    return scope.fail("type", `the function \`${name}\` needs its arguments`, span);
  if (inside && [inside.namespace, ...inside.namespace.inner].flatMap(eventsOf).includes(name)) {
    const help = `write \`fired(${name})\` in an invariant for a step on it, or \`enabled(${name})\` for a state where it may fire`;
    return scope.fail("unknown-name", `\`${name}\` is an event, and has no value`, span, help);
  }
  const known = [
    ...locals.keys(),
    ...(inside ? [inside.namespace, ...inside.namespace.inner].flatMap(namesIn) : []),
    ...(inside ? [...context.qualifiers.keys(), ...context.channels.keys()] : []),
    ...context.spec.lets.map((constant) => constant.name.text),
    ...listEnumNames(scope),
  ];
  if (["null", "nil", "undefined"].includes(name))
    return scope.fail(
      "unknown-name",
      `\`${name}\` is not declared`,
      span,
      "an `Option` without a value is `none`",
    );
  const help =
    adviseOnMessages(scope, name) ??
    didYouMean(name, known) ??
    adviseOnNodes(scope, name) ??
    "declare it as a variable, a parameter, a state or a `let`";
  return scope.fail("unknown-name", `\`${name}\` is not declared`, span, help);
}

/** For a name that is a field of a received message, or its `as` out of reach. */
function adviseOnMessages({ inside, context }: Environment, name: string): string | undefined {
  const receives = (inside ? exchangesOf(inside.behavior) : []).filter((each) => each.kind === "receive");
  for (const { channel, message, alias } of receives) {
    const receive = `receive ${channel.text}.${message.text} as ${alias?.text ?? "m"}`;
    if (alias?.text === name)
      return `only the effects after \`${receive}\` see it; to wait for a message that fits, write \`${receive} where { … }\``;
    const messages = (context.channels.get(channel.text)?.type as Shape | undefined)?.args[0] as
      Shape | undefined;
    const payload = messages?.args[messages.names!.indexOf(message.text)] as Shape | undefined;
    if (payload?.names?.includes(name))
      return `to read the message's field, write \`${receive}\`, and then \`${alias?.text ?? "m"}.${name}\``;
  }
  return undefined;
}

/** What `state` is compared with must name states, in quotes or not: a typo would be false for ever. */
export function comparedWith(scope: Environment, subject: Expression, other: Expression): Expression {
  const ofNode = findNodeMember(scope, subject);
  const meaning =
    ofNode?.field.text === "state" ? memberIn(ofNode.owners[0]!, "state") : resolveName(scope, subject);
  if (meaning?.kind !== "stateName") return other;
  const { indexes, states } = meaning.namespace.control;
  const quoted = (expression: Expression): Expression => {
    if (expression.kind === "set" || expression.kind === "list")
      return { ...expression, items: expression.items.map(quoted) };
    if (expression.kind === "if")
      return { ...expression, then: quoted(expression.then), otherwise: quoted(expression.otherwise) };
    if (expression.kind === "string" && !indexes.has(expression.value)) {
      const { value, span } = expression;
      scope.fail("unknown-name", `there is no state \`${value}\``, span, didYouMean(value, indexes.keys()));
    }
    const named = resolveName(scope, expression);
    if (named?.kind === "constant") {
      const { body } = named.definition.declaration;
      for (const item of "items" in body ? body.items : [body]) if (item.kind === "string") quoted(item);
    }
    if (named?.kind !== "state" || named.part !== meaning.part) return expression;
    return { kind: "string", value: states[named.state]!.name, span: expression.span };
  };
  return quoted(other);
}
