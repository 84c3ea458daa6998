/** How many spaces stand between two pieces of one line. */
import type { Span } from "../../diagnostic/span.js";
import type { Declaration } from "../declaration.js";
import type { Expression } from "../expression.js";
import { importKinds } from "../ignoring.js";
import { isCloser, isOpener, type Piece } from "./pieces.js";

/** The spaces before each piece. */
export function chooseSpaces(pieces: readonly Piece[], tree: readonly Declaration[]): number[] {
  const known = new Map([...spacesInExpressions(pieces, tree), ...spacesInTypeArguments(pieces)]);
  return pieces.map((piece, index) => {
    const previous = pieces[index - 1];
    if (!previous) return 0;
    if (!piece.token) return Number(!isOpener(previous) || previous.text === "{");
    if (!previous.token) return Number(!/^[,;)\]]$/.test(piece.text));
    // `matches [A]` is a pattern, and `matches [ A ]` a list.
    if (previous.text === "[" && pieces[index - 2]?.text === "matches") return Number(!piece.touchesPrevious);
    return known.get(index) ?? spacesBetween(previous, piece, pieces[index - 2]);
  });
}

function spacesBetween(previous: Piece, piece: Piece, earlier?: Piece): number {
  const [left, right] = [previous.text, piece.text];
  if (/^[([!.]$/.test(left) || /^[)\],;:.]$/.test(right) || left + right === "{}") return 0;
  if (/^[{,;:]$/.test(left)) return 1;
  if (piece.opensItem) return 2;
  if (/^(?:[{}=|]|->|=>)$/.test(right) || /^(?:[}=|]|->|=>)$/.test(left)) return 1;
  if (left === ".." || right === "..") return 0;
  if (right === "(" && /^(?:function|predicate|on|emit)$/.test(earlier?.text ?? "")) return 0;
  if (/^["[!]/.test(right) || left.startsWith('"') || (isCloser(previous) && /^\p{L}/u.test(right))) return 1;
  // What is left may mean something by touching, as in the date 2027-06-01.
  return Number(!piece.touchesPrevious);
}

/** A `<` that is followed by an item is a bracket. */
function spacesInTypeArguments(pieces: readonly Piece[]): Map<number, number> {
  const spaces = new Map<number, number>();
  let depth = 0;
  pieces.forEach(({ text }, index) => {
    if (text === "<" && pieces[index + 1]?.opensItem) {
      depth++;
      spaces.set(index, 0).set(index + 1, 0);
    } else if (text === ">" && depth > 0) {
      depth--;
      spaces.set(index, 0);
    }
  });
  return spaces;
}

/** The tree tells a product from a glob, an index from a list, and a set from a block. */
function spacesInExpressions(pieces: readonly Piece[], tree: readonly Declaration[]): Map<number, number> {
  const starts = new Map<string, number>();
  const ends = new Map<string, number>();
  pieces.forEach(({ token }, index) => {
    if (!token) return;
    starts.set(`${token.startLine}:${token.startColumn}`, index);
    ends.set(`${token.endLine}:${token.endColumn! + 1}`, index);
  });
  const first = (span: Span): number => starts.get(`${span.line}:${span.column}`) ?? NaN;
  const last = (span: Span): number => ends.get(`${span.endLine}:${span.endColumn}`) ?? NaN;

  const spaces = new Map<number, number>();
  const put = (index: number, expected: string | undefined, count: number): void => {
    if (pieces[index]?.text === expected) spaces.set(index, count);
  };
  for (const node of findExpressions(tree)) {
    const start = first(node.span);
    if (node.kind === "binary") {
      const operator = last(node.left.span) + 1;
      if (pieces[operator]?.text !== node.operator) continue;
      for (const index of [operator, operator + 1]) spaces.set(index, Number(node.operator !== ".."));
    } else if (node.kind === "unary" && pieces[start]?.text === "-") spaces.set(start + 1, 0);
    else if (node.kind === "index") put(last(node.object.span) + 1, "[", 0);
    else if (node.kind === "method") put(last(node.method.span) + 1, "(", 0);
    else if (node.kind === "binder") put(first(node.variable.span) - 1, "(", 0);
    // After `ignoring types,` a space decides whether such a word is a call.
    else if (node.kind === "call" && !importKinds.some((kind) => kind === node.callee.text))
      put(last(node.callee.span) + 1, "(", 0);
    else if (node.kind === "set" && pieces[start]?.text === "{")
      spaces.set(start + 1, 0).set(last(node.span), 0);
    else if (node.kind === "glob" || node.kind === "string") {
      for (let index = start + 1; index <= last(node.span); index++)
        if (pieces[index]!.touchesPrevious) spaces.set(index, 0);
    }
  }
  return spaces;
}

function findExpressions(tree: unknown): Expression[] {
  const found: Expression[] = [];
  const visit = (node: unknown): void => {
    if (typeof node !== "object" || node === null) return;
    if ("kind" in node && "span" in node) found.push(node as Expression);
    Object.values(node).forEach(visit);
  };
  visit(tree);
  return found;
}
