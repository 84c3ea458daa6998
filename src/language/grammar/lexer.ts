import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import { type Diagnostic, error, Refusal, type Reported } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import { MAX_FAULTS, MAX_TOKENS } from "../limits.js";
import { HashComment, Misquoted, OpenComment, OpenString, vocabulary } from "./tokens.js";

export type Token = IToken;

const FAULTS = new Map<TokenType, readonly [message: string, help: string]>([
  [Misquoted, ["this string has curly or single quotes", 'write it in straight double quotes: "…"']],
  [
    OpenString,
    ["this string is never closed", 'end it with a double quote; a backslash in it is written "\\\\"'],
  ],
  [OpenComment, ["this comment is never closed", "end it with `*/`"]],
  [HashComment, ["`#` does not start a comment", "write `//`"]],
]);

/** Takes the rest of a text that has too many tokens, so that they are never made. */
const Excess = createToken({
  name: "Excess",
  pattern: (text, offset, tokens) => (tokens.length > MAX_TOKENS ? [text.slice(offset)] : null),
  line_breaks: false,
});

let lexer: Lexer | undefined;

export function tokenize(file: string, text: string): Reported<IToken[]> {
  lexer ??= new Lexer([Excess, ...vocabulary], { skipValidations: true, safeMode: true });
  const { tokens, errors } = lexer.tokenize(text);
  if (tokens.length > MAX_TOKENS) {
    const message = `${file} has more than ${counted(MAX_TOKENS, "token")}`;
    throw new Refusal(error("limit", message, { file }, "split it into several files"));
  }
  const diagnostics = errors
    .slice(0, MAX_FAULTS + 1)
    .map(
      ({ offset, line = 1, column = 1 }) =>
        findPrime(text, offset, { file, line, column }) ??
        strayCharacter(text.codePointAt(offset) ?? 0, { file, line, column }),
    );
  for (const token of tokens) {
    const fault = FAULTS.get(token.tokenType);
    if (!fault) continue;
    const span = spanOf(file, token);
    diagnostics.push(findPrime(text, token.startOffset, span) ?? error("syntax", fault[0], span, fault[1]));
  }
  const value = tokens.filter(({ tokenType }) => tokenType !== OpenComment && tokenType !== HashComment);
  return { value, diagnostics };
}

export function spanOf(file: string, first: IToken, last = first): Span {
  const { startLine: line = 1, startColumn: column = 1 } = first;
  return { file, line, column, endLine: last.endLine ?? line, endColumn: (last.endColumn ?? column) + 1 };
}

/** TLA+ and Quint write `n'` for the value after a step. */
function findPrime(text: string, offset: number, at: Partial<Span>): Diagnostic | undefined {
  if (text[offset] !== "'" || /\p{L}/u.test(text[offset + 1] ?? "")) return undefined;
  const name = /[\p{L}_][\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(0, offset - 100), offset))?.[0];
  const help = `in an invariant, \`${name}\` is the value after a step and \`old(${name})\` the one before; an effect writes \`${name} = …\``;
  return name === undefined ? undefined : error("syntax", "a name takes no prime", at, help);
}

function strayCharacter(codePoint: number, at: Partial<Span>): Diagnostic {
  const character = String.fromCodePoint(codePoint);
  const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /\p{C}/u.test(character) ? `the invisible character ${code}` : `the character ${character}`;
  const help = /[\u201c\u201d\u201e\u2018\u2019']/.test(character)
    ? 'strings stand in straight double quotes: "…"'
    : /[\p{Dash}\u2192]/u.test(character)
      ? "write a plain `-`, or `->` for an arrow"
      : "remove it, or put the name that holds it in backticks";
  return error("syntax", `${shown} cannot stand here`, at, help);
}
