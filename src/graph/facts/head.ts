/**
 * Finds the head of a file: the part that can hold an import, which is all that the compiler needs to read.
 * There is no lexer, so each test here holds whether the text is code, a comment, a string or JSX.
 */
import { LOADER_NAMES } from "./loaders.js";

/** Every import has one of these in its statement. An escape could spell any of them. */
const CLUE =
  /import\b|export\s*(?:type\s*)?[*/]|from\s*["'/]|require|[mM]ock|Actual|[mM]odule|Worker|arch-allow|<reference|\\u[0{]/g;

/** The examples in comments. No import follows `*` or `//`, and nothing in these could end a comment or a string. */
const EXAMPLE =
  /(?<=^[ \t]*\*[ \t]*)import[ \t](?:[\w \t{},*]|\r?\n[ \t]*\*)*["']|(?<=\/\/[ \t]*)import[ \t][\w \t{},*]*["']/my;

/** What can follow the name of a function that is called: `(`, `?.`, type arguments, an assertion or a comment. */
const CALLED = String.raw`\s*(?:[()<!?/]|as\b|satisfies\b|\.\s*(?:context|/))`;

/** After a word on a line that opens with `*` or `//`: no statement starts there, and no list of exports ends. */
const IN_PROSE = /^[ \t]*(?:\*|\/\/).{0,200}[\w,.`][ \t]*/.source;

/** Tells, at a clue, whether it could be more than a word of prose or a part of a name. */
const COULD_COUNT = new RegExp(
  [
    String.raw`import\s*(?:[(</]|\.\s*(?:defer|/|meta(?!\.(?!url|glob|webpackContext)\w)))`,
    String.raw`(?<![\w$]|${IN_PROSE})import(?!\.)`,
    String.raw`(?<![\w$"'.]|${IN_PROSE})from`,
    String.raw`(?<![\w$"'.-]|${IN_PROSE})module\s*(?:["']|/[/*])`,
    String.raw`\w{1,20}(?=${CALLED})(?<=${LOADER_NAMES})`,
    String.raw`export|arch-allow|<reference|\\u(?:00|\{0*)[4-7]`,
  ].join("|"),
  "my",
);

/** To leave out less than this saves no time, and could hide a fault. */
const LEAST_SAVING = 200;

/** A line that opens with a word which cannot go on with a complete statement. */
const STATEMENT = /^(?!(?:in|instanceof|else|finally|from|with|assert|extends)\b)[A-Za-z_$]/gm;

/**
 * Where the head ends, or nothing if that is in doubt. The place may lie in a comment, a template or a block,
 * so it counts only if the head then parses without a fault.
 */
export function findEndOfHead(text: string): number | undefined {
  // It gives `require` other names, which can be called anywhere.
  if (text.includes("createRequire")) return undefined;
  let last = 0;
  CLUE.lastIndex = 0;
  for (let clue = CLUE.exec(text); clue; clue = CLUE.exec(text)) {
    const { index } = clue;
    if (matchesAt(EXAMPLE, text, index)) CLUE.lastIndex = EXAMPLE.lastIndex;
    else if (matchesAt(COULD_COUNT, text, index)) last = index + 1;
  }
  STATEMENT.lastIndex = last;
  const next = STATEMENT.exec(text);
  return next && text.length - next.index > LEAST_SAVING ? next.index : undefined;
}

function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}
