/** Small questions about the compiler's syntax trees. */
import type { ts } from "ts-morph";
import { compiler } from "../compiler.js";

/** The operand of parentheses, `!`, a type assertion or `satisfies`, none of which changes a value. */
export function wrapped(node: ts.Node): ts.Expression | undefined {
  const { SyntaxKind } = compiler();
  switch (node.kind) {
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.NonNullExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.TypeAssertionExpression:
    case SyntaxKind.SatisfiesExpression:
      return (node as ts.ParenthesizedExpression).expression;
    default:
      return undefined;
  }
}

export function unwrap(node: ts.Node): ts.Node {
  let core = node;
  for (let inner = wrapped(core); inner; inner = wrapped(core)) core = inner;
  return core;
}

export function isNamed(node: ts.Node, name: string): boolean {
  return compiler().isIdentifier(node) && node.text === name;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (node as ts.HasModifiers).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

/** The text of a property's name, unless it takes running the code to know it. */
export function propertyText(name: ts.Node): string | undefined {
  const ts = compiler();
  if (ts.isComputedPropertyName(name)) return literalText(name.expression);
  return ts.isIdentifier(name) ? name.text : literalText(name);
}

export function literalText(node: ts.Node): string | undefined {
  const core = unwrap(node);
  return compiler().isStringLiteralLike(core) ? core.text : undefined;
}

/** The `f` of `f()`, `a.f()` and `new f()`. */
export function calledName({ expression }: ts.CallExpression | ts.NewExpression): string | undefined {
  const ts = compiler();
  const callee = unwrap(expression);
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  return ts.isIdentifier(name) ? name.text : undefined;
}

/** Whether the node is `import.meta.member`. */
export function isImportMeta(node: ts.Node, member: string): boolean {
  const ts = compiler();
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== member) return false;
  const owner = unwrap(node.expression);
  return ts.isMetaProperty(owner) && owner.name.text === "meta";
}

/** Every node of a file, without recursion, which a deep tree would overflow. */
export function listNodes(source: ts.SourceFile | undefined): ts.Node[] {
  const nodes: ts.Node[] = source ? [source] : [];
  for (const node of nodes) compiler().forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}
