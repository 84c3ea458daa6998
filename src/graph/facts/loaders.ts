/** The calls by which runtimes, bundlers and test runners load files. */
import type { ts } from "ts-morph";
import { compiler } from "../compiler.js";
import type { ImportFact, Pattern, RegExpText } from "./facts.js";
import { evaluatePath, findConstant, HOLE, isOwnUrl } from "./path-expressions.js";
import { calledName, isImportMeta, isNamed, literalText, propertyText, unwrap } from "./syntax.js";

export interface Load extends Pick<ImportFact, "specifier" | "form" | "pattern"> {
  /** The expression that says what to load. */
  readonly argument: ts.Node;
  /** What the call returns, if not what its form does: the module at once, or no one module. */
  readonly returns?: "module" | "other";
}

/** The methods of `vi` and `jest` that take a module's path. */
const MOCKS: ReadonlyMap<string, Load["returns"]> = new Map([
  ...["importActual", "importMock"].map((name) => [name, undefined] as const),
  ...["requireActual", "requireMock", "createMockFromModule", "genMockFromModule"].map(
    (name) => [name, "module"] as const,
  ),
  ...["mock", "doMock", "unmock", "doUnmock", "dontMock", "deepUnmock", "setMock"].map(
    (name) => [name, "other"] as const,
  ),
  ...["unstable_mockModule", "unstable_unmockModule"].map((name) => [name, "other"] as const),
]);
const REQUIRE_OWNERS = ["module", "window", "globalThis", "global", "self"];

/** Each of these calls has `import`, `require` or one of these in its text. */
export const LOADER_CLUES = "[mM]ock|getBuiltinModule|Worker";

/** The same, as the whole names that are called. */
export const LOADER_NAMES = [
  "require",
  "__non_webpack_require__",
  "getBuiltinModule",
  "Worker",
  ...MOCKS.keys(),
].join("|");

/** What a call loads. `requires` are the file's names for `require`. */
export function findLoads(node: ts.Node, source: ts.SourceFile, requires: ReadonlySet<string>): Load[] {
  const ts = compiler();
  if (ts.isNewExpression(node)) return readUrl(node, source);
  if (!ts.isCallExpression(node) || !node.arguments[0]) return [];
  const [argument, second, third, fourth] = node.arguments;
  const callee = unwrap(node.expression);
  const name = calledName(node) ?? "";
  const owner = ts.isPropertyAccessExpression(callee) ? unwrap(callee.expression) : callee;
  const isOwnedBy = (...names: string[]): boolean => names.some((each) => isNamed(owner, each));

  if (isImportKeyword(callee)) return readPaths(argument, source, "dynamic");
  const isRequire = ts.isIdentifier(callee)
    ? requires.has(name)
    : name === "require" && isOwnedBy(...REQUIRE_OWNERS);
  if (isRequire || createsRequire(callee) || name === "getBuiltinModule")
    return readPaths(argument, source, "require");
  if (MOCKS.has(name) && isOwnedBy("vi", "vitest", "jest")) {
    const isVirtual = isTrue(readOptions(third, source)("virtual"));
    return readPaths(argument, source, "dynamic").map((load) => ({
      returns: MOCKS.get(name),
      ...(isVirtual && { pattern: { kind: "optional" } }),
      ...load,
    }));
  }
  if (/^glob(?:Eager(?:Default)?)?$/.test(name) && isImportMeta(callee, name))
    return [readGlob(argument, source, readOptions(second, source), name !== "glob")];
  if (isImportMeta(callee, "webpackContext"))
    return readContext(argument, source, readOptions(second, source));
  if (name !== "context" || !isOwnedBy("require")) return [];
  const options: Record<string, ts.Node | undefined> = { recursive: second, regExp: third, mode: fourth };
  return readContext(
    argument,
    source,
    (option) => options[option] && followConstant(options[option], source),
  );
}

function isImportKeyword(callee: ts.Node): boolean {
  const ts = compiler();
  return (
    callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isMetaProperty(callee) && callee.name.text === "defer")
  );
}

export function createsRequire(node: ts.Node): boolean {
  return compiler().isCallExpression(node) && calledName(node) === "createRequire";
}

function readPaths(argument: ts.Node, source: ts.SourceFile, form: Load["form"]): Load[] {
  const values = evaluatePath(argument, source);
  return values.map(({ text }) => {
    if (text.startsWith(HOLE)) return unknownLoad(argument, source, form);
    const load = { argument, form, specifier: text.replaceAll(HOLE, "*") };
    if (!text.includes(HOLE)) return values.length === 1 ? load : { ...load, returns: "other" };
    return { ...load, pattern: { kind: "template", parts: text.split(HOLE) }, returns: "other" };
  });
}

