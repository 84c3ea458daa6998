/** All that is kept of one source file. It depends on the file's name and text alone, and is plain JSON. */
import type { ErasureFacts } from "./erasure-facts.js";
import type { NameFacts, NameOutline } from "./name-facts.js";
import type { SymbolFacts } from "./symbol-facts.js";

export type RegExpText = readonly [source: string, flags: string];

/** How to read a specifier that is not simply the name of one module. `parts` have variables between them. */
export type Pattern =
  | {
      readonly kind: "glob";
      readonly globs: readonly string[];
      readonly base: string;
      readonly exhaustive: boolean;
    }
  | {
      readonly kind: "context";
      readonly recursive: boolean;
      readonly regExp?: RegExpText;
      readonly include?: RegExpText;
      readonly exclude?: RegExpText;
    }
  | { readonly kind: "template"; readonly parts: readonly string[] }
  | { readonly kind: "url"; readonly parts: readonly string[]; readonly isWorker: boolean }
  /** A module that need not exist, as in a virtual mock. */
  | { readonly kind: "optional" }
  /** The specifier is then the text of the expression. */
  | { readonly kind: "unknown" };

export interface ImportFact {
  readonly specifier: string;
  /** The place of the specifier, quotes included. */
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  /** `require` also covers `import x = require()`; `reference` is `/// <reference path>`. */
  readonly form: "import" | "require" | "dynamic" | "reference" | "css" | "sass" | "less";
  readonly typeOnly: boolean;
  /** A `require` inside a function, which loads nothing until that is called. */
  readonly lazy?: true;
  readonly pattern?: Pattern;
}

export interface SyntaxFault {
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

export interface AllowComment {
  /** What follows `arch-allow`. */
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  /** The line that it is about, and that of the specifier if an import starts there. */
  readonly coveredLines: readonly number[];
}

export interface FileFacts {
  readonly lines: number;
  /** In the order of the text. */
  readonly imports: readonly ImportFact[];
  /** The strings that it opens with, like `use client`. */
  readonly directives?: readonly string[];
  /** The first place at which the file does not parse, unless its head does. */
  readonly syntaxFault?: SyntaxFault;
  readonly allowComments?: readonly AllowComment[];
  /** None where the file has no syntax tree. */
  readonly outline?: NameOutline;
  /** These need the whole file, and are sure to be present only when they were asked for. */
  readonly names?: NameFacts;
  readonly symbols?: SymbolFacts;
  readonly erasure?: ErasureFacts;
  /** It hides no import, but may hide a symbol, so it comes with `symbols`. */
  readonly faultBelowHead?: SyntaxFault;
}
