/**
 * TypeScript rejects `1 === 2`, and `x === 2` where it knows that `x === 1`. A spec may say both, so `===` is
 * written only where neither can happen, and a helper compares elsewhere.
 */
import type { Term } from "../term.js";
import type { CodeContext } from "./context.js";

export function controlReference(part: number): string {
  return `control ${part}`;
}

/** The scope of code that runs only if the condition came out as `outcome`. */
export function assuming(scope: CodeContext, condition: Term, outcome: boolean): CodeContext {
  return narrowing(scope, narrowedBy(condition, outcome));
}

export function narrowing(scope: CodeContext, references: readonly string[]): CodeContext {
  return references.length === 0
    ? scope
    : { ...scope, narrowed: new Set([...scope.narrowed, ...references]) };
}

export function allowsStrictEquality({ narrowed }: CodeContext, operands: readonly Term[]): boolean {
  // A union narrows either way, but an enum's literal is cast to the whole union.
  if (operands.some(({ type }) => type.kind === "string" && type.enum))
    return operands.some(({ kind }) => kind === "literal");
  return (
    operands.every(({ type }) => type.kind === "int" || type.kind === "string") &&
    !operands.every(mayHaveLiteralType) &&
    !operands.flatMap(referenceTo).some((reference) => narrowed.has(reference))
  );
}

function mayHaveLiteralType(term: Term): boolean {
  if (term.kind === "operation") return term.operation === "negate";
  return ["literal", "if", "case", "stateName"].includes(term.kind);
}

function narrowedBy(term: Term, outcome: boolean): string[] {
  if (term.kind === "inState") return [controlReference(term.part)];
  if (term.kind !== "operation") return [];
  const { operation, args } = term;
  if (operation === (outcome ? "equal" : "unequal")) return args.flatMap(referenceTo);
  if (!["not", "and", "or", "implies"].includes(operation)) return [];
  const negatesFirst = operation === "not" || operation === "implies";
  return args.flatMap((arg, index) => narrowedBy(arg, negatesFirst && index === 0 ? !outcome : outcome));
}

/** None if its code is no path of names. */
function referenceTo(term: Term): string[] {
  if (term.kind === "variable" || term.kind === "parameter") return [`${term.kind} ${term.index}`];
  if (term.kind === "local") return [`local ${term.local.id}`];
  if (term.kind === "stateName") return [controlReference(term.part)];
  if (term.kind === "field") return referenceTo(term.of).map((owner) => `${owner}.${term.index}`);
  return term.kind === "operation" && term.operation === "size" ? referenceTo(term.args[0]!) : [];
}
