import { hasErrors, Refusal, type Reported } from "../diagnostic/diagnostic.js";
import { toLineFeeds } from "../diagnostic/lines.js";
import type { Declaration } from "./declaration.js";
import type { Expression } from "./expression.js";
import { grammar } from "./grammar/file.js";
import { type Token, tokenize } from "./grammar/lexer.js";
import { Parser } from "./grammar/parser.js";
import { findTakenWords } from "./grammar/taken-words.js";
import { firstFaults } from "./limits.js";

let parser: Parser | undefined;

/** Parses what it can of a `.intent` file, and reports its faults. `taken` are the words that other files declare. */
export function parseFile(
  file: string,
  text: string,
  taken: readonly string[] = [],
): Reported<Declaration[]> {
  const { value, diagnostics } = parseWithTokens(file, text, taken);
  return { value, diagnostics };
}

export function parseWithTokens(
  file: string,
  text: string,
  taken: readonly string[] = [],
): Reported<Declaration[]> & { tokens: Token[] } {
  try {
    const tokens = tokenize(file, toLineFeeds(text));
    const { value, diagnostics } = (parser ??= new Parser(grammar)).parse(file, tokens.value, [
      ...taken,
      ...findTakenWords(tokens.value),
    ]);
    // A character that was dropped derails the rest of its line, which is no news.
    const spoiledLines = new Set(tokens.diagnostics.map(({ line }) => line));
    const further = diagnostics.filter(({ line }) => !spoiledLines.has(line));
    return { value, diagnostics: firstFaults([...tokens.diagnostics, ...further]), tokens: tokens.value };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { value: [], diagnostics: thrown.diagnostics, tokens: [] };
  }
}

/** One expression, such as the value of `--set`; nothing if the text is none. */
export function parseValue(source: string, text: string): Expression | undefined {
  const { value, diagnostics } = parseFile(source, `invariant value { ${text}\n}`);
  const [only, ...more] = value;
  return only?.kind === "invariant" && more.length === 0 && !hasErrors(diagnostics)
    ? only.condition
    : undefined;
}
