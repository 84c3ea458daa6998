/** The expressions that no operator holds together: literals, calls, and forms that open with a keyword. */
import type { IOrAlt } from "chevrotain";
import { listed } from "../../diagnostic/wording.js";
import type { Expression, ExpressionOf, Field, Name } from "../expression.js";
import { isInfix, levelOf } from "../precedence.js";
import { BlockGrammar } from "./blocks.js";
import { numberOf, UNITS } from "./literals.js";
import * as t from "./tokens.js";

/** An expression that is yet to get its span. */
type Draft<E = Expression> = E extends Expression ? Omit<E, "span"> : never;

const BINDERS = ["choose", "fun", "filter", "map"] as const;

export abstract class AtomGrammar extends BlockGrammar {
  /** In a rule, `a*b` is a name glob and `check` is a keyword. In a value, neither is. */
  protected inRule = true;

  /** An expression whose operators all bind at least as tightly as `level`. */
  protected abstract expression(level?: number): Expression;

  protected readonly atom = this.RULE("atom", (): Expression => {
    const first = this.LA(1);
    const draft = this.OR({ DEF: this.atomForms, ERR_MSG: this.inRule ? "a rule or a name" : "a value" });
    return { ...draft, span: this.spanFrom(first) };
  });

  private readonly atomForms: IOrAlt<Draft>[] = [
    { ALT: () => this.numeral() },
    { ALT: () => ({ kind: "string", value: this.text() }) },
    {
      ALT: () => ({
        kind: "list",
        items: this.enclosed(t.OpenBracket, t.CloseBracket, () => this.expression()),
      }),
    },
    { ALT: () => this.bracketed() },
    { GATE: () => this.at(t.Pipe, 3) || this.atWord("in", 3), ALT: () => this.comprehension() },
    { GATE: () => this.at(t.Colon, 3) || this.at(t.Arrow, 3), ALT: () => this.record() },
    { ALT: () => this.set() },
    { GATE: () => this.atGlob(), ALT: () => this.glob(t.Star) },
    { GATE: () => this.atGlob(), ALT: () => this.glob(t.Word) },
    this.braced("set", () => this.set()),
    this.braced("rec", () => this.record()),
    this.braced("case", () => this.cases()),
    this.braced("let_in", () => this.letIn()),
    { GATE: () => this.atWord("if") && this.atOperand(2), ALT: () => this.conditional() },
    { GATE: () => this.inRule && this.atWord("check") && this.atOperand(2), ALT: () => this.check() },
    { GATE: () => this.atQuantifier(), ALT: () => this.quantifier() },
    {
      GATE: () => this.atWord("true") || this.atWord("false"),
      ALT: () => ({ kind: "boolean", value: this.flag() }),
    },
    { GATE: () => this.at(t.OpenParen, 2) && !this.opensLine(2), ALT: () => this.call() },
    { ALT: () => ({ kind: "name", name: this.name().text }) },
  ];

  /** Whether the innermost brackets are those of a call, where a comma may open the next argument. */
  protected inArguments = false;

  protected arguments(): Expression[] {
    if (this.at(t.AnyName, 2) && this.at(t.Colon, 3)) {
      const first = this.LA(1);
      const fields = this.enclosed(t.OpenParen, t.CloseParen, () => this.field());
      return [{ kind: "record", fields, asArguments: true, span: this.spanFrom(first) }];
    }
    return this.enclosed(t.OpenParen, t.CloseParen, () => this.innerExpression(true));
  }

  private innerExpression(isArgument: boolean): Expression {
    const outer = this.inArguments;
    this.inArguments = isArgument;
    try {
      return this.expression();
    } finally {
      this.inArguments = outer;
    }
  }

  protected field(): Field {
    const name = this.nameOrText();
    if (!this.accept(t.Arrow) && !this.accept(t.Assign)) this.CONSUME(t.Colon);
    return { name, value: this.expression() };
  }

  protected atGlob(): boolean {
    if (this.at(t.Star)) return this.inRule || (this.at(t.Word, 2) && this.touchesPrevious(2));
    return this.inRule && this.at(t.Star, 2) && this.touchesPrevious(2) && !this.at(t.Numeral, 3);
  }

  private braced(keyword: string, parse: () => Draft): IOrAlt<Draft> {
    return {
      GATE: () => this.atWord(keyword) && this.at(t.OpenBrace, 2),
      ALT: () => {
        this.keyword(keyword);
        return parse();
      },
    };
  }

