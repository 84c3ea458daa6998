/** The tokens of CSS, with what Sass and Less add to its lexical rules. */
import { createRequire } from "node:module";
import type * as Css from "@csstools/css-tokenizer";
import { once } from "../../collections/memoize.js";
import type { Parsed } from "./parse.js";

export interface StyleToken {
  /** `text` is a string or the inside of `url()`; `end` is what ends a statement. */
  readonly kind: "rule" | "word" | "call" | "text" | "end" | "other";
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** A longer string is left to the CSS lexer, since the search for an interpolation would overflow the stack. */
const LONGEST_COMPUTED = 100_000;

const lexer = once(() => createRequire(import.meta.url)("@csstools/css-tokenizer") as typeof Css);

export function styleTokens(
  text: string,
  from: number,
  language: string,
): { tokens: StyleToken[]; fault?: Parsed["fault"] } {
  const css = lexer();
  const tokens: StyleToken[] = [];
  const blocks: number[] = [];
  let fault: Parsed["fault"];
  /** The at-rule that the statement opens with. */
  let rule = "";
  let base = from;
  let reader = css.tokenizer({ css: text.slice(base) });

  for (let start = from; start < text.length;) {
    const own = language === "css" ? undefined : dialectToken(text, start, language, tokens.at(-1), rule);
    if (own) {
      if (own.kind) tokens.push({ kind: own.kind, value: text.slice(start, own.end), start, end: own.end });
      base = start = own.end;
      reader = css.tokenizer({ css: text.slice(base) });
      continue;
    }

    const token = reader.nextToken();
    const end = base + token[3] + 1;
    const add = (kind: StyleToken["kind"], value = token[1]): number =>
      tokens.push({ kind, value, start, end });
    const fail = (message: string): unknown => (fault ??= { message, offset: start });

    if (css.isTokenString(token) || css.isTokenURL(token)) add("text", token[4].value);
    else if (css.isTokenAtKeyword(token)) add("rule", (rule = token[1].toLowerCase()));
    else if (css.isTokenIdent(token)) add("word");
    else if (css.isTokenFunction(token)) add("call", token[4].value.toLowerCase());
    else if (css.isTokenBadString(token)) {
      fail("This string is never closed.");
      add("end");
    } else if (css.isTokenComment(token)) {
      if (!token[1].endsWith("*/")) fail("This comment is never closed.");
    } else if (css.isTokenWhitespace(token)) {
      if (language === "sass" && /[\r\n]/.test(token[1]) && tokens.at(-1)?.kind !== "rule") add("end");
    } else {
      if (token[1] === "{") blocks.push(start);
      if (token[1] === "}" && blocks.pop() === undefined) fail("This `}` closes nothing.");
      add(/^[;{}]$/.test(token[1]) ? "end" : "other");
    }

    if (tokens.at(-1)?.kind === "end") rule = "";
    start = Math.max(end, start + 1);
  }
  if (blocks[0] !== undefined) fault ??= { message: "This block is never closed.", offset: blocks[0] };
  return { tokens, fault };
}

/** What a CSS lexer would misread at this place. A comment has no kind. */
function dialectToken(
  text: string,
  start: number,
  language: string,
  previous: StyleToken | undefined,
  rule: string,
): { readonly kind?: StyleToken["kind"]; readonly end: number } | undefined {
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(text)?.[0];
  };
  if (language === "sass") {
    if (match(/\/[/*]/y) && (!previous || previous.kind === "end")) return { end: indentedEnd(text, start) };
    const isImported = rule === "@import" && (previous?.kind === "rule" || previous?.value === ",");
    const bare = isImported ? match(/(?!url\()[^\s"',;]+/iy) : undefined;
    if (bare) return { kind: "text", end: start + bare.length };
  }
  const comment = match(/\/\/.*/y);
  if (comment) return { end: start + comment.length };
  // An interpolation may hold quotes, brackets and line breaks.
  const computed =
    /^(?:(["'])(?:(?!\1)[^\\\n#]|#(?!\{)|\\[^])*(?:#\{[^{}]*\}(?:(?!\1)[^\\\n#]|#(?!\{)|\\[^])*)+\1|url\([^\s"'(){]*(?:(?:\{[^{}]*\}|\([^()]*\))[^\s"'(){]*)+\))/.exec(
      text.slice(start, start + LONGEST_COMPUTED),
    )?.[0];
  return computed ? { kind: "other", end: start + computed.length } : undefined;
}

/** In the indented syntax, a comment that opens a line takes in the lines that are indented under it. */
function indentedEnd(text: string, start: number): number {
  let indent = 0;
  while (/[ \t]/.test(text[start - indent - 1] ?? "")) indent++;
  const next = new RegExp(`[\\r\\n][ \\t]{0,${indent}}\\S`, "g");
  next.lastIndex = start;
  return next.exec(text)?.index ?? text.length;
}
