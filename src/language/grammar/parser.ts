/** What every part of the grammar is given: the state of a parse, and ways to look at tokens and take them. */
import type { IToken, TokenType } from "chevrotain";
import { EmbeddedActionsParser, EOF, MismatchedTokenException, tokenMatcher } from "chevrotain";
import { memoize } from "../../collections/memoize.js";
import { type Diagnostic, error, type Reported } from "../../diagnostic/diagnostic.js";
import type { Span } from "../../diagnostic/span.js";
import { listed } from "../../diagnostic/wording.js";
import type { Declaration } from "../declaration.js";
import type { Expression, Name } from "../expression.js";
import { MAX_NESTING, tooDeep } from "../limits.js";
import { spanOf } from "./lexer.js";
import { textOf } from "./literals.js";
import { expectation, messages } from "./messages.js";
import * as t from "./tokens.js";

export type Parse<Result, Args extends unknown[] = []> = (p: Parser, ...args: Args) => Result;

/** A node that is yet to get its span. */
export type Spanless<Node> = Node extends unknown ? Omit<Node, "span"> : never;

export interface Grammar {
  readonly parseDeclarations: Parse<Declaration[]>;
  /** Atoms and modifiers hold expressions in turn, and cannot import the file that imports them. */
  readonly parseExpression: Parse<Expression, [level: number]>;
}

export const OPENS_ITEM = "opens an item";

export class Misspelling extends MismatchedTokenException {
  help?: string;
}

const productions: Parse<unknown>[] = [];

/**
 * Makes a function a chevrotain rule. A new parser learns the grammar by running each of these once, with no
 * input and no arguments. `OR`, `OPTION` and `MANY` can each stand once in it, the functions it calls included.
 */
export function defineProduction<Result, Args extends unknown[]>(
  name: string,
  parse: Parse<Result, Args>,
): Parse<Result, Args> {
  const register = memoize((p: Parser) => p.RULE(name, (...args: Args) => parse(p, ...args)));
  productions.push(register);
  return (p, ...args) => p.SUBRULE(register(p), { ARGS: args });
}

export class Parser extends EmbeddedActionsParser {
  // chevrotain keeps these protected, and the grammar stands outside the class.
  declare RULE: EmbeddedActionsParser["RULE"];
  declare SUBRULE: EmbeddedActionsParser["SUBRULE"];
  declare LA: EmbeddedActionsParser["LA"];
  declare CONSUME: EmbeddedActionsParser["CONSUME"];
  declare OR: EmbeddedActionsParser["OR"];
  declare OR9: EmbeddedActionsParser["OR9"];
  declare OPTION: EmbeddedActionsParser["OPTION"];
  declare OPTION2: EmbeddedActionsParser["OPTION2"];
  declare MANY: EmbeddedActionsParser["MANY"];
  declare ACTION: EmbeddedActionsParser["ACTION"];

  file = "";
  diagnostics: Diagnostic[] = [];
  spoiledItems = 0;
  /** The words of `ignoring` that the spec has taken as names of its own. */
  takenWords: readonly string[] = [];
  /** In a rule, `a*b` is a name glob and `check` is a keyword. In a value, neither is. */
  inRule = true;
  /** Whether the innermost brackets are those of a call, where a comma may open the next argument. */
  inArguments = false;
  private nesting = 0;
  private readonly root: () => Declaration[];

  constructor(private readonly grammar: Grammar) {
    // One token of lookahead and explicit gates keep chevrotain's analysis at start-up short.
    super(t.vocabulary, { maxLookahead: 1, skipValidations: true, errorMessageProvider: messages });
    for (const register of productions) register(this);
    this.root = this.RULE("root", () => grammar.parseDeclarations(this));
    this.performSelfAnalysis();
  }

  parse(file: string, tokens: IToken[], takenWords: readonly string[]): Reported<Declaration[]> {
    this.file = file;
    this.takenWords = takenWords;
    this.diagnostics = [];
    this.spoiledItems = 0;
    this.input = tokens;
    return { value: this.root(), diagnostics: this.diagnostics };
  }

  at(type: TokenType, ahead = 1): boolean {
    return tokenMatcher(this.LA(ahead), type);
  }

  atWord(word: string, ahead = 1): boolean {
    return this.at(t.Word, ahead) && this.LA(ahead).image === word;
  }

  opensLine(ahead = 1): boolean {
    return this.LA(ahead).startLine !== this.LA(ahead - 1).endLine;
  }

  touchesPrevious(ahead = 1): boolean {
    return this.LA(ahead - 1).endOffset === this.LA(ahead).startOffset - 1;
  }

