/** The local names that imports bind, and the members that are read from a module on the spot. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { type ImportSite, visitAround } from "../import-sites.js";
import { EVERY_NAME } from "../name-facts.js";
import { DEFAULT_EXPORT } from "../symbol-facts.js";
import { literalText, propertyText, unwrap } from "../syntax.js";

/** One export of the import of that index, or its whole module. */
export interface ImportedName {
  readonly index: number;
  readonly taken: string;
  /** Where it gets a local name, if it does. */
  readonly local?: ts.Identifier;
  /** The expression that reads it, if it gets none. */
  readonly read?: ts.Node;
}

export type Indexes = ReadonlyMap<ts.Node | undefined, number>;

/** The calls that load one module. */
export function indexCalls(sites: readonly ImportSite[]): Indexes {
  const calls = new Map<ts.Node, number>();
  sites.forEach(({ node, pattern, form }, index) => {
    if (node && !pattern && form !== "import" && compiler().isCallExpression(node)) calls.set(node, index);
  });
  return calls;
}

export function listBindings(
  source: ts.SourceFile,
  sites: readonly ImportSite[],
  calls: Indexes,
): ImportedName[] {
  const bindings = sites.flatMap(({ node }, index) => (node ? boundByStatement(node, index) : []));
  if (calls.size === 0) return bindings;
  const offsets = [...calls.values()].map((index) => sites[index]!.start);
  visitAround(source, offsets, (node) => {
    for (const binding of boundByCall(node, sites, calls)) bindings.push(binding);
  });
  return bindings;
}

/** The `a` and `b` of `a.b` and `a["b"]`. */
export function splitAccess(node: ts.Node): { owner: ts.Node; member: string } | undefined {
  const ts = compiler();
  if (ts.isQualifiedName(node)) return { owner: node.left, member: node.right.text };
  if (ts.isPropertyAccessExpression(node)) return { owner: unwrap(node.expression), member: node.name.text };
  if (!ts.isElementAccessExpression(node)) return undefined;
  const member = literalText(node.argumentExpression);
  return member === undefined ? undefined : { owner: unwrap(node.expression), member };
}

/** What a declaration takes of the module that it is given. */
export function boundByPattern(name: ts.BindingName, index: number): ImportedName[] {
  const ts = compiler();
  if (ts.isIdentifier(name)) return [{ index, taken: EVERY_NAME, local: name }];
  if (!ts.isObjectBindingPattern(name)) return [{ index, taken: EVERY_NAME }];
  return name.elements.map(({ name: local, propertyName = local, dotDotDotToken }): ImportedName => {
    const taken = dotDotDotToken ? undefined : propertyText(propertyName);
    return taken === undefined
      ? { index, taken: EVERY_NAME }
      : { index, taken, ...(ts.isIdentifier(local) && { local }) };
  });
}

function boundByStatement(node: ts.Node, index: number): ImportedName[] {
  const ts = compiler();
  if (ts.isImportEqualsDeclaration(node)) return [{ index, taken: EVERY_NAME, local: node.name }];
  if (ts.isImportTypeNode(node)) {
    let first = node.qualifier;
    while (first && ts.isQualifiedName(first)) first = first.left;
    return first ? [{ index, taken: first.text }] : [];
  }
  if (!(ts.isImportDeclaration(node) || ts.isJSDocImportTag(node)) || !node.importClause) return [];
  const { name: first, namedBindings: rest } = node.importClause;
  const bindings: ImportedName[] = first ? [{ index, taken: DEFAULT_EXPORT, local: first }] : [];
  if (!rest) return bindings;
  if (ts.isNamespaceImport(rest)) return [...bindings, { index, taken: EVERY_NAME, local: rest.name }];
  for (const { name, propertyName = name } of rest.elements)
    bindings.push({ index, taken: propertyName.text, local: name });
  return bindings;
}

function boundByCall(node: ts.Node, sites: readonly ImportSite[], calls: Indexes): ImportedName[] {
  const ts = compiler();
  const findModule = (written: ts.Node): number | undefined => {
    const core = unwrap(written);
    if (ts.isAwaitExpression(core)) return calls.get(unwrap(core.expression));
    const index = calls.get(core);
    return index !== undefined && sites[index]!.form === "require" ? index : undefined;
  };
  if (ts.isVariableDeclaration(node) && node.initializer) {
    const index = findModule(node.initializer);
    if (index !== undefined) return boundByPattern(node.name, index);
    const access = splitAccess(unwrap(node.initializer));
    const owner = access && findModule(access.owner);
    const isNamed = owner !== undefined && ts.isIdentifier(node.name);
    return isNamed ? [{ index: owner, taken: access!.member, local: node.name }] : [];
  }
  if (ts.isCallExpression(node)) {
    const [access, [handler]] = [splitAccess(node.expression), node.arguments];
    const index = access?.member === "then" ? calls.get(access.owner) : undefined;
    const parameter = handler && ts.isArrowFunction(handler) ? handler.parameters[0] : undefined;
    return index !== undefined && parameter && !parameter.dotDotDotToken
      ? boundByPattern(parameter.name, index)
      : [];
  }
  const access = splitAccess(node);
  const index = access && findModule(access.owner);
  return index === undefined ? [] : [{ index, taken: access!.member, read: node }];
}
