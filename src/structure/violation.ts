import type { TangledImport } from "../diagnostic/diagnostic.js";
import type { Place, Span } from "../diagnostic/span.js";
import type { Import } from "../graph/codebase.js";
import { type Exception, excusesLink } from "./exception.js";
import type { Entity, Members, Endpoint } from "./scope/entity.js";

/** One reason why a rule fails. */
export interface Violation {
  /** Of those in a constraint that share this, only the first is reported. */
  readonly identity: string;
  readonly message: string;
  readonly help: string;
  readonly at: Place | Span;
  readonly target: string;
  /** The import that it is about, with the target that breaks the rule. */
  readonly via?: Import;
  /** The target of its debt, where `target` names more or less than what stays the same. */
  readonly owed?: string;
  /** Tells apart those with one `identity` that a baseline counts one by one. */
  readonly occurrence?: string;
  /** One violation for each of the debts that it stands for. */
  readonly split?: () => Violation[];
  /** A function, since most chains that are found while a condition is tested are never shown. */
  readonly chain?: () => string[];
  readonly tangle?: () => TangledImport[];
  readonly excess?: number;
  /** The members of the rule's scopes that it is about, its subject first. */
  readonly concerns: Members;
  /** Its importer and its target, where there are such. */
  readonly ends?: readonly Endpoint[];
  /** What remains of it under an exception, where that is not all or nothing. */
  readonly despite?: (exception: Exception) => Violation[] | undefined;
}

/** What is left of a violation under an exception, or undefined if the exception does not apply. */
export function applyException(violation: Violation, exception: Exception): Violation[] | undefined {
  if (violation.despite) return violation.despite(exception);
  const { ends: [from, to] = [], concerns, at } = violation;
  const isExcused = from ? excusesLink(exception, from, to, at) : exception.excusesMembers(concerns, at);
  return isExcused ? [] : undefined;
}

/** A violation that a whole file is the cause of. */
export function atFile(
  kind: string,
  file: string,
  subject: Entity,
  message: string,
  help: string,
): Violation {
  const at = { file, line: 1, column: 1 };
  return {
    identity: `${kind}:${file}`,
    message,
    help,
    at,
    target: file,
    concerns: [subject],
    ends: [{ file }],
  };
}

export function spanOf({ from, line, column, endColumn }: Import): Span {
  return { file: from, line, column, endLine: line, endColumn };
}

export function spanOfName({ file, line, column }: Place, name: string): Span {
  return { file, line, column, endLine: line, endColumn: column + name.length };
}

/** Where a declaration or a file is. Anything larger has no one place. */
export function placeOf({ kind, declarations, label }: Entity): Place | undefined {
  if (kind === "file") return { file: label, line: 1, column: 1 };
  const [declaration] = kind === "declaration" ? declarations : [];
  return declaration && spanOfName(declaration, declaration.name);
}
