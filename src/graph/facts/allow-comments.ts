/** Finds the `arch-allow` comments of a file, and the lines that each speaks for. */
import type { ts } from "ts-morph";
import { compiler } from "../compiler.js";
import type { AllowComment } from "./facts.js";
import type { ImportSite } from "./import-sites.js";
import type { Lines } from "./lines.js";

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))/g;
const ALLOW = /\/(?:\/|\*\*?)[ \t]*arch-allow(?![\w-])/g;
const COMMENTS_AND_SPACE = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

export function findAllowComments(
  text: string,
  source: ts.SourceFile | undefined,
  sites: readonly ImportSite[],
  lines: Lines,
): AllowComment[] {
  if (!text.includes("arch-allow")) return [];
  const statements = sites.map(({ node, start }) => ({
    first: lines.at(node?.getStart(source) ?? start).line,
    last: lines.at(start).line,
  }));
  return [...text.matchAll(ALLOW)].flatMap(({ 0: opening, index }) => {
    const comment = commentAt(index, text, source);
    if (comment === undefined) return [];
    const { line, column } = lines.at(index);
    // After code it is about its own line, and else about the next that has any.
    COMMENTS_AND_SPACE.lastIndex = index;
    const isAfterCode = /[^\s{]/.test(text.slice(index - column + 1, index));
    const about = isAfterCode ? line : lines.at(index + COMMENTS_AND_SPACE.exec(text)![0].length).line;
    const specifiers = statements.filter(({ first, last }) => first <= about && about <= last);
    return {
      text: comment.slice(opening.length).replace(/\*\/$/, "").trim(),
      line,
      column,
      endColumn: column + comment.search(/[\r\n]|$/),
      coveredLines: [about, ...specifiers.map(({ last }) => last)],
    };
  });
}

/** The comment that starts at the offset, unless that lies in a string or in another comment. */
function commentAt(offset: number, text: string, source: ts.SourceFile | undefined): string | undefined {
  const start = source ? endOfCodeBefore(offset, source) : 0;
  COMMENT.lastIndex = start;
  for (let found = COMMENT.exec(text); found && found.index <= offset; found = COMMENT.exec(text))
    if (found.index === offset) return found[0];
  return undefined;
}

/** From there to the offset, only punctuation and keywords stand among the comments. In a literal it is past the offset. */
function endOfCodeBefore(offset: number, source: ts.SourceFile): number {
  const { forEachChild, isToken, isJsxText } = compiler();
  let end = 0;
  for (let node: ts.Node | undefined = source; node;) {
    if (isToken(node) && (isJsxText(node) || node.getStart(source) <= offset)) return node.end;
    node = forEachChild(node, (child) => {
      if (child.end <= offset) end = child.end;
      return child.pos <= offset && offset < child.end ? child : undefined;
    });
  }
  return end;
}
