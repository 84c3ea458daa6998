/** What a spec declares, and the places that name it. */
import type { Place, Span } from "../diagnostic/span.js";
import type { BehaviorDeclaration, Declaration } from "../language/declaration.js";
import type { Expression, Name } from "../language/expression.js";
import type { Home, Member } from "../language/spec.js";

export type SymbolKind =
  | Exclude<Declaration["kind"], "import" | "applies">
  | "state"
  | "variable"
  | "parameter"
  | "variant"
  | "channel"
  | "property"
  | "scenario"
  | "local";

export interface SpecSymbol {
  readonly kind: SymbolKind;
  /** In its declaration; for an event that has none, in its first transition. */
  readonly name: Name;
  readonly member?: Member;
  readonly owner?: BehaviorDeclaration;
}

/** Where a name is written. */
export interface NameSite {
  readonly home: Home;
  /** Parameters and bound variables, the innermost last. */
  readonly locals: readonly SpecSymbol[];
  readonly behavior?: BehaviorDeclaration | undefined;
  /** What a name can be here, in the order in which it is sought. */
  readonly kinds: readonly SymbolKind[];
  /** What else can stand here: the scopes and predicates of rules, the functions of values, or both. */
  readonly language?: "rule" | "value" | "any" | "method" | "type";
}

/** One word of a name, which may be dotted. */
export interface Mention extends Name {
  readonly symbol: SpecSymbol | undefined;
  /** Absent in a declaration. */
  readonly site?: NameSite;
  /** The words before it in a dotted name. */
  readonly qualifier: readonly string[];
  /** It could stand for this too, and only types tell. */
  readonly rival?: SpecSymbol | undefined;
}

export interface Phrase {
  readonly expression: Expression;
  readonly parent: Expression | undefined;
  readonly site: NameSite;
}

/** A cursor just after a word is still on it. */
export function touches(span: Span, { file, line, column }: Place): boolean {
  return (
    span.file === file &&
    (line - span.line || column - span.column) >= 0 &&
    (line - span.endLine || column - span.endColumn) <= 0
  );
}

export function keyOfPlace({ file, line, column }: Place): string {
  return `${line}:${column}:${file}`;
}
