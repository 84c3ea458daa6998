/** Finds the `arch-allow` comments of a file, and the lines that each speaks for. */
import type { ts } from "ts-morph";
import { remembered } from "../../collections/memoize.js";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { countBelow, type Lines } from "../../diagnostic/lines.js";
import { counted } from "../../diagnostic/wording.js";
import { compiler } from "../compiler.js";
import type { AllowComment } from "./facts.js";
import type { ImportSite } from "./import-sites.js";
import { listNodes } from "./syntax.js";

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))/g;
const ALLOW = /\/(?:\/|\*\*?)[\t\p{Zs}]*arch-allow(?![\w-])/gu;
/** In JSX, a comment has braces around it. */
const COMMENT_OR_SPACE = /\s+|\/\/.*|\/\*[^]*?\*\/|\{(?=\/\*)|(?<=\*\/)\}/y;

/** Each violation in a file is held against each of its comments. */
const MAX_COMMENTS = 10_000;

export function findAllowComments(
  file: string,
  text: string,
  source: ts.SourceFile | undefined,
  sites: readonly ImportSite[],
  lines: Lines,
): AllowComment[] {
  if (!text.includes("arch-allow")) return [];
  const comments = findComments(text, source);
  if (comments.length > MAX_COMMENTS) {
    const message = `${file} has more than ${counted(MAX_COMMENTS, "`arch-allow` comment")}`;
    const place = { file, ...lines.at(comments[MAX_COMMENTS]!.index) };
    throw new Refusal(error("limit", message, place, "excuse the file with one `allow` in the spec"));
  }
  const specifierLines = mapToSpecifierLines(source, sites, lines);
  let nextCode = 0;
  return comments.map(({ index, opening, comment }) => {
    const { line, column } = lines.at(index);
    if (nextCode <= index) nextCode = findNextCode(text, index);
    // After code it is about its own line, and else about the next that has any.
    const isAfterCode = /[^\s{]/.test(text.slice(index - column + 1, index));
    const about = isAfterCode ? line : lines.at(nextCode).line;
    return {
      text: comment.slice(opening.length).replace(/\*\/$/, "").trim(),
      line,
      column,
      endColumn: column + comment.search(/[\r\n]|$/),
      coveredLines: [about, ...(specifierLines.get(about) ?? [])],
    };
  });
}

/** From each line of an import to the line of its specifier. */
function mapToSpecifierLines(
  source: ts.SourceFile | undefined,
  sites: readonly ImportSite[],
  lines: Lines,
): Map<number, Set<number>> {
  const found = new Map<number, Set<number>>();
  for (const { node, start } of sites) {
    const last = lines.at(start).line;
    for (let { line } = lines.at(node?.getStart(source) ?? start); line <= last; line++)
      remembered(found, line, () => new Set()).add(last);
  }
  return found;
}

function findNextCode(text: string, from: number): number {
  let next = (COMMENT_OR_SPACE.lastIndex = from);
  while (COMMENT_OR_SPACE.test(text)) next = COMMENT_OR_SPACE.lastIndex;
  return next;
}

/** What looks like one may lie in a string or in another comment. */
function findComments(
  text: string,
  source: ts.SourceFile | undefined,
): { index: number; opening: string; comment: string }[] {
  const { nodeEnds, tokenStarts, tokenEnds } = findBounds(source);
  let last = { from: -1, index: -1, comment: "" };
  return [...text.matchAll(ALLOW)].flatMap(({ 0: opening, index }) => {
    if (countBelow(tokenStarts, index + 1) > countBelow(tokenEnds, index + 1)) return [];
    // From the end of a node to the next token, only punctuation and keywords stand among the comments.
    const from = nodeEnds[countBelow(nodeEnds, index + 1) - 1] ?? 0;
    if (from !== last.from) last = { from, index: from - 1, comment: " " };
    while (last.index < index) {
      COMMENT.lastIndex = last.index + last.comment.length;
      const found = COMMENT.exec(text);
      last = { from, index: found?.index ?? text.length, comment: found?.[0] ?? "" };
    }
    return last.index === index ? { index, opening, comment: last.comment } : [];
  });
}

/** Each list is ascending. */
function findBounds(
  source: ts.SourceFile | undefined,
): Record<"nodeEnds" | "tokenStarts" | "tokenEnds", number[]> {
  const nodes = listNodes(source);
  const tokens = nodes.filter((node) => compiler().isToken(node));
  const ascending = (offsets: number[]): number[] => offsets.sort((left, right) => left - right);
  return {
    nodeEnds: ascending(nodes.map(({ end }) => end)),
    tokenStarts: ascending(tokens.map((one) => (compiler().isJsxText(one) ? one.pos : one.getStart(source)))),
    tokenEnds: ascending(tokens.map(({ end }) => end)),
  };
}
