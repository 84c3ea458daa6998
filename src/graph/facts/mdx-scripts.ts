/** Finds the `import` and `export` blocks of an .mdx file. */
import { createRequire } from "node:module";
import type MarkdownIt from "markdown-it";
import { once } from "../../collections/memoize.js";
import { blankAround, type ComponentScripts, type Range } from "./component-scripts.js";
import { parse } from "./parse.js";

const markdownIt = once(() => createRequire(import.meta.url)("markdown-it") as typeof MarkdownIt);

const FRONT_MATTER = /^(---|\+\+\+) *\n(?:[^]*?\n)??\1 *$/my;
const SCRIPT = /(?:import|export)[ {*]/y;

/** In JSX and expressions: a template or a comment, which may hold sample code, or else where Markdown resumes. */
const MARKUP_PART =
  /\{\s*`[^]*?(?:(?<!\\)`|$)|\{\s*\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|(\n(?=[ \t]*(?:\n|```|~~~)|import |export )|$)/g;

/** Each costs a parse of all that comes before it in the block. */
const MAX_BLANK_LINES = 100;

export function mdxScripts(original: string): ComponentScripts {
  const text = original
    .replace(/\r\n?/g, (lineBreak) => "\n".padStart(lineBreak.length))
    .replace(FRONT_MATTER, (matter) => matter.replace(/[^\n]/g, " "));
  const scripts: Range[] = [];
  let isBroken = false;

  /** A script ends at the first blank line at which it is complete. */
  function scriptEnd(start: number): number {
    const blank = /\n[ \t]*\n|$/g;
    blank.lastIndex = start;
    const first = blank.exec(text)!.index;
    for (let end = first, tries = 0; !isBroken; end = blank.exec(text)!.index) {
      if (!parse("block.jsx", text.slice(start, end)).fault) return end;
      isBroken = end === text.length || ++tries > MAX_BLANK_LINES;
    }
    return first;
  }

  // MDX has no indented code.
  const markdown = new (markdownIt())().disable(["code", "inline"]);
  markdown.block.ruler.before("paragraph", "mdx", (state, line, endLine) => {
    const start = state.bMarks[line]! + state.tShift[line]!;
    SCRIPT.lastIndex = start;
    const isScript = state.level === 0 && state.tShift[line] === 0 && SCRIPT.test(text);
    if (!isScript && !/[<{]/.test(text[start]!)) return false;
    const end = isScript ? scriptEnd(start) : markupEnd(text, start);
    if (isScript) scripts.push({ start, end });
    state.line = line + 1;
    while (state.line < endLine && state.bMarks[state.line]! < end) state.line++;
    return true;
  });
  // A script is no heading, though a line of dashes may follow it.
  if (/^(?:import|export)/m.test(text)) markdown.disable("lheading").parse(text, {});
  return { code: blankAround(original, scripts), extension: "js", sources: [], styles: [] };
}

function markupEnd(text: string, start: number): number {
  MARKUP_PART.lastIndex = start;
  for (;;) {
    const part = MARKUP_PART.exec(text)!;
    if (part[1] !== undefined) return part.index;
  }
}
