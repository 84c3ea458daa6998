/** The members of an enum or a union of strings. They are read on demand, so no other rule pays for them. */
import type { ts } from "ts-morph";
import type { Place } from "../../diagnostic/span.js";
import type { Declaration } from "../codebase.js";
import { compiler } from "../compiler.js";
import { readAccess } from "../facts/symbols/chains.js";
import { isNamed, literalText } from "../facts/syntax.js";
import type { SymbolSources } from "../symbols/modules.js";
import { type Constant, Constants, Descent, type ConstantEntry, unreadable } from "./constants.js";
import { type Block, type FoundDeclarations, placeOf, SyntaxScopes, Unreadable } from "./syntax-scopes.js";

export interface Member extends Place {
  readonly name: string;
  /** Of an enum's member, if it is a string. */
  readonly value?: string;
}

/** One thing that a name stands for. */
export type Enumeration = { readonly declaration: Declaration; readonly isType: boolean } & (
  { readonly members: readonly Member[] } | { readonly fault: Unreadable }
);

export class MemberReader {
  private readonly scopes: SyntaxScopes;
  private readonly constants: Constants;
  private readonly descent = new Descent<readonly Member[]>();

  constructor(
    sources: SymbolSources,
    private readonly textOf: (file: string) => string,
  ) {
    this.scopes = new SyntaxScopes(sources, textOf);
    this.constants = new Constants(this.scopes);
  }

  /** What the files declare or export as `Name` or `Namespace.Name`. Only those that spell it are parsed. */
  named(files: readonly string[], dottedName: string): Enumeration[] {
    const [name = "", ...rest] = dottedName.split(".");
    const declarations = files
      .filter((file) => this.textOf(file).includes(name))
      .flatMap((file) => this.scopes.declaredIn(file, name) ?? []);
    return [...new Set(declarations)].flatMap((declaration) => this.readEnumeration(declaration, rest) ?? []);
  }

  private readEnumeration(declaration: Declaration, rest: readonly string[]): Enumeration | undefined {
    const ts = compiler();
    let isType = true;
    try {
      const found = this.scopes.open(declaration, rest);
      if (!found || found.rest.length > 0) return undefined;
      isType = found.nodes.some((node) => ts.isEnumDeclaration(node) || ts.isTypeAliasDeclaration(node));
      return {
        declaration,
        isType,
        members: isType ? this.ofNamedType(found) : ofConstant(this.constants.of(found)),
      };
    } catch (thrown) {
      if (thrown instanceof Unreadable) return { declaration, isType, fault: thrown };
      throw thrown;
    }
  }

