/** Reads constants and enums as far as their literals go. Nothing is run. */
import type { ts } from "ts-morph";
import type { Place } from "../../diagnostic/span.js";
import { compiler } from "../compiler.js";
import { readAccess } from "../facts/symbols/chains.js";
import { literalText, propertyText, unwrap, wrapped } from "../facts/syntax.js";
import {
  type Block,
  type FoundDeclarations,
  placeOf,
  type SyntaxScopes,
  Unreadable,
} from "./syntax-scopes.js";

export interface ConstantEntry {
  readonly key: string;
  readonly place: Place;
  readonly value: () => Constant;
}

export type Constant =
  | { readonly kind: "text"; readonly text: string; readonly place: Place }
  | { readonly kind: "list"; readonly items: readonly Constant[]; readonly place: Place }
  | { readonly kind: "object" | "enum"; readonly entries: readonly ConstantEntry[]; readonly place: Place };

const MAX_DEPTH = 100;

/** Ends a definition that leads back to itself, and reads no node twice. */
export class Descent<Result> {
  private depth = 0;
  private readonly known = new Map<ts.Node, Result>();

  into(block: Block, node: ts.Node, read: () => Result): Result {
    if (this.depth >= MAX_DEPTH) throw unreadable(block, node, "is circular, or nested too deeply");
    this.depth++;
    try {
      if (!this.known.has(node)) this.known.set(node, read());
      return this.known.get(node)!;
    } finally {
      this.depth--;
    }
  }
}

export function unreadable(block: Block, node: ts.Node, fault: string): Unreadable {
  const text = node.getText(block.source).replace(/\s+/g, " ");
  return new Unreadable(
    `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\` ${fault}`,
    placeOf(block, node),
  );
}

export class Constants {
  private readonly descent = new Descent<Constant>();

  constructor(private readonly scopes: SyntaxScopes) {}

  /** `name` is `a` or `a.b.c`, in a type or in an expression. */
  lookUp(block: Block, name: ts.Node): FoundDeclarations {
    const { core, members } = readAccess(name);
    const found = compiler().isIdentifier(core) && this.scopes.find(block, [core.text, ...members]);
    if (found) return found;
    throw unreadable(block, name, "is not spelled out in the project's code");
  }

  of(found: FoundDeclarations): Constant {
    let constant = this.readDeclaration(found);
    for (const member of found.rest) {
      const entry = "entries" in constant && constant.entries.find(({ key }) => key === member);
      if (!entry) throw new Unreadable(`this has no member \`${member}\``, constant.place);
      constant = entry.value();
    }
    return constant;
  }

  private readDeclaration({ block, nodes }: FoundDeclarations): Constant {
    const ts = compiler();
    const enums = nodes.filter(ts.isEnumDeclaration);
    if (enums[0]) {
      const entries = enums.flatMap(({ members }) => members.map((member) => this.enumEntry(block, member)));
      return { kind: "enum", entries, place: placeOf(block, enums[0].name) };
    }
    const exported = nodes.find(ts.isExportAssignment);
    if (exported) return this.read(block, exported.expression, false);
    const variable = nodes.find(ts.isVariableDeclaration);
    if (!variable) throw unreadable(block, nodes[0]!, "is no enum, union of strings or constant");
    if (variable.type) return this.readAnnotation(block, variable.type);
    if (!variable.initializer) throw unreadable(block, variable, "has no value");
    const core = unwrap(variable.initializer);
    const widens = ts.isArrayLiteralExpression(core) || ts.isObjectLiteralExpression(core);
    return this.read(block, variable.initializer, !widens);
  }

  private enumEntry(block: Block, member: ts.EnumMember): ConstantEntry {
    const place = placeOf(block, member);
    const value = (): Constant => this.read(block, member.initializer ?? member, true);
    return { key: propertyText(member.name) ?? member.name.getText(block.source), place, value };
  }

