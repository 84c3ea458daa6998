/** Tarjan's strongly connected components, without recursion, of any part of a product. */
import type { Memory } from "../runtime/limits.js";
import type { Product } from "./product.js";

const UNSEEN = 0;
/** Above every rank, so an edge to a node that is finished, or not in the part, lowers nothing. */
const OUTSIDE = 0x7fffffff;

export class Components {
  /** The lowest rank that each node is known to reach. A node's rank is its place on `open`, from 1. */
  private readonly lowest: Int32Array;
  private readonly open: Int32Array;
  private readonly path: Int32Array;
  private readonly nextEdges: Int32Array;

  constructor(
    private readonly product: Product,
    memory: Memory,
  ) {
    this.lowest = memory.integers(product.size).fill(OUTSIDE);
    this.open = memory.integers(product.size);
    this.path = memory.integers(product.size);
    this.nextEdges = memory.integers(product.size);
  }

  /** Visits each component of these nodes that has a cycle. The array is valid only during the visit. */
  forEach(nodes: Int32Array, visit: (component: Int32Array) => void): void {
    for (const node of nodes) this.lowest[node] = UNSEEN;
    for (const node of nodes) if (this.lowest[node] === UNSEEN) this.searchFrom(node, visit);
  }

  private searchFrom(root: number, visit: (component: Int32Array) => void): void {
    const { product, lowest, open, path, nextEdges } = this;
    const targets = product.targets.items;
    let opened = 0;
    let depth = -1;
    const enter = (node: number): void => {
      open[opened++] = node;
      lowest[node] = opened;
      path[++depth] = node;
      nextEdges[depth] = product.firstEdge(node);
    };
    enter(root);
    while (depth >= 0) {
      const node = path[depth]!;
      const edge = nextEdges[depth]!;
      if (edge < product.firstEdge(node + 1)) {
        // An edge that leads to a new node is looked at again on the way back.
        const reached = lowest[targets[edge]!]!;
        if (reached === UNSEEN) enter(targets[edge]!);
        else nextEdges[depth] = edge + 1;
        if (reached !== UNSEEN && reached < lowest[node]!) lowest[node] = reached;
        continue;
      }
      depth--;
      const start = lowest[node]! - 1;
      if (open[start] !== node) continue;
      if (opened - start > 1 || this.repeats(node)) visit(open.subarray(start, opened));
      while (opened > start) lowest[open[--opened]!] = OUTSIDE;
    }
  }

  private repeats(node: number): boolean {
    const { product } = this;
    for (let edge = product.firstEdge(node); edge < product.firstEdge(node + 1); edge++) {
      if (product.targets.items[edge] === node) return true;
    }
    return false;
  }
}
