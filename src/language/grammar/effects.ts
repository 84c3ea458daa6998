/** What a transition does: assignments, branches, events and messages. */
import type { Effect } from "../behavior.js";
import type { Expression, Field, Name } from "../expression.js";
import { parseBlock } from "./blocks.js";
import { parseBracedValue, parseValue } from "./expressions.js";
import { defineProduction, type Parser, type Spanless } from "./parser.js";
import * as t from "./tokens.js";

export function parseEffects(p: Parser): Effect[] {
  return parseBlock(p, parseEffect);
}

const parseEffect = defineProduction("effect", (p): Effect => {
  const first = p.LA(1);
  const opensWith = (keyword: string) => (): boolean => p.atWord(keyword) && p.at(t.AnyName, 2);
  const effect = p.OR<Spanless<Effect>>({
    ERR_MSG: "an assignment, `if`, `emit`, `send` or `receive`",
    DEF: [
      { GATE: () => p.atWord("if") && !p.at(t.Assign, 2), ALT: () => parseBranch(p) },
      { GATE: opensWith("emit"), ALT: () => parseEmit(p) },
      { GATE: opensWith("send"), ALT: () => parseSend(p) },
      { GATE: opensWith("receive"), ALT: () => parseReceive(p) },
      { GATE: opensWith("let"), ALT: () => parseDefinition(p) },
      { ALT: () => parseAssignment(p) },
    ],
  });
  return { ...effect, span: p.spanFrom(first) };
});

function parseBranch(p: Parser): Spanless<Effect> {
  p.expectWord("if");
  const condition = parseValue(p);
  const then = parseEffects(p);
  let otherwise: Effect[] = [];
  if (p.accept("else")) {
    otherwise = p.atWord("if") ? [p.nest(parseEffect)] : parseEffects(p);
  }
  return { kind: "if", condition, then, otherwise };
}

function parseEmit(p: Parser): Spanless<Effect> {
  p.expectWord("emit");
  const event = p.readDottedName();
  const argument = (): Expression => (p.at(t.Colon, 2) ? parseValueField(p).value : parseValue(p));
  const args = p.readOptionalList(t.Parens, argument);
  return { kind: "emit", event, args };
}

function parseSend(p: Parser): Spanless<Effect> {
  p.expectWord("send");
  const address = parseAddress(p);
  const fields = p.readOptionalList(t.Parens, parseValueField);
  return { kind: "send", ...address, fields };
}

function parseReceive(p: Parser): Spanless<Effect> {
  p.expectWord("receive");
  const address = { ...parseAddress(p), ...parseAlias(p) };
  if (!p.accept("where")) return { kind: "receive", ...address };
  const filter = p.at(t.OpenBrace) ? parseBracedValue(p) : parseValue(p);
  return { kind: "receive", ...address, filter };
}

/** A variable may be called `as`, and be assigned next. */
function parseAlias(p: Parser): { alias?: Name } {
  return p.at(t.AnyName, 2) && p.accept("as") ? { alias: p.readName() } : {};
}

function parseDefinition(p: Parser): Spanless<Effect> {
  p.expectWord("let");
  const name = p.readNameBefore(t.Assign);
  return { kind: "let", name, value: parseValue(p) };
}

function parseValueField(p: Parser): Field {
  return { name: p.readNameBefore(t.Colon), value: parseValue(p) };
}

function parseAddress(p: Parser): { channel: Name; message: Name } {
  return { channel: p.readNameBefore(t.Dot), message: p.readName() };
}

function parseAssignment(p: Parser): Spanless<Effect> {
  const target = parseValue(p);
  p.CONSUME(t.Assign);
  return { kind: "assign", target, value: parseValue(p) };
}