  private ofNamedType(found: FoundDeclarations): readonly Member[] {
    const ts = compiler();
    const { block, nodes, rest } = found;
    const alias = rest.length === 0 ? nodes.find(ts.isTypeAliasDeclaration) : undefined;
    if (alias?.typeParameters) throw unreadable(block, alias.name, "is generic");
    if (alias) return this.ofType(block, alias.type);
    if (!nodes.some(ts.isEnumDeclaration))
      throw unreadable(block, nodes[0]!, "is no enum or union of strings");
    const members = ofConstant(this.constants.of({ ...found, rest: [] }));
    const taken = rest.length === 0 ? members : members.filter(({ name }) => name === rest.join("."));
    if (taken.length > 0) return taken;
    throw unreadable(block, nodes[0]!, `has no member${rest.length > 0 ? ` \`${rest.join(".")}\`` : ""}`);
  }

  private ofType(block: Block, type: ts.TypeNode): readonly Member[] {
    return this.descent.into(block, type, () => [
      ...new Map(this.evaluate(block, type).map((member) => [identityOf(member), member])).values(),
    ]);
  }

  private evaluate(block: Block, type: ts.TypeNode): readonly Member[] {
    const ts = compiler();
    if (ts.isParenthesizedTypeNode(type)) return this.ofType(block, type.type);
    if (ts.isUnionTypeNode(type)) return type.types.flatMap((each) => this.ofType(block, each));
    if (ts.isTypeReferenceNode(type)) return this.ofReference(block, type);
    if (ts.isIndexedAccessTypeNode(type)) return this.ofIndexed(block, type);
    if (ts.isTypeQueryNode(type)) return [ofText(this.constantOf(block, type))];
    if (ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.KeyOfKeyword)
      return entriesOf(this.constantOf(block, type.type)).map(({ key, place }) => ({ name: key, ...place }));
    const found = ts.isImportTypeNode(type) && this.findImportType(block, type);
    if (found) return this.ofNamedType(found);
    if (ts.isTemplateLiteralTypeNode(type) && type.templateSpans.length === 1) {
      const { type: inner, literal } = type.templateSpans[0]!;
      return this.ofType(block, inner).map(({ name, value = name, ...place }) => ({
        name: type.head.text + value + literal.text,
        ...place,
      }));
    }
    const name = ts.isLiteralTypeNode(type) ? literalText(type.literal) : undefined;
    if (name === undefined) throw unreadable(block, type, "is no string literal");
    return [{ name, ...placeOf(block, type) }];
  }

  private findImportType(
    block: Block,
    { argument, qualifier, isTypeOf }: ts.ImportTypeNode,
  ): FoundDeclarations | undefined {
    const specifier = compiler().isLiteralTypeNode(argument) ? literalText(argument.literal) : undefined;
    if (specifier === undefined || !qualifier || isTypeOf) return undefined;
    const { core, members } = readAccess(qualifier);
    return this.scopes.findImported(block, specifier, [(core as ts.Identifier).text, ...members]);
  }

  private ofReference(block: Block, { typeName, typeArguments }: ts.TypeReferenceNode): readonly Member[] {
    const [all, some] = typeArguments ?? [];
    const keeps = isNamed(typeName, "Extract");
    if (!all || !some || !(keeps || isNamed(typeName, "Exclude")))
      return this.ofNamedType(this.constants.lookUp(block, typeName));
    const named = new Set(this.ofType(block, some).map(({ name, value = name }) => value));
    return this.ofType(block, all).filter(({ name, value = name }) => named.has(value) === keeps);
  }

  private ofIndexed(block: Block, { objectType, indexType }: ts.IndexedAccessTypeNode): readonly Member[] {
    const whole = this.constantOf(block, objectType);
    if (whole.kind === "list" && indexType.kind === compiler().SyntaxKind.NumberKeyword)
      return ofConstant(whole);
    const keys = new Set(this.ofType(block, indexType).map(({ name }) => name));
    const entries = entriesOf(whole).filter(({ key }) => keys.has(key));
    if (entries.length < keys.size) throw unreadable(block, indexType, "names a key that is not there");
    return entries.map((entry) => (whole.kind === "enum" ? ofEntry(entry) : ofText(entry.value())));
  }

  /** The constant of `typeof x`. */
  private constantOf(block: Block, type: ts.TypeNode): Constant {
    const ts = compiler();
    let core = type;
    while (ts.isParenthesizedTypeNode(core)) core = core.type;
    if (!ts.isTypeQueryNode(core)) throw unreadable(block, type, "is not the `typeof` of a constant");
    return this.constants.of(this.constants.lookUp(block, core.exprName));
  }
}

function identityOf({ name, value }: Member): string {
  return JSON.stringify([name, value]);
}

function entriesOf(constant: Constant): readonly ConstantEntry[] {
  if ("entries" in constant) return constant.entries;
  throw new Unreadable("this is neither an object nor an enum", constant.place);
}

function ofConstant(constant: Constant): Member[] {
  return constant.kind === "list" ? constant.items.map(ofText) : entriesOf(constant).map(ofEntry);
}

function ofText(constant: Constant): Member {
  if (constant.kind === "text") return { name: constant.text, ...constant.place };
  throw new Unreadable("this is no string", constant.place);
}

/** A member whose value is a number, or is computed, still has its name. */
function ofEntry({ key, place, value }: ConstantEntry): Member {
  try {
    return { name: key, value: ofText(value()).name, ...place };
  } catch (thrown) {
    if (thrown instanceof Unreadable) return { name: key, ...place };
    throw thrown;
  }
}
