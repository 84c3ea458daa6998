/** Reads a file's import and export statements into its erasure facts. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import type { ErasureFacts, ExportedAs, TakenName, Use } from "../erasure-facts.js";
import type { ImportSite } from "../import-sites.js";
import { DEFAULT_EXPORT } from "../symbol-facts.js";
import { hasModifier } from "../syntax.js";
import { findUses, type NameUses } from "./name-uses.js";

/** `keeps` names the imports that must be taken for values, whatever the script does with them. */
export function collectErasure(
  source: ts.SourceFile | undefined,
  sites: readonly ImportSite[],
  keeps: (local: string) => boolean,
): ErasureFacts {
  if (!source) return { names: [], exports: [], stars: [], hasJsx: false };
  const ts = compiler();
  const written = sites.map(({ node }) => (node ? listNames(node) : []));
  const found = findUses(source, new Set(written.flat().flatMap(({ local }) => local ?? [])));
  const names = written.map((list) =>
    list.map((taken): TakenName => {
      const { local, use } = taken;
      if (use === "marked" || use === "value") return taken;
      if (keeps(local ?? "")) return { ...taken, use: "value" };
      // An unused import may be there for its effect, or for a tool that we do not know.
      return local === undefined ? taken : { ...taken, use: found.uses.get(local) ?? "value" };
    }),
  );
  const stars = sites.flatMap(({ node }, index) =>
    node && ts.isExportDeclaration(node) && !node.exportClause ? [index] : [],
  );
  return {
    names: names.map((list, index) => (isMarkedWhole(sites[index]!.node) ? [] : list)),
    exports: listExports(source, sites, names, found),
    stars,
    hasJsx: found.hasJsx,
  };
}

function isMarkedWhole(node: ts.Node | undefined): boolean {
  const ts = compiler();
  if (!node) return false;
  if (ts.isImportDeclaration(node)) return node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  return (ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node)) && node.isTypeOnly;
}

/** Each name with the least use that its statement gives it. */
function listNames(node: ts.Node): TakenName[] {
  const ts = compiler();
  const unless = (use: Use, isMarked = false): TakenName["use"] =>
    isMarked || isMarkedWhole(node) ? "marked" : use;
  if (ts.isImportEqualsDeclaration(node)) {
    const isExported = hasModifier(node, ts.SyntaxKind.ExportKeyword);
    return [{ local: node.name.text, use: unless(isExported ? "value" : "type") }];
  }
  if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamedExports(node.exportClause)) {
    return node.exportClause.elements.map(({ name, propertyName = name, isTypeOnly }) => ({
      name: propertyName.text,
      use: unless("either", isTypeOnly),
    }));
  }
  if (!ts.isImportDeclaration(node) || !node.importClause) return [];
  const { name: first, namedBindings: rest } = node.importClause;
  const names: TakenName[] = first ? [{ name: DEFAULT_EXPORT, local: first.text, use: unless("type") }] : [];
  if (!rest) return names;
  if (ts.isNamespaceImport(rest)) return [...names, { local: rest.name.text, use: unless("type") }];
  return names.concat(
    rest.elements.map(({ name, propertyName = name, isTypeOnly }) => ({
      name: propertyName.text,
      local: name.text,
      use: unless("type", isTypeOnly),
    })),
  );
}

function listExports(
  source: ts.SourceFile,
  sites: readonly ImportSite[],
  names: ErasureFacts["names"],
  { values }: NameUses,
): ErasureFacts["exports"] {
  const ts = compiler();
  const indexes = new Map(sites.map(({ node }, index) => [node, index]));
  const locals = new Map<string | undefined, ExportedAs>();
  for (const [index, list] of names.entries()) {
    for (const { name, local, use } of list)
      locals.set(local, use === "marked" || (name !== undefined && [index, name]));
  }
  for (const node of source.statements)
    if (isTypeDeclaration(node) && !locals.has(node.name.text)) locals.set(node.name.text, true);
  const classify = (local: string): ExportedAs => !values.has(local) && (locals.get(local) ?? false);

  return source.statements.flatMap((node): ErasureFacts["exports"] => {
    if (ts.isExportAssignment(node))
      return [[DEFAULT_EXPORT, ts.isIdentifier(node.expression) && classify(node.expression.text)]];
    if (ts.isExportDeclaration(node) && node.exportClause) {
      if (ts.isNamespaceExport(node.exportClause)) return [[node.exportClause.name.text, node.isTypeOnly]];
      const index = indexes.get(node);
      return node.exportClause.elements.map(({ name, propertyName: { text } = name, isTypeOnly }) => [
        name.text,
        node.isTypeOnly || isTypeOnly || (index === undefined ? classify(text) : [index, text]),
      ]);
    }
    if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return [];
    const isType = isTypeDeclaration(node) && classify(node.name.text) === true;
    const exported = hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? [DEFAULT_EXPORT] : listBound(node);
    return exported.map((name) => [name, isType]);
  });
}

function isTypeDeclaration(node: ts.Node): node is ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return compiler().isInterfaceDeclaration(node) || compiler().isTypeAliasDeclaration(node);
}

export function listBound(statement: ts.Node): string[] {
  const ts = compiler();
  const names: string[] = [];
  const pending: (ts.Node & { name?: ts.Node })[] = ts.isVariableStatement(statement)
    ? [...statement.declarationList.declarations]
    : [statement];
  for (const { name } of pending) {
    if (name && ts.isIdentifier(name)) names.push(name.text);
    else name?.forEachChild((element) => void pending.push(element));
  }
  return names;
}
