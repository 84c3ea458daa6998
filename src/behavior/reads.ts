import type { Machine } from "./machine.js";
import { type Local, listSubterms, type Term } from "./term.js";

/** What the value of a term depends on, beside the parameters. */
export interface TermReads {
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
    for (const subterm of listSubterms(term)) reached.add(subterm);
  }
  return [...reached];
}

export function readsMovingNode(machine: Machine, term: Term): boolean {
  const { parts } = machine;
  return (
    parts.some(({ copies }) => copies) &&
    termsReachedFrom(machine, term).some(
      (one) => one.kind === "self" || (one.kind === "stateName" && parts[one.part]!.copies),
    )
  );
}

/** What a function reads spreads to its callers, until none learns anything new. */
function readsOfFunctions({ functions }: Machine): TermReads[] {
  const callers = functions.map(() => new Set<number>());
  const all = functions.map(({ body }, index) => {
    const reads = { variables: new Set<number>(), control: false, locals: new Set<Local["id"]>() };
    const terms = new Set([body]);
    for (const term of terms) {
      if (term.kind === "call") callers[term.index]!.add(index);
      if (term.kind === "variable") reads.variables.add(term.index);
      reads.control ||= "part" in term;
      for (const subterm of listSubterms(term)) terms.add(subterm);
    }
    return reads;
  });
  const untold = new Set(functions.keys());
  for (const called of untold) {
    untold.delete(called);
    const { variables, control } = all[called]!;
    for (const caller of callers[called]!) {
      const reads = all[caller]!;
      const [size, readControl] = [reads.variables.size, reads.control];
      for (const variable of variables) reads.variables.add(variable);
      reads.control ||= control;
      if (reads.variables.size > size || reads.control !== readControl) untold.add(caller);
    }
  }
  return all;
}

export function readFinder(machine: Machine): (term: Term) => TermReads {
  const known = new Map<Term, TermReads>();
  const ofFunctions = readsOfFunctions(machine);

  function findReads(term: Term): TermReads {
    let reads = known.get(term);
    if (reads) return reads;
    const inner = listSubterms(term).map(findReads);
    if (term.kind === "call") inner.push(ofFunctions[term.index]!);
    const variables = new Set(inner.flatMap((one) => [...one.variables]));
    const locals = new Set(inner.flatMap((one) => [...one.locals]));
    if (term.kind === "variable") variables.add(term.index);
    if (term.kind === "local") locals.add(term.local.id);
    else if ("local" in term) locals.delete(term.local.id);
    const isOfStep = term.kind === "old" || term.kind === "fired";
    reads = {
      variables,
      locals,
      control: "part" in term || isOfStep || inner.some(({ control }) => control),
    };
    known.set(term, reads);
    return reads;
  }

  return findReads;
}
