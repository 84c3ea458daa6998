import type { Linter } from "eslint";

const DIRECTIVE = /\/\/([ \t]*eslint-disable-.*)|\/\*(\s*eslint\b[^]*?)\*\//g;
const NAMES_NO_RULE = /^\s*eslint-[a-z-]+\s*(?:$|--)/;

/** Our rules need no syntax tree. This gives an empty one, with only the comments that switch them off and on. */
export const directivesParser: Linter.Parser = {
  meta: { name: "arch-intent/directives" },
  parse(text: string) {
    const lineStarts = [0, ...Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), endOf)];
    const positionOf = (offset: number): object => {
      const row = lineStarts.findLastIndex((start) => start <= offset);
      return { line: row + 1, column: offset - lineStarts[row]! };
    };
    const spanning = (start: number, end: number): object => ({
      range: [start, end],
      loc: { start: positionOf(start), end: positionOf(end) },
    });
    const comments = [...text.matchAll(DIRECTIVE)].flatMap((match) => {
      const [, line, block = ""] = match;
      const value = line ?? block;
      if (!value.includes("arch/") && !NAMES_NO_RULE.test(value)) return [];
      return [{ type: line ? "Line" : "Block", value, ...spanning(match.index, endOf(match)) }];
    });
    return {
      type: "Program",
      sourceType: "module",
      body: [],
      tokens: [],
      comments,
      ...spanning(0, text.length),
    };
  },
};

function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}
