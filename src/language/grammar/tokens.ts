/** Keywords are not tokens: each is an ordinary word that the grammar expects in a certain place. */
import { createToken, Lexer, type TokenType } from "chevrotain";

/** chevrotain cannot analyse Unicode patterns, so it gets them as functions. */
function unicodeToken(name: string, label: string, pattern: RegExp, ...categories: TokenType[]): TokenType {
  const match = (text: string, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  return createToken({ name, label, pattern: match, line_breaks: false, categories });
}

function symbol(name: string, text: string, ...categories: TokenType[]): TokenType {
  return createToken({ name, label: `\`${text}\``, pattern: text, categories });
}

export const AnyName = createToken({ name: "AnyName", label: "a name", pattern: Lexer.NA });
export const Text = createToken({ name: "Text", label: "a string in double quotes", pattern: Lexer.NA });
export const Operator = createToken({ name: "Operator", label: "an operator", pattern: Lexer.NA });

// Words are in `Operator` for the sake of `in` and the `until` family.
export const Word = unicodeToken("Word", "a name", /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/uy, AnyName, Operator);
const QuotedName = createToken({ name: "QuotedName", pattern: /`[^`\n]+`/, categories: AnyName });

// `%` is a unit unless it reads as the remainder: `99.9%` and `50% p99(…)`, but `7%n` and `7% 2`.
export const Numeral = unicodeToken(
  "Numeral",
  "a number",
  /0x[\da-fA-F]+|\d[\d_]*\.\d[\d_]*(?:\p{L}+|%)?|\d[\d_]*(?:\p{L}+|%(?![\p{L}_]|[ \t]*[\d(]))?/uy,
);

const lineSpanning = { line_breaks: true, categories: Text };
export const Quoted = createToken({ name: "Quoted", pattern: /"[^"\\]*(?:\\[^][^"\\]*)*"/, ...lineSpanning });

// These are faults. They are tokens so that each gets its own message, and parsing goes on.
export const Misquoted = createToken({
  name: "Misquoted",
  // Curly, low and angle quotes, as escapes so that the bundle is ASCII, which loads faster.
  pattern:
    /[\u201c\u201d\u201e\u00ab][^\u201c\u201d\u201e\u00ab"\u00bb\n]*[\u201c\u201d"\u00bb]|"[^\u201c\u201d"\n]*\u201d|['\u2018\u2019][^'\u2018\u2019\n]*['\u2018\u2019]/,
  ...lineSpanning,
});
export const OpenString = createToken({ name: "OpenString", pattern: /"[^\n]*/, ...lineSpanning });
export const OpenComment = createToken({ name: "OpenComment", pattern: /\/\*[^]*/, line_breaks: true });
export const HashComment = createToken({ name: "HashComment", pattern: /#[^\n]*/, line_breaks: false });

export const OpenBrace = symbol("OpenBrace", "{");
export const CloseBrace = symbol("CloseBrace", "}");
export const OpenBracket = symbol("OpenBracket", "[");
export const CloseBracket = symbol("CloseBracket", "]");
export const OpenParen = symbol("OpenParen", "(");
export const CloseParen = symbol("CloseParen", ")");
export const Comma = createToken({ name: "Comma", label: "`,`", pattern: /[,;]/ });
export const Colon = symbol("Colon", ":");
export const Dot = symbol("Dot", ".");
export const Arrow = symbol("Arrow", "->");
export const Assign = symbol("Assign", "=");
export const Bang = symbol("Bang", "!");
export const Implies = symbol("Implies", "=>", Operator);
export const Pipe = symbol("Pipe", "|", Operator);
export const Star = symbol("Star", "*", Operator);
export const Minus = symbol("Minus", "-", Operator);
export const Less = symbol("Less", "<", Operator);
export const Greater = symbol("Greater", ">", Operator);

export type Delimiters = readonly [open: TokenType, close: TokenType];
export const Braces: Delimiters = [OpenBrace, CloseBrace];
export const Brackets: Delimiters = [OpenBracket, CloseBracket];
export const Parens: Delimiters = [OpenParen, CloseParen];
export const Angles: Delimiters = [Less, Greater];

const OtherOperator = createToken({
  name: "OtherOperator",
  pattern: /<=>|<=|>=|==|!=|\|\||&&|\.\.|[&+/%\\]/,
  categories: Operator,
});

const Skipped = createToken({
  name: "Skipped",
  pattern: /\s+|\/\/[^\n]*|\/\*[^]*?\*\//,
  group: Lexer.SKIPPED,
  line_breaks: true,
});

/** In the order in which they are tried. */
export const vocabulary: TokenType[] = [
  ...[Skipped, OpenComment, HashComment, Word, QuotedName, Numeral, Quoted, Misquoted, OpenString],
  ...[OpenBrace, CloseBrace, OpenBracket, CloseBracket, OpenParen, CloseParen, Comma, Colon],
  ...[Arrow, Implies, OtherOperator, Dot, Assign, Bang, Pipe, Star, Minus, Less, Greater],
  ...[AnyName, Text, Operator],
];
