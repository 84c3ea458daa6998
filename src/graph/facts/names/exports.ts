/** Reads a file's top-level statements for what it exports, in ES modules and in CommonJS. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { listBound } from "../erasure/collect.js";
import { STARRED_NAMES } from "../name-facts.js";
import { DEFAULT_EXPORT, WHOLE_MODULE } from "../symbol-facts.js";
import { calledName, hasModifier, isNamed, propertyText, unwrap } from "../syntax.js";

/** `value` is what is exported, where that may come from an import: an expression, or a whole statement. */
export interface Export {
  readonly name: string;
  readonly value?: ts.Node;
  /** The name that `export { … } from` takes. */
  readonly taken?: string;
}

export function listExports(node: ts.Statement): Export[] {
  const ts = compiler();
  if (ts.isExpressionStatement(node)) return listAssigned(node.expression);
  if (ts.isExportAssignment(node))
    return node.isExportEquals
      ? listWhole(node.expression)
      : [{ name: DEFAULT_EXPORT, value: node.expression }];
  if (ts.isExportDeclaration(node)) {
    const { exportClause: clause, moduleSpecifier } = node;
    if (!clause) return [{ name: STARRED_NAMES, value: node, taken: STARRED_NAMES }];
    if (ts.isNamespaceExport(clause)) return [{ name: clause.name.text, value: node }];
    return clause.elements.map(({ name, propertyName = name }) =>
      moduleSpecifier
        ? { name: name.text, value: node, taken: propertyName.text }
        : { name: name.text, value: propertyName },
    );
  }
  if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return [];
  if (ts.isImportEqualsDeclaration(node)) return [{ name: node.name.text, value: node.name }];
  if (hasModifier(node, ts.SyntaxKind.DefaultKeyword)) return [{ name: DEFAULT_EXPORT }];
  return listBound(node).map((name) => ({ name }));
}

function listAssigned(expression: ts.Node): Export[] {
  const ts = compiler();
  if (ts.isCallExpression(expression)) {
    const [called, [first, ...rest]] = [calledName(expression), expression.arguments];
    if (first && called === "__exportStar") return [{ name: STARRED_NAMES, value: first }];
    return first && called === "assign" && isExports(first) ? rest.flatMap(listSpread) : [];
  }
  const sides: ts.Node[] = [];
  let value = expression;
  for (
    ;
    ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    value = value.right
  )
    sides.push(value.left);
  if (sides.some((side) => isExports(side) && !ts.isIdentifier(side))) return listWhole(value);
  // Compiled code announces its exports as `void 0` before it assigns them.
  if (ts.isVoidExpression(value)) return [];
  return sides.flatMap((side) =>
    ts.isPropertyAccessExpression(side) && isExports(side.expression) ? { name: side.name.text, value } : [],
  );
}

function isExports(node: ts.Node): boolean {
  if (!compiler().isPropertyAccessExpression(node)) return isNamed(node, "exports");
  return isNamed(node.expression, "module") && node.name.text === "exports";
}

function listWhole(value: ts.Node): Export[] {
  return compiler().isObjectLiteralExpression(unwrap(value))
    ? listSpread(value)
    : [{ name: WHOLE_MODULE, value }];
}

function listSpread(value: ts.Node): Export[] {
  const ts = compiler();
  const object = unwrap(value);
  if (!ts.isObjectLiteralExpression(object)) return [{ name: STARRED_NAMES, value }];
  return object.properties.flatMap((property): Export[] => {
    if (ts.isSpreadAssignment(property)) return [{ name: STARRED_NAMES, value: property.expression }];
    const name = propertyText(property.name);
    if (name === undefined) return [];
    if (ts.isPropertyAssignment(property)) return [{ name, value: property.initializer }];
    return [ts.isShorthandPropertyAssignment(property) ? { name, value: property.name } : { name }];
  });
}
