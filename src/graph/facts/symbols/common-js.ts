/** `exports.A = …` and `module.exports = …` */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { WHOLE_MODULE } from "../symbol-facts.js";
import { isNamed, propertyText, unwrap } from "../syntax.js";
import { readAccess } from "./chains.js";
import { exportAll, exportValue } from "./modules.js";
import type { WalkContext, Notes } from "./notes.js";
import { VALUE } from "./scope.js";

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  const ts = compiler();
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Visits a statement's expression if it exports something, as `exports = module.exports = x` does, and says whether it did. */
export function visitedAsExport(notes: Notes, expression: ts.Node, context: WalkContext): boolean {
  const ts = compiler();
  if (context.within.length > 0) return false;
  const sides: ts.Node[] = [];
  let value = expression;
  for (; isAssignment(value); value = value.right) sides.push(value.left);
  const [first, ...others] = sides.flatMap((side) => exportedAt(side, context));
  if (!first) return false;
  notes.commonJs = true;
  notes.visitAll(sides, context);
  const core = unwrap(value);
  // Compiled code announces its exports as `void 0` before it assigns them.
  if (ts.isVoidExpression(core)) return true;
  if (first.name === WHOLE_MODULE && ts.isObjectLiteralExpression(core))
    exportProperties(notes, core, context);
  else exportValue(notes, first.name, value, first.side, context);
  const exported = notes.exports.get(first.name);
  if (exported) for (const { name } of others) notes.exports.set(name, exported);
  return true;
}

function exportedAt(side: ts.Node, { scope }: WalkContext): { name: string; side: ts.Node }[] {
  const { core, members } = readAccess(side);
  if (isNamed(core, "exports") && members.length === 1 && !scope.lookUp("exports", VALUE)) {
    return [{ name: members[0]!, side }];
  }
  const isModuleExports = isNamed(core, "module") && members[0] === "exports" && members.length <= 2;
  return isModuleExports ? [{ name: members[1] ?? WHOLE_MODULE, side }] : [];
}

function exportProperties(notes: Notes, object: ts.ObjectLiteralExpression, context: WalkContext): void {
  const ts = compiler();
  for (const property of object.properties) {
    const name = property.name && propertyText(property.name);
    const spread = ts.isSpreadAssignment(property)
      ? notes.moduleAt(unwrap(property.expression), context)
      : undefined;
    if (spread) exportAll(notes, spread, context);
    else if (name === undefined) notes.visit(property, context);
    else exportValue(notes, name, valueOf(property), property, context);
  }
}

function valueOf(property: ts.ObjectLiteralElementLike): ts.Node {
  const ts = compiler();
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : property;
}
