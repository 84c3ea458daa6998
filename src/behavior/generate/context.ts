import type { Local, Term } from "../term.js";
import { freshName } from "./names.js";
import { access } from "./text.js";
import type { OutputFile } from "./unit.js";

/** What a term can see where it stands. */
export interface CodeContext {
  readonly unit: OutputFile;
  /** The code of each local, by its id. */
  readonly locals: ReadonlyMap<number, string>;
  /** While an initial state is being made: the constants that hold its variables so far, by their index. */
  readonly variables?: ReadonlyMap<number, string>;
  /** The code of the node that moves. */
  readonly node: string;
  /** The references that TypeScript may have narrowed: see `narrowing.ts`. */
  readonly narrowed: ReadonlySet<string>;
}

export function topScope(unit: OutputFile): CodeContext {
  return { unit, locals: new Map(), node: "node", narrowed: new Set() };
}

/** An identifier that hides nothing. */
export function freshIn({ unit, locals, variables }: CodeContext, name: string): string {
  const visible = new Set([...locals.values(), ...(variables?.values() ?? [])]);
  return freshName(name, (identifier) => visible.has(identifier) || unit.identifiers.has(identifier));
}

export function withLocal(scope: CodeContext, local: Local, code: string): CodeContext {
  return { ...scope, locals: new Map(scope.locals).set(local.id, code) };
}

/** Declares a local for `body`. An underscore tells the compiler that it goes unused on purpose. */
export function bind(scope: CodeContext, local: Local, body: Term): { name: string; inner: CodeContext } {
  const isUsed = scope.unit.readsOf(body).locals.has(local.id);
  const name = freshIn(scope, isUsed ? local.name : `_${local.name}`);
  return { name, inner: withLocal(scope, local, name) };
}

export function controlOf({ controlKeys }: OutputFile, part: number): string {
  return access("state", controlKeys[part]!);
}
