/** A tool's config file, in JavaScript or JSON. It is parsed, never run. */
import { posix } from "node:path";
import type { ts } from "ts-morph";
import { type Diagnostic, warning } from "../../../diagnostic/diagnostic.js";
import { absolutePath } from "../../../files/repository.js";
import { type FileTree, readText } from "../../../files/tree.js";
import { compiler } from "../../compiler.js";
import { parse, type Parsed } from "../../facts/parse.js";
import { propertyText } from "../../facts/syntax.js";
import { placeIn } from "../../resolve/manifest.js";
import { dottedName, Evaluator, placeOf } from "./evaluate.js";
import { ABSOLUTE, objectFrom, type Scope, textIn, type Value } from "./value.js";

export interface Config {
  readonly tree: FileTree;
  /** The folder in which the tool runs, and from which its paths lead. */
  readonly folder: string;
  readonly faults: readonly Diagnostic[];
  /** The whole of a JSON file. */
  json(): Value | undefined;
  /** All that is set under a name such as `alias` or `resolve.modules`, at any depth: tools wrap their configs in many ways. */
  settings(name: string): Value[];
  /** Every list that is written in the file. */
  lists(): Value[];
  /** A text as a path. An absolute one is given from `folder`, with a dot in front. */
  path(value: Value | undefined): string | undefined;
}

interface Visit {
  readonly node: ts.Node;
  readonly scope: Scope;
  /** The keys of the objects around the node, each after a dot. */
  readonly keys: string;
}

export function readConfig(tree: FileTree, folder: string, file: string): Config {
  const text = readText(tree, file) ?? "";
  const { source, fault } = /\.[cm]?[jt]s$/.test(file) ? parse(file, text) : parseJson(text);
  const evaluator = new Evaluator(tree, folder);
  const changed = new Set<string>();
  const visits: Visit[] = source
    ? [{ node: source, scope: { file, source, names: new Map(), changed }, keys: "" }]
    : [];
  const ts = compiler();
  for (const { node, scope, keys } of visits) {
    changed.add(changedBy(node) ?? "");
    const key = ts.isPropertyAssignment(node) ? `.${propertyText(node.name) ?? ""}` : "";
    const entered = evaluator.enter(node, scope);
    ts.forEachChild(node, (child) => void visits.push({ node: child, scope: entered, keys: keys + key }));
  }
  const help = "fix it: until then, aliases in it may be missed";
  return {
    tree,
    folder,
    faults: fault
      ? [
          warning(
            "config",
            `${file} does not parse: ${fault.message}`,
            placeIn(file, text, fault.offset),
            help,
          ),
        ]
      : [],
    json() {
      const top = visits.find(({ node }) => ts.isObjectLiteralExpression(node));
      return top && evaluator.evaluate(top.node, top.scope);
    },
    settings: (name) => visits.flatMap((visit) => settingAt(evaluator, visit, `.${name}`) ?? []),
    lists: () =>
      visits
        .filter(({ node }) => ts.isArrayLiteralExpression(node))
        .map(({ node, scope }) => evaluator.evaluate(node, scope)),
    path(value) {
      const path = textIn(value);
      if (!path?.startsWith(ABSOLUTE))
        return path?.includes(ABSOLUTE) ? undefined : path?.replace(/^\//, "./");
      const way = posix.relative(absolutePath(tree, folder), path.slice(1)) || ".";
      return `./${way}${path.endsWith("/") ? "/" : ""}`;
    },
  };
}

/** Babel allows JSON5 and Deno comments, so only what JavaScript would refuse too is a fault. */
function parseJson(text: string): Parsed {
  const parsed = parse("config.json", text);
  const fault = parsed.fault && parse("config.js", `(${text}\n)`).fault;
  return { ...parsed, fault: fault && { ...fault, offset: Math.max(0, fault.offset - 1) } };
}

/** `name: v`, `x.name = v`, `x.name.key = v`, `x.name.set(key, v)`, `x.name.push(v)` or `Object.assign(x.name, v)`. */
function settingAt(evaluator: Evaluator, { node, scope, keys }: Visit, name: string): Value | undefined {
  const ts = compiler();
  const of = (part: ts.Node): Value => evaluator.evaluate(part, scope);
  const isIt = (part: ts.Node): boolean =>
    ts.isPropertyAccessExpression(part) && dottedName(part).endsWith(name);
  const entry = (key: string | undefined, value: ts.Node): Value =>
    objectFrom(placeOf(node, scope), [{ key, value: of(value) }]);
  if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
    if (!`${keys}.${propertyText(node.name) ?? ""}`.endsWith(name)) return undefined;
    return of(ts.isPropertyAssignment(node) ? node.initializer : node.name);
  }
  if (isAssignment(node)) {
    const { left, right } = node;
    if (isIt(left)) return of(right);
    if (ts.isPropertyAccessExpression(left) && isIt(left.expression)) return entry(left.name.text, right);
    if (ts.isElementAccessExpression(left) && isIt(left.expression))
      return entry(textIn(of(left.argumentExpression)), right);
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const [first, second] = node.arguments;
  const method = node.expression.name.text;
  if (first && second && method === "assign" && isIt(first)) return of(second);
  let owner: ts.Node = node.expression.expression;
  while (ts.isCallExpression(owner) && ts.isPropertyAccessExpression(owner.expression))
    owner = owner.expression.expression;
  if (!first || !isIt(owner)) return undefined;
  if (method === "set" && second) return entry(textIn(of(first)), second);
  if (!["push", "unshift", "add"].includes(method)) return undefined;
  return { kind: "list", items: node.arguments.map(of), place: placeOf(node, scope) };
}

/** The `x` of `x = v`, `x[key] = v`, `x.key = v`, `x.push(v)` or `Object.assign(x, v)`. */
function changedBy(node: ts.Node): string | undefined {
  const ts = compiler();
  if (isAssignment(node)) {
    const { left } = node;
    return dottedName(
      ts.isElementAccessExpression(left) || ts.isPropertyAccessExpression(left) ? left.expression : left,
    );
  }
  if (!ts.isCallExpression(node)) return undefined;
  const callee = dottedName(node.expression);
  const [first] = node.arguments;
  return first && callee === "Object.assign"
    ? dottedName(first)
    : /^(.+)\.(?:push|unshift)$/.exec(callee)?.[1];
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  const ts = compiler();
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}
