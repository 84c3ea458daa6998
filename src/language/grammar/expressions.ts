/** Operators, by precedence climbing, and the `ignoring`, `through` and `allow` that may follow a rule. */
import type { IToken } from "chevrotain";
import { warning } from "../../diagnostic/diagnostic.js";
import type { Allowance, BinaryOperator, Expression } from "../expression.js";
import { type Ignoring, importKinds, mergeIgnoring } from "../ignoring.js";
import { withinLimits } from "../limits.js";
import { groupsRight, isInfix, levelOf } from "../precedence.js";
import { childrenOf } from "../walk.js";
import { AtomGrammar } from "./atoms.js";
import { isoDate } from "./dates.js";
import * as t from "./tokens.js";

export abstract class ExpressionGrammar extends AtomGrammar {
  /** The words of `ignoring` that the spec has taken as names of its own. */
  protected takenWords: readonly string[] = [];

  protected expression(level = 0): Expression {
    return this.nested(() => this.SUBRULE(this.infix, { ARGS: [level] }));
  }

  /** A whole rule or scope. */
  protected rule(level = 0): Expression {
    return this.whole(true, level);
  }

  /** A whole expression of a behaviour. */
  protected value(): Expression {
    return this.whole(false, 0);
  }

  private whole(inRule: boolean, level: number): Expression {
    this.inRule = inRule;
    return this.bounded(this.expression(level));
  }

  protected bounded(expression: Expression): Expression {
    this.ACTION(() => withinLimits(expression, childrenOf));
    return expression;
  }

  private readonly infix = this.RULE("infix", (level: number): Expression => {
    const first = this.LA(1);
    let left = this.SUBRULE(this.prefix);
    if (this.modifiesOperand()) left = this.withModifiers(left, first);
    this.MANY({
      GATE: () => this.nextLevel() >= level,
      DEF: () => {
        const isNegated = this.atNotIn();
        this.OPTION({ GATE: () => isNegated, DEF: () => this.keyword("not") });
        const operator = this.CONSUME(t.Operator).image as BinaryOperator;
        const right = this.expression(levelOf(operator) + (groupsRight(operator) ? 0 : 1));
        left = { kind: "binary", operator, left, right, span: this.spanFrom(first) };
        this.warnOfMixedOperators(left);
        if (isNegated) left = { kind: "unary", operator: "!", operand: left, span: left.span };
      },
    });
    return level === 0 ? this.withModifiers(left, first) : left;
  });

  private readonly prefix = this.RULE("prefix", (): Expression => {
    const first = this.LA(1);
    const operator = this.accept(t.Bang) ? "!" : this.accept(t.Minus) ? "-" : undefined;
    if (!operator) return this.SUBRULE(this.postfix);
    const operand = this.nested(() => this.SUBRULE(this.prefix));
    return { kind: "unary", operator, operand, span: this.spanFrom(first) };
  });

  protected readonly postfix = this.RULE("postfix", (): Expression => {
    const first = this.LA(1);
    let object = this.SUBRULE(this.atom);
    this.MANY({
      GATE: () =>
        this.at(t.Dot) ||
        this.atIndex(object) ||
        (this.atWord("matches") && !this.at(t.Assign, 2) && !this.at(t.Colon, 2)),
      DEF: () => {
        object = this.OR([
          { ALT: () => this.memberOf(object, first) },
          { ALT: () => this.indexInto(object, first) },
          { ALT: () => this.match(object, first) },
        ]);
      },
    });
    return object;
  });

  private memberOf(object: Expression, first: IToken): Expression {
    this.CONSUME(t.Dot);
    const field = this.name();
    if (!this.at(t.OpenParen) || this.opensLine())
      return { kind: "member", object, field, span: this.spanFrom(first) };
    const args = this.arguments();
    return { kind: "method", subject: object, method: field, args, span: this.spanFrom(first) };
  }

  /** Rules have no terminator, so a `[` that opens a line or follows a predicate opens the next one. */
  private atIndex(object: Expression): boolean {
    return (
      this.at(t.OpenBracket) &&
      (this.inRule ? this.touchesPrevious() : !this.opensLine()) &&
      object.kind !== "method"
    );
  }

  private indexInto(object: Expression, first: IToken): Expression {
    this.CONSUME(t.OpenBracket);
    const key = this.expression();
    this.CONSUME(t.CloseBracket);
    return { kind: "index", object, key, span: this.spanFrom(first) };
  }

  private match(left: Expression, first: IToken): Expression {
    this.keyword("matches");
    const right = this.patternWithBrackets() ?? this.SUBRULE2(this.atom);
    return { kind: "binary", operator: "matches", left, right, span: this.spanFrom(first) };
  }

  /** The level of the operator that comes next, or -1 if what comes next opens another item. */
  private nextLevel(): number {
    if (this.atNotIn()) return levelOf("in");
    const { image } = this.LA(1);
    if (!this.at(t.Operator) || !isInfix(image) || this.at(t.Colon, 2) || this.at(t.Assign, 2)) return -1;
    if (image === "is" && (this.opensLine() || !this.at(t.AnyName, 2) || this.opensLine(2))) return -1;
    const opensGlob =
      this.at(t.Star) && !this.touchesPrevious() && this.at(t.Word, 2) && this.touchesPrevious(2);
    return this.inRule && opensGlob ? -1 : levelOf(image);
  }

  private atNotIn(): boolean {
    return !this.inRule && this.atWord("not") && this.atWord("in", 2) && !this.opensLine();
  }

