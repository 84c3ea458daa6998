/** Asks the grammar itself which keywords can stand at a place, so that no list of them can fall behind. */
import type { IToken } from "chevrotain";
import { grammar } from "./file.js";
import { Parser } from "./parser.js";

class ListeningParser extends Parser {
  private probe?: IToken;
  private asked = new Set<string>();

  listen(tokens: IToken[]): string[] {
    this.probe = tokens.at(-1);
    this.asked = new Set();
    this.parse("", tokens, []);
    return [...this.asked];
  }

  override atWord(word: string, ahead = 1): boolean {
    if (ahead === 1 && this.LA(1) === this.probe) this.asked.add(word);
    return super.atWord(word, ahead);
  }
}

let parser: ListeningParser | undefined;

/** The keywords that the parser looks for at the last token, which must be a word that is none. */
export function listExpectedKeywords(tokens: IToken[]): string[] {
  return (parser ??= new ListeningParser(grammar)).listen(tokens);
}
