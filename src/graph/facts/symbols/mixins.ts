/** Tells a mixin, whose class extends an argument, from a function that only makes a class for one. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { isNamed, unwrap } from "../syntax.js";

/** The positions of the parameters that the returned class extends; none unless that is plain to see. */
export function findExtendedParameters(parts: readonly ts.Node[]): number[] | undefined {
  const ts = compiler();
  const maker = parts
    .map((part) => (ts.isVariableDeclaration(part) && part.initializer ? unwrap(part.initializer) : part))
    .find(
      (part): part is ts.FunctionLikeDeclaration => ts.isFunctionLike(part) && "body" in part && !!part.body,
    );
  const made = maker && returnedClass(maker.body!);
  if (!made) return undefined;
  const clause = made.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (!clause?.types[0]) return [];
  const base = unwrap(clause.types[0].expression);
  if (!ts.isIdentifier(base)) return undefined;
  const { parameters } = maker;
  const position = parameters.findIndex(({ name }) => isNamed(name, base.text));
  const hasThis = parameters[0] && isNamed(parameters[0].name, "this");
  if (position >= 0) return [hasThis ? position - 1 : position];
  // Any other name of the function's own may hold an argument.
  const isOwn =
    parameters.some(({ name }) => !ts.isIdentifier(name)) ||
    nodesIn(maker.body!).some(
      (node) =>
        (ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isClassDeclaration(node)) &&
        node.name !== undefined &&
        isNamed(node.name, base.text),
    );
  return isOwn ? undefined : [];
}

/** The class of a body that ends in its only `return`. */
function returnedClass(body: ts.Node): ts.ClassLikeDeclaration | undefined {
  const ts = compiler();
  const statements = ts.isBlock(body) ? body.statements : undefined;
  const last = statements?.at(-1);
  const result = unwrap((last && ts.isReturnStatement(last) && last.expression) || body);
  const made = ts.isClassExpression(result)
    ? result
    : statements?.filter(ts.isClassDeclaration).find(({ name }) => name && isNamed(result, name.text));
  return made && nodesIn(body).filter(ts.isReturnStatement).length <= 1 ? made : undefined;
}

/** Those of inner functions and classes are left out. */
function nodesIn(body: ts.Node): ts.Node[] {
  const ts = compiler();
  const nodes = [body];
  for (const node of nodes) {
    if (!ts.isFunctionLike(node) && !ts.isClassLike(node))
      ts.forEachChild(node, (child) => void nodes.push(child));
  }
  return nodes;
}
