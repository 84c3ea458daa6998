/** Finds the `import` and `export` blocks of an .mdx file. */
import { createRequire } from "node:module";
import type MarkdownIt from "markdown-it";
import { once } from "../../collections/memoize.js";
import { blankAround, type ComponentScripts, type Range } from "./component-scripts.js";
import { parse } from "./parse.js";

const markdownIt = once(() => createRequire(import.meta.url)("markdown-it") as typeof MarkdownIt);

const FRONT_MATTER = /^(---|\+\+\+) *\n(?:[^]*?\n)??\1 *$/my;
const SCRIPT = /(?:import|export)[ {*]/y;

/** In JSX and expressions: the start of a template or a comment, which may hold sample code, or else where Markdown resumes. */
const MARKUP_PART = /\{\s*(`|\/\*)|(<!--)|\n(?=[ \t]*(?:\n|```|~~~)|import |export )|$/g;
const CLOSERS = new Map([
  ["`", /(?<!\\)`/g],
  ["/*", /\*\//g],
  ["<!--", /-->/g],
]);

/** Each blank line in a script costs a parse of all that comes before it. This many characters of that, in a file. */
const MAX_REPARSED = 2_000_000;

/** At 100 levels of lists and quotes, markdown-it drops the rest of the text. */
const MAX_LEVELS = 90;

export function mdxScripts(original: string): ComponentScripts {
  const text = original
    .replace(/\r\n?/g, (lineBreak) => "\n".padStart(lineBreak.length))
    .replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, " "));
  const scripts: Range[] = [];
  const closers = new Map(CLOSERS);
  let isBroken = false;
  let reparsed = 0;

  /** A script ends at the first blank line at which it is complete. */
  function scriptEnd(start: number): number {
    const blank = /\n[ \t]*\n|$/g;
    blank.lastIndex = start;
    const first = blank.exec(text)!.index;
    for (let end = first; !isBroken; end = blank.exec(text)!.index) {
      if (!parse("block.jsx", text.slice(start, end)).fault) return end;
      reparsed += end - start;
      isBroken = end === text.length || reparsed > MAX_REPARSED;
    }
    return first;
  }

  // MDX has no indented code.
  const markdown = new (markdownIt())().disable(["code", "inline"]);
  markdown.block.ruler.before("table", "too-deep", (state, line) => {
    if (state.level < MAX_LEVELS) return false;
    state.line = line + 1;
    return true;
  });
  markdown.block.ruler.before("paragraph", "mdx", (state, line, endLine) => {
    const start = state.bMarks[line]! + state.tShift[line]!;
    SCRIPT.lastIndex = start;
    const isScript = state.level === 0 && state.tShift[line] === 0 && SCRIPT.test(text);
    if (!isScript && !/[<{]/.test(text[start]!)) return false;
    const end = isScript ? scriptEnd(start) : markupEnd(text, start, closers);
    if (isScript) scripts.push({ start, end });
    state.line = line + 1;
    while (state.line < endLine && state.bMarks[state.line]! < end) state.line++;
    return true;
  });
  // A script is no heading, though a line of dashes may follow it.
  if (/^(?:import|export)/m.test(text)) markdown.disable("lheading").parse(text, {});
  return { code: blankAround(original, scripts), extension: "js", sources: [], styles: [] };
}

/** What is never closed hides nothing. Its closer is taken out of `closers`, so that it is searched for only once. */
function markupEnd(text: string, start: number, closers: Map<string, RegExp>): number {
  MARKUP_PART.lastIndex = start;
  for (;;) {
    const part = MARKUP_PART.exec(text)!;
    const opener = part[1] ?? part[2];
    if (opener === undefined) return part.index;
    const closer = closers.get(opener);
    if (!closer) continue;
    closer.lastIndex = MARKUP_PART.lastIndex;
    if (closer.test(text)) MARKUP_PART.lastIndex = closer.lastIndex;
    else closers.delete(opener);
  }
}