  /** Items have no terminator, so only the grammar can tell the formatter where one starts. */
  markItem(): void {
    if (!this.at(EOF)) this.LA(1).payload = OPENS_ITEM;
  }

  /** Takes the token if it is next. */
  accept(expected: TokenType | string): boolean {
    const isNext = typeof expected === "string" ? this.atWord(expected) : this.at(expected);
    if (isNext) this.advance();
    return isNext;
  }

  advance(): IToken {
    return this.CONSUME(this.LA(1).tokenType);
  }

  expectWord(word: string): void {
    if (!this.RECORDING_PHASE && !this.atWord(word)) this.fail(`\`${word}\``);
    this.CONSUME(t.Word);
  }

  private readToken(type: TokenType): Name {
    const token = this.CONSUME(type);
    return { text: textOf(token), span: this.spanFrom(token) };
  }

  // These are bound, so that each can be passed as the item of a list.
  readonly readName = (): Name => this.readToken(t.AnyName);
  readonly readQuoted = (): Name => this.readToken(t.Text);
  readonly readText = (): string => this.readQuoted().text;
  readonly readNameOrText = (): Name => (this.at(t.Text) ? this.readQuoted() : this.readDottedName());
  readonly readDottedName = (): Name => {
    const first = this.LA(1);
    const parts = [this.readName().text];
    while (this.accept(t.Dot)) parts.push(this.readName().text);
    return { text: parts.join("."), span: this.spanFrom(first) };
  };

  readNameBefore(separator: TokenType): Name {
    const name = this.readName();
    this.CONSUME(separator);
    return name;
  }

  /** A string, or digits such as `7` or `2027-06-01` that go without their quotes. */
  readTextOrDigits(): Name {
    if (!this.at(t.Numeral)) return this.readQuoted();
    const first = this.advance();
    let text = first.image;
    while (this.touchesPrevious() && /^[-/.\d]+$/.test(this.LA(1).image)) text += this.advance().image;
    return { text, span: this.spanFrom(first) };
  }

  /** Items between two brackets. Commas between them are optional. */
  readList<T>([open, close]: t.Delimiters, item: Parse<T>): T[] {
    const items: T[] = [];
    this.CONSUME(open);
    if (this.RECORDING_PHASE) item(this);
    while (!this.RECORDING_PHASE && !this.at(close)) {
      if (items.length > 0 && !this.at(t.Comma, 0) && /^[)\]}]?$/.test(this.LA(1).image)) break;
      this.markItem();
      items.push(item(this));
      this.accept(t.Comma);
    }
    this.CONSUME(close);
    return items;
  }

  readOptionalList<T>(delimiters: t.Delimiters, item: Parse<T>): T[] {
    return this.at(delimiters[0]) ? this.readList(delimiters, item) : [];
  }

  /** `a` or `[a, b]`. */
  readOneOrMore<T>(item: Parse<T>): T[] {
    return this.at(t.OpenBracket) ? this.readList(t.Brackets, item) : [item(this)];
  }

  readOneOf<Choice extends string>(...choices: [Choice, ...Choice[]]): Choice {
    const found = choices.find((choice) => this.atWord(choice) || this.LA(1).image === `"${choice}"`);
    if (!this.RECORDING_PHASE && found === undefined) this.fail(listed(choices, "or"));
    this.readNameOrText();
    return found ?? choices[0];
  }

  readFlag(): boolean {
    return this.readOneOf("true", "false") === "true";
  }

  /** An expression whose operators all bind at least as tightly as `level`. */
  readExpression(level = 0): Expression {
    return this.nest(() => this.grammar.parseExpression(this, level));
  }

  nest<T>(parse: Parse<T>): T {
    try {
      if (++this.nesting > MAX_NESTING) throw tooDeep(this.nextSpan(), MAX_NESTING);
      return parse(this);
    } finally {
      this.nesting--;
    }
  }

  /** From `first` to the last token that was taken. */
  spanFrom(first: IToken): Span {
    return spanOf(this.file, first, this.LA(0));
  }

  nextSpan(): Span {
    return spanOf(this.file, this.LA(this.at(EOF) ? 0 : 1));
  }

  /** Notes a fault that needs no recovery. */
  report(message: string, at: Span, help?: string): void {
    this.ACTION(() => this.diagnostics.push(error("syntax", message, at, help)));
  }

  fail(expected: string, help?: string): never {
    const fault = new Misspelling(expectation(expected, this.LA(1)), this.LA(1), this.LA(0));
    fault.help = help;
    throw fault;
  }
}
