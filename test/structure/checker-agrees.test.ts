/** Holds `references` and `implements` against TypeScript's type checker, for each file and each declaration. */
import { join, relative, resolve } from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { diskTree } from "../../src/files/disk.js";
import { openCodebase } from "../../src/graph/open.js";
import { Imports } from "../../src/structure/imports.js";
import { Effort } from "../../src/structure/limits.js";
import { implementsRelation } from "../../src/structure/predicates/implements.js";
import { references } from "../../src/structure/predicates/references.js";
import { declarationEntity, fileEntity } from "../../src/structure/scope/entity.js";

function byRules(root: string, folder: string) {
  const codebase = openCodebase(diskTree(root), { roots: [folder] });
  const files = codebase.files.filter((file) => /\.[cm]?[jt]sx?$/.test(file));
  const declarations = files.flatMap((file) => codebase.symbols.declarationsIn(file));
  const labels = new Map(declarations.map((one) => [declarationEntity(one), `${one.file}#${one.name}`]));
  const targets = [...labels.keys()];
  const imports = new Imports(codebase, { kinds: [], via: [] }, new Effort());
  const facts = [
    ...files.flatMap((file) =>
      references
        .links(fileEntity(file), targets, imports)
        .map(({ target }) => [file, "references", labels.get(target)!]),
    ),
    ...targets
      .filter((one) => [...one.declarations].some(({ kind }) => kind === "class" || kind === "variable"))
      .flatMap((one) =>
        implementsRelation
          .links(one, targets, imports)
          .map(({ target }) => [labels.get(one)!, "implements", labels.get(target)!]),
      ),
  ];
  const foreign = facts.filter(([subject, , target]) => !target!.startsWith(`${subject}#`));
  return { files, facts: new Set(foreign.map((fact) => fact.join(" "))) };
}

