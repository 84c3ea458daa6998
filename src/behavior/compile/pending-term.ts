/** Terms in the making, and the shortest ways to write finished ones. */
import type { Span } from "../../diagnostic/span.js";
import type { Local, Operation, Term } from "../term.js";
import type { Type } from "../type.js";
import { BOOL, closed, INT, type Open, STRING } from "./types/open.js";

/** Finished once every type is known. A machine with a fault finishes nothing. */
export type Later<T> = () => T;

export interface PendingTerm {
  readonly type: Open;
  readonly span: Span;
  readonly build: Later<Term>;
}

export interface PendingLocal {
  readonly name: string;
  readonly type: Open;
  readonly build: Later<Local>;
  /** Of an abbreviation: the value that is written in its place, and how many such that takes. */
  readonly stands?: { readonly value: PendingTerm; readonly copies: number };
}

type Bare<T = Term> = T extends Term ? Omit<T, "type" | "span"> : never;

export function pendingTerm(type: Open, span: Span, shape: Later<Bare>): PendingTerm {
  return { type, span, build: () => ({ ...shape(), type: closed(type), span }) };
}

/** The operation may be one that the types have yet to choose. */
export function applied(
  operation: Operation | Later<Operation>,
  args: readonly PendingTerm[],
  type: Open,
  span: Span,
): PendingTerm {
  return pendingTerm(type, span, () => ({
    kind: "operation",
    operation: typeof operation === "string" ? operation : operation(),
    args: args.map((arg) => arg.build()),
  }));
}

export function literal(value: boolean | number | string, span: Span): PendingTerm {
  const type = typeof value === "boolean" ? BOOL : typeof value === "number" ? INT : STRING;
  return pendingTerm(type, span, () => ({ kind: "literal", value }));
}

export function reading(local: PendingLocal, span: Span): PendingTerm {
  if (local.stands) return { ...local.stands.value, span };
  return pendingTerm(local.type, span, () => ({ kind: "local", local: local.build() }));
}

export function letIn(local: PendingLocal, value: PendingTerm, body: PendingTerm, span: Span): PendingTerm {
  return pendingTerm(body.type, span, () => ({
    kind: "let",
    local: local.build(),
    value: value.build(),
    body: body.build(),
  }));
}

export function operation(name: Operation, args: readonly Term[], type: Type, span: Span): Term {
  return { kind: "operation", operation: name, args, type, span };
}

export function test(name: Operation, left: Term, right: Term): Term {
  return operation(name, [left, right], { kind: "bool" }, left.span);
}

/** A balanced tree, so that a long list makes no deep term. */
export function joined(name: "and" | "or", terms: readonly Term[], span: Span): Term {
  if (terms.length <= 1) return terms[0] ?? literal(name === "and", span).build();
  const half = terms.length >> 1;
  return test(name, joined(name, terms.slice(0, half), span), joined(name, terms.slice(half), span));
}

/** That the condition holds for some values of a transition's choices. */
export function someChoice(choices: readonly { local: Local; domain: Term }[], condition: Term): Term {
  return choices.reduceRight<Term>(
    (body, { local, domain }) => ({
      kind: "binder",
      binder: "exists",
      local,
      domain,
      body,
      type: body.type,
      span: body.span,
    }),
    condition,
  );
}

export class Locals {
  private count = 0;

  declare(name: string, type: Open): PendingLocal {
    const id = this.count++;
    let local: Local | undefined;
    return { name, type, build: () => (local ??= { id, name, type: closed(type) }) };
  }

  fresh(name: string, type: Type): Local {
    return { id: this.count++, name, type };
  }

  /** Lets `use` mention a value many times while the term holds it once. */
  share(name: string, value: Term, use: (value: Term) => Term): Term {
    if (["variable", "parameter", "local", "literal"].includes(value.kind)) return use(value);
    const { type, span } = value;
    const local = { id: this.count++, name, type };
    const body = use({ kind: "local", local, type, span });
    return { kind: "let", local, value, body, type: body.type, span: body.span };
  }
}
