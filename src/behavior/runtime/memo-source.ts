/** Which terms are remembered, and the JavaScript that does it. */
import type { Operation, Term } from "../term.js";
import { MEMO_INPUTS } from "./memo.js";

/** A miss costs a term one credit and a hit earns it some. With none left, its inputs are too varied to remember. */
export const FIRST_CREDIT = 2 ** 16;
const CREDIT_FOR_HIT = 2;

export interface MemoKey {
  /** The variable that holds its credit. */
  readonly credit: string;
  readonly term: number;
  readonly inputs: readonly string[];
}

const BUILDERS: ReadonlySet<Operation> = new Set<Operation>([
  "set",
  "seq",
  "tuple",
  "record",
  "range",
  "union",
  "intersect",
  "diff",
  "powerSet",
  "unionAll",
  "domain",
  "items",
  "append",
  "concat",
  "tail",
  "put",
]);

/** A term that loops or builds a row costs more than to look its result up. */
export function isWorthRemembering(term: Term, inputs: number): boolean {
  if (inputs > MEMO_INPUTS) return false;
  if (term.kind === "operation") return BUILDERS.has(term.operation);
  return ["binder", "call", "withField", "message"].includes(term.kind);
}

/**
 * Declares `name` as a function of `locals`. A term that fails is never kept, and one that is recalled
 * is charged its work again, so no fault or limit is hidden.
 */
export function rememberedSource(
  name: string,
  locals: readonly string[],
  term: number,
  inputs: readonly string[],
  evaluation: string,
): string {
  const key = keySource(term, inputs);
  const parameters = locals.join(", ");
  return `let ${name}_credit = ${FIRST_CREDIT};
    function ${name}_anew(${parameters}) {
      const before = support.work, result = ${evaluation};
      if (${name}_credit > 0) { ${name}_credit--; memo.keep(result, support.work - before, ${key}); }
      return result;
    }
    function ${name}(${parameters}) {
      const entry = ${name}_credit > 0 ? memo.find(${key}) : -1;
      if (entry < 0) return ${name}_anew(${parameters});
      ${name}_credit += ${CREDIT_FOR_HIT}; support.spend(memo.workAt(entry));
      return memo.resultAt(entry);
    }`;
}

/**
 * Runs `body` for each `item` of the set `domain` that meets `guard`, inside what `caught` writes. Which items
 * do is remembered, a bit for each, so the others cost nothing the next time.
 * Nothing is kept if the guard fails for an item.
 */
export function guardedLoopSource(
  { item, guard, body }: Readonly<Record<"item" | "guard" | "body", string>>,
  caught: (statements: string) => string,
  { credit, term, inputs }: MemoKey,
): string {
  const key = keySource(term, inputs);
  return `const size = support.spend(heap.length(domain));
    let mayKeep = ${credit} > 0 && size < 32, fitting = 0, work = 0;
    const entry = mayKeep ? memo.find(${key}) : -1;
    if (entry >= 0) { ${credit} += ${CREDIT_FOR_HIT}; fitting = memo.resultAt(entry); support.spend(memo.workAt(entry)); }
    for (let index = 0; entry >= 0 ? fitting !== 0 : index < size; index++) {
      if (entry >= 0) { index = 31 - Math.clz32(fitting & -fitting); fitting &= fitting - 1; }
      const ${item} = heap.item(domain, index);
      ${caught(`if (entry < 0) {
        const before = support.work, couldKeep = mayKeep;
        mayKeep = false;
        const fits = ${guard};
        mayKeep = couldKeep; work += support.work - before;
        if (!fits) continue;
        fitting |= 1 << index;
      }
      ${body}`)}
    }
    if (entry < 0 && mayKeep) { ${credit}--; memo.keep(fitting, work, ${key}); }`;
}

function keySource(term: number, inputs: readonly string[]): string {
  const padded = Array.from({ length: MEMO_INPUTS }, (_, index) => inputs.at(index - MEMO_INPUTS) ?? 0);
  return [term, ...padded].join(", ");
}
