/** All that is kept of one source file. It depends on the file's name and text alone, and is plain JSON. */
import type { SymbolFacts } from "./symbol-facts.js";

export interface ImportFact {
  readonly specifier: string;
  /** The place of the specifier, quotes included. */
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  /** `require` also covers `import x = require()`; `reference` is `/// <reference path>`. */
  readonly form: "import" | "require" | "dynamic" | "reference";
  readonly typeOnly: boolean;
  /** A `require` inside a function, which loads nothing until that is called. */
  readonly lazy?: true;
}

export interface SyntaxFault {
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

export interface FileFacts {
  readonly lines: number;
  /** In the order of the text. */
  readonly imports: readonly ImportFact[];
  /** The first place at which the file does not parse. */
  readonly syntaxFault?: SyntaxFault;
  /** Present only when they were asked for. */
  readonly symbols?: SymbolFacts;
}
