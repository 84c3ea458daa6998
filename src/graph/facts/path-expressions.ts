/** What can be known of a computed path without running the code. */
import type { ts } from "ts-morph";
import { addTo, memoizeWeakly } from "../../collections/memoize.js";
import { compiler } from "../compiler.js";
import { calledName, isImportMeta, isNamed, unwrap } from "./syntax.js";

/** Stands for text that only a run can tell. No path holds this character. */
export const HOLE = "\0";
/** Stands for the folder of the file itself. */
const HERE = "\u0001";

/** Beyond these, the rest of an expression is a hole: constants can refer to each other without end. */
const MOST_STEPS = 200;
const MOST_VALUES = 32;

export interface PathValue {
  /** With a `HOLE` for each unknown part. */
  readonly text: string;
  /** Whether it starts at `__dirname` or the like, which `text` has as `.`. */
  readonly isAnchored: boolean;
}

/** Each value that an expression may have. None for `import()` or a URL, which are imports in their own right. */
export function evaluatePath(expression: ts.Node, source: ts.SourceFile): PathValue[] {
  const ts = compiler();
  let steps = 0;

  function evaluate(written: ts.Node): string[] {
    const node = unwrap(written);
    if (ts.isStringLiteralLike(node)) return node.isUnterminated ? [] : [node.text];
    if (++steps > MOST_STEPS) return [HOLE];
    if (isNamed(node, "__dirname") || isImportMeta(node, "dirname")) return [HERE];
    if (ts.isIdentifier(node)) return evaluateAny([findConstant(source, node.text)]);
    if (ts.isConditionalExpression(node)) return evaluateAny([node.whenTrue, node.whenFalse]);
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap((span) => [evaluate(span.expression), [span.literal.text]]);
      return concatenate([[node.head.text], ...spans], "");
    }
    if (ts.isBinaryExpression(node)) {
      const { left, right, operatorToken } = node;
      const operator = ts.tokenToString(operatorToken.kind);
      if (operator === "+") return concatenate([evaluate(left), evaluate(right)], "");
      return operator === "||" || operator === "??" ? evaluateAny([left, right]) : [HOLE];
    }
    if (ts.isPropertyAccessExpression(node))
      return /^(?:href|pathname)$/.test(node.name.text) ? evaluate(node.expression) : [HOLE];
    if (isOwnUrl(node)) return [];
    return ts.isCallExpression(node) ? evaluateCall(node) : [HOLE];
  }

  function evaluateAny(nodes: readonly (ts.Node | undefined)[]): string[] {
    return nodes.flatMap((node) => (node ? evaluate(node) : [HOLE]));
  }

  function evaluateCall(call: ts.CallExpression): string[] {
    const callee = call.expression;
    const name = calledName(call);
    const [first] = call.arguments;
    if (callee.kind === ts.SyntaxKind.ImportKeyword) return [];
    if (name === "pathToFileURL" || name === "fileURLToPath") return evaluateAny([first]);
    if (name === "dirname") return first && isOwnPath(first) ? [HERE] : [HOLE];
    if (name !== "join" && name !== "resolve") return [HOLE];
    const isLookup = ts.isPropertyAccessExpression(callee) && isNamed(callee.expression, "require");
    if (isLookup || isImportMeta(callee, "resolve"))
      return evaluateAny([first]).map((text) => (text.startsWith(".") ? `${HERE}/${text}` : text));
    const parts = call.arguments.map(evaluate);
    // To `resolve`, an unknown part may be an absolute path, which discards all before it.
    const startsAnew = name === "resolve" && parts.flat().some((part) => part.startsWith(HOLE));
    return concatenate(parts, "/").map((text) => (text.startsWith(HERE) && !startsAnew ? text : HOLE));
  }

  return [...new Set(evaluate(expression))].map((value) => {
    const isAnchored = value.startsWith(HERE);
    const text = isAnchored
      ? `.${value.slice(1)}`.replace(/\/+/g, "/").replace(/^\.\/(?=\.\.?\/)/, "")
      : value;
    return { text: text.replaceAll(HERE, HOLE).replace(/\0+/g, HOLE), isAnchored };
  });
}

function concatenate([first = [HOLE], ...rest]: readonly string[][], separator: string): string[] {
  return rest.reduce((starts, ends) => {
    if (starts.length === 0 || ends.length === 0) return [HOLE];
    const kept = starts.length * ends.length > MOST_VALUES ? [HOLE] : ends;
    return starts.flatMap((start) => kept.map((end) => start + separator + end));
  }, first);
}

/** `new URL(x, import.meta.url)` */
export function isOwnUrl(node: ts.Node): node is ts.NewExpression {
  if (!compiler().isNewExpression(node) || calledName(node) !== "URL") return false;
  const base = node.arguments?.[1];
  return base !== undefined && isImportMeta(unwrap(base), "url");
}

/** `__filename`, or `fileURLToPath(import.meta.url)` */
function isOwnPath(node: ts.Node): boolean {
  const inner = compiler().isCallExpression(node) ? node.arguments[0] : undefined;
  return isNamed(node, "__filename") || (inner !== undefined && isImportMeta(inner, "url"));
}

const searched = new WeakSet<ts.SourceFile>();

/** Whether what was read from the tree rests on its constants, so that any further text could change it. */
export function restsOnConstants(source: ts.SourceFile): boolean {
  return searched.has(source);
}

/** The value of a `const`, if nothing else in the file has its name and could hide it. */
export function findConstant(source: ts.SourceFile, name: string): ts.Node | undefined {
  searched.add(source);
  const values = bindingsIn(source).get(name);
  return values?.length === 1 ? values[0] : undefined;
}

/** For each name, one entry for each time it is bound: the value of a `const`, and otherwise nothing. */
const bindingsIn = memoizeWeakly((source: ts.SourceFile) => {
  const ts = compiler();
  const bindings = new Map<string, (ts.Node | undefined)[]>();
  const pending: [node: ts.Node, isConstant: boolean][] = [[source, false]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, isConstant] = next;
    const isVariable = ts.isVariableDeclaration(node);
    const isImported = ts.isImportSpecifier(node) || ts.isImportClause(node);
    if (isVariable || isImported || ts.isParameter(node) || ts.isBindingElement(node)) {
      const value = isVariable && isConstant ? node.initializer : undefined;
      if (node.name && ts.isIdentifier(node.name)) addTo(bindings, node.name.text, value);
    }
    const holdsConstants = ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.Const) !== 0;
    ts.forEachChild(node, (child) => void pending.push([child, holdsConstants]));
  }
  return bindings;
});
