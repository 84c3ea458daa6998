/** The machine and the automaton in step. A node pairs a state with what must hold from that state on. */
import { type Memory, IntList } from "../runtime/limits.js";
import { type Automaton, type Move, SATISFIED } from "./automaton.js";
import type { StateGraph } from "./state-graph.js";

/** Stands for the step by which a state that has none repeats. */
export const REST = -1;

export interface ProductEdge {
  readonly from: number;
  /** An index into `Product.targets`. */
  readonly index: number;
}

const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;
const NODES_PER_REPORT = 1 << 16;

export class Product {
  /** The edges of a node are each move of the automaton with each step of the machine, in that order. */
  readonly targets: IntList;
  private readonly firstEdges: IntList;
  private readonly machineStates: IntList;
  private readonly automatonStates: IntList;
  private readonly parents: IntList;
  /** One more than each node's number, by automaton state and machine state; in pages, as most pairs never occur. */
  private readonly pages: (Int32Array | undefined)[][] = [];

  constructor(
    readonly graph: StateGraph,
    private readonly automaton: Automaton,
    private readonly memory: Memory,
  ) {
    this.targets = new IntList(memory);
    this.firstEdges = new IntList(memory);
    this.machineStates = new IntList(memory);
    this.automatonStates = new IntList(memory);
    this.parents = new IntList(memory);
  }

  get size(): number {
    return this.parents.length;
  }

  /** Numbers the nodes breadth first. Stops at one that satisfies the automaton whatever follows, and returns it. */
  explore(onProgress?: (nodes: number) => void): number | undefined {
    for (let state = 0; state < this.graph.initial; state++) this.reach(state, this.automaton.start, -1);
    this.firstEdges.push(0);
    for (let node = 0; node < this.size; node++) {
      for (const { to } of this.movesOf(node)) {
        if (to === SATISFIED) return node;
        this.addEdges(node, to);
      }
      this.firstEdges.push(this.targets.length);
      if ((node + 1) % NODES_PER_REPORT === 0) onProgress?.(node + 1);
    }
    return undefined;
  }

  stateOf(node: number): number {
    return this.machineStates.items[node]!;
  }

  /** The edges of a node are those from its first up to the first of the next node. */
  firstEdge(node: number): number {
    return this.firstEdges.items[node]!;
  }

  targetOf(edge: ProductEdge): number {
    return this.targets.items[edge.index]!;
  }

  movesOf(node: number): readonly Move[] {
    return this.automaton.moves(this.automatonStates.items[node]!, this.stateOf(node));
  }

  moveOf({ from, index }: ProductEdge): Move {
    return this.movesOf(from)[Math.floor((index - this.firstEdge(from)) / (this.stepCount(from) || 1))]!;
  }

  stepOf({ from, index }: ProductEdge): number {
    const count = this.stepCount(from);
    if (count === 0) return REST;
    return this.graph.firstStep[this.stateOf(from)]! + ((index - this.firstEdge(from)) % count);
  }

  edgeBetween(from: number, to: number): ProductEdge {
    return { from, index: this.targets.items.indexOf(to, this.firstEdge(from)) };
  }

  /** A shortest path from an initial node. */
  pathTo(node: number): ProductEdge[] {
    const path: ProductEdge[] = [];
    const parents = this.parents.items;
    for (let to = node; parents[to]! >= 0; to = parents[to]!) path.push(this.edgeBetween(parents[to]!, to));
    return path.reverse();
  }

  private stepCount(node: number): number {
    const state = this.stateOf(node);
    return this.graph.firstStep[state + 1]! - this.graph.firstStep[state]!;
  }

  private addEdges(node: number, automatonState: number): void {
    const { expanded, firstStep, targets } = this.graph;
    const state = this.stateOf(node);
    if (state >= expanded) return;
    const end = firstStep[state + 1]!;
    if (firstStep[state] === end) this.targets.push(this.reach(state, automatonState, node));
    for (let step = firstStep[state]!; step < end; step++) {
      this.targets.push(this.reach(targets[step]!, automatonState, node));
    }
  }

  private reach(state: number, automatonState: number, parent: number): number {
    const pages = (this.pages[automatonState] ??= this.emptyPages());
    const page = (pages[state >> PAGE_BITS] ??= this.memory.integers(Math.min(PAGE_SIZE, this.graph.size)));
    const slot = state & (PAGE_SIZE - 1);
    if (page[slot] === 0) {
      this.machineStates.push(state);
      this.automatonStates.push(automatonState);
      this.parents.push(parent);
      page[slot] = this.size;
    }
    return page[slot]! - 1;
  }

  private emptyPages(): (Int32Array | undefined)[] {
    const length = Math.ceil(this.graph.size / PAGE_SIZE);
    this.memory.claim(length * 8);
    return new Array<Int32Array | undefined>(length);
  }
}
