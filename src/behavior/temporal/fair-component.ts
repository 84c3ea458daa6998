import { IntList, type Memory } from "../runtime/limits.js";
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
  const found = memory.integers(product.size);
  let nearest: FairComponent | undefined;
  let part = memory.integers(product.size);
  for (let node = 0; node < part.length; node++) part[node] = node;
  while (part.length > 0) {
    // No cycle joins two components, so what remains of them all can be searched together.
    const remaining = new IntList(memory);
    components.forEach(part, (nodes) => {
      // In order, their edges are also read from memory in order.
      const entry = nodes.sort()[0]!;
      if (nearest && nearest.entry < entry) return;
      enterAll(product, ledger, nodes, inside);
      if (ledger.settled) {
        found.set(nodes);
        nearest = { entry, nodes: found.subarray(0, nodes.length) };
      } else if (!ledger.cannotBeFair) {
        for (const node of nodes) if (!ledger.enablesDebt(node)) remaining.push(node);
      }
    });
    memory.release(part);
    part = remaining.items.subarray(0, remaining.length);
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
