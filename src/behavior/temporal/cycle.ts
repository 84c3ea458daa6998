/** A short cycle through a fair component that meets only what it must. */
import type { Memory } from "../runtime/limits.js";
import type { FairComponent } from "./fair-component.js";
import type { Ledger } from "./ledger.js";
import type { ProductEdge, Product } from "./product.js";

/** Dropping detours takes time cubic in a cycle's length, and nobody reads a longer one step by step. */
const MAX_TIGHTENED_LENGTH = 200;

/** From the entry, goes to the nearest edge that pays a debt until none is left, and then back. */
export function fairCycle(
  product: Product,
  ledger: Ledger,
  component: FairComponent,
  memory: Memory,
): ProductEdge[] {
  const { entry } = component;
  const paths = new Paths(product, component.nodes, memory);
  const cycle: ProductEdge[] = [];
  let here = entry;
  ledger.open(entry);
  ledger.visit(entry);
  // The way back may enable a strongly fair action, and so run up a new debt.
  while (cycle.length === 0 || here !== entry || !ledger.settled) {
    const wanted = ledger.settled
      ? (edge: ProductEdge) => product.targetOf(edge) === entry
      : ledger.payments();
    for (const edge of paths.shortest(here, wanted)) {
      here = product.targetOf(edge);
      ledger.take(edge);
      ledger.visit(here);
      cycle.push(edge);
    }
  }
  return cycle.length > MAX_TIGHTENED_LENGTH ? cycle : withoutDetours(cycle, ledger);
}

/** Drops each stretch that returns to where it began, if the rest is fair and accepted without it. */
function withoutDetours(cycle: ProductEdge[], ledger: Ledger): ProductEdge[] {
  let tight = cycle;
  for (let start = 0; start < tight.length; start++) {
    for (let end = tight.length; end > start; end--) {
      if (tight[end % tight.length]!.from !== tight[start]!.from) continue;
      const shorter = tight.toSpliced(start, end - start);
      if (shorter.length === 0 || !settles(shorter, ledger)) continue;
      tight = shorter;
      break;
    }
  }
  return tight;
}

function settles(cycle: readonly ProductEdge[], ledger: Ledger): boolean {
  ledger.open(cycle[0]!.from);
  for (const edge of cycle) {
    ledger.visit(edge.from);
    ledger.take(edge);
  }
  return ledger.settled;
}

/** Breadth-first searches that stay among some nodes. */
class Paths {
  /** The last search that reached each node; for a node outside, later than any. */
  private readonly reachedIn: Int32Array;
  private readonly parents: Int32Array;
  private readonly queue: Int32Array;
  private searches = 0;

  constructor(
    private readonly product: Product,
    nodes: Int32Array,
    memory: Memory,
  ) {
    this.reachedIn = memory.integers(product.size).fill(0x7fffffff);
    this.parents = memory.integers(product.size);
    this.queue = memory.integers(nodes.length);
    for (const node of nodes) this.reachedIn[node] = 0;
  }

  /** A shortest path whose last edge is a wanted one. */
  shortest(start: number, wanted: (edge: ProductEdge) => boolean): ProductEdge[] {
    const { product, reachedIn, parents, queue } = this;
    const search = ++this.searches;
    reachedIn[start] = search;
    queue[0] = start;
    for (let head = 0, tail = 1; head < tail; head++) {
      const from = queue[head]!;
      for (let index = product.firstEdge(from); index < product.firstEdge(from + 1); index++) {
        const to = product.targets.items[index]!;
        if (reachedIn[to]! > search) continue;
        if (wanted({ from, index })) return this.endingWith({ from, index }, start);
        if (reachedIn[to] === search) continue;
        reachedIn[to] = search;
        parents[to] = from;
        queue[tail++] = to;
      }
    }
    throw new Error("A fair component has no edge for what its cycle owes.");
  }

  private endingWith(last: ProductEdge, start: number): ProductEdge[] {
    const path = [last];
    for (let to = last.from; to !== start; to = this.parents[to]!) {
      path.push(this.product.edgeBetween(this.parents[to]!, to));
    }
    return path.reverse();
  }
}
