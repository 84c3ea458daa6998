/** Finds what a name stands for in the syntax trees of the few files that it leads through. */
import type { ts } from "ts-morph";
import { memoize } from "../../collections/memoize.js";
import { Lines } from "../../diagnostic/lines.js";
import type { Place } from "../../diagnostic/span.js";
import { isComponentFile } from "../../files/source-kinds.js";
import type { CodeSymbol, Declaration } from "../codebase.js";
import { compiler } from "../compiler.js";
import { componentScripts } from "../facts/component-scripts.js";
import { parse } from "../facts/parse.js";
import { DEFAULT_EXPORT } from "../facts/symbol-facts.js";
import { isNamed } from "../facts/syntax.js";
import type { SymbolSources } from "../symbols/modules.js";
import { SymbolTable } from "../symbols/symbol-table.js";

/** Why the members of something cannot be known without a type checker, or at all. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

/** The statements of a file, or of a namespace in it. */
export interface Block {
  readonly file: string;
  readonly source: ts.SourceFile;
  readonly lines: Lines;
  readonly statements: readonly ts.Statement[];
  readonly outer?: Block;
}

/** All the declarations of one name, and the members that are still to be read from them. */
export interface FoundDeclarations {
  readonly block: Block;
  readonly nodes: readonly ts.Node[];
  readonly rest: readonly string[];
}

export function placeOf({ file, source, lines }: Block, node: ts.Node): Place {
  return { file, ...lines.at(node.getStart(source)) };
}

export class SyntaxScopes {
  private readonly table: SymbolTable;
  private readonly blockOf = memoize((file: string) => fileBlock(file, this.textOf(file)));

  constructor(
    private readonly sources: SymbolSources,
    private readonly textOf: (file: string) => string,
  ) {
    this.table = new SymbolTable(sources);
  }

  /** What a file declares under a name, or else exports under it. */
  declaredIn(file: string, name: string): Declaration | undefined {
    const module = this.table.moduleOf(file);
    const [index, exported] = [module.indexes.get(name), module.exports.get(name)];
    if (index !== undefined) return module.declarations[index];
    return exported && declarationAmong(this.table.basesAt(module, exported));
  }

  open({ file, name }: Declaration, rest: readonly string[]): FoundDeclarations | undefined {
    return findIn(this.blockOf(file), [name, ...rest]);
  }

  find(from: Block, path: readonly string[]): FoundDeclarations | undefined {
    for (let block: Block | undefined = from; block; block = block.outer) {
      const found = findIn(block, path);
      if (found) return found;
    }
    const [name = "", ...rest] = path;
    const imported = readImport(from.source, name);
    if (imported) return this.findImported(from, imported.specifier, [...imported.path, ...rest]);
    const symbols = this.table.basesAt(this.table.moduleOf(from.file), { path: [name], free: true });
    const ambient = declarationAmong(symbols);
    return ambient && this.open(ambient, rest);
  }

  /** The start of the path may lead through modules, and its end into a declaration. */
  findImported({ file }: Block, specifier: string, path: readonly string[]): FoundDeclarations | undefined {
    const root = this.sources.importsOf(file).findIndex(([first]) => first?.specifier === specifier);
    for (let length = 1; root >= 0 && length <= path.length; length++) {
      const symbols = this.table.basesAt(this.table.moduleOf(file), {
        path: [root, ...path.slice(0, length)],
      });
      const declaration = declarationAmong(symbols);
      if (declaration) return this.open(declaration, path.slice(length));
    }
    return undefined;
  }
}

function declarationAmong(symbols: readonly CodeSymbol[]): Declaration | undefined {
  const [only] = symbols;
  return symbols.length === 1 && only && "file" in only && only.kind !== "file" ? only : undefined;
}

function fileBlock(file: string, text: string): Block {
  const ts = compiler();
  const component = isComponentFile(file) ? componentScripts(file, text) : undefined;
  const { source, fault } = parse(
    component ? `${file}.${component.extension}` : file,
    component?.code ?? text,
  );
  const lines = new Lines(text);
  if (fault || !source)
    throw new Unreadable("the file does not parse", { file, ...lines.at(fault?.offset ?? 0) });
  const statements = source.statements.flatMap((statement) =>
    ts.isModuleDeclaration(statement) && statement.flags & ts.NodeFlags.GlobalAugmentation
      ? bodyOf(statement)
      : [statement],
  );
  return { file, source, lines, statements };
}

function bodyOf({ body }: ts.ModuleDeclaration): readonly ts.Statement[] {
  if (body && compiler().isModuleBlock(body)) return body.statements;
  return body && compiler().isModuleDeclaration(body) ? [body] : [];
}

function findIn(block: Block, [name = "", ...rest]: readonly string[]): FoundDeclarations | undefined {
  const ts = compiler();
  const nodes = block.statements
    .flatMap((statement): readonly ts.Node[] =>
      ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement],
    )
    .filter((node) => {
      const declared = (node as ts.NamedDeclaration).name;
      return declared ? isNamed(declared, name) : name === DEFAULT_EXPORT && ts.isExportAssignment(node);
    });
  if (nodes.length === 0) return undefined;
  const statements = nodes.filter(ts.isModuleDeclaration).flatMap(bodyOf);
  const inner = rest.length > 0 ? findIn({ ...block, statements, outer: block }, rest) : undefined;
  return inner ?? { block, nodes, rest };
}

function readImport(source: ts.SourceFile, name: string): { specifier: string; path: string[] } | undefined {
  const ts = compiler();
  for (const { importClause, moduleSpecifier } of source.statements.filter(ts.isImportDeclaration)) {
    const specifier = (moduleSpecifier as ts.StringLiteral).text;
    const bindings = importClause?.namedBindings;
    if (importClause?.name?.text === name) return { specifier, path: [DEFAULT_EXPORT] };
    if (bindings && ts.isNamespaceImport(bindings)) {
      if (bindings.name.text === name) return { specifier, path: [] };
      continue;
    }
    const element = bindings?.elements.find((each) => each.name.text === name);
    if (element) return { specifier, path: [(element.propertyName ?? element.name).text] };
  }
  return undefined;
}
