/** Blocks of items, and recovery: a fault spoils the item that holds it, and parsing resumes at the next. */
import { EOF, type IRecognitionException, isRecognitionException, type IToken } from "chevrotain";
import { error } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import { MAX_FAULTS } from "../limits.js";
import { spanOf } from "./lexer.js";
import { isUnsupported, unsupported } from "./messages.js";
import { Misspelling, type Parse, type Parser } from "./parser.js";
import * as t from "./tokens.js";

/** What to parse after each keyword that may open an item. */
export type Clauses = Readonly<Record<string, () => unknown>>;

/** A node whose clauses are still being read. */
export type Mutable<T> = {
  -readonly [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Item[] : T[Key];
};

const DECLARATIONS = new Set(["system", "component", "constraint", "behavior", "pattern", "rationale"]);

/** Unlike `push(...items)`, it takes a list of any length. */
export function append<Item>(list: Item[], items: readonly Item[]): void {
  for (const item of items) list.push(item);
}

/** `{ item item … }`. Where declarations cannot nest, one that begins shows that a `}` is missing. */
export function parseBlock<T>(p: Parser, item: Parse<T>, { holdsDeclarations = false } = {}): T[] {
  const open = p.CONSUME(t.OpenBrace);
  const isOver = (): boolean => p.at(t.CloseBrace) || (!holdsDeclarations && atDeclaration(p));
  const items = p.nest(() => parseItems(p, item, isOver));
  if (!p.accept(t.CloseBrace)) p.report("this `{` is never closed", spanOf(p.file, open), "add its `}`");
  return items;
}

export function parseItems<T>(p: Parser, item: Parse<T>, isOver = (): boolean => false): T[] {
  if (p.RECORDING_PHASE) return [item(p)];
  const items: T[] = [];
  while (!p.at(EOF) && !isOver()) {
    const first = p.LA(1);
    p.markItem();
    try {
      items.push(item(p));
      p.accept(t.Comma);
    } catch (thrown) {
      if (!(thrown instanceof Error) || !isRecognitionException(thrown)) throw thrown;
      reportFault(p, thrown as IRecognitionException, first);
      skipRestOfItem(p, first);
    }
  }
  return items;
}

/** A block that holds only clauses. */
export function parseClauses(p: Parser, clauses: Clauses): void {
  parseBlock(p, () => parseClause(p, clauses));
}

/** One item that opens with a keyword, after which a colon is optional. It uses the production's `OR9`. */
export function parseClause(p: Parser, clauses: Clauses, freeProperty?: () => unknown): void {
  const keywords = Object.keys(clauses);
  const isKnown = (): boolean => keywords.some((keyword) => p.atWord(keyword));
  const isFree = (): boolean => freeProperty !== undefined && p.at(t.AnyName) && p.at(t.Colon, 2);
  if (!p.RECORDING_PHASE && !isKnown() && !isFree()) {
    const guess = p.at(t.Word) ? didYouMean(p.LA(1).image, keywords) : undefined;
    if (p.atWord("channel") && keywords.includes("behavior"))
      p.fail("a keyword", "declare a channel inside a behaviour that uses it, or in their composition");
    if (keywords.length <= 4) p.fail(listed(keywords, "or"), guess);
    p.fail("a keyword", guess ?? `what can stand here: ${listed(keywords, "or")}`);
  }
  const alternatives = Object.entries(clauses).map(([keyword, parse]) => ({
    GATE: () => p.atWord(keyword),
    ALT: () => {
      p.CONSUME(t.Word);
      p.accept(t.Colon);
      return parse();
    },
  }));
  p.OR9(freeProperty ? [...alternatives, { GATE: isFree, ALT: freeProperty }] : alternatives);
}

/** Clauses of which a second would silently replace the first. */
export function onceEach(p: Parser, clauses: Clauses): Clauses {
  const seen = new Set<string>();
  const guard = (keyword: string, parse: () => unknown) => (): unknown => {
    if (seen.has(keyword)) p.report(`\`${keyword}\` is given twice`, p.nextSpan(), "keep one of them");
    seen.add(keyword);
    return parse();
  };
  return Object.fromEntries(
    Object.entries(clauses).map(([keyword, parse]) => [keyword, guard(keyword, parse)]),
  );
}

export function parseTexts(p: Parser): string[] {
  return p.at(t.OpenBrace) ? parseBlock(p, p.readText) : p.readOneOrMore(p.readText);
}

function atDeclaration(p: Parser): boolean {
  return DECLARATIONS.has(p.LA(1).image) && p.at(t.AnyName, 2) && !p.opensLine(2) && p.at(t.OpenBrace, 3);
}

function reportFault(p: Parser, fault: IRecognitionException, first: IToken): void {
  const token = fault.token.tokenType === EOF ? p.LA(0) : fault.token;
  const foreign = [token, p.LA(0)].find(
    (seen) => isUnsupported(seen) && seen.startOffset >= first.startOffset,
  );
  const help = fault instanceof Misspelling ? fault.help : undefined;
  p.diagnostics.push(
    foreign
      ? unsupported(foreign, spanOf(p.file, foreign))
      : error("syntax", fault.message, spanOf(p.file, token), help),
  );
  // chevrotain copies its own list of faults each time that it adds one.
  p.errors = [];
  if (++p.spoiledItems > MAX_FAULTS) while (!p.at(EOF)) p.advance();
}

function skipRestOfItem(p: Parser, first: IToken): void {
  let depth = 0;
  const count = (ahead: number): void => {
    depth += Number(p.at(t.OpenBrace, ahead)) - Number(p.at(t.CloseBrace, ahead));
  };
  for (let back = 0; p.LA(back).startOffset >= first.startOffset; back--) count(back);
  const atNextItem = (): boolean =>
    p.at(t.CloseBrace) || atDeclaration(p) || (p.opensLine() && !atContinuation(p));
  while (!p.at(EOF) && (p.LA(1) === first || depth > 0 || !atNextItem())) {
    count(1);
    p.advance();
  }
}

function atContinuation(p: Parser): boolean {
  return /^(?:where|effect|after|[{\])]|&&|\|\||=>)$/.test(p.LA(1).image);
}
