/** Finds the imports of a syntax tree, entering only the nodes whose text could hold one. */
import type { ts } from "ts-morph";
import { countBelow } from "../../diagnostic/lines.js";
import { compiler } from "../compiler.js";
import type { ImportFact } from "./facts.js";
import { createsRequire, findLoads, type Load, LOADER_CLUES } from "./loaders.js";
import { unwrap } from "./syntax.js";

export interface ImportSite
  extends Pick<ImportFact, "specifier" | "form" | "typeOnly" | "lazy" | "pattern">, Pick<Load, "returns"> {
  /** The offsets of the specifier, quotes included. */
  readonly start: number;
  readonly end: number;
  /** The statement, call, type or JSDoc tag that imports. */
  readonly node?: ts.Node;
}

type FoundImport = readonly [specifier: ts.Node | undefined, form: ImportFact["form"], typeOnly: boolean];

export function importSites(source: ts.SourceFile): ImportSite[] {
  const sites = referenceSites(source.referencedFiles, source.typeReferenceDirectives);
  const requires = requireNames(source);
  const words = [...requires].map((name) => name.replaceAll("$", "\\$")).join("|");
  const clue = new RegExp(`import|from\\s*["'/]|createRequire|${LOADER_CLUES}|${words}`, "g");
  visitAround(source, clue, (node, isDeferred) => {
    for (const { argument, ...load } of findLoads(node, source, requires)) {
      const lazy = load.form === "require" && isDeferred;
      sites.push({
        ...load,
        ...rangeOnFirstLine(argument, source),
        typeOnly: false,
        node,
        ...(lazy && { lazy }),
      });
    }
    const found = readImport(node);
    const literal = found?.[0] && unwrap(found[0]);
    if (!found || !literal || !compiler().isStringLiteralLike(literal) || literal.isUnterminated) return;
    const [, form, typeOnly] = found;
    sites.push({ specifier: literal.text, ...rangeOnFirstLine(literal, source), form, typeOnly, node });
  });
  return [...sites, ...augmentationSites(source)];
}

/** `/// <reference path>` and `/// <reference types>` */
export function referenceSites(
  paths: readonly ts.FileReference[],
  types: readonly ts.FileReference[],
): ImportSite[] {
  const site = ({ fileName, pos, end }: ts.FileReference, form: ImportFact["form"]): ImportSite => {
    return { specifier: fileName, start: pos - 1, end: end + 1, form, typeOnly: true };
  };
  return [...paths.map((each) => site(each, "reference")), ...types.map((each) => site(each, "import"))];
}

/** In a module, `declare module "x"` adds to x. In a script, or with a wildcard, it stands in for x. */
function augmentationSites(source: ts.SourceFile): ImportSite[] {
  const ts = compiler();
  if (!ts.isExternalModule(source)) return [];
  return source.statements.filter(ts.isModuleDeclaration).flatMap(({ name }): ImportSite[] => {
    if (!ts.isStringLiteral(name) || name.text.includes("*")) return [];
    return [{ specifier: name.text, ...rangeOnFirstLine(name, source), form: "import", typeOnly: true }];
  });
}

/** An import has its place on one line. */
function rangeOnFirstLine(written: ts.Node, source: ts.SourceFile): Pick<ImportSite, "start" | "end"> {
  const node = unwrap(written);
  const start = node.getStart(source);
  return { start, end: start + source.text.slice(start, node.end).search(/[\r\n]|$/) };
}

/** Visits each node in whose text the clue occurs, or one of some sorted offsets, and tells whether it lies in a function that runs later. */
export function visitAround(
  source: ts.SourceFile,
  clue: RegExp | readonly number[],
  visit: (node: ts.Node, isDeferred: boolean) => void,
): void {
  const ts = compiler();
  const offsets =
    clue instanceof RegExp ? Array.from(source.text.matchAll(clue), (match) => match.index) : clue;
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

function readImport(node: ts.Node): FoundImport | undefined {
  const ts = compiler();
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

/** `require`, and each variable that holds the result of `createRequire`. */
function requireNames(source: ts.SourceFile): Set<string> {
  const ts = compiler();
  const names = new Set(["require", "__non_webpack_require__"]);
  if (!source.text.includes("createRequire")) return names;
  visitAround(source, /createRequire/g, (node) => {
    if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name) || !node.initializer) return;
    if (createsRequire(unwrap(node.initializer))) names.add(node.name.text);
  });
  return names;
}
