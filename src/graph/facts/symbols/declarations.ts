/** Functions, classes, types, enums and namespaces: the names that they bind and the scopes that they open. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { DEFAULT_EXPORT } from "../symbol-facts.js";
import { hasModifier, propertyText } from "../syntax.js";
import { noteSuperclasses, noteTypeBases } from "./bases.js";
import { typeChain } from "./chains.js";
import { inner, type WalkContext, type NotedDeclaration, type Notes } from "./notes.js";
import { ANY_MEANING, NAMESPACE, TYPE, VALUE, type LocalBinding, type LexicalScope } from "./scope.js";

interface Introduction {
  readonly kind: NotedDeclaration["kind"];
  readonly binding: LocalBinding;
  /** The node that bears the modifiers. */
  readonly statement: ts.Node;
  readonly part: ts.Node;
}

/** Binds a name; at the top level, also declares and perhaps exports it. */
export function introduce(
  notes: Notes,
  name: ts.Identifier | undefined,
  scope: LexicalScope,
  { kind, binding, statement, part }: Introduction,
): NotedDeclaration | undefined {
  const { SyntaxKind } = compiler();
  const text = name?.text ?? DEFAULT_EXPORT;
  const isExported = hasModifier(statement, SyntaxKind.ExportKeyword);
  const isGlobal = notes.globalScopes.has(scope);
  if (scope !== notes.fileScope && !isGlobal) {
    ((isExported && scope.exporting) || scope).bind(text, binding);
    return undefined;
  }
  const declared = notes.declare(text, kind, name ?? statement, part);
  if (isGlobal) {
    declared.ambient = true;
    return declared;
  }
  const erased = kind !== "namespace" && hasModifier(statement, SyntaxKind.DeclareKeyword);
  scope.bind(text, { ...binding, declared: true, erased });
  if (isExported)
    notes.exports.set(hasModifier(statement, SyntaxKind.DefaultKeyword) ? DEFAULT_EXPORT : text, declared);
  return declared;
}

type Named = ts.Node & { readonly name?: ts.Node };

/** Introduces a statement's name, and gives the context for what the statement holds. */
function enter(
  notes: Notes,
  node: Named,
  context: WalkContext,
  kind: NotedDeclaration["kind"],
  meaning: number,
): WalkContext {
  const name = node.name as ts.Identifier | undefined;
  const declared = introduce(notes, name, context.scope, {
    kind,
    binding: { meaning },
    statement: node,
    part: node,
  });
  return declared ? { scope: context.scope, within: [declared] } : context;
}

function isTopLevel(notes: Notes, { scope }: WalkContext): boolean {
  return scope === notes.fileScope || notes.globalScopes.has(scope);
}

/** Anything with parameters: a function, method, accessor, signature or function type. */
export function visitFunction(notes: Notes, node: ts.SignatureDeclaration, context: WalkContext): void {
  const ts = compiler();
  const outside = ts.isFunctionDeclaration(node) ? enter(notes, node, context, "function", VALUE) : context;
  const signature = inner(outside, "function");
  if (ts.isFunctionExpression(node) && node.name) signature.scope.bind(node.name.text, { meaning: VALUE });
  if (node.name && ts.isComputedPropertyName(node.name)) notes.visit(node.name, outside);
  for (const decorated of [node, ...node.parameters]) visitDecorators(notes, decorated, outside);
  notes.visitAll(node.typeParameters, signature);
  notes.visitAll(node.parameters, signature);
  notes.visit(node.type, signature);
  if ("body" in node) notes.visit(node.body, inner(signature, "function"));
}

function visitDecorators(notes: Notes, node: ts.Node, context: WalkContext): void {
  notes.visitAll((node as ts.HasDecorators).modifiers?.filter(compiler().isDecorator), context);
}

export function visitClass(notes: Notes, node: ts.ClassLikeDeclaration, context: WalkContext): void {
  const ts = compiler();
  const isStatement = ts.isClassDeclaration(node);
  const outside = isStatement ? enter(notes, node, context, "class", VALUE | TYPE) : context;
  const body = inner(outside);
  if (!isStatement && node.name) body.scope.bind(node.name.text, { meaning: VALUE | TYPE });
  // A class inside a function or constant, such as a mixin, is that declaration's class. One inside a class is not.
  const owners = body.within.filter(({ kind, parts }) => kind !== "class" || parts.includes(node));
  const isInner = node.heritageClauses && !owners.some(({ kind }) => kind === "class" || kind === "variable");
  const heirs = isInner ? [...owners, notes.declareInnerClass(node, body)] : owners;
  const heir = { scope: body.scope, within: heirs };
  for (const { token, types } of node.heritageClauses ?? []) {
    for (const type of types) {
      if (token === ts.SyntaxKind.ExtendsKeyword) {
        noteSuperclasses(notes, type.expression, heir);
        notes.visit(type, body);
      } else {
        noteTypeBases(notes, type, heir);
        visitTypeName(notes, type, body);
      }
    }
  }
  visitDecorators(notes, node, outside);
  notes.visitAll(node.typeParameters, body);
  notes.visitAll(node.members, body);
}

export function visitTypeName(notes: Notes, node: ts.NodeWithTypeArguments, context: WalkContext): void {
  const chain = typeChain(notes, node, context);
  if (chain) notes.mention(chain, context);
  notes.visitAll(node.typeArguments, context);
}

export function visitInterface(notes: Notes, node: ts.InterfaceDeclaration, context: WalkContext): void {
  const body = inner(enter(notes, node, context, "interface", TYPE));
  for (const type of node.heritageClauses?.flatMap((clause) => clause.types) ?? []) {
    if (isTopLevel(notes, context)) noteTypeBases(notes, type, body);
    visitTypeName(notes, type, body);
  }
  notes.visitAll(node.typeParameters, body);
  notes.visitAll(node.members, body);
}

export function visitTypeAlias(notes: Notes, node: ts.TypeAliasDeclaration, context: WalkContext): void {
  const body = inner(enter(notes, node, context, "type", TYPE));
  if (isTopLevel(notes, context)) noteTypeBases(notes, node.type, body);
  notes.visitAll(node.typeParameters, body);
  notes.visit(node.type, body);
}

export function visitEnum(notes: Notes, node: ts.EnumDeclaration, context: WalkContext): void {
  const body = inner(enter(notes, node, context, "enum", ANY_MEANING));
  for (const member of node.members) {
    body.scope.bind(propertyText(member.name) ?? "", { meaning: VALUE });
    notes.visit(member.initializer, body);
  }
}

export function visitNamespace(notes: Notes, node: ts.ModuleDeclaration, context: WalkContext): void {
  const ts = compiler();
  const isGlobal = (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
  const isNamespace = !isGlobal && ts.isIdentifier(node.name);
  const { within } = isNamespace ? enter(notes, node, context, "namespace", VALUE | NAMESPACE) : context;
  const body = { scope: context.scope.blockOf(node.name.text), within };
  if (isGlobal) notes.globalScopes.add(body.scope);
  if (node.body && ts.isModuleBlock(node.body)) notes.visitAll(node.body.statements.toReversed(), body);
  else notes.visit(node.body, body);
}
