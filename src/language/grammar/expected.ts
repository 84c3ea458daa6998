/** Asks the grammar itself which keywords can stand at a place, so that no list of them can fall behind. */
import type { IToken } from "chevrotain";
import { FileGrammar } from "./file.js";

class ListeningGrammar extends FileGrammar {
  private probe?: IToken;
  private asked = new Set<string>();

  listen(tokens: IToken[]): string[] {
    this.probe = tokens.at(-1);
    this.asked = new Set();
    this.parse("", tokens, []);
    return [...this.asked];
  }

  protected override atWord(word: string, ahead = 1): boolean {
    if (ahead === 1 && this.LA(1) === this.probe) this.asked.add(word);
    return super.atWord(word, ahead);
  }
}

let grammar: ListeningGrammar | undefined;

/** The keywords that the parser looks for at the last token, which must be a word that is none. */
export function listExpectedKeywords(tokens: IToken[]): string[] {
  return (grammar ??= new ListeningGrammar()).listen(tokens);
}