  private warnOfMixedOperators(expression: Expression): void {
    if (this.inRule || expression.kind !== "binary" || expression.operator !== "|") return;
    const isBareAnd = (side: Expression): boolean =>
      side.kind === "binary" && side.operator === "&" && !side.bracketed;
    if (!isBareAnd(expression.left) && !isBareAnd(expression.right)) return;
    const help = "add brackets: here `&` binds tighter than `|`, and in Intent it is the other way round";
    this.diagnostics.push(
      warning("mixed-operators", "`&` and `|` are mixed without brackets", expression.span, help),
    );
  }

  private atIgnoring(ahead = 1): boolean {
    if (this.atWord("through", ahead)) return this.atWord("reexports", ahead + 1);
    return this.atWord("ignoring", ahead) && this.at(t.Word, ahead + 1);
  }

  private atAllow(ahead = 1): boolean {
    return this.atWord("allow", ahead) && this.at(t.OpenBrace, ahead + 1);
  }

  /** At the end of a rule, modifiers cover all of it. Before an operator, they cover their own operand. */
  private modifiesOperand(): boolean {
    let ahead = 1;
    while (this.atIgnoring(ahead) || this.atAllow(ahead)) {
      if (this.atAllow(ahead)) {
        while (!/^\}?$/.test(this.LA(ahead).image)) ahead++;
        ahead++;
      } else if (this.atWord("through", ahead)) {
        ahead += 2;
      } else {
        do ahead = this.endOfIgnorable(ahead + 1) + 1;
        while (this.atAnotherIgnorable(ahead));
      }
    }
    return ahead > 1 && /^(?:&&?|\|\|?|<?=>)$/.test(this.LA(ahead).image);
  }

  /** The last token of the word, or of the `via(…)`, that starts there. */
  private endOfIgnorable(start: number): number {
    if (!this.atWord("via", start) || !this.at(t.OpenParen, start + 1)) return start;
    let end = start + 1;
    for (let depth = 1; depth > 0 && this.LA(end).image !== "";) {
      end++;
      depth += Number(this.at(t.OpenParen, end)) - Number(this.at(t.CloseParen, end));
    }
    return end;
  }

  /** A comma may also open the next rule or argument, and that may start with a name of the user's own. */
  private atAnotherIgnorable(comma: number): boolean {
    if (!this.at(t.Comma, comma) || !this.at(t.Word, comma + 1) || this.at(t.Dot, comma + 2)) return false;
    const { image: word } = this.LA(comma + 1);
    if (word === "types" || word === "dynamic") return true;
    const isCall = this.at(t.OpenParen, comma + 2) && this.touchesPrevious(comma + 2);
    const isWord = !isCall && !this.inArguments && importKinds.some((kind) => kind === word);
    const isGlob = this.at(t.Star, comma + 2) && this.touchesPrevious(comma + 2);
    const goesOn = isGlob || /^(?:matches|in|[=!<>]=|[<>:=\\&|])$/.test(this.LA(comma + 2).image);
    const fits = word === "via" ? this.at(t.OpenParen, comma + 2) : isWord && !goesOn;
    return fits && this.LA(comma).image === "," && !this.takenWords.includes(word);
  }

  protected withModifiers(bare: Expression, first: IToken): Expression {
    let rule = bare;
    while (this.inRule && (this.atIgnoring() || this.atAllow())) {
      rule = this.atAllow()
        ? { kind: "allow", rule, allowance: this.SUBRULE(this.allowance), span: this.spanFrom(first) }
        : { kind: "ignoring", rule, ignoring: this.ignoring(), span: this.spanFrom(first) };
    }
    return rule;
  }

  private ignoring(): Ignoring<Expression> {
    if (this.oneOf("ignoring", "through") === "through") {
      this.keyword("reexports");
      return { kinds: [], via: [], throughReexports: true };
    }
    let ignoring = this.ignorable();
    while (this.atAnotherIgnorable(1) && this.accept(t.Comma))
      ignoring = mergeIgnoring(ignoring, this.ignorable());
    return ignoring;
  }

  private ignorable(): Ignoring<Expression> {
    const word = this.oneOf(...importKinds, "via");
    if (word !== "via") return { kinds: [word], via: [] };
    const first = this.LA(0);
    const via = this.arguments();
    if (via.length === 0)
      this.report("`via` needs a scope", this.spanFrom(first), "write the like of via(Api)");
    return { kinds: [], via };
  }

  private readonly allowance = this.RULE("allowance", (): Allowance => {
    const first = this.CONSUME(t.Word);
    const span = this.spanFrom(first);
    const found: { -readonly [Key in keyof Allowance]?: Allowance[Key] } = {};
    const clauses = this.onceEach({
      exception: () => (found.exception = this.expression()),
      from: () => (found.from = this.expression()),
      to: () => (found.to = this.expression()),
      reason: () => (found.reason = this.text()),
      expires: () => (found.expires = this.date()),
      tracking: () => (found.tracking = this.text()),
    });
    const faultsBefore = this.diagnostics.length;
    this.block(() => this.clause(clauses));
    if (this.diagnostics.length === faultsBefore) {
      const hasDirection = (found.from ?? found.to) !== undefined;
      if (!found.exception && !hasDirection)
        this.report("`allow` needs `from`, `to` or `exception`", span, "say whom it excuses: from: [Legacy]");
      if (found.exception && hasDirection)
        this.report(
          "`exception` means either end, so it cannot stand with `from` or `to`",
          span,
          "write two `allow`s",
        );
      if (!found.reason?.trim()) this.report("`allow` needs a `reason`", span, 'say why: reason: "…"');
    }
    return { reason: "", ...found, span };
  });

  private date(): string | undefined {
    const { text, span } = this.textOrDigits();
    const date = isoDate(text);
    if (!date)
      this.report(`"${text}" is not a date that can be read one way only`, span, 'write it as "YYYY-MM-DD"');
    return date;
  }
}
