/** Works out the constants of a config from its syntax. All else is `computed`; nothing is run. */
import { posix } from "node:path";
import type { ts } from "ts-morph";
import { remembered } from "../../../collections/memoize.js";
import { error, Refusal } from "../../../diagnostic/diagnostic.js";
import type { Place } from "../../../diagnostic/span.js";
import { counted } from "../../../diagnostic/wording.js";
import { absolutePath, pathFrom } from "../../../files/repository.js";
import type { FileTree } from "../../../files/tree.js";
import { compiler } from "../../compiler.js";
import { literalText, propertyText, unwrap } from "../../facts/syntax.js";
import { fileAt } from "../../resolve/file-lookup.js";
import { isRelative } from "../../resolve/specifier.js";
import { callPathFunction } from "./path-calls.js";
import { dottedName, findExports, openSource, placeOf } from "./source.js";
import {
  ABSOLUTE,
  entriesIn,
  type ObjectEntry,
  fieldIn,
  itemsIn,
  objectFrom,
  type ConfigScope,
  textIn,
  type ConfigValue,
} from "./value.js";

/** Constants may refer to each other in a circle, or double in size at each step. */
const LIMITS = { depth: 100, steps: 20_000, length: 4096 };

/** For all the values of one config together. */
const MAX_WORK = 2_000_000;

export class ConfigEvaluator {
  private depth = 0;
  private steps = 0;
  private work = 0;
  private readonly files = new Map<string, ConfigScope | undefined>();

  constructor(
    private readonly tree: FileTree,
    /** The folder in which the tool runs. */
    private readonly folder: string,
    private readonly config: string,
  ) {}

  spend(steps: number): void {
    this.work += steps;
    if (this.work <= MAX_WORK) return;
    const message = `the constants of ${this.config} take more than ${counted(MAX_WORK, "step")} to work out`;
    throw new Refusal(error("limit", message, { file: this.config }, "write its aliases out"));
  }

  evaluate(node: ts.Node, scope: ConfigScope): ConfigValue {
    const place = placeOf(node, scope);
    if (this.depth === 0) this.steps = 0;
    if (this.depth >= LIMITS.depth || ++this.steps > LIMITS.steps) return { kind: "computed", place };
    this.depth++;
    const value = this.reduce(unwrap(node), scope, place);
    this.depth--;

    const { length } = typeof value === "string" ? value : itemsIn(value);
    const entries = typeof value === "object" ? entriesIn(value).length : 0;
    this.spend(typeof value === "object" ? length + entries : 1);
    if (value === undefined || length > LIMITS.length || entries > LIMITS.steps)
      return { kind: "computed", place };
    return typeof value === "string" ? { kind: "text", text: value, place } : value;
  }

  /** The scope inside a file, a block or a function. Any other node opens none. */
  enter(node: ts.Node, outer: ConfigScope, args?: readonly ConfigValue[]): ConfigScope {
    const ts = compiler();
    if (!ts.isSourceFile(node) && !ts.isBlock(node) && !ts.isFunctionLike(node)) return outer;
    const names = new Map<string, () => ConfigValue>();
    const scope = { ...outer, names, outer };
    const computed = (at: ts.Node) => (): ConfigValue => ({ kind: "computed", place: placeOf(at, scope) });
    const bind = (name: ts.BindingName, value: () => ConfigValue): void => {
      if (ts.isIdentifier(name)) return void names.set(name.text, value);
      for (const part of name.elements) {
        if (!ts.isBindingElement(part)) continue;
        const key = propertyText(part.propertyName ?? part.name) ?? "";
        bind(part.name, () => fieldIn(value(), key) ?? computed(part)());
      }
    };
    if (ts.isFunctionLike(node)) {
      for (const [index, { name, dotDotDotToken, initializer }] of node.parameters.entries()) {
        bind(name, () => {
          if (args && dotDotDotToken)
            return { kind: "list", items: args.slice(index), place: placeOf(name, scope) };
          return (
            args?.[index] ?? (args && initializer ? this.evaluate(initializer, scope) : computed(name)())
          );
        });
      }
      return scope;
    }
    this.spend(node.statements.length);
    for (const statement of node.statements) {
      if (ts.isFunctionDeclaration(statement) && statement.name)
        bind(statement.name, () => this.evaluate(statement, scope));
      if (ts.isImportDeclaration(statement)) {
        const { name, namedBindings: named } = statement.importClause ?? {};
        const all = (): ConfigValue => this.load(statement.moduleSpecifier, scope);
        if (name) bind(name, () => fieldIn(all(), "default") ?? all());
        if (named && ts.isNamespaceImport(named)) bind(named.name, all);
        for (const one of named && ts.isNamedImports(named) ? named.elements : [])
          bind(one.name, () => fieldIn(all(), (one.propertyName ?? one.name).text) ?? computed(one)());
      }
      if (!ts.isVariableStatement(statement)) continue;
      for (const { name, initializer } of statement.declarationList.declarations) {
        const first = initializer ? () => this.evaluate(initializer, scope) : computed(name);
        bind(name, () => {
          const isChanged = ts.isIdentifier(name) && scope.changed.has(name.text);
          return isChanged ? (this.either(first(), computed(name)()) ?? computed(name)()) : first();
        });
      }
    }
    return scope;
  }

