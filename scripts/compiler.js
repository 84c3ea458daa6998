// Cuts ts-morph's copy of the TypeScript compiler down to what src/graph/compiler.ts names: the parser, the
// resolver and the reader of tsconfigs. The whole is 9 MB, and loading it would be a quarter of a run.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createJiti } from "jiti";

const common = createRequire(createRequire(import.meta.url).resolve("ts-morph")).resolve("@ts-morph/common");
const COMPILER_FILE = join(dirname(common), "typescript.js");
const ts = createRequire(import.meta.url)(COMPILER_FILE);

/** Only a type checker's symbols reach the first, and the other two are here the names of parameters. */
const NOT_NEEDED = new Set(["ts_JsDoc_exports", "build", "module"]);

/** The text of a CommonJS module. */
export async function cutCompiler() {
  const text = readFileSync(COMPILER_FILE, "utf8");
  const source = ts.createSourceFile(COMPILER_FILE, text, ts.ScriptTarget.Latest);
  const statements = source.statements.at(-1).expression.expression.expression.body.statements;
  const exported = [...(await listedNames()), ...publicGuards()];
  const kept = findNeeded(statements, exported);
  return [
    /^\/\*![^]*?\*\//.exec(text)[0],
    "/*! Changed for arch-intent: the parts that it does not use were removed. */",
    ...statements.filter((statement) => kept.has(statement)).map(({ pos, end }) => text.slice(pos, end)),
    `module.exports = { ${exported.join(", ")} };`,
  ].join("\n");
}

async function listedNames() {
  return (await createJiti(import.meta.url).import("../src/graph/compiler.ts")).COMPILER_PARTS;
}

function publicGuards() {
  const declarations = readFileSync(join(dirname(common), "../lib/typescript.d.ts"), "utf8");
  return new Set(Array.from(declarations.matchAll(/^ {4}function (is\w+)[(<]/gm), ([, name]) => name));
}

/** esbuild cannot do this: to it, every namespace and every code fix of the compiler is a side effect. */
function findNeeded(statements, exported) {
  const byName = new Map();
  const kept = new Set();
  for (const statement of statements) {
    const names = findSubjects(statement);
    if (!names) kept.add(statement);
    for (const name of names ?? []) byName.set(name, [...(byName.get(name) ?? []), statement]);
  }
  for (const name of NOT_NEEDED) byName.delete(name);
  const need = (name) => byName.get(name)?.forEach((statement) => kept.add(statement));
  exported.forEach(need);
  for (const statement of kept) forEachReference(statement, need);
  return kept;
}

/** The names that a statement declares or fills in. Nothing if it may do more, and so must stay. */
function findSubjects(statement) {
  if (ts.isFunctionDeclaration(statement)) return [statement.name.text];
  if (ts.isVariableStatement(statement)) {
    const names = statement.declarationList.declarations.map(({ name }) => name.text);
    return names.includes(undefined) ? undefined : names;
  }
  const { expression } = statement;
  if (!ts.isExpressionStatement(statement) || ts.isStringLiteral(expression)) return undefined;
  // `Version.zero = …` is about `Version`. The two lists of exports are about nothing that stays.
  if (ts.isBinaryExpression(expression)) return [expression.left.expression?.text ?? "module"];
  const [callee, [first]] = [expression.expression, expression.arguments];
  // A namespace: `((Parser2) => { … })(Parser || (Parser = {}))`.
  if (ts.isParenthesizedExpression(callee)) return [first.left.text];
  if (callee.text === "__export") return [first.text];
  return callee.text.startsWith("register") ? [] : undefined;
}

function forEachReference(node, visit) {
  if (ts.isIdentifier(node)) return visit(node.text);
  const isProperty = ts.isPropertyAccessExpression(node) || ts.isPropertyAssignment(node);
  ts.forEachChild(node, (child) => {
    const isLabel = (isProperty || ts.isMethodDeclaration(node)) && child === node.name;
    if (!isLabel || !ts.isIdentifier(child)) forEachReference(child, visit);
  });
}
