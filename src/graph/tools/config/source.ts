/** The syntax of a config, or of a file that it imports. */
import type { ts } from "ts-morph";
import { memoizeWeakly } from "../../../collections/memoize.js";
import { type Diagnostic, warning } from "../../../diagnostic/diagnostic.js";
import { Lines } from "../../../diagnostic/lines.js";
import type { Place } from "../../../diagnostic/span.js";
import { type FileTree, readText } from "../../../files/tree.js";
import { compiler } from "../../compiler.js";
import { parse, type Parsed } from "../../facts/parse.js";
import { hasModifier, listNodes } from "../../facts/syntax.js";
import { placeIn } from "../../resolve/manifest.js";
import type { ConfigScope } from "./value.js";

const MAX_MEGABYTES = 2;

/** The scope is the empty one around the file. */
export function openSource(tree: FileTree, file: string): { scope?: ConfigScope; faults: Diagnostic[] } {
  const text = readText(tree, file) ?? "";
  if (text.length > MAX_MEGABYTES * 2 ** 20) {
    const message = `${file} is larger than ${MAX_MEGABYTES} MB, so the aliases in it are not read`;
    return { faults: [warning("config", message, { file }, "move its data to a file of its own")] };
  }
  const { source, fault } = /\.[cm]?[jt]s$/.test(file) ? parse(file, text) : parseJson(text);
  const changed = new Set(listNodes(source).flatMap((node) => changedBy(node) ?? []));
  const help = "fix it: until then, aliases in it may be missed";
  return {
    scope: source && { file, source, names: new Map(), changed },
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
  };
}

/** Babel allows JSON5 and Deno comments, so only what JavaScript would refuse too is a fault. */
function parseJson(text: string): Parsed {
  const parsed = parse("config.json", text);
  if (!parsed.source) return parsed;
  const fault = parsed.fault && parse("config.js", `(${text}\n)`).fault;
  return {
    ...parsed,
    fault: fault && { ...fault, offset: Math.min(Math.max(0, fault.offset - 1), text.length) },
  };
}

/** What a statement exports. `module.exports = v`, and the value of a JSON file, have no key. */
export function findExports(statement: ts.Statement): { key?: string; node: ts.Node }[] {
  const ts = compiler();
  if (ts.isExportAssignment(statement)) return [{ key: "default", node: statement.expression }];
  if (ts.isExportDeclaration(statement)) {
    const { exportClause: names, moduleSpecifier } = statement;
    const own = names && ts.isNamedExports(names) && !moduleSpecifier ? names.elements : [];
    return own.map(({ name, propertyName }) => ({ key: name.text, node: propertyName ?? name }));
  }
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
    if (ts.isFunctionDeclaration(statement))
      return [{ key: statement.name?.text ?? "default", node: statement }];
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    return declarations.map(({ name }) => ({ key: dottedName(name), node: name }));
  }
  if (!ts.isExpressionStatement(statement)) return [];
  const { expression } = statement;
  if (ts.isObjectLiteralExpression(expression)) return [{ node: expression }];
  if (!isAssignment(expression)) return [];
  const match = /^(?:module\.)?exports(?:\.(\w+))?$/.exec(dottedName(expression.left));
  return match ? [{ key: match[1], node: expression.right }] : [];
}

/** `a.b.c`. What is no name is empty, so `f().c` is `.c`, and `require("path").join` is `path.join`. */
export function dottedName(node: ts.Node): string {
  const ts = compiler();
  const names: string[] = [];
  let start = node;
  for (; ts.isPropertyAccessExpression(start); start = start.expression) names.push(start.name.text);
  if (ts.isMetaProperty(start)) names.push("import.meta");
  else if (!ts.isCallExpression(start)) names.push(ts.isIdentifier(start) ? start.text : "");
  else {
    const [first] = start.arguments;
    names.push(first && ts.isStringLiteral(first) && /^(?:node:)?path$/.test(first.text) ? "path" : "");
  }
  return names.reverse().join(".");
}

const linesIn = memoizeWeakly((source: ts.SourceFile) => new Lines(source.text));

export function placeOf(node: ts.Node, { file, source }: ConfigScope): Place {
  return { file, ...linesIn(source).at(node.getStart(source)) };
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

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  const ts = compiler();
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}
