/** Blocks of items, and recovery: a fault spoils the item that holds it, and parsing resumes at the next. */
import {
  EOF,
  type IOrAlt,
  type IRecognitionException,
  isRecognitionException,
  type IToken,
} from "chevrotain";
import { error } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { Name } from "../expression.js";
import { MAX_FAULTS } from "../limits.js";
import { Cursor, Misspelling } from "./cursor.js";
import { spanOf } from "./lexer.js";
import { isUnsupported, unsupported } from "./messages.js";
import { AnyName, CloseBrace, Colon, Comma, OpenBrace, Text, Word } from "./tokens.js";

/** What to parse after each keyword that may open an item. */
export type Clauses = Readonly<Record<string, () => unknown>>;

const DECLARATIONS = new Set(["system", "component", "constraint", "behavior", "pattern", "rationale"]);

export abstract class BlockGrammar extends Cursor {
  protected spoiledItems = 0;

  /** `{ item item … }`. Where declarations cannot nest, one that begins shows that a `}` is missing. */
  protected block<T>(item: () => T, { holdsDeclarations = false } = {}): T[] {
    const open = this.CONSUME(OpenBrace);
    const isOver = (): boolean => this.at(CloseBrace) || (!holdsDeclarations && this.atDeclaration());
    const items = this.nested(() => this.itemsUntil(isOver, item));
    if (!this.accept(CloseBrace))
      this.report("this `{` is never closed", spanOf(this.file, open), "add its `}`");
    return items;
  }

  protected itemsUntil<T>(isOver: () => boolean, item: () => T): T[] {
    if (this.RECORDING_PHASE) return [item()];
    const items: T[] = [];
    while (!this.at(EOF) && !isOver()) {
      const first = this.LA(1);
      this.markItem();
      try {
        items.push(item());
        this.accept(Comma);
      } catch (thrown) {
        if (!(thrown instanceof Error) || !isRecognitionException(thrown)) throw thrown;
        this.reportFault(thrown as IRecognitionException, first);
        this.skipRestOfItem(first);
      }
    }
    return items;
  }

  /** One item that opens with a keyword, after which a colon is optional. It uses the rule's `OR9`. */
  protected clause(clauses: Clauses, freeProperty?: () => unknown): void {
    const keywords = Object.keys(clauses);
    const isKnown = (): boolean => keywords.some((keyword) => this.atWord(keyword));
    const isFree = (): boolean => freeProperty !== undefined && this.at(AnyName) && this.at(Colon, 2);
    if (!this.RECORDING_PHASE && !isKnown() && !isFree()) {
      const guess = this.at(Word) ? didYouMean(this.LA(1).image, keywords) : undefined;
      if (this.atWord("channel") && keywords.includes("behavior"))
        this.fail("a keyword", "declare a channel inside a behaviour that uses it, or in their composition");
      if (keywords.length <= 4) this.fail(listed(keywords, "or"), guess);
      this.fail("a keyword", guess ?? `what can stand here: ${listed(keywords, "or")}`);
    }
    const alternatives = Object.entries(clauses).map(([keyword, parse]): IOrAlt<unknown> => ({
      GATE: () => this.atWord(keyword),
      ALT: () => {
        this.CONSUME(Word);
        this.accept(Colon);
        return parse();
      },
    }));
    this.OR9(freeProperty ? [...alternatives, { GATE: isFree, ALT: freeProperty }] : alternatives);
  }

  /** Clauses of which a second would silently replace the first. */
  protected onceEach(clauses: Clauses): Clauses {
    const seen = new Set<string>();
    const guard = (keyword: string, parse: () => unknown) => (): unknown => {
      if (seen.has(keyword))
        this.report(`\`${keyword}\` is given twice`, this.nextSpan(), "keep one of them");
      seen.add(keyword);
      return parse();
    };
    return Object.fromEntries(
      Object.entries(clauses).map(([keyword, parse]) => [keyword, guard(keyword, parse)]),
    );
  }

  protected oneOf<Choice extends string>(...choices: [Choice, ...Choice[]]): Choice {
    const found = choices.find((choice) => this.atWord(choice) || this.LA(1).image === `"${choice}"`);
    if (!this.RECORDING_PHASE && found === undefined) this.fail(listed(choices, "or"));
    this.nameOrText();
    return found ?? choices[0];
  }

  protected flag(): boolean {
    return this.oneOf("true", "false") === "true";
  }

  protected texts(): string[] {
    return this.at(OpenBrace) ? this.block(() => this.text()) : this.oneOrMoreTexts().map(({ text }) => text);
  }

  protected oneOrMoreTexts(): Name[] {
    return this.oneOrMore(() => this.name(Text));
  }

  private atDeclaration(): boolean {
    return (
      DECLARATIONS.has(this.LA(1).image) && this.at(AnyName, 2) && !this.opensLine(2) && this.at(OpenBrace, 3)
    );
  }

  private reportFault(fault: IRecognitionException, first: IToken): void {
    const token = fault.token.tokenType === EOF ? this.LA(0) : fault.token;
    const foreign = [token, this.LA(0)].find(
      (seen) => isUnsupported(seen) && seen.startOffset >= first.startOffset,
    );
    const help = fault instanceof Misspelling ? fault.help : undefined;
    this.diagnostics.push(
      foreign
        ? unsupported(foreign, spanOf(this.file, foreign))
        : error("syntax", fault.message, spanOf(this.file, token), help),
    );
    // chevrotain copies its own list of faults each time that it adds one.
    this.errors = [];
    if (++this.spoiledItems > MAX_FAULTS) while (!this.at(EOF)) this.advance();
  }

  private skipRestOfItem(first: IToken): void {
    let depth = 0;
    const count = (ahead: number): void => {
      depth += Number(this.at(OpenBrace, ahead)) - Number(this.at(CloseBrace, ahead));
    };
    for (let back = 0; this.LA(back).startOffset >= first.startOffset; back--) count(back);
    const atNextItem = (): boolean =>
      this.at(CloseBrace) || this.atDeclaration() || (this.opensLine() && !this.atContinuation());
    while (!this.at(EOF) && (this.LA(1) === first || depth > 0 || !atNextItem())) {
      count(1);
      this.advance();
    }
  }

  private atContinuation(): boolean {
    return /^(?:where|effect|after|[{\])]|&&|\|\||=>)$/.test(this.LA(1).image);
  }
}