function byChecker(root: string, files: string[]) {
  const config = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile).config ?? {};
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    files.map((file) => join(root, file)),
    {
      module: ts.ModuleKind.Preserve,
      ...options,
      allowJs: true,
      noResolve: true,
      noLib: true,
      types: [],
    },
  );
  const checker = program.getTypeChecker();
  const pathOf = (node: ts.Node) => relative(root, node.getSourceFile().fileName).replaceAll("\\", "/");
  const original = (symbol?: ts.Symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const facts = new Set<string>();

  /** Only a top-level declaration has one. */
  function labelOf(symbol?: ts.Symbol) {
    const node = symbol?.declarations?.[0];
    if (!node || ts.isSourceFile(node)) return undefined;
    const variable = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
    const statement = ts.isVariableDeclaration(variable) ? variable.parent.parent : node;
    if (!ts.isSourceFile(statement.parent)) return undefined;
    const name = ts.isExportAssignment(node) ? undefined : ts.getNameOfDeclaration(node);
    return `${pathOf(node)}#${name?.getText() ?? "default"}`;
  }

  function symbolsAt(node: ts.Node) {
    if (ts.isExportDeclaration(node) && (!node.exportClause || ts.isNamespaceExport(node.exportClause))) {
      const module = checker.getSymbolAtLocation(node.moduleSpecifier!);
      return module
        ? checker.getExportsOfModule(module).filter(({ name }) => node.exportClause ?? name !== "default")
        : [];
    }
    if (
      ts.isBindingElement(node) &&
      ts.isObjectBindingPattern(node.parent) &&
      mayBeModule(node.parent.parent)
    )
      return [checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText())];
    if (ts.isShorthandPropertyAssignment(node)) return [checker.getShorthandAssignmentValueSymbol(node)];
    if (!ts.isIdentifier(node)) return [];
    const { parent } = node;
    const isProperty =
      (ts.isPropertyAccessExpression(parent) && parent.name === node && !mayBeModule(parent.expression)) ||
      (ts.isPropertyAssignment(parent) && parent.name === node) ||
      (ts.isBindingElement(parent) && parent.propertyName === node);
    return isProperty ? [] : [checker.getSymbolAtLocation(node)];
  }

  /** Asking about the members of anything else would have the checker infer every type. */
  function mayBeModule(node: ts.Node): boolean {
    if (ts.isVariableDeclaration(node))
      return node.initializer !== undefined && mayBeModule(node.initializer);
    if (ts.isPropertyAccessExpression(node)) return mayBeModule(node.expression);
    if (ts.isParameter(node))
      return ts.isCallExpression(node.parent.parent) && mayBeModule(node.parent.parent);
    if (!ts.isIdentifier(node)) return /\b(?:import|require)\(/.test(node.getText());
    const symbol = original(checker.getSymbolAtLocation(node));
    const value = symbol?.valueDeclaration;
    const holdsModule =
      value && ts.isVariableDeclaration(value) && /\b(?:import|require)\(/.test(value.getText());
    return Boolean(holdsModule) || ((symbol?.flags ?? 0) & ts.SymbolFlags.Module) !== 0;
  }

  function namedBy(type?: ts.Node): (ts.Symbol | undefined)[] {
    if (!type) return [];
    if (ts.isIntersectionTypeNode(type)) return type.types.flatMap(namedBy);
    if (ts.isExpressionWithTypeArguments(type))
      return [original(checker.getSymbolAtLocation(type.expression))];
    if (!ts.isTypeReferenceNode(type)) return [];
    if (type.typeName.getText() === "Readonly") return namedBy(type.typeArguments?.[0]);
    return [original(checker.getSymbolAtLocation(type.typeName))];
  }

  function basesOf(node: ts.Declaration) {
    if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node))
      return (node.heritageClauses ?? []).flatMap(({ types }) => types.flatMap(namedBy));
    if (ts.isTypeAliasDeclaration(node)) return namedBy(node.type);
    if (!ts.isVariableDeclaration(node) || !(node.parent.flags & ts.NodeFlags.Const)) return [];
    const { type, initializer } = node;
    return [
      type,
      initializer && ts.isSatisfiesExpression(initializer) ? initializer.type : undefined,
    ].flatMap(namedBy);
  }

  function visit(node: ts.Node) {
    for (const label of symbolsAt(node).map((symbol) => labelOf(original(symbol))))
      if (label && !label.startsWith(`${pathOf(node)}#`)) facts.add(`${pathOf(node)} references ${label}`);
    const name = (ts.isClassDeclaration(node) || ts.isVariableDeclaration(node)) && node.name;
    const heir = name ? checker.getSymbolAtLocation(name) : undefined;
    const line = new Set(labelOf(heir) ? [heir] : []);
    for (const symbol of line)
      for (const base of symbol?.declarations?.flatMap(basesOf) ?? []) line.add(base);
    for (const base of line)
      if (base !== heir && labelOf(base)) facts.add(`${labelOf(heir)} implements ${labelOf(base)}`);
    ts.forEachChild(node, visit);
  }

  program.getSourceFiles().forEach(visit);
  return facts;
}

/** The project, its code, and each fact that only the rules (+) or only the checker (-) finds. */
const PROJECTS: [string, string, string[]][] = [
  [".", "src", []],
  ["examples/shop", "src", []],
  [
    "fixtures/graph/import-forms",
    "src",
    [
      // The promise of a whole module is handed on, so any of its exports may be used.
      "+ src/main.ts references src/report.mts#title",
      // This import runs, so it leads to prices.js, while the checker reads only the types beside that.
      "- src/main.ts references src/prices.d.ts#currency",
    ],
  ],
  [
    "fixtures/graph/unbuilt-workspace",
    "packages",
    [
      // The checker finds a workspace package only once it is installed and built.
      "+ packages/site/src/main.ts references packages/mail/src/send.ts#send",
      // The checker is given the options of the project's root, and this alias is one package's own.
      "+ packages/site/src/main.ts references packages/site/src/greeting.ts#greeting",
    ],
  ],
  ["fixtures/structure/gateway-outside-its-port", "src", []],
  ["fixtures/structure/model-imports-its-view", "src", []],
  ["fixtures/structure/plugin-reaches-into-its-sibling", "src", []],
];

test.each(PROJECTS)(
  "%s",
  (project, folder, differences) => {
    const root = resolve(project);
    const { files, facts } = byRules(root, folder);
    const checked = byChecker(root, files);
    expect(checked.size).toBeGreaterThan(0);
    expect([
      ...[...facts].filter((fact) => !checked.has(fact)).map((fact) => `+ ${fact}`),
      ...[...checked].filter((fact) => !facts.has(fact)).map((fact) => `- ${fact}`),
    ]).toEqual(differences);
  },
  60_000,
);
