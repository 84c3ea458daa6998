/** Which terms are remembered, and the JavaScript that does it. */
import type { Operation, Term } from "../term.js";
import { MEMO_INPUTS } from "./memo.js";

/** A miss costs a term one credit and a hit earns it some. With none left, its inputs are too varied to remember. */
const [FIRST_CREDIT, CREDIT_FOR_HIT] = [2 ** 16, 2];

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
  const key = [
    term,
    ...Array.from({ length: MEMO_INPUTS }, (_, index) => inputs.at(index - MEMO_INPUTS) ?? 0),
  ].join(", ");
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
