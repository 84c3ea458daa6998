/** Rewrites an import as `import type`, where the file would still compile. */
import type { ts } from "ts-morph";
import type { Import } from "./codebase.js";
import { compiler } from "./compiler.js";
import { extractFacts } from "./facts/extract.js";
import { parse } from "./facts/parse.js";

export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** `text` is that of the importing file. Nothing if the file needs any of the names at run time. */
export function rewriteAsTypeImport(one: Import, text: string): Replacement[] | undefined {
  if (one.typeOnly || !/\.[cm]?tsx?$/.test(one.from)) return undefined;
  const { source } = parse(one.from, text);
  if (!source) return undefined;
  const ts = compiler();
  const offset = source.getPositionOfLineAndCharacter(one.line - 1, 0) + one.column - 1;
  const statement = source.statements.find(({ end }) => offset < end);
  if (!statement || !ts.isImportDeclaration(statement) || statement.attributes) return undefined;
  const clause = statement.importClause;
  // `import type` takes a default or names, but not both.
  if (!clause || clause.phaseModifier || (clause.name && clause.namedBindings)) return undefined;
  if (!isUsedOnlyAsType(one, text)) return undefined;

  const { namedBindings } = clause;
  const names: readonly ts.ImportSpecifier[] =
    namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
  const start = clause.getStart(source);
  const marks = names
    .filter(({ isTypeOnly }) => isTypeOnly)
    .map((each) => ({
      start: each.getStart(source),
      end: (each.propertyName ?? each.name).getStart(source),
      text: "",
    }));
  return [{ start, end: start, text: /\s/.test(text[start - 1]!) ? "type " : " type " }, ...marks];
}

function isUsedOnlyAsType({ from, line, column }: Import, text: string): boolean {
  const { imports, erasure } = extractFacts(from, text, { symbols: false, erasure: true });
  const names =
    erasure?.names[imports.findIndex((each) => each.line === line && each.column === column)] ?? [];
  // JSX calls its factory, such as `React` or `h`, without naming it.
  const mayBeFactory = (local = ""): boolean =>
    erasure?.hasJsx === true && /^(?:[a-z]|React$|Fragment$)/.test(local);
  return (
    names.length > 0 &&
    names.every(({ use, local }) => use === "marked" || (use === "type" && !mayBeFactory(local)))
  );
}
