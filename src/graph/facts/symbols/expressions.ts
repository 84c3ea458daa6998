/** Expressions in which a name or a module is more, or less, than plainly used. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { unwrap } from "../syntax.js";
import { readAccess, readChain, chosenChain, takeChain } from "./chains.js";
import { isAssignment, visitedAsExport } from "./common-js.js";
import type { WalkContext, Notes } from "./notes.js";
import { NAMESPACE, VALUE } from "./scope.js";
import { notePromisedModules, visitDestructuringAssignment } from "./variables.js";

export function visitAccess(notes: Notes, node: ts.Node, context: WalkContext): void {
  const chain = takeChain(notes, node, context) ?? chosenChain(notes, node, context);
  if (chain) notes.mention(chain, context);
}

export function visitElementAccess(
  notes: Notes,
  node: ts.ElementAccessExpression,
  context: WalkContext,
): void {
  if (compiler().isStringLiteralLike(unwrap(node.argumentExpression))) visitAccess(notes, node, context);
  else notes.visitAll([node.expression, node.argumentExpression], context);
}

export function visitCall(notes: Notes, node: ts.CallExpression, context: WalkContext): void {
  const module = notes.moduleAt(node, context);
  if (module && !notes.received.has(node)) notes.mention(module, context);
  for (const each of notes.modulesAt(node, context)) notes.mention(each, context);
  if (!visitedAsThen(notes, node, context)) notes.visit(node.expression, context);
  notes.visitAll(node.typeArguments, context);
  notes.visitAll(node.arguments, context);
}

/** In `import("x").then(callback)`, the callback's parameter is the module. */
function visitedAsThen(
  notes: Notes,
  { expression: callee, arguments: [callback] }: ts.CallExpression,
  context: WalkContext,
): boolean {
  const ts = compiler();
  if (!callback || !ts.isPropertyAccessExpression(callee) || callee.name.text !== "then") return false;
  if (!ts.isArrowFunction(callback) && !ts.isFunctionExpression(callback)) return false;
  const [parameter] = callback.parameters;
  if (parameter) notePromisedModules(notes, parameter.name, callee.expression, context);
  const module = notes.moduleAt(unwrap(callee.expression), context);
  if (!module || notes.sites[module.root]?.form !== "dynamic") return false;
  if (parameter) notes.moduleParameters.set(parameter, module);
  return true;
}

export function visitExpressionStatement(
  notes: Notes,
  { expression }: ts.ExpressionStatement,
  context: WalkContext,
): void {
  const ts = compiler();
  const operand =
    ts.isAwaitExpression(expression) || ts.isVoidExpression(expression) ? expression.expression : expression;
  const isLoadedForEffect = notes.moduleAt(operand, context) !== undefined;
  if (!isLoadedForEffect && !visitedAsExport(notes, expression, context)) notes.visit(expression, context);
}

export function visitBinary(notes: Notes, node: ts.BinaryExpression, context: WalkContext): void {
  const { left, right } = node;
  if (isAssignment(node) && compiler().isObjectLiteralExpression(left)) {
    visitDestructuringAssignment(notes, left, right, context);
  } else notes.visitAll([left, right], context);
}

export function visitTag(notes: Notes, node: ts.JsxOpeningLikeElement, context: WalkContext): void {
  const isIntrinsic = compiler().isIdentifier(node.tagName) && /^[a-z]|-/.test(node.tagName.text);
  if (!isIntrinsic) notes.visit(node.tagName, context);
  notes.visitAll(node.typeArguments, context);
  notes.visit(node.attributes, context);
}

export function visitTypeQuery(notes: Notes, node: ts.TypeQueryNode, context: WalkContext): void {
  const chain = readChain(notes, readAccess(node.exprName), context);
  if (chain) notes.mention({ ...chain, meaning: VALUE | NAMESPACE }, context);
  notes.visitAll(node.typeArguments, context);
}
