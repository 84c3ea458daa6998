/** Variables and parameters, and what destructuring takes out of a module or a global. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { hasModifier, isNamed, propertyText, unwrap } from "../syntax.js";
import { noteTypeBases, noteValueBases } from "./bases.js";
import { readAccess, readChain, chosenChain, startsAtModule, takeChain } from "./chains.js";
import { introduce } from "./declarations.js";
import type { WalkContext, NotedDeclaration, Notes } from "./notes.js";
import { VALUE, withMember, type Chain } from "./scope.js";

/** A name in a pattern, and what it receives if that can be told. */
interface Leaf {
  readonly name: ts.Identifier;
  readonly value: Chain | undefined;
  /** It takes the whole value, as `...rest` does, and so is no alias of it. */
  readonly isRest: boolean;
}

/** The names of a pattern, and the expressions in it: defaults and computed keys. */
function readPattern(
  notes: Notes,
  pattern: ts.BindingName,
  whole: Chain | undefined,
): { leaves: Leaf[]; expressions: ts.Node[] } {
  const ts = compiler();
  const leaves: Leaf[] = [];
  const expressions: ts.Node[] = [];
  const pending = [{ name: pattern, value: whole, isRest: false }];
  for (const { name, value, isRest } of pending) {
    if (ts.isIdentifier(name)) leaves.push({ name, value, isRest });
    for (const element of ts.isIdentifier(name) ? [] : name.elements) {
      if (!ts.isBindingElement(element)) continue;
      const key = element.propertyName ?? element.name;
      const member =
        ts.isObjectBindingPattern(name) && !element.dotDotDotToken ? propertyText(key) : undefined;
      if (element.initializer) expressions.push(element.initializer);
      if (ts.isComputedPropertyName(key)) expressions.push(key);
      const module = notes.moduleElements.get(element);
      if (module) pending.push({ name: element.name, value: module, isRest: false });
      else if (member === undefined || isRest) pending.push({ name: element.name, value, isRest: true });
      else pending.push({ name: element.name, value: value && withMember(value, member, key), isRest });
    }
  }
  return { leaves, expressions };
}

/** Pairs the elements of `[a, b]` with the modules of `Promise.all([import("a"), import("b")])`. */
export function notePromisedModules(
  notes: Notes,
  pattern: ts.BindingName,
  promise: ts.Node,
  context: WalkContext,
): void {
  const ts = compiler();
  const call = unwrap(promise);
  if (!ts.isArrayBindingPattern(pattern) || !ts.isCallExpression(call) || !call.arguments[0]) return;
  const { core, members } = readAccess(call.expression);
  const list = unwrap(call.arguments[0]);
  if (!isNamed(core, "Promise") || members.join(".") !== "all" || !ts.isArrayLiteralExpression(list)) return;
  for (const [index, item] of list.elements.entries()) {
    const element = pattern.elements[index];
    if (!element || ts.isSpreadElement(item)) return;
    if (!ts.isBindingElement(element) || element.dotDotDotToken) continue;
    const module = notes.moduleAt(unwrap(item), context);
    if (!module) continue;
    notes.moduleElements.set(element, module);
    notes.received.add(module.node);
  }
}

export function visitVariables(
  notes: Notes,
  list: ts.VariableDeclarationList,
  context: WalkContext,
  statement: ts.Node,
): void {
  const ts = compiler();
  const scope = list.flags & ts.NodeFlags.BlockScoped ? context.scope : context.scope.hoisting;
  const isConstant = (list.flags & ts.NodeFlags.Const) !== 0;
  const isExported = hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  for (const node of list.declarations) {
    const source = node.initializer && readChain(notes, readAccess(node.initializer), context);
    const isPattern = !ts.isIdentifier(node.name);
    const chosen = node.initializer && chosenChain(notes, node.initializer, context);
    const awaited = node.initializer && unwrap(node.initializer);
    if (awaited && ts.isAwaitExpression(awaited))
      notePromisedModules(notes, node.name, awaited.expression, context);
    const { leaves, expressions } = readPattern(notes, node.name, source ?? chosen);
    const isImport = (value: Chain): boolean =>
      !value.isChoice &&
      (isPattern ? startsAtModule(source ?? value) : typeof value.root === "number" && !isExported);
    const declared: NotedDeclaration[] = [];
    for (const { name, value, isRest } of leaves) {
      if (value && isImport(value) && !isRest) {
        const standsFor = bindImported(notes, name, value, { scope, within: context.within });
        if (isExported && scope === notes.fileScope) notes.exports.set(name.text, standsFor);
        continue;
      }
      const origin =
        isRest || !(isConstant || chosen) ? {} : isPattern ? { standsFor: value } : { copyOf: value };
      const binding = { meaning: VALUE, ...origin };
      const own = introduce(notes, name, scope, { kind: "variable", binding, statement, part: node });
      if (own) declared.push(own);
      if (value) notes.mention(value, own ? { scope, within: [own] } : context);
    }
    const inside = declared.length > 0 ? { scope: context.scope, within: declared } : context;
    if (isConstant && !isPattern && declared.length > 0) {
      noteTypeBases(notes, node.type, inside);
      noteValueBases(notes, node.initializer, inside);
    }
    if (node.initializer) takeChain(notes, node.initializer, inside);
    notes.visitAll(expressions, inside);
    notes.visit(node.type, inside);
  }
}

/** Binds a name to a module or to one of its exports. */
export function bindImported(
  notes: Notes,
  name: ts.Identifier,
  value: Chain,
  context: WalkContext,
  binding = { meaning: VALUE, erased: false },
): Chain {
  const standsFor = { ...value, alias: name.text };
  context.scope.bind(name.text, { ...binding, standsFor });
  notes.mention({ ...standsFor, node: name }, context, "bound");
  return standsFor;
}

/** A parameter, or the variable of a `catch`. */
export function visitParameter(
  notes: Notes,
  node: ts.ParameterDeclaration | ts.VariableDeclaration,
  context: WalkContext,
): void {
  const module = notes.moduleParameters.get(node);
  const fallback = node.initializer && takeChain(notes, node.initializer, context);
  const { leaves, expressions } = readPattern(notes, node.name, module ?? fallback);
  for (const { name, value, isRest } of leaves) {
    if (value && !isRest && (module || (!fallback && typeof value.root === "number"))) {
      context.scope.bind(name.text, { meaning: VALUE, standsFor: value });
      notes.mention(value, context, "bound");
    } else {
      context.scope.bind(name.text, { meaning: VALUE });
      if (value) notes.mention(value, context);
    }
  }
  notes.visitAll(expressions, context);
  notes.visit(node.type, context);
}

/** `({ a, b } = whole)` */
export function visitDestructuringAssignment(
  notes: Notes,
  pattern: ts.ObjectLiteralExpression,
  value: ts.Node,
  context: WalkContext,
): void {
  const whole = takeChain(notes, value, context);
  notes.visit(pattern, context);
  if (!whole) return;
  for (const property of pattern.properties) {
    const member = property.name && propertyText(property.name);
    notes.mention(member === undefined ? whole : withMember(whole, member, property), context);
  }
}
