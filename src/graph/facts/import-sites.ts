/** Finds the imports of a syntax tree, entering only the nodes whose text could hold one. */
import type { ts } from "ts-morph";
import { compiler } from "../compiler.js";
import type { ImportFact } from "./facts.js";
import { countBelow } from "./lines.js";
import { isNamed, unwrap } from "./syntax.js";

export interface ImportSite extends Pick<ImportFact, "specifier" | "form" | "typeOnly" | "lazy"> {
  /** The offsets of the specifier, quotes included. */
  readonly start: number;
  readonly end: number;
  /** The statement, call, type or JSDoc tag that imports. */
  readonly node?: ts.Node;
}

type Found = readonly [specifier: ts.Node | undefined, form: ImportFact["form"], typeOnly: boolean];

export function importSites(source: ts.SourceFile): ImportSite[] {
  const sites = source.referencedFiles.map(({ fileName, pos, end }): ImportSite => {
    return { specifier: fileName, start: pos - 1, end: end + 1, form: "reference", typeOnly: true };
  });
  const requires = requireNames(source);
  const words = [...requires].map((name) => name.replaceAll("$", "\\$")).join("|");
  const clue = new RegExp(`import|from\\s*["'/]|createRequire|${words}`, "g");
  visitAround(source, clue, (node, isDeferred) => {
    const found = importAt(node, requires);
    const literal = found?.[0] && unwrap(found[0]);
    if (!found || !literal || !compiler().isStringLiteralLike(literal) || literal.isUnterminated) return;
    const [, form, typeOnly] = found;
    sites.push({
      specifier: literal.text,
      start: literal.getStart(source),
      end: literal.end,
      form,
      typeOnly,
      node,
      ...(form === "require" && isDeferred && { lazy: true }),
    });
  });
  return sites;
}

/** Visits each node in whose text the clue occurs, and tells whether it lies in a function that runs later. */
function visitAround(
  source: ts.SourceFile,
  clue: RegExp,
  visit: (node: ts.Node, isDeferred: boolean) => void,
): void {
  const ts = compiler();
  const offsets = Array.from(source.text.matchAll(clue), (match) => match.index);
  const pending: [ts.Node, boolean][] = [[source, false]];
  const calledAtOnce = new Set<ts.Node>();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, isDeferred] = next;
    visit(node, isDeferred);
    if (ts.isCallExpression(node)) calledAtOnce.add(calledBy(node));
    const defers = isDeferred || (ts.isFunctionLike(node) && !calledAtOnce.has(node));
    const consider = (child: ts.Node): void => {
      if (child.end > (offsets[countBelow(offsets, child.pos)] ?? Infinity)) pending.push([child, defers]);
    };
    (node as ts.Node & { jsDoc?: ts.Node[] }).jsDoc?.forEach(consider);
    ts.forEachChild(node, consider);
  }
}

/** The `f` of `f()`, `f.call()` and `f.apply()`. */
function calledBy({ expression }: ts.CallExpression): ts.Node {
  const callee = unwrap(expression);
  const isIndirect =
    compiler().isPropertyAccessExpression(callee) && /^(?:call|apply)$/.test(callee.name.text);
  return isIndirect ? unwrap(callee.expression) : callee;
}

function importAt(node: ts.Node, requires: ReadonlySet<string>): Found | undefined {
  const ts = compiler();
  if (ts.isCallExpression(node)) {
    if (isImportKeyword(node.expression)) return [node.arguments[0], "dynamic", false];
    return isRequire(unwrap(node.expression), requires) ? [node.arguments[0], "require", false] : undefined;
  }
  if (ts.isImportDeclaration(node))
    return [node.moduleSpecifier, "import", importsOnlyTypes(node.importClause)];
  if (ts.isExportDeclaration(node)) {
    return [node.moduleSpecifier, "import", node.isTypeOnly || listsOnlyTypes(node.exportClause)];
  }
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return [node.moduleReference.expression, "require", node.isTypeOnly];
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return [node.argument.literal, "import", true];
  return ts.isJSDocImportTag(node) ? [node.moduleSpecifier, "import", true] : undefined;
}

function importsOnlyTypes(clause: ts.ImportClause | undefined): boolean {
  if (!clause) return false;
  const isMarked = clause.phaseModifier === compiler().SyntaxKind.TypeKeyword;
  return isMarked || (!clause.name && listsOnlyTypes(clause.namedBindings));
}

function listsOnlyTypes(list: ts.NamedImportBindings | ts.NamedExportBindings | undefined): boolean {
  if (!list || !("elements" in list)) return false;
  return list.elements.length > 0 && list.elements.every((element) => element.isTypeOnly);
}

function isImportKeyword(callee: ts.Node): boolean {
  const ts = compiler();
  return (
    callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isMetaProperty(callee) && callee.name.text === "defer")
  );
}

function isRequire(callee: ts.Node, requires: ReadonlySet<string>): boolean {
  const ts = compiler();
  if (ts.isIdentifier(callee)) return requires.has(callee.text);
  if (ts.isPropertyAccessExpression(callee)) {
    return callee.name.text === "require" && isNamed(callee.expression, "module");
  }
  return createsRequire(callee);
}

function createsRequire(node: ts.Node): boolean {
  const ts = compiler();
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression;
  return isNamed(ts.isPropertyAccessExpression(callee) ? callee.name : callee, "createRequire");
}

/** `require`, and each variable that holds the result of `createRequire`. */
function requireNames(source: ts.SourceFile): Set<string> {
  const ts = compiler();
  const names = new Set(["require"]);
  if (!source.text.includes("createRequire")) return names;
  visitAround(source, /createRequire/g, (node) => {
    if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name) || !node.initializer) return;
    if (createsRequire(unwrap(node.initializer))) names.add(node.name.text);
  });
  return names;
}