  /** A declaration file spells an `as const` value as its type. */
  private readAnnotation(block: Block, type: ts.TypeNode): Constant {
    const ts = compiler();
    const place = placeOf(block, type);
    if (ts.isLiteralTypeNode(type)) return this.read(block, type.literal, true);
    if (ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword)
      return this.readAnnotation(block, type.type);
    if (ts.isTupleTypeNode(type))
      return { kind: "list", items: type.elements.map((item) => this.readAnnotation(block, item)), place };
    if (!ts.isTypeLiteralNode(type)) throw unreadable(block, type, "hides the constant's literals");
    const entries = type.members.map((member): ConstantEntry => {
      const key = member.name && propertyText(member.name);
      if (key === undefined || !ts.isPropertySignature(member) || !member.type)
        throw unreadable(block, member, "is no plain property");
      return { key, place: placeOf(block, member), value: () => this.readAnnotation(block, member.type!) };
    });
    return { kind: "object", entries, place };
  }

  /** Where `isExact` is false, TypeScript widens a string literal to `string`. */
  private read(block: Block, node: ts.Node, isExact: boolean): Constant {
    return this.descent.into(block, node, () => this.evaluate(block, node, isExact));
  }

  private evaluate(block: Block, node: ts.Node, isExact: boolean): Constant {
    const ts = compiler();
    const place = placeOf(block, node);
    if (ts.isAssertionExpression(node))
      return ts.isConstTypeReference(node.type)
        ? this.read(block, node.expression, true)
        : this.readAnnotation(block, node.type);
    const inner = wrapped(node);
    if (inner) return this.read(block, inner, isExact);
    if (
      ts.isCallExpression(node) &&
      node.expression.getText(block.source) === "Object.freeze" &&
      node.arguments[0]
    )
      return this.read(block, node.arguments[0], ts.isObjectLiteralExpression(node.arguments[0]));
    if (ts.isObjectLiteralExpression(node)) {
      const entries = node.properties.flatMap((property) => this.listEntries(block, property, isExact));
      return {
        kind: "object",
        entries: [...new Map(entries.map((entry) => [entry.key, entry])).values()],
        place,
      };
    }
    if (ts.isArrayLiteralExpression(node))
      return {
        kind: "list",
        items: node.elements.flatMap((item) => this.itemsOf(block, item, isExact)),
        place,
      };
    const constant = this.leafOf(block, node);
    if (isExact || constant.kind !== "text") return constant;
    throw unreadable(block, node, "has the type `string`, for want of `as const`");
  }

  private leafOf(block: Block, node: ts.Node): Constant {
    if (compiler().isIdentifier(readAccess(node).core)) return this.of(this.lookUp(block, node));
    const text = literalText(node);
    if (text === undefined) throw unreadable(block, node, "is no string literal");
    return { kind: "text", text, place: placeOf(block, node) };
  }

  private itemsOf(block: Block, item: ts.Expression, isExact: boolean): readonly Constant[] {
    if (!compiler().isSpreadElement(item)) return [this.read(block, item, isExact)];
    const spread = this.read(block, item.expression, isExact);
    if (spread.kind !== "list") throw unreadable(block, item, "spreads no array");
    return [...new Set(spread.items)];
  }

  private listEntries(
    block: Block,
    property: ts.ObjectLiteralElementLike,
    isExact: boolean,
  ): readonly ConstantEntry[] {
    const ts = compiler();
    if (ts.isSpreadAssignment(property)) {
      const spread = this.read(block, property.expression, isExact);
      if (!("entries" in spread)) throw unreadable(block, property, "spreads no object");
      return spread.entries;
    }
    const key = propertyText(property.name);
    if (key === undefined) throw unreadable(block, property.name, "is no literal key");
    const written = ts.isPropertyAssignment(property) ? property.initializer : property;
    const node = ts.isShorthandPropertyAssignment(property) ? property.name : written;
    return [{ key, place: placeOf(block, property), value: () => this.read(block, node, isExact) }];
  }
}
