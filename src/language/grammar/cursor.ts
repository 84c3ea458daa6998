/** What every part of the grammar builds on: looking ahead, names, strings, lists and spans. */
import {
  EmbeddedActionsParser,
  EOF,
  type IToken,
  MismatchedTokenException,
  tokenMatcher,
  type TokenType,
} from "chevrotain";
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import type { Name } from "../expression.js";
import { MAX_NESTING, tooDeep } from "../limits.js";
import { spanOf } from "./lexer.js";
import { textOf } from "./literals.js";
import { expectation, messages } from "./messages.js";
import { AnyName, CloseBracket, Comma, Dot, Numeral, OpenBracket, Text, vocabulary, Word } from "./tokens.js";

export const OPENS_ITEM = "opens an item";

export class Misspelling extends MismatchedTokenException {
  help?: string;
}

export abstract class Cursor extends EmbeddedActionsParser {
  protected file = "";
  protected diagnostics: Diagnostic[] = [];
  private nesting = 0;

  constructor() {
    // One token of lookahead and explicit gates keep chevrotain's analysis at start-up short.
    super(vocabulary, { maxLookahead: 1, skipValidations: true, errorMessageProvider: messages });
  }

  protected at(type: TokenType, ahead = 1): boolean {
    return tokenMatcher(this.LA(ahead), type);
  }

  protected atWord(word: string, ahead = 1): boolean {
    return this.at(Word, ahead) && this.LA(ahead).image === word;
  }

  protected opensLine(ahead = 1): boolean {
    return this.LA(ahead).startLine !== this.LA(ahead - 1).endLine;
  }

  protected touchesPrevious(ahead = 1): boolean {
    return this.LA(ahead - 1).endOffset === this.LA(ahead).startOffset - 1;
  }

  /** Items have no terminator, so only the grammar can tell the formatter where one starts. */
  protected markItem(): void {
    if (!this.at(EOF)) this.LA(1).payload = OPENS_ITEM;
  }

  /** Takes the token if it is next. */
  protected accept(expected: TokenType | string): boolean {
    const isNext = typeof expected === "string" ? this.atWord(expected) : this.at(expected);
    if (isNext) this.advance();
    return isNext;
  }

  protected advance(): IToken {
    return this.CONSUME(this.LA(1).tokenType);
  }

  protected keyword(word: string): void {
    if (!this.RECORDING_PHASE && !this.atWord(word)) this.fail(`\`${word}\``);
    this.CONSUME(Word);
  }

  protected name(type = AnyName): Name {
    const token = this.CONSUME(type);
    return { text: textOf(token), span: this.spanFrom(token) };
  }

  protected nameOrText(): Name {
    return this.at(Text) ? this.name(Text) : this.dottedName();
  }

  protected dottedName(): Name {
    const first = this.LA(1);
    const parts = [this.name().text];
    while (this.accept(Dot)) parts.push(this.name().text);
    return { text: parts.join("."), span: this.spanFrom(first) };
  }

  protected text(): string {
    return this.name(Text).text;
  }

  /** A string, or digits such as `7` or `2027-06-01` that go without their quotes. */
  protected textOrDigits(): Name {
    if (!this.at(Numeral)) return this.name(Text);
    const first = this.advance();
    let text = first.image;
    while (this.touchesPrevious() && /^[-/.\d]+$/.test(this.LA(1).image)) text += this.advance().image;
    return { text, span: this.spanFrom(first) };
  }

  /** Items between two brackets. Commas between them are optional. */
  protected enclosed<T>(open: TokenType, close: TokenType, item: () => T): T[] {
    const items: T[] = [];
    this.CONSUME(open);
    // chevrotain learns the grammar by running each rule once without input.
    if (this.RECORDING_PHASE) item();
    while (!this.RECORDING_PHASE && !this.at(close)) {
      if (items.length > 0 && !this.at(Comma, 0) && /^[)\]}]?$/.test(this.LA(1).image)) break;
      this.markItem();
      items.push(item());
      this.accept(Comma);
    }
    this.CONSUME(close);
    return items;
  }

  /** `a` or `[a, b]`. */
  protected oneOrMore(item: () => Name): Name[] {
    return this.at(OpenBracket) ? this.enclosed(OpenBracket, CloseBracket, item) : [item()];
  }

  protected nested<T>(parse: () => T): T {
    try {
      if (++this.nesting > MAX_NESTING) throw tooDeep(this.nextSpan(), MAX_NESTING);
      return parse();
    } finally {
      this.nesting--;
    }
  }

  /** From `first` to the last token that was taken. */
  protected spanFrom(first: IToken): Span {
    return spanOf(this.file, first, this.LA(0));
  }

  protected nextSpan(): Span {
    return spanOf(this.file, this.LA(this.at(EOF) ? 0 : 1));
  }

  /** Notes a fault that needs no recovery. */
  protected report(message: string, at: Span, help?: string): void {
    this.ACTION(() => this.diagnostics.push(error("syntax", message, at, help)));
  }

  protected fail(expected: string, help?: string): never {
    const fault = new Misspelling(expectation(expected, this.LA(1)), this.LA(1), this.LA(0));
    fault.help = help;
    throw fault;
  }
}
