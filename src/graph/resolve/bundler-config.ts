/** The paths that a bundler's or framework's config spells out. The config is parsed, never run. */
import { posix } from "node:path";
import type { ts } from "ts-morph";
import { type FileTree, readText } from "../../files/tree.js";
import { compiler } from "../compiler.js";
import { parse } from "../facts/parse.js";
import { isNamed, literalText, propertyText, unwrap } from "../facts/syntax.js";

/** Paths are from the config's folder. */
interface BundlerConfig {
  readonly aliases: Readonly<Record<string, string>>;
  readonly srcDir: string | undefined;
}

export function readBundlerConfig(tree: FileTree, file: string): BundlerConfig {
  const properties = propertiesIn(parse(file, readText(tree, file) ?? "").source);
  const aliases = valuesOf(properties, "alias").flatMap(aliasesIn);
  return {
    aliases: Object.fromEntries(aliases),
    srcDir: valuesOf(properties, "srcDir").map(pathIn).find(Boolean),
  };
}

/** At any depth, since each tool has its own place for `alias`. */
function propertiesIn(source: ts.Node | undefined): ts.Node[] {
  const ts = compiler();
  const nodes = source ? [source] : [];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes.filter(ts.isPropertyAssignment);
}

function valuesOf(properties: readonly ts.Node[], name: string): ts.Node[] {
  return properties
    .filter(compiler().isPropertyAssignment)
    .filter((property) => propertyText(property.name) === name)
    .map(({ initializer }) => unwrap(initializer));
}

/** `{ name: path }`, or `[{ find: name, replacement: path }]`. */
function aliasesIn(value: ts.Node): [string, string][] {
  const ts = compiler();
  const entry = (name: string | undefined, target: ts.Node | undefined): [string, string][] => {
    const path = target && pathIn(target);
    return name && path !== undefined ? [[name, path]] : [];
  };
  if (ts.isObjectLiteralExpression(value)) {
    return value.properties
      .filter(ts.isPropertyAssignment)
      .flatMap(({ name, initializer }) => entry(propertyText(name), initializer));
  }
  const items = ts.isArrayLiteralExpression(value) ? value.elements : [];
  return [...items].filter(ts.isObjectLiteralExpression).flatMap(({ properties }) => {
    const [find] = valuesOf(properties, "find");
    return entry(find && literalText(find), valuesOf(properties, "replacement")[0]);
  });
}

/** A literal, or the usual calls around literals: `resolve(__dirname, "src")`, `new URL("./src", …)`. */
function pathIn(written: ts.Node): string | undefined {
  const ts = compiler();
  const node = unwrap(written);
  if (isNamed(node, "__dirname") || lastName(node) === "dirname") return ".";
  if (ts.isPropertyAccessExpression(node))
    return node.name.text === "pathname" ? pathIn(node.expression) : undefined;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return literalText(node)?.replace(/^\//, "./");
  const callee = lastName(node.expression);
  const parts = (node.arguments ?? []).map(pathIn);
  if (callee === "cwd") return ".";
  if (callee === "URL" || callee === "fileURLToPath") return parts[0];
  const isJoin = callee === "resolve" || callee === "join";
  return isJoin && parts.every((part) => part !== undefined) ? posix.join(...parts) : undefined;
}

function lastName(node: ts.Node): string | undefined {
  return propertyText(compiler().isPropertyAccessExpression(node) ? node.name : node);
}
