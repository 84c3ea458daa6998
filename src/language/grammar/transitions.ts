/** States, transitions, their effects, and fairness. */
import type { IToken } from "chevrotain";
import type { Channel, Effect, Fairness, State, Transition } from "../behavior.js";
import type { Expression, Field, Name } from "../expression.js";
import { DataGrammar, type Mutable } from "./data.js";
import * as t from "./tokens.js";

export abstract class TransitionGrammar extends DataGrammar {
  protected readonly state = this.RULE("state", (): State => {
    const state = { name: this.name(), initial: false, terminal: false };
    const clauses = this.onceEach({
      initial: () => (state.initial = this.flag()),
      terminal: () => (state.terminal = this.flag()),
      description: () => this.text(),
    });
    this.OPTION(() => this.block(() => this.clause(clauses)));
    return state;
  });

  protected readonly channel = this.RULE("channel", (): Channel => {
    const channel: Mutable<Channel> = { name: this.name(), lossy: false, duplicates: false, ordered: true };
    const clauses = this.onceEach({
      capacity: () => (channel.capacity = this.value()),
      lossy: () => (channel.lossy = this.flag()),
      duplicates: () => (channel.duplicates = this.flag()),
      ordered: () => (channel.ordered = this.flag()),
    });
    this.block(() => this.clause(clauses));
    return channel;
  });

  protected readonly transition = this.RULE("transition", (): Transition => {
    const first = this.LA(1);
    const from = this.accept(t.Star) ? "*" : this.stateNames();
    this.CONSUME(t.Arrow);
    const to = this.accept("self") ? "self" : this.stateNames();
    this.keyword("on");
    const event = this.name();
    const choices = this.at(t.OpenParen) ? this.enclosed(t.OpenParen, t.CloseParen, () => this.choice()) : [];
    const found: Mutable<Pick<Transition, "guard" | "effects" | "after">> = { effects: [] };
    const clauses = this.onceEach({
      where: () => (found.guard = this.bracedValue()),
      effect: () => (found.effects = this.effects()),
      after: () =>
        (found.after = this.at(t.OpenBrace) ? this.bracedValue() : this.bounded(this.SUBRULE(this.atom))),
    });
    this.MANY({
      GATE: () => Object.hasOwn(clauses, this.LA(1).image) && !this.at(t.Arrow, 2),
      DEF: () => this.clause(clauses),
    });
    return { from, to, event, choices, ...found, span: this.spanFrom(first) };
  });

  private stateNames(): Name[] {
    if (this.at(t.OpenBracket) && this.at(t.CloseBracket, 2)) this.fail("a state, or a list of at least one");
    return this.oneOrMore(() => this.dottedName());
  }

  private choice(): Transition["choices"][number] {
    const name = this.name();
    this.keyword("in");
    return { name, domain: this.value() };
  }

  private effects(): Effect[] {
    return this.block(() => this.SUBRULE(this.effect));
  }

  private readonly effect = this.RULE("effect", (): Effect => {
    const first = this.LA(1);
    const opensWith = (keyword: string) => (): boolean => this.atWord(keyword) && this.at(t.AnyName, 2);
    return this.OR<Effect>({
      ERR_MSG: "an assignment, `if`, `emit`, `send` or `receive`",
      DEF: [
        { GATE: () => this.atWord("if") && !this.at(t.Assign, 2), ALT: () => this.branch(first) },
        { GATE: opensWith("emit"), ALT: () => this.emit(first) },
        { GATE: opensWith("send"), ALT: () => this.send(first) },
        { GATE: opensWith("receive"), ALT: () => this.receive(first) },
        { GATE: opensWith("let"), ALT: () => this.definition(first) },
        { ALT: () => this.assignment(first) },
      ],
    });
  });

  private branch(first: IToken): Effect {
    this.keyword("if");
    const condition = this.value();
    const then = this.effects();
    let otherwise: Effect[] = [];
    if (this.accept("else")) {
      otherwise = this.atWord("if") ? [this.nested(() => this.SUBRULE(this.effect))] : this.effects();
    }
    return { kind: "if", condition, then, otherwise, span: this.spanFrom(first) };
  }

  private emit(first: IToken): Effect {
    this.keyword("emit");
    const event = this.dottedName();
    const argument = (): Expression => (this.at(t.Colon, 2) ? this.valueField().value : this.value());
    const args = this.at(t.OpenParen) ? this.enclosed(t.OpenParen, t.CloseParen, argument) : [];
    return { kind: "emit", event, args, span: this.spanFrom(first) };
  }

  private send(first: IToken): Effect {
    this.keyword("send");
    const address = this.address();
    const fields = this.at(t.OpenParen)
      ? this.enclosed(t.OpenParen, t.CloseParen, () => this.valueField())
      : [];
    return { kind: "send", ...address, fields, span: this.spanFrom(first) };
  }

  private receive(first: IToken): Effect {
    this.keyword("receive");
    const address = { ...this.address(), ...this.alias() };
    if (!this.accept("where")) return { kind: "receive", ...address, span: this.spanFrom(first) };
    const filter = this.at(t.OpenBrace) ? this.bracedValue() : this.value();
    return { kind: "receive", ...address, filter, span: this.spanFrom(first) };
  }

  /** A variable may be called `as`, and be assigned next. */
  private alias(): { alias?: Name } {
    return this.at(t.AnyName, 2) && this.accept("as") ? { alias: this.name() } : {};
  }

  private definition(first: IToken): Effect {
    this.keyword("let");
    const name = this.name();
    this.CONSUME(t.Assign);
    return { kind: "let", name, value: this.value(), span: this.spanFrom(first) };
  }

  private valueField(): Field {
    const name = this.name();
    this.CONSUME(t.Colon);
    return { name, value: this.value() };
  }

  private address(): { channel: Name; message: Name } {
    const channel = this.name();
    this.CONSUME(t.Dot);
    return { channel, message: this.name() };
  }

  private assignment(first: IToken): Effect {
    const target = this.value();
    this.CONSUME(t.Assign);
    return { kind: "assign", target, value: this.value(), span: this.spanFrom(first) };
  }

  protected readonly fairness = this.RULE("fairness", (): Fairness => {
    const first = this.LA(1);
    const strength = this.oneOf("weak", "strong");
    this.CONSUME(t.OpenParen);
    const action = !this.at(t.Arrow, 2) && this.accept("on") ? this.event() : this.step();
    this.CONSUME(t.CloseParen);
    return { strength, action, span: this.spanFrom(first) };
  });

  private event(): Fairness["action"] {
    const event = this.dottedName();
    if (!this.at(t.OpenParen)) return { event };
    const choice = (): Name => {
      if (!this.at(t.AnyName) || this.atWord("in", 2))
        this.fail("the name of a choice alone, as in `on tick(p)`, which stands for each of its values");
      return this.name();
    };
    return { event, each: this.enclosed(t.OpenParen, t.CloseParen, choice) };
  }

  private step(): Fairness["action"] {
    const from = this.dottedName();
    this.CONSUME(t.Arrow);
    const to = this.stateNames();
    while (this.accept(t.Pipe)) to.push(this.dottedName());
    return { from, to };
  }
}
