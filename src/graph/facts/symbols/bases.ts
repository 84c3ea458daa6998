/** What a declaration extends, implements, is an alias of, is annotated with or satisfies. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { isNamed, unwrap, wrapped } from "../syntax.js";
import { readAccess, readChain, typeChain } from "./chains.js";
import type { Base, WalkContext, Notes } from "./notes.js";
import type { Chain } from "./scope.js";

export function noteTypeBases(notes: Notes, type: ts.Node | undefined, context: WalkContext): void {
  const pending = type ? [type] : [];
  for (const node of pending) {
    const parts = partsOfType(node);
    if (parts) parts.forEach((part) => pending.push(part));
    else noteBase(typeChain(notes, node, context), context);
  }
}

/** The types that a value of this type also has. */
function partsOfType(node: ts.Node): readonly ts.Node[] | undefined {
  const ts = compiler();
  if (ts.isParenthesizedTypeNode(node)) return [node.type];
  if (ts.isIntersectionTypeNode(node)) return node.types;
  if (ts.isTypeReferenceNode(node) && isNamed(node.typeName, "Readonly")) return node.typeArguments;
  if (ts.isExpressionWithTypeArguments(node) && isNamed(node.expression, "Readonly"))
    return node.typeArguments;
  return undefined;
}

/** Past this many calls around a base, the outer ones are taken to pass it on. */
const MAX_CALLS = 16;

/** Of `extends Mix(Base)`, both the mixin and what it is applied to. */
export function noteSuperclasses(notes: Notes, superclass: ts.Node, context: WalkContext): void {
  const ts = compiler();
  const pending: { node: ts.Node; calls: Base["calls"] }[] = [{ node: superclass, calls: [] }];
  for (const { node, calls } of pending) {
    const core = unwrap(node);
    if (ts.isCallExpression(core)) {
      const mixin = core.arguments.some(ts.isSpreadElement)
        ? undefined
        : readChain(notes, readAccess(core.expression), context);
      pending.push({ node: core.expression, calls });
      core.arguments.forEach((argument, position) =>
        pending.push({
          node: argument,
          calls: mixin ? [...calls, { mixin, position }].slice(-MAX_CALLS) : calls,
        }),
      );
    } else if (ts.isArrayLiteralExpression(core))
      core.elements.forEach((part) => pending.push({ node: part, calls }));
    else noteBase(readChain(notes, readAccess(core), context), context, calls);
  }
}

/** The types that a constant's value `satisfies`. An `as` checks nothing, so it doesn't count. */
export function noteValueBases(notes: Notes, value: ts.Node | undefined, context: WalkContext): void {
  const ts = compiler();
  for (let node = value; node;) {
    if (ts.isSatisfiesExpression(node)) noteTypeBases(notes, node.type, context);
    if (ts.isCallExpression(node) && isFreeze(node.expression)) {
      noteTypeBases(notes, node.typeArguments?.[0], context);
      node = node.arguments[0];
    } else node = wrapped(node);
  }
}

function isFreeze(callee: ts.Node): boolean {
  const { core, members } = readAccess(callee);
  return isNamed(core, "Object") && members.join(".") === "freeze";
}

function noteBase(chain: Chain | undefined, { within }: WalkContext, calls: Base["calls"] = []): void {
  if (chain) for (const declared of within) declared.bases.push({ chain, calls });
}
