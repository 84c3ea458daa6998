/** A tool's config file, in JavaScript or JSON. It is parsed, never run. */
import { posix } from "node:path";
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../../diagnostic/diagnostic.js";
import { absolutePath } from "../../../files/repository.js";
import type { FileTree } from "../../../files/tree.js";
import { compiler } from "../../compiler.js";
import { propertyText } from "../../facts/syntax.js";
import { ConfigEvaluator } from "./evaluate.js";
import { dottedName, isAssignment, openSource, placeOf } from "./source.js";
import { ABSOLUTE, objectFrom, type ConfigScope, textIn, type ConfigValue } from "./value.js";

export interface ToolConfig {
  readonly tree: FileTree;
  /** The folder in which the tool runs, and from which its paths lead. */
  readonly folder: string;
  readonly faults: readonly Diagnostic[];
  /** The whole of a JSON file. */
  json(): ConfigValue | undefined;
  /** All that is set under a name such as `alias` or `resolve.modules`, at any depth: tools wrap their configs in many ways. */
  settings(name: string): ConfigValue[];
  /** Every list that is written in the file. */
  lists(): ConfigValue[];
  /** A text as a path. An absolute one is given from `folder`, with a dot in front. */
  path(value: ConfigValue | undefined): string | undefined;
}

interface Visit {
  readonly node: ts.Node;
  readonly scope: ConfigScope;
  /** The keys of the objects around the node, each after a dot. */
  readonly keys: string;
}

export function readConfig(tree: FileTree, folder: string, file: string): ToolConfig {
  const { scope: top, faults } = openSource(tree, file);
  const evaluator = new ConfigEvaluator(tree, folder, file);
  const visits: Visit[] = top ? [{ node: top.source, scope: top, keys: "" }] : [];
  const ts = compiler();
  for (const { node, scope, keys } of visits) {
    const key = ts.isPropertyAssignment(node) ? `.${propertyText(node.name) ?? ""}` : "";
    const entered = evaluator.enter(node, scope);
    ts.forEachChild(node, (child) => void visits.push({ node: child, scope: entered, keys: keys + key }));
  }
  return {
    tree,
    folder,
    faults,
    json() {
      const first = visits.find(({ node }) => ts.isObjectLiteralExpression(node));
      return first && evaluator.evaluate(first.node, first.scope);
    },
    settings: (name) => visits.flatMap((visit) => readSetting(evaluator, visit, `.${name}`) ?? []),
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

/** `name: v`, `x.name = v`, `x.name.key = v`, `x.name.set(key, v)`, `x.name.push(v)` or `Object.assign(x.name, v)`. */
function readSetting(
  evaluator: ConfigEvaluator,
  { node, scope, keys }: Visit,
  name: string,
): ConfigValue | undefined {
  const ts = compiler();
  const of = (part: ts.Node): ConfigValue => evaluator.evaluate(part, scope);
  const isIt = (part: ts.Node): boolean =>
    ts.isPropertyAccessExpression(part) && dottedName(part).endsWith(name);
  const entry = (key: string | undefined, value: ts.Node): ConfigValue =>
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
  if (!first || !["set", "push", "unshift", "add"].includes(method)) return undefined;
  let owner: ts.Node = node.expression.expression;
  for (; ts.isCallExpression(owner) && ts.isPropertyAccessExpression(owner.expression); evaluator.spend(1))
    owner = owner.expression.expression;
  if (!isIt(owner)) return undefined;
  if (method === "set") return second && entry(textIn(of(first)), second);
  return { kind: "list", items: node.arguments.map(of), place: placeOf(node, scope) };
}
