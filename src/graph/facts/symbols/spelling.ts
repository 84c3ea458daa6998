/** What a file's text tells about its symbols without a parse. It may promise too much, and never too little. */
import { DEFAULT_EXPORT, GLOBAL_OBJECTS } from "../symbol-facts.js";

export interface Spelling {
  /** Each word once, with a space on either side. Other letters than ASCII's part words, as signs do. */
  readonly words: string;
  /** It may be a script or have a `declare global`, and so declare names that other files see. */
  readonly mayBeAmbient: boolean;
}

const WORD = /[A-Za-z_$][\w$]*/g;
const ESCAPE =
  /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|\r\n|[^])/g;
const ESCAPE_IN_WORD = /\\(?![bfnrtv])[\w$\r\n\u0080-\uffff]/;
const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\/|#!.*|["']use [\w ]+["'];?/y;
const MODULE_STATEMENT =
  /import\s*[{*"']|import (?:type )?(?:[{*]|[\w$]+(?:,| from\b))|export\s*[{*]|export (?:const|function|class|interface|enum|default|type) /y;

export function readSpelling(text: string): Spelling {
  const words = new Set(listWords(text));
  for (const word of listWords(linesWithEscapes(text).replace(ESCAPE, unescape))) words.add(word);
  const mayHaveGlobalBlock = words.has("global") && (/\bglobal\s*[{/]/.test(text) || text.includes("\\u"));
  return { words: ` ${[...words].join(" ")} `, mayBeAmbient: mayHaveGlobalBlock || !opensAsModule(text) };
}

/** Whether a file spells all the words of a name or a dotted path, which may have `*` and classes in it. */
export function spellingTest(pattern: string): (spelling: Spelling) => boolean {
  const plain = pattern.normalize("NFD").replace(/\[.*\]/s, "*");
  const needles = [...plain.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    const start = /[*\d]/.test(plain[index - 1] ?? "") ? "" : " ";
    const end = plain[index + word.length] === "*" ? "" : " ";
    const needle = start + word + end;
    // An anonymous default is not named in the text, and `window.x` is also found as `x`.
    return [DEFAULT_EXPORT, ...GLOBAL_OBJECTS].some((name) => ` ${name} `.includes(needle)) ? [] : [needle];
  });
  return ({ words }) => needles.every((needle) => words.includes(needle));
}

/** Decomposed, so that both normal forms of a name have the same words. */
function listWords(text: string): string[] {
  return text.normalize("NFD").match(WORD) ?? [];
}

/** A line that ends in a backslash stays joined to the next. */
function linesWithEscapes(text: string): string {
  if (!ESCAPE_IN_WORD.test(text)) return "";
  const lines = text.split("\n");
  return lines.filter((line, index) => line.includes("\\") || lines[index - 1]?.includes("\\")).join("\n");
}

function unescape(escape: string, braced?: string, four?: string, two?: string, octal?: string): string {
  const code = octal === undefined ? parseInt(braced ?? four ?? two ?? "", 16) : parseInt(octal, 8);
  if (code <= 0x10ffff) return String.fromCodePoint(code);
  return escape.replace(/^\\[bfnrtv]/, " ").replace(/[\\\r\n\u2028\u2029]/g, "");
}

function opensAsModule(text: string): boolean {
  MODULE_STATEMENT.lastIndex = TRIVIA.lastIndex = 0;
  while (TRIVIA.test(text)) MODULE_STATEMENT.lastIndex = TRIVIA.lastIndex;
  return MODULE_STATEMENT.test(text);
}
