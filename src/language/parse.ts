import { Refusal, type Reported } from "../diagnostic/diagnostic.js";
import type { Declaration } from "./declaration.js";
import { FileGrammar } from "./grammar/file.js";
import { tokenize } from "./grammar/lexer.js";

let grammar: FileGrammar | undefined;

/** Parses what it can of a `.intent` file, and reports every fault. */
export function parseFile(file: string, text: string): Reported<Declaration[]> {
  const tokens = tokenize(file, text.replace(/\r\n?/g, "\n"));
  try {
    const { value, diagnostics } = (grammar ??= new FileGrammar()).parse(file, tokens.value);
    // A character that was dropped derails the rest of its line, which is no news.
    const spoiledLines = new Set(tokens.diagnostics.map(({ line }) => line));
    const further = diagnostics.filter(({ line }) => !spoiledLines.has(line));
    return { value, diagnostics: [...tokens.diagnostics, ...further] };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { value: [], diagnostics: thrown.diagnostics };
  }
}
