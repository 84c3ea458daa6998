/** Import and export statements. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import { DEFAULT_EXPORT, WHOLE_MODULE } from "../symbol-facts.js";
import { hasModifier, unwrap } from "../syntax.js";
import { noteValueBases } from "./bases.js";
import { readAccess, readChain, startsAtModule, takeChain } from "./chains.js";
import type { WalkContext, Notes } from "./notes.js";
import { ANY_MEANING, withMember, type Chain } from "./scope.js";
import { bindImported } from "./variables.js";

export function visitImport(
  notes: Notes,
  node: ts.ImportDeclaration | ts.JSDocImportTag,
  context: WalkContext,
): void {
  const ts = compiler();
  const module = notes.moduleAt(node, context);
  const clause = node.importClause;
  if (!module || !clause) return;
  const bind = (name: ts.Identifier, value: Chain, isTypeOnly = false): void => {
    const erased = isTypeOnly || clause.phaseModifier === ts.SyntaxKind.TypeKeyword;
    bindImported(notes, name, value, context, { meaning: ANY_MEANING, erased });
  };
  if (clause.name) bind(clause.name, withMember(module, DEFAULT_EXPORT, clause.name));
  if (!clause.namedBindings) return;
  if (ts.isNamespaceImport(clause.namedBindings)) bind(clause.namedBindings.name, module);
  const elements = ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
  for (const { name, propertyName = name, isTypeOnly } of elements) {
    bind(name, withMember(module, propertyName.text, name), isTypeOnly);
  }
}

/** `import x = require("x")` and `import x = ns.A` */
export function visitImportEquals(
  notes: Notes,
  node: ts.ImportEqualsDeclaration,
  context: WalkContext,
): void {
  const value = notes.moduleAt(node, context) ?? readChain(notes, readAccess(node.moduleReference), context);
  if (!value) return;
  const binding = { meaning: ANY_MEANING, erased: node.isTypeOnly };
  const chain = bindImported(notes, node.name, { ...value, meaning: ANY_MEANING }, context, binding);
  if (hasModifier(node, compiler().SyntaxKind.ExportKeyword))
    exportChain(notes, node.name.text, chain, context);
}

export function visitExport(notes: Notes, node: ts.ExportDeclaration, context: WalkContext): void {
  const module = notes.moduleAt(node, context);
  const clause = node.exportClause;
  if (!clause) {
    if (module) exportAll(notes, module, context);
  } else if (compiler().isNamespaceExport(clause)) {
    if (module) exportChain(notes, clause.name.text, module, context);
  } else {
    for (const { name, propertyName = name } of clause.elements) {
      const local = {
        node: propertyName,
        root: propertyName.text,
        members: [],
        scope: context.scope,
        meaning: ANY_MEANING,
      };
      exportChain(
        notes,
        name.text,
        module ? withMember(module, propertyName.text, propertyName) : local,
        context,
      );
    }
  }
}

export function exportAll(
  notes: Notes,
  module: Chain & { readonly root: number },
  context: WalkContext,
): void {
  notes.mention(module, context, "starred");
  if (context.scope === notes.fileScope) notes.stars.push(module.root);
}

function exportChain(notes: Notes, name: string, value: Chain, context: WalkContext): void {
  const isNameless = name === DEFAULT_EXPORT || name === WHOLE_MODULE;
  const chain = isNameless ? value : { alias: name, ...value };
  notes.mention(chain, context, "exported");
  if (context.scope.hoisting === notes.fileScope) notes.exports.set(name, chain);
}

export function visitExportAssignment(notes: Notes, node: ts.ExportAssignment, context: WalkContext): void {
  if (context.scope !== notes.fileScope) notes.visit(node.expression, context);
  else
    exportValue(notes, node.isExportEquals ? WHOLE_MODULE : DEFAULT_EXPORT, node.expression, node, context);
}

/** Exports what a name or an import stands for. Any other value becomes a declaration, though it binds no name. */
export function exportValue(
  notes: Notes,
  name: string,
  value: ts.Node,
  at: ts.Node,
  context: WalkContext,
): void {
  const chain = readChain(notes, readAccess(value), context);
  if (chain && (chain.members.length === 0 || startsAtModule(chain))) {
    takeChain(notes, value, context);
    exportChain(notes, name, { ...chain, meaning: ANY_MEANING }, context);
  } else declareExported(notes, name, value, at, context);
}

function declareExported(
  notes: Notes,
  name: string,
  value: ts.Node,
  at: ts.Node,
  context: WalkContext,
): void {
  const ts = compiler();
  const core = unwrap(value);
  const kind = ts.isClassExpression(core) ? "class" : ts.isFunctionLike(core) ? "function" : "variable";
  const ownName = ts.isClassExpression(core) || ts.isFunctionExpression(core) ? core.name : undefined;
  const isNameless = name === DEFAULT_EXPORT || name === WHOLE_MODULE;
  const declared = notes.declare(
    isNameless ? (ownName?.text ?? DEFAULT_EXPORT) : name,
    kind,
    ownName ?? at,
    core,
  );
  const inside = { scope: context.scope, within: [declared] };
  notes.exports.set(name, declared);
  noteValueBases(notes, value, inside);
  notes.visit(value, inside);
}
