import type { Memory } from "../runtime/limits.js";
import { Components } from "./components.js";
import type { Ledger } from "./ledger.js";
import type { Product } from "./product.js";

/** Nodes among which a fair, accepted run can stay for ever. */
export interface FairComponent {
  /** The one nearest to the start. */
  readonly entry: number;
  readonly nodes: Int32Array;
}

/**
 * Finds the fair component nearest to the start. One that only starves a strongly fair action may still hold
 * a fair cycle that avoids the nodes which enable the action, so it is searched again without them.
 */
export function findFairComponent(
  product: Product,
  ledger: Ledger,
  memory: Memory,
): FairComponent | undefined {
  const components = new Components(product, memory);
  const inside = memory.flags(product.size);
  const waiting: Int32Array[] = [memory.integers(product.size).map((_, node) => node)];
  let nearest: FairComponent | undefined;
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    components.forEach(part, (nodes) => {
      // In order, their edges are also read from memory in order.
      const entry = nodes.sort()[0]!;
      if (nearest && nearest.entry < entry) return;
      enterAll(product, ledger, nodes, inside);
      if (ledger.settled) nearest = { entry, nodes: nodes.slice() };
      else if (!ledger.hopeless) waiting.push(nodes.filter((node) => !ledger.enablesDebt(node)));
    });
  }
  return nearest;
}

/** Enters a component's nodes, and the edges between them, in the ledger. `inside` is all 0 before and after. */
function enterAll(product: Product, ledger: Ledger, nodes: Int32Array, inside: Uint8Array): void {
  const targets = product.targets.items;
  for (const node of nodes) inside[node] = 1;
  ledger.open(nodes[0]!);
  for (const from of nodes) {
    ledger.visit(from);
    for (let index = product.firstEdge(from); index < product.firstEdge(from + 1); index++) {
      if (inside[targets[index]!] === 1) ledger.take({ from, index });
    }
  }
  for (const node of nodes) inside[node] = 0;
}
