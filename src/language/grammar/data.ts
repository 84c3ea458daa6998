/** Types, and the parameters, variables and functions that have them. */
import type { Bounds, Parameter, TypeSyntax, Variable } from "../behavior.js";
import type { EnumVariant, FunctionDeclaration, TypeDeclaration } from "../declaration.js";
import type { Expression } from "../expression.js";
import { MAX_EXPRESSION_HEIGHT, tooDeep } from "../limits.js";
import { ExpressionGrammar } from "./expressions.js";
import * as t from "./tokens.js";

export type Mutable<T> = {
  -readonly [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Item[] : T[Key];
};

/** Unlike `push(...items)`, it takes a list of any length. */
export function append<Item>(list: Item[], items: readonly Item[]): void {
  for (const item of items) list.push(item);
}

export abstract class DataGrammar extends ExpressionGrammar {
  protected readonly type = this.RULE("type", (): TypeSyntax => {
    const first = this.LA(1);
    return this.OR<TypeSyntax>({
      ERR_MSG: "a type",
      DEF: [
        {
          ALT: () => {
            const name = this.dottedName().text;
            return { kind: "named", name, args: this.typeArguments(), span: this.spanFrom(first) };
          },
        },
        {
          ALT: () => {
            const args = this.enclosed(t.OpenBracket, t.CloseBracket, () => this.innerType());
            return { kind: "named", name: "Seq", args, span: this.spanFrom(first) };
          },
        },
        {
          ALT: () => {
            const items = this.enclosed(t.OpenParen, t.CloseParen, () => this.innerType());
            return { kind: "tuple", items, span: this.spanFrom(first) };
          },
        },
        {
          ALT: () => {
            const fields = this.enclosed(t.OpenBrace, t.CloseBrace, () => this.typedField());
            return { kind: "record", fields, span: this.spanFrom(first) };
          },
        },
      ],
    });
  });

  private typedField(): EnumVariant["fields"][number] {
    const name = this.name();
    this.CONSUME(t.Colon);
    return { name, type: this.innerType() };
  }

  protected readonly enum = this.RULE("enum", (): TypeDeclaration => {
    const name = this.name();
    const variants = this.enclosed(t.OpenBrace, t.CloseBrace, () => ({
      name: this.name(),
      fields: this.at(t.OpenParen) ? this.enclosed(t.OpenParen, t.CloseParen, () => this.typedField()) : [],
    }));
    if (variants.length === 0) this.report("an enum needs a value", name.span);
    return { kind: "type", name, variants };
  });

  protected readonly namedType = this.RULE("namedType", (): TypeDeclaration => {
    const name = this.name();
    this.CONSUME(t.Assign);
    if (this.at(t.Pipe, 2))
      this.fail("one type", `for a choice of values, write \`enum ${name.text} { a, b }\``);
    return { kind: "type", name, type: this.SUBRULE(this.type) };
  });

  private innerType(): TypeSyntax {
    return this.nested(() => this.SUBRULE(this.type));
  }

  protected typeArguments(): TypeSyntax[] {
    if (this.at(t.Less)) return this.enclosed(t.Less, t.Greater, () => this.innerType());
    const isCalled = this.at(t.OpenParen) && !this.opensLine();
    return isCalled ? this.enclosed(t.OpenParen, t.CloseParen, () => this.innerType()) : [];
  }

  protected annotation(): { type?: TypeSyntax } {
    return this.accept(t.Colon) ? { type: this.SUBRULE(this.type) } : {};
  }

  /** `n: Nat = 0 where { max: 9 }`. */
  protected readonly variable = this.RULE("variable", (): Variable => {
    const head = { name: this.name(), ...this.annotation() };
    const { value: initial, bounds } = this.valueAndBounds();
    return { ...head, ...(initial && { initial }), bounds };
  });

  /** `limit: Nat { default: 3, min: 1 }`, or written like a variable. */
  protected readonly parameter = this.RULE("parameter", (): Parameter => {
    const head = { name: this.name(), ...this.annotation() };
    const { value, bounds } = this.valueAndBounds();
    return { ...head, ...(value && { default: value }), bounds };
  });

  private valueAndBounds(): { value?: Expression; bounds: Bounds } {
    let value = this.accept(t.Assign) ? this.value() : undefined;
    const bounds: Mutable<Bounds> = {};
    const clauses = this.onceEach({
      default: () => {
        if (value) this.report("the value is given twice", this.nextSpan(), "keep `=` or `default`");
        value = this.value();
      },
      min: () => (bounds.min = this.value()),
      max: () => (bounds.max = this.value()),
      in: () => (bounds.in = this.value()),
    });
    this.OPTION({
      GATE: () => this.atWord("where") && this.at(t.OpenBrace, 2),
      DEF: () => this.keyword("where"),
    });
    this.OPTION2(() => this.block(() => this.clause(clauses)));
    if (!value && this.accept(t.Assign)) value = this.value();
    return { value, bounds };
  }

  protected readonly function = this.RULE("function", (): FunctionDeclaration => {
    const name = this.name();
    const parameters = this.enclosed(t.OpenParen, t.CloseParen, () => ({
      name: this.name(),
      ...this.annotation(),
    }));
    const { type: result } = this.annotation();
    return { kind: "function", name, parameters, ...(result && { result }), body: this.bracedValue() };
  });

  /** `{ e }`. Several conditions in one block must all hold. */
  protected bracedValue(): Expression {
    const open = this.LA(1);
    const faultsBefore = this.diagnostics.length;
    const [first, ...rest] = this.block(() => this.value());
    const span = this.spanFrom(open);
    if (!first && this.diagnostics.length === faultsBefore)
      this.report("expected an expression in this block", span);
    if (rest.length > MAX_EXPRESSION_HEIGHT) throw tooDeep(span, MAX_EXPRESSION_HEIGHT);
    return rest.reduce<Expression>(
      (left, right) => ({ kind: "binary", operator: "&&", left, right, span }),
      first ?? { kind: "boolean", value: false, span },
    );
  }
}
