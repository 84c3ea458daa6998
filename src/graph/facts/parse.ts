import type { ts } from "ts-morph";
import { compiler } from "../compiler.js";

export interface Parsed {
  /** None when the text is nested too deeply for the compiler. */
  readonly source?: ts.SourceFile;
  readonly fault?: { readonly message: string; readonly offset: number };
}

/** Octal literals and escapes: the compiler objects to them, but scripts may have them. */
const LEGAL_IN_SCRIPTS = new Set([1121, 1487, 1488, 1489]);

const JAVASCRIPT = /\.[cm]?jsx?$/;

/** Only in JavaScript does a doc comment import anything. */
export function needsJsDoc(path: string, code: string): boolean {
  return JAVASCRIPT.test(path) && /@import|import\s*\(/.test(code);
}

export function parse(path: string, code: string): Parsed {
  try {
    const source = createSource(path, code, needsJsDoc(path, code));
    const fault = firstFault(source, JAVASCRIPT.test(path));
    // The compiler may have read spaces beyond the end.
    return { source, fault: fault && { ...fault, offset: Math.min(fault.offset, code.length) } };
  } catch (error) {
    resetParser();
    const message =
      error instanceof RangeError ? "The code is nested too deeply." : "The compiler cannot read it.";
    return { fault: { message, offset: 0 } };
  }
}

/** For after it has thrown: the parser is a singleton that forgets a file only on finishing one. */
export function resetParser(): void {
  createSource("empty.ts", "", false);
}

export function readDirectives({ statements }: ts.SourceFile): string[] {
  const { isExpressionStatement, isStringLiteral } = compiler();
  const directives: string[] = [];
  for (const statement of statements) {
    if (!isExpressionStatement(statement) || !isStringLiteral(statement.expression)) break;
    directives.push(statement.expression.text);
  }
  return directives;
}

function createSource(path: string, code: string, withJsDoc: boolean): ts.SourceFile {
  const { createSourceFile, JSDocParsingMode, ScriptTarget } = compiler();
  return createSourceFile(path, withJsDoc ? withoutFinalHyphens(code) : code, {
    languageVersion: ScriptTarget.Latest,
    jsDocParsingMode: withJsDoc ? JSDocParsingMode.ParseAll : JSDocParsingMode.ParseNone,
  });
}

/** The compiler loops for ever on a JSDoc comment, closed or not, whose text ends in `word-`. No offset moves. */
function withoutFinalHyphens(code: string): string {
  return code.replaceAll("-*/", " */") + (code.at(-3) === "-" ? "   " : "");
}

function firstFault(source: ts.SourceFile, isJavaScript: boolean): Parsed["fault"] {
  // The public way to these diagnostics is through a Program.
  const { parseDiagnostics } = source as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] };
  const faults = parseDiagnostics.filter(({ code }) => !(isJavaScript && LEGAL_IN_SCRIPTS.has(code)));
  const [first] = faults.sort((left, right) => left.start - right.start);
  return (
    first && { message: compiler().flattenDiagnosticMessageText(first.messageText, " "), offset: first.start }
  );
}
