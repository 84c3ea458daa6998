import { didYouMean } from "../../diagnostic/wording.js";
import { type ManifestSection, SECTIONS } from "../../graph/codebase.js";
import type { Expression, ExpressionOf } from "../../language/expression.js";
import { lookUp } from "../../language/names.js";
import { dottedName } from "../../language/walk.js";
import { fault } from "../faults.js";
import { builtIns } from "../predicates/registry.js";
import type { Path, Scope, ScopeShapes, Shape } from "../rule.js";
import { bindVariable, type RuleContext, misplaced, resolve } from "./context.js";

export const scopeFunctions = [
  "files",
  "folders",
  "package",
  "global",
  "projects",
  "tagged",
  "directive",
  "undeclared_packages",
  "dev_packages",
  "listed_in",
  "export_of",
] as const;
const impossibleNames = {
  // A sign that no name has, or a version. A subpath, and what follows a scheme like `virtual:`, may hold more.
  package: /^(?:@[^/:]*\/)?[^/:]*[?,;|&^<>=()[\]}\\"'`]|^[^:]+#|^(?:@[^/:]*\/)?[^/:]+@/,
  // Only the first name must be an identifier: `process.env["MY-KEY"]` is `process.env.MY-KEY`.
  global: /^[^.]*[^.*$\p{ID_Continue}]|^\d|[?,|()[\]]|\.\./u,
};
const exportName = /^[*$_\p{ID_Start}][*$\p{ID_Continue}]*$/u;
/** npm has long refused capitals in a name. These few packages are older than that, and still in use. */
const capitalisedPackages = ["JSONStream", "JSONPath", "JSV", "Base64", "CSSselect", "CSSwhat", "Faker"];
const scopeHelp = 'a scope is a name, a "path", a list, or the like of `files("**")` and `*Client`';

export function compileScope(written: Expression, outer: RuleContext): Scope {
  const { expression, context, variable, isUnknown } = resolve(written, outer);
  if (variable) return scope({ kind: "variable", variable }, expression);
  if (isUnknown) return scope({ kind: "variable", variable: { name: "parameter" } }, expression);
  return scope(compileShape(expression, context), expression);
}

/** Several arguments are one list. */
export function compileScopes(items: readonly Expression[], whole: Expression, context: RuleContext): Scope {
  return items.length === 1 ? compileScope(items[0]!, context) : scope(compileList(items, context), whole);
}

/** Each name glob that a list spells out must fit something too. Either side of `|` may be empty. */
export function inhabited(inner: Scope): Scope {
  const isSpelledOut = inner.kind === "list" && inner.source.kind !== "binary" && inner.items.length > 1;
  const required = isSpelledOut
    ? { ...inner, items: inner.items.map((item) => (item.kind === "glob" ? inhabited(item) : item)) }
    : inner;
  return scope({ kind: "inhabited", scope: required }, inner.source);
}

/**
 * For what is forbidden or excused, whose name globs also fit the names that packages supply.
 * Elsewhere they don't: such a name has no code to count, to hold to a rule, or to require.
 */
export function withImportedNames(inner: Scope): Scope {
  switch (inner.kind) {
    case "glob":
      return { ...inner, withImported: true };
    case "list":
      return { ...inner, items: inner.items.map(withImportedNames) };
    case "intersection":
    case "difference":
      return { ...inner, left: withImportedNames(inner.left), right: withImportedNames(inner.right) };
    default:
      return inner;
  }
}

/** The right side of `matches`. */
export function compilePattern(written: Expression, outer: RuleContext): string {
  const { expression, variable } = resolve(written, outer);
  if (expression.kind === "glob") return expression.pattern;
  if (expression.kind === "string") return expression.value;
  if (expression.kind === "name" && !variable) return expression.name;
  throw misplaced(expression, "a pattern of names", 'write `*Handler`, `Http*` or `"*.test"`');
}

export function isScopeFunction(name: string): name is (typeof scopeFunctions)[number] {
  return scopeFunctions.some((known) => known === name);
}

function scope(shape: Shape<ScopeShapes>, source: Expression): Scope {
  return { ...shape, sort: "scope", source, span: source.span };
}

