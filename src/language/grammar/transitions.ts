/** States, channels, transitions and fairness. */
import type { Channel, Fairness, State, Transition } from "../behavior.js";
import type { Expression, Name } from "../expression.js";
import { parseAtom } from "./atoms.js";
import { type Mutable, onceEach, parseClause, parseClauses } from "./blocks.js";
import { parseEffects } from "./effects.js";
import { checkLimits, parseBracedValue, parseValue } from "./expressions.js";
import { defineProduction, type Parser } from "./parser.js";
import * as t from "./tokens.js";

export const parseState = defineProduction("state", (p): State => {
  const state = { name: p.readName(), initial: false, terminal: false };
  const clauses = onceEach(p, {
    initial: () => (state.initial = p.readFlag()),
    terminal: () => (state.terminal = p.readFlag()),
    description: () => p.readText(),
  });
  p.OPTION(() => parseClauses(p, clauses));
  return state;
});

export const parseChannel = defineProduction("channel", (p): Channel => {
  const channel: Mutable<Channel> = { name: p.readName(), lossy: false, duplicates: false, ordered: true };
  const clauses = onceEach(p, {
    capacity: () => (channel.capacity = parseValue(p)),
    lossy: () => (channel.lossy = p.readFlag()),
    duplicates: () => (channel.duplicates = p.readFlag()),
    ordered: () => (channel.ordered = p.readFlag()),
  });
  parseClauses(p, clauses);
  return channel;
});

export const parseTransition = defineProduction("transition", (p): Transition => {
  const first = p.LA(1);
  const from = p.accept(t.Star) ? "*" : parseStateNames(p);
  p.CONSUME(t.Arrow);
  const to = p.accept("self") ? "self" : parseStateNames(p);
  p.expectWord("on");
  const event = p.readName();
  const choices = p.readOptionalList(t.Parens, parseChoice);
  const found: Mutable<Pick<Transition, "guard" | "effects" | "after">> = { effects: [] };
  const clauses = onceEach(p, {
    where: () => (found.guard = parseBracedValue(p)),
    effect: () => (found.effects = parseEffects(p)),
    after: () => (found.after = parseDelay(p)),
  });
  p.MANY({
    GATE: () => Object.hasOwn(clauses, p.LA(1).image) && !p.at(t.Arrow, 2),
    DEF: () => parseClause(p, clauses),
  });
  return { from, to, event, choices, ...found, span: p.spanFrom(first) };
});

function parseDelay(p: Parser): Expression {
  p.inRule = false;
  return p.at(t.OpenBrace) ? parseBracedValue(p) : checkLimits(p, parseAtom(p));
}

function parseStateNames(p: Parser): Name[] {
  if (p.at(t.OpenBracket) && p.at(t.CloseBracket, 2)) p.fail("a state, or a list of at least one");
  return p.readOneOrMore(p.readDottedName);
}

function parseChoice(p: Parser): Transition["choices"][number] {
  const name = p.readName();
  p.expectWord("in");
  return { name, domain: parseValue(p) };
}

export const parseFairness = defineProduction("fairness", (p): Fairness => {
  const first = p.LA(1);
  const strength = p.readOneOf("weak", "strong");
  p.CONSUME(t.OpenParen);
  const action = !p.at(t.Arrow, 2) && p.accept("on") ? parseEvent(p) : parseStep(p);
  p.CONSUME(t.CloseParen);
  return { strength, action, span: p.spanFrom(first) };
});

function parseEvent(p: Parser): Fairness["action"] {
  const event = p.readDottedName();
  if (!p.at(t.OpenParen)) return { event };
  const choice = (): Name => {
    if (!p.at(t.AnyName) || p.atWord("in", 2))
      p.fail("the name of a choice alone, as in `on tick(p)`, which stands for each of its values");
    return p.readName();
  };
  return { event, each: p.readList(t.Parens, choice) };
}

function parseStep(p: Parser): Fairness["action"] {
  const from = p.readDottedName();
  p.CONSUME(t.Arrow);
  const to = parseStateNames(p);
  while (p.accept(t.Pipe)) to.push(p.readDottedName());
  return { from, to };
}
