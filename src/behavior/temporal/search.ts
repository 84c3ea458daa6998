/** Checks a formula of LTL: searches for a fair run of the machine that an automaton for its negation accepts. */
import type { Ltl } from "../machine.js";
import { Memory, LimitReached } from "../runtime/limits.js";
import { Automaton } from "./automaton.js";
import { fairCycle } from "./cycle.js";
import { findFairComponent } from "./fair-component.js";
import { Formulas } from "./formulas.js";
import { Ledger } from "./ledger.js";
import { Product } from "./product.js";
import { type Lasso, runThrough } from "./run.js";
import type { FairSteps, StateGraph } from "./state-graph.js";

export type { Lasso as Run };

export type TemporalResult =
  { verdict: "holds" } | { verdict: "violated"; run: Lasso } | { verdict: "incomplete"; reason: string };

/** `atoms[n][state]` is 1 where atom n holds and 0 elsewhere, in every state, expanded or not. */
export function checkFormula(
  graph: StateGraph,
  formula: Ltl<number>,
  atoms: readonly Uint8Array[],
  fairness: readonly FairSteps[],
  limits: { maxMemoryBytes: number; onProgress?: (visited: number) => void },
): TemporalResult {
  let reason = graph.expanded < graph.size ? "the search of its states was cut short" : undefined;
  let visited = 0;
  for (const failure of new Formulas().failuresOf(formula)) {
    const memory = new Memory(limits.maxMemoryBytes);
    try {
      const product = new Product(graph, new Automaton(failure, atoms, graph.size, memory), memory);
      const pointOfNoReturn = product.explore((nodes) => limits.onProgress?.(visited + nodes));
      // Fairness only asks for steps that are enabled, so every finite run goes on as a fair one.
      const run =
        pointOfNoReturn === undefined
          ? endlessRun(product, fairness, memory)
          : runThrough(product, pointOfNoReturn);
      if (run) return { verdict: "violated", run };
      visited += product.size;
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      reason ??= error.message;
    } finally {
      memory.releaseAll();
    }
  }
  return reason === undefined ? { verdict: "holds" } : { verdict: "incomplete", reason };
}

function endlessRun(product: Product, fairness: readonly FairSteps[], memory: Memory): Lasso | undefined {
  const ledger = new Ledger(product, fairness);
  const component = findFairComponent(product, ledger, memory);
  return component && runThrough(product, component.entry, fairCycle(product, ledger, component, memory));
}
