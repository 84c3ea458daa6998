/** Types, and the declarations that name them. */
import type { TypeSyntax } from "../behavior.js";
import type { EnumVariant, TypeDeclaration } from "../declaration.js";
import { defineProduction, type Parser, type Spanless } from "./parser.js";
import * as t from "./tokens.js";

export const parseType = defineProduction("type", (p): TypeSyntax => {
  const first = p.LA(1);
  const type = p.OR<Spanless<TypeSyntax>>({
    ERR_MSG: "a type",
    DEF: [
      { ALT: () => ({ kind: "named", name: p.readDottedName().text, args: parseTypeArguments(p) }) },
      { ALT: () => ({ kind: "named", name: "Seq", args: p.readList(t.Brackets, parseInnerType) }) },
      { ALT: () => ({ kind: "tuple", items: p.readList(t.Parens, parseInnerType) }) },
      { ALT: () => ({ kind: "record", fields: p.readList(t.Braces, parseTypedField) }) },
    ],
  });
  return { ...type, span: p.spanFrom(first) };
});

function parseTypedField(p: Parser): EnumVariant["fields"][number] {
  return { name: p.readNameBefore(t.Colon), type: parseInnerType(p) };
}

export const parseEnum = defineProduction("enum", (p): TypeDeclaration => {
  const name = p.readName();
  const variants = p.readList(t.Braces, () => ({
    name: p.readName(),
    fields: p.readOptionalList(t.Parens, parseTypedField),
  }));
  if (variants.length === 0) p.report("an enum needs a value", name.span);
  return { kind: "type", name, variants };
});

export const parseNamedType = defineProduction("namedType", (p): TypeDeclaration => {
  const name = p.readNameBefore(t.Assign);
  if (p.at(t.Pipe, 2)) p.fail("one type", `for a choice of values, write \`enum ${name.text} { a, b }\``);
  return { kind: "type", name, type: parseType(p) };
});

function parseInnerType(p: Parser): TypeSyntax {
  return p.nest(parseType);
}

export function parseTypeArguments(p: Parser): TypeSyntax[] {
  if (p.at(t.Less)) return p.readList(t.Angles, parseInnerType);
  const isCalled = p.at(t.OpenParen) && !p.opensLine();
  return isCalled ? p.readList(t.Parens, parseInnerType) : [];
}

export function parseAnnotation(p: Parser): { type?: TypeSyntax } {
  return p.accept(t.Colon) ? { type: parseType(p) } : {};
}
