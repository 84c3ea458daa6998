/** How a file uses some names. Scopes are not told apart, so a local of the same name can only keep an import. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { type Use, USES } from "../erasure-facts.js";
import { hasModifier } from "../syntax.js";

export interface NameUses {
  /** The strongest use of each name that has any. */
  readonly uses: ReadonlyMap<string, Use>;
  /** Every name that the file declares as a value or a namespace. */
  readonly values: ReadonlySet<string>;
  readonly hasJsx: boolean;
}

type Node = ts.Node & { readonly name?: ts.Node; readonly propertyName?: ts.Node };

export function findUses(source: ts.SourceFile, names: ReadonlySet<string>): NameUses {
  const ts = compiler();
  const uses = new Map<string, Use>();
  const values = new Set<string>();
  let hasJsx = false;
  const note = (name: string, use: Use): void => {
    if (names.has(name) && USES.indexOf(use) >= USES.indexOf(uses.get(name) ?? "type")) uses.set(name, use);
  };
  const pending: [Node, Use][] = [[source, "value"]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next;
    const { name: own, propertyName } = node;
    if (ts.isImportDeclaration(node) || (ts.isExportDeclaration(node) && node.moduleSpecifier)) continue;
    if (own && ts.isIdentifier(own) && declaresValue(node)) values.add(own.text);
    const use = useInside(node, outer);
    if (ts.isExportSpecifier(node)) note((node.propertyName ?? node.name).text, use);
    else if (ts.isShorthandPropertyAssignment(node)) note(node.name.text, use);
    else if (ts.isClassLike(node)) for (const name of namesInMetadata(node)) note(name, "metadata");
    else if (ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node)) hasJsx = true;
    // For ES5, an async function's return type is the constructor of its promise.
    else if (ts.isFunctionLike(node) && node.type && hasModifier(node, ts.SyntaxKind.AsyncKeyword))
      for (const name of namesInType(node.type)) note(name, "either");
    ts.forEachChild(node, (child) => {
      if (!ts.isIdentifier(child)) pending.push([child, use]);
      else if (child !== own && child !== propertyName && !(ts.isQualifiedName(node) && child === node.right))
        note(child.text, use);
    });
  }
  if (hasJsx && source.text.includes("@jsx")) {
    note("React", "value");
    for (const [, factory] of source.text.matchAll(/@jsx(?:frag)?\s+([^\s.*]+)/gi)) note(factory!, "value");
  }
  return { uses, values, hasJsx };
}

function useInside(node: ts.Node, outer: Use): Use {
  const ts = compiler();
  if (ts.isComputedPropertyName(node) || ts.isDecorator(node)) return "value";
  if (outer === "type" || ts.isInterfaceDeclaration(node)) return "type";
  if (ts.isTypeNode(node)) return ts.isExpressionWithTypeArguments(node) ? outer : "type";
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword ? "type" : outer;
  if (ts.isExportDeclaration(node) || ts.isExportSpecifier(node)) return node.isTypeOnly ? "type" : "either";
  if (ts.isExportAssignment(node) && ts.isIdentifier(node.expression)) return "either";
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword) ? "type" : outer;
}

function declaresValue(node: ts.Node): boolean {
  const ts = compiler();
  return (
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

/** The names that `emitDecoratorMetadata` may write out for a class. */
function namesInMetadata(owner: ts.ClassLikeDeclaration): string[] {
  const ts = compiler();
  const isDecorated = (node: ts.Node): boolean =>
    hasModifier(node, ts.SyntaxKind.Decorator) ||
    (ts.isFunctionLike(node) && node.parameters.some(isDecorated));
  // A getter and its setter share their decorators.
  const hasAccessor = owner.members.some((member) => ts.isAccessor(member) && isDecorated(member));
  return owner.members
    .filter(
      (member) =>
        isDecorated(member) ||
        (ts.isConstructorDeclaration(member) && isDecorated(owner)) ||
        (ts.isAccessor(member) && hasAccessor),
    )
    .flatMap((member) => {
      if (ts.isPropertyDeclaration(member)) return [member.type];
      return ts.isFunctionLike(member) ? [member.type, ...member.parameters.map(typeOfArgument)] : [];
    })
    .flatMap((type) => (type ? namesInType(type) : []));
}

function typeOfArgument({ type, dotDotDotToken }: ts.ParameterDeclaration): ts.Node | undefined {
  const ts = compiler();
  if (!type || !dotDotDotToken) return type;
  if (ts.isArrayTypeNode(type)) return type.elementType;
  return ts.isTypeReferenceNode(type) ? type.typeArguments?.[0] : type;
}

/** The names that can stand for a type at run time: `A` of `A<B> | null`, and none of `A[]`. */
function namesInType(type: ts.Node): string[] {
  const ts = compiler();
  const names: string[] = [];
  const pending = [type];
  for (const node of pending) {
    if (ts.isIdentifier(node)) names.push(node.text);
    else if (ts.isQualifiedName(node)) pending.push(node.left);
    else if (ts.isTypeReferenceNode(node)) pending.push(node.typeName);
    else if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) pending.push(node.type);
    else if (ts.isConditionalTypeNode(node)) pending.push(node.trueType, node.falseType);
    else if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node))
      for (const part of node.types) pending.push(part);
  }
  return names;
}