const LONGEST_QUOTE = 60;

function unknownLoad(argument: ts.Node, source: ts.SourceFile, form: Load["form"]): Load {
  const text = argument.getText(source).replace(/\s+/g, " ");
  const specifier = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return { argument, form, specifier, pattern: { kind: "unknown" }, returns: "other" };
}

/** `new URL(x, import.meta.url)`, and a worker that is given such a URL or a path from `__dirname`. */
function readUrl(node: ts.NewExpression, source: ts.SourceFile): Load[] {
  const first = node.arguments?.[0];
  const isWorker = /^(?:Shared)?Worker$/.test(calledName(node) ?? "");
  if (!first || !(isWorker || isOwnUrl(node))) return [];
  const url = isWorker ? unwrap(first) : node;
  const argument = isOwnUrl(url) ? url.arguments![0]! : first;
  return evaluatePath(argument, source).flatMap(({ text, isAnchored }): Load[] => {
    // A worker's plain path is from the page or the working folder, and `Worker` is also a common class name.
    if (!isOwnUrl(url) && !isAnchored) return [];
    if (text.startsWith(HOLE)) return isWorker ? [unknownLoad(argument, source, "dynamic")] : [];
    const pattern: Pattern = { kind: "url", parts: text.split(HOLE), isWorker };
    return [{ argument, form: "dynamic", specifier: text.replaceAll(HOLE, "*"), pattern, returns: "other" }];
  });
}

type Options = (name: string) => ts.Node | undefined;

function readGlob(argument: ts.Node, source: ts.SourceFile, option: Options, isEager: boolean): Load {
  const list = unwrap(argument);
  const form = isEager || isTrue(option("eager")) ? "import" : "dynamic";
  const globs = (compiler().isArrayLiteralExpression(list) ? [...list.elements] : [list]).map(literalText);
  if (!globs.every((glob) => glob !== undefined)) return unknownLoad(argument, source, form);
  const base = option("base");
  const pattern: Pattern = {
    kind: "glob",
    globs,
    base: (base && literalText(base)) ?? ".",
    exhaustive: isTrue(option("exhaustive")),
  };
  return { argument, form, specifier: globs.join(", "), pattern, returns: "other" };
}

function readContext(argument: ts.Node, source: ts.SourceFile, option: Options): Load[] {
  const mode = option("mode");
  const form = !mode || literalText(mode) === "sync" ? "require" : "dynamic";
  const filters = ["regExp", "include", "exclude"].map(option);
  const [regExp, include, exclude] = filters.map(readRegExp);
  if (filters.some((filter) => filter && !readRegExp(filter))) return [unknownLoad(argument, source, form)];
  const recursive = option("recursive")?.kind !== compiler().SyntaxKind.FalseKeyword;
  const pattern: Pattern = {
    kind: "context",
    recursive,
    ...(regExp && { regExp }),
    ...(include && { include }),
    ...(exclude && { exclude }),
  };
  return readPaths(argument, source, form).map((load) =>
    load.pattern ? unknownLoad(argument, source, form) : { ...load, pattern, returns: "other" },
  );
}

function readRegExp(node: ts.Node | undefined): RegExpText | undefined {
  if (!node || !compiler().isRegularExpressionLiteral(node)) return undefined;
  const end = node.text.lastIndexOf("/");
  try {
    // These two flags would make each test start where the last one ended.
    const { source, flags } = new RegExp(
      node.text.slice(1, end),
      node.text.slice(end + 1).replace(/[gy]/g, ""),
    );
    return [source, flags];
  } catch {
    return undefined;
  }
}

function readOptions(node: ts.Node | undefined, source: ts.SourceFile): Options {
  const ts = compiler();
  const object = node && unwrap(node);
  const properties = object && ts.isObjectLiteralExpression(object) ? object.properties : [];
  return (name) => {
    const property = properties.find((each) => each.name && propertyText(each.name) === name);
    const value = property && ts.isPropertyAssignment(property) ? property.initializer : property?.name;
    return value && followConstant(value, source);
  };
}

function followConstant(written: ts.Node, source: ts.SourceFile): ts.Node {
  const node = unwrap(written);
  return unwrap((compiler().isIdentifier(node) && findConstant(source, node.text)) || node);
}

function isTrue(node: ts.Node | undefined): boolean {
  return node?.kind === compiler().SyntaxKind.TrueKeyword;
}