  /** The exports of another file of the project. */
  private load(specifier: ts.Node, from: ConfigScope): ConfigValue {
    const place = placeOf(specifier, from);
    const way = literalText(specifier) ?? "";
    const file = isRelative(way)
      ? fileAt(this.tree, pathFrom(this.tree, posix.dirname(from.file), way))
      : undefined;
    if (file === undefined) return { kind: "computed", place };
    const scope = remembered(this.files, file, () => {
      const { scope: outer } = openSource(this.tree, file);
      return outer && this.enter(outer.source, outer);
    });
    this.spend(scope?.source.statements.length ?? 0);
    const exported = scope?.source.statements.flatMap(findExports) ?? [];
    if (!scope || exported.length === 0) return { kind: "computed", place };
    const whole = exported.findLast(({ key }) => key === undefined);
    if (whole) return this.evaluate(whole.node, scope);
    return objectFrom(
      place,
      exported.map(({ key, node }) => ({ key, value: this.evaluate(node, scope) })),
    );
  }

  private reduce(node: ts.Node, scope: ConfigScope, place: Place): ConfigValue | string | undefined {
    const ts = compiler();
    const { FalseKeyword, NullKeyword, PlusToken, AmpersandAmpersandToken } = ts.SyntaxKind;
    const of = (part: ts.Node): ConfigValue => this.evaluate(part, scope);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (node.kind === FalseKeyword || node.kind === NullKeyword) return { kind: "nothing", place };
    if (ts.isRegularExpressionLiteral(node)) {
      const end = node.text.lastIndexOf("/");
      return { kind: "regex", source: node.text.slice(1, end), flags: node.text.slice(end + 1), place };
    }
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node))
      return { kind: "function", node, scope, place };
    if (ts.isArrayLiteralExpression(node))
      return { kind: "list", items: this.spread(node.elements, scope), place };
    if (ts.isObjectLiteralExpression(node))
      return objectFrom(
        place,
        node.properties.flatMap((property) => this.entries(property, scope)),
      );
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap(({ expression, literal }) => [
        textIn(of(expression)),
        literal.text,
      ]);
      return allKnown([node.head.text, ...spans])?.join("");
    }
    if (ts.isConditionalExpression(node)) return this.either(of(node.whenTrue), of(node.whenFalse));
    if (ts.isBinaryExpression(node)) {
      if (node.operatorToken.kind === AmpersandAmpersandToken) return of(node.right);
      if (node.operatorToken.kind !== PlusToken) return undefined;
      return allKnown([node.left, node.right].map(of).map(textIn))?.join("");
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.call(node, scope, place);
    const value = this.evaluateName(node, scope, place);
    // A report on something computed points at its use.
    return typeof value === "object" && value.kind === "computed" ? undefined : value;
  }

  private evaluateName(node: ts.Node, scope: ConfigScope, place: Place): ConfigValue | string | undefined {
    const ts = compiler();
    const name = dottedName(node);
    const file = this.absolute(scope.file);
    if (name === "__dirname" || name === "import.meta.dirname") return posix.dirname(file);
    if (["__filename", "import.meta.filename", "import.meta.url"].includes(name)) return file;
    if (name === "undefined") return { kind: "nothing", place };
    if (ts.isIdentifier(node)) {
      let at: ConfigScope | undefined = scope;
      while (at && !at.names.has(name)) at = at.outer;
      return at?.names.get(name)?.();
    }
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const owner = this.evaluate(node.expression, scope);
    return owner.kind === "text" && node.name.text === "pathname" ? owner : fieldIn(owner, node.name.text);
  }

  private entries(property: ts.ObjectLiteralElementLike, scope: ConfigScope): readonly ObjectEntry[] {
    const ts = compiler();
    if (ts.isSpreadAssignment(property)) return entriesIn(this.evaluate(property.expression, scope));
    const { name } = property;
    const key = ts.isComputedPropertyName(name)
      ? textIn(this.evaluate(name.expression, scope))
      : propertyText(name);
    const short = ts.isShorthandPropertyAssignment(property) ? name : property;
    return [
      { key, value: this.evaluate(ts.isPropertyAssignment(property) ? property.initializer : short, scope) },
    ];
  }

  private spread(nodes: readonly ts.Node[], scope: ConfigScope): ConfigValue[] {
    return nodes.flatMap((node) =>
      compiler().isSpreadElement(node)
        ? itemsIn(this.evaluate(node.expression, scope))
        : [this.evaluate(node, scope)],
    );
  }

  private call(
    node: ts.CallExpression | ts.NewExpression,
    scope: ConfigScope,
    place: Place,
  ): ConfigValue | string | undefined {
    const ts = compiler();
    const [first] = node.arguments ?? [];
    if (first && dottedName(node.expression) === "require") return this.load(first, scope);
    const args = this.spread(node.arguments ?? [], scope);
    const callee = this.evaluate(node.expression, scope);
    if (callee.kind === "function") {
      const { body } = callee.node;
      const inner = this.enter(callee.node, callee.scope, args);
      if (!body || !ts.isBlock(body)) return body && this.evaluate(body, inner);
      const last = body.statements.find((one) => !ts.isVariableStatement(one));
      const result = last && ts.isReturnStatement(last) ? last.expression : undefined;
      return result && this.evaluate(result, this.enter(body, inner));
    }
    const name = dottedName(node.expression);
    if (name === "Object.assign" || name === "Object.freeze")
      return objectFrom(place, args.flatMap(entriesIn));
    const texts = allKnown(args.map(textIn));
    if (!texts) return undefined;
    if (name === "RegExp") return { kind: "regex", source: texts[0] ?? "", flags: texts[1] ?? "", place };
    const here = posix.dirname(this.absolute(scope.file));
    return callPathFunction(name, texts, { cwd: this.absolute(this.folder), here });
  }

  /** All that either branch of a condition sets may apply. Where they disagree, the value is computed. */
  private either(one: ConfigValue, other: ConfigValue): ConfigValue | undefined {
    const { place } = one;
    if (one.kind === "nothing" || other.kind === "nothing") return one.kind === "nothing" ? other : one;
    if (one.kind === "list" || other.kind === "list")
      return { kind: "list", items: [one, other].flatMap(itemsIn), place };
    if (one.kind !== "object" && other.kind !== "object")
      return one.kind === "text" && one.text === textIn(other) ? one : undefined;
    this.spend(entriesIn(one).length + entriesIn(other).length);
    const own = new Map(entriesIn(one).map(({ key, value }) => [key, value]));
    const entries = [one, other].flatMap(entriesIn).map(({ key, value }): ObjectEntry => {
      const rival = key === undefined ? undefined : own.get(key);
      if (!rival || rival === value) return { key, value };
      return { key, value: this.either(rival, value) ?? { kind: "computed", place: value.place } };
    });
    return objectFrom(place, entries);
  }

  private absolute(path: string): string {
    return ABSOLUTE + absolutePath(this.tree, path);
  }
}

function allKnown(texts: readonly (string | undefined)[]): readonly string[] | undefined {
  return texts.every((text) => text !== undefined) ? texts : undefined;
}