function compileShape(expression: Expression, context: RuleContext): Shape<ScopeShapes> {
  const { home } = context.environment;
  switch (expression.kind) {
    case "name":
    case "member":
      return compileName(expression, context);
    case "glob":
      return { kind: "glob", pattern: expression.pattern, home };
    case "string":
      return { kind: "path", path: { text: expression.value, span: expression.span } };
    case "list":
    case "set":
      return compileList(expression.items, context);
    case "call":
      return compileScopeCall(expression, context);
    case "comprehension":
      return compileComprehension(expression, context);
    case "binary":
      return compileSetOperation(expression, context);
    default:
      throw misplaced(expression, "a scope", scopeHelp);
  }
}

function compileName(expression: Expression, { environment }: RuleContext): Shape<ScopeShapes> {
  const path = dottedName(expression);
  if (!path) throw misplaced(expression, "a scope", scopeHelp);
  const name = path.join(".");
  if (name === "all") return { kind: "components", nested: false, home: environment.home };
  const owner = environment.bindings.get(path[0]!);
  if (owner?.kind === "variable")
    throw misplaced(expression, "a scope", "a bound variable has no nested parts");
  const ownerPath = owner?.kind === "argument" ? dottedName(owner.expression) : undefined;
  if (owner?.kind !== "argument" || !ownerPath) return { kind: "name", name, home: environment.home };
  return { kind: "name", name: [...ownerPath, ...path.slice(1)].join("."), home: owner.environment.home };
}

function compileList(written: readonly Expression[], context: RuleContext): Shape<ScopeShapes> {
  const items: Scope[] = [];
  const exclusions: Path[] = [];
  for (const item of written.map((expression) => compileScope(expression, context))) {
    if (item.kind === "path" && item.path.text.startsWith("!")) exclusions.push(item.path);
    else items.push(item);
  }
  return { kind: "list", items, exclusions };
}

function compileSetOperation(expression: ExpressionOf<"binary">, context: RuleContext): Shape<ScopeShapes> {
  const { operator, left, right } = expression;
  if (operator === "|") return compileList([left, right], context);
  if (operator !== "&" && operator !== "\\") {
    throw misplaced(expression, "a scope", "scopes are combined with `|`, `&` and `\\`");
  }
  const kind = operator === "&" ? "intersection" : "difference";
  const { bindings, home } = context.environment;
  const isLet =
    right.kind === "name" && !bindings.has(right.name) && lookUp(context.spec, "lets", right.name, home);
  const rightName = isLet ? right.name : undefined;
  return { kind, left: compileScope(left, context), right: compileScope(right, context), rightName };
}

function compileScopeCall(expression: ExpressionOf<"call">, context: RuleContext): Shape<ScopeShapes> {
  const { text: kind, span } = expression.callee;
  if (kind === "optional") return compileOptional(expression, context);
  if (!isScopeFunction(kind)) {
    const isKnown =
      kind === "count" ||
      builtIns.has(kind) ||
      lookUp(context.spec, "predicates", kind, context.environment.home);
    if (isKnown) throw misplaced(expression, "a scope", scopeHelp);
    throw fault(
      "unknown-name",
      `there is no scope \`${kind}(…)\``,
      span,
      didYouMean(kind, scopeFunctions) ?? scopeHelp,
    );
  }
  if (kind === "undeclared_packages" || kind === "dev_packages") {
    if (expression.args.length === 0) return { kind };
    const help = `to leave a package out, write \`${kind}() \\ package("…")\``;
    throw fault("arity", `\`${kind}\` takes no argument`, expression.span, help);
  }
  const paths = expression.args.flatMap((argument) => stringsIn(argument, context));
  if (paths.length === 0)
    throw fault("arity", `\`${kind}\` needs a string`, expression.span, `write \`${kind}("…")\``);
  if (kind === "directive") return { kind, patterns: paths.map(({ text }) => text) };
  if (kind === "listed_in") return { kind, sections: paths.map(compileSection) };
  if (kind === "export_of") return compileExport(paths, expression);
  if (kind === "package") return compilePackages(paths, expression);
  if (kind !== "global") return { kind, paths };
  return { kind, patterns: paths.map((path) => compileExternalPattern(kind, path)) };
}