  private atOperand(ahead: number): boolean {
    const { image } = this.LA(ahead);
    if (this.at(t.Word, ahead)) return image === "is" || (!isInfix(image) && image !== "matches");
    return /^[([{!-]$/.test(image) || [t.AnyName, t.Numeral, t.Text].some((type) => this.at(type, ahead));
  }

  private atQuantifier(): boolean {
    const isKeyword = this.atWord("forall") || this.atWord("exists");
    return isKeyword && this.at(t.AnyName, 2) && !this.opensLine(2) && !this.atWord("then", 2);
  }

  private numeral(): Draft {
    const token = this.CONSUME(t.Numeral);
    const { value, unit } = numberOf(token);
    if (unit !== undefined && !UNITS.includes(unit)) {
      this.report(`\`${unit}\` is not a unit`, this.spanFrom(token), `the units are ${listed(UNITS, "and")}`);
    }
    if (value > Number.MAX_SAFE_INTEGER)
      this.report("this number is too large to be exact", this.spanFrom(token));
    if (this.atThousands())
      this.report("a comma ends a number", this.nextSpan(), "group digits with `_`, as in 10_000");
    return unit === undefined ? { kind: "number", value } : { kind: "number", value, unit };
  }

  /** `[1,000]` would be two numbers. */
  private atThousands(): boolean {
    return this.at(t.Comma) && this.touchesPrevious(2) && /^0\d\d/.test(this.LA(2).image);
  }

  private glob(opening: typeof t.Star): Draft {
    let pattern = this.CONSUME(opening).image;
    while ((this.at(t.Star) || this.at(t.Word) || this.at(t.Numeral)) && this.touchesPrevious()) {
      pattern += this.advance().image;
    }
    return { kind: "glob", pattern: pattern.normalize() };
  }

  /** `[A-Z]*Job` without quotes is the same as with them. */
  protected patternWithBrackets(): Expression | undefined {
    const first = this.LA(1);
    let value = "";
    let tokens = 0;
    for (let depth = 0; tokens === 0 || this.touchesPrevious(tokens + 1); tokens++) {
      const { image } = this.LA(tokens + 1);
      if (image === "" || (depth === 0 && !/^[\p{L}\p{N}_*[]/u.test(image))) break;
      depth += image === "[" ? 1 : image === "]" ? -1 : 0;
      value += image;
    }
    if (!/\[[^"]*\]/.test(value)) return undefined;
    while (tokens-- > 0) this.advance();
    return { kind: "string", value, span: this.spanFrom(first) };
  }

  /** `(e)`, or the tuple `(a, b)`. */
  private bracketed(): Draft {
    const open = this.CONSUME(t.OpenParen);
    const first = this.innerExpression(false);
    const args = [first];
    while (this.accept(t.Comma)) args.push(this.expression());
    this.CONSUME(t.CloseParen);
    if (args.length > 1) return { kind: "call", callee: { text: "tuple", span: this.spanFrom(open) }, args };
    return first.kind === "binary" ? { ...first, bracketed: true } : first;
  }

  private set(): Draft {
    return { kind: "set", items: this.enclosed(t.OpenBrace, t.CloseBrace, () => this.expression()) };
  }

  private record(): Draft {
    return { kind: "record", fields: this.enclosed(t.OpenBrace, t.CloseBrace, () => this.field()) };
  }

  private comprehension(): Draft {
    this.CONSUME(t.OpenBrace);
    const variable = this.name();
    const domain = this.accept("in") ? { domain: this.expression(levelOf("&")) } : {};
    this.CONSUME(t.Pipe);
    const condition = this.innerExpression(false);
    this.CONSUME(t.CloseBrace);
    return { kind: "comprehension", variable, ...domain, condition };
  }

  private cases(): Draft {
    const arms: ExpressionOf<"case">["arms"][number][] = [];
    const fallback: { otherwise?: Expression } = {};
    this.enclosed(t.OpenBrace, t.CloseBrace, () => {
      if (fallback.otherwise) this.report("nothing can follow `default`", this.nextSpan());
      if (this.at(t.Colon, 2) && this.accept("default") && this.accept(t.Colon)) {
        fallback.otherwise = this.expression();
        return;
      }
      const condition = this.expression(levelOf("||"));
      this.CONSUME(t.Implies);
      arms.push({ condition, value: this.expression() });
    });
    return { kind: "case", arms, ...fallback };
  }

  private letIn(): Draft {
    const bindings = this.enclosed(t.OpenBrace, t.CloseBrace, () => this.field());
    this.keyword("in");
    // As in Intent, a body in brackets ends at its bracket.
    return {
      kind: "let",
      bindings,
      body: this.at(t.OpenParen) ? this.SUBRULE(this.atom) : this.expression(),
    };
  }

  private conditional(): Draft {
    this.keyword("if");
    const condition = this.expression();
    this.keyword("then");
    const then = this.expression();
    this.keyword("else");
    return { kind: "if", condition, then, otherwise: this.expression() };
  }

  private check(): Draft {
    this.keyword("check");
    return { kind: "check", comparison: this.expression(levelOf("==")) };
  }

  /** `forall a, b in S: p` is short for two quantifiers. */
  private quantifier(): Draft {
    const first = this.LA(1);
    const quantifier = this.oneOf("forall", "exists");
    const variables: Name[] = [this.name()];
    while (this.accept(t.Comma)) variables.push(this.name());
    this.keyword("in");
    const domain = this.expression();
    this.CONSUME(t.Colon);
    return variables.reduceRight<Expression>(
      (body, variable) => ({
        kind: "quantifier",
        quantifier,
        variable,
        domain,
        body,
        span: this.spanFrom(first),
      }),
      this.expression(),
    );
  }

  private call(): Draft {
    const callee = this.name();
    const args = this.arguments();
    const binder = BINDERS.find((known) => known === callee.text);
    const [variable, domain, body] = args;
    if (!binder || variable?.kind !== "name" || !domain || !body || args.length > 3) {
      return { kind: "call", callee, args };
    }
    return { kind: "binder", binder, variable: { text: variable.name, span: variable.span }, domain, body };
  }
}
