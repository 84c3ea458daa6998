import type { Machine } from "./machine.js";
import { type Local, subtermsOf, type Term } from "./term.js";

/** What the value of a term depends on, beside the parameters. */
export interface Reads {
  readonly variables: ReadonlySet<number>;
  readonly control: boolean;
  /** The locals that it does not bind itself. */
  readonly locals: ReadonlySet<Local["id"]>;
}

/** A term and all that is inside it, also through the functions that it calls. */
export function termsReachedFrom({ functions }: Machine, root: Term): Term[] {
  const reached = new Set([root]);
  for (const term of reached) {
    if (term.kind === "call") reached.add(functions[term.index]!.body);
    for (const subterm of subtermsOf(term)) reached.add(subterm);
  }
  return [...reached];
}

export function readsIn(machine: Machine): (term: Term) => Reads {
  const known = new Map<Term, Reads>();

  function ofFunction(index: number): Reads {
    const reached = termsReachedFrom(machine, machine.functions[index]!.body);
    const variables = new Set(reached.flatMap((term) => (term.kind === "variable" ? [term.index] : [])));
    return { variables, control: reached.some((term) => "part" in term), locals: new Set() };
  }

  function readsOf(term: Term): Reads {
    let reads = known.get(term);
    if (reads) return reads;
    const inner = subtermsOf(term).map(readsOf);
    if (term.kind === "call") inner.push(ofFunction(term.index));
    const variables = new Set(inner.flatMap((one) => [...one.variables]));
    const locals = new Set(inner.flatMap((one) => [...one.locals]));
    if (term.kind === "variable") variables.add(term.index);
    if (term.kind === "local") locals.add(term.local.id);
    else if ("local" in term) locals.delete(term.local.id);
    reads = { variables, locals, control: "part" in term || inner.some(({ control }) => control) };
    known.set(term, reads);
    return reads;
  }

  return readsOf;
}