function compileSection({ text, span }: Path): ManifestSection {
  const section = SECTIONS.find((known) => known === text);
  if (section) return section;
  const help = didYouMean(text, SECTIONS) ?? `write one of ${SECTIONS.join(", ")}`;
  throw fault("unknown-name", `"${text}" is not a section of dependencies in package.json`, span, help);
}

/** Several strings are several packages, unless the second of two can only be an export. */
function compilePackages(paths: readonly Path[], call: ExpressionOf<"call">): Shape<ScopeShapes> {
  const second = paths.length === 2 && call.args.length === 2 ? paths[1]!.text : "";
  const isNoPackage = /\p{Lu}/u.test(second) && !capitalisedPackages.includes(second);
  if (exportName.test(second) && isNoPackage) return compileExport(paths, call, true);
  return { kind: "package", patterns: paths.map((path) => compileExternalPattern("package", path)) };
}

function compileExport(
  [owner, name, ...more]: readonly Path[],
  call: Expression,
  mayBeList = false,
): Shape<ScopeShapes> {
  const help = 'write the like of `export_of("react", "memo")`';
  if (!owner || !name || more.length > 0)
    throw fault("arity", "`export_of` takes a package and one name", call.span, help);
  if (!exportName.test(name.text))
    throw fault("type", `"${name.text}" cannot be the name of an export`, name.span, help);
  return { kind: "export", package: compileExternalPattern("package", owner), name: name.text, mayBeList };
}

function compileOptional(expression: ExpressionOf<"call">, context: RuleContext): Shape<ScopeShapes> {
  const inner = compileScopes(expression.args, expression, context);
  if (inner.kind === "projects" || inner.kind === "tagged") return { ...inner, isOptional: true };
  const help = 'write the like of `optional(tagged("type:ui"))`';
  throw fault("type", "`optional` takes `tagged(…)` or `projects(…)`", expression.span, help);
}

/** What could never fit is refused, since a package or a global that fits nothing is no error. */
function compileExternalPattern(kind: "package" | "global", { text, span }: Path): string {
  if (/^[^\s!./{](?:[^\s{]*[^\s/.({)])?$/.test(text) && !impossibleNames[kind].test(text)) return text;
  const [, owner, name] = kind === "package" ? (/^([^#]+)#(.+)$/.exec(text) ?? []) : [];
  const help =
    owner && name
      ? `for an export, write \`export_of("${owner}", "${name}")\``
      : text.startsWith("!")
        ? `take one out with \`${kind}("…") \\ ${kind}("${text.slice(1)}")\``
        : `write the like of \`${kind === "package" ? 'package("pg", "@nestjs/*")' : 'global("fetch", "process.env")'}\`; only \`*\` is special`;
  throw fault("type", `"${text}" cannot be the name of a ${kind}`, span, help);
}

function stringsIn(written: Expression, outer: RuleContext): Path[] {
  const { expression, context, isUnknown } = resolve(written, outer);
  if (isUnknown) return [{ text: "*", span: expression.span }];
  if (expression.kind === "string") return [{ text: expression.value, span: expression.span }];
  if (expression.kind === "list") return expression.items.flatMap((item) => stringsIn(item, context));
  throw misplaced(expression, "a string", "put it in double quotes");
}

function compileComprehension(
  expression: ExpressionOf<"comprehension">,
  context: RuleContext,
): Shape<ScopeShapes> {
  const { home } = context.environment;
  const variable = { name: expression.variable.text };
  const condition = context.compileRule(expression.condition, bindVariable(variable, context));
  if (expression.domain)
    return { kind: "filter", variable, condition, domain: compileScope(expression.domain, context) };
  const subject =
    condition.kind === "matches" && condition.subject.kind === "inhabited" && condition.subject.scope;
  if (subject && subject.kind === "variable" && subject.variable === variable) {
    return { kind: "glob", pattern: condition.pattern, home };
  }
  return {
    kind: "filter",
    variable,
    condition,
    domain: scope({ kind: "components", nested: true, home }, expression),
  };
}
