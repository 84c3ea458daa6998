/** What a run that repeats some nodes and edges for ever would still owe, to the automaton and to fairness. */
import { type ProductEdge, type Product, REST } from "./product.js";
import type { FairSteps } from "./state-graph.js";

const NONE: readonly number[] = [];

export class Ledger {
  private readonly clausesByAction: (number[] | undefined)[] = [];
  /** By clause: how many of the visits found it enabled, the last that did, and whether one of its steps was taken. */
  private readonly timesEnabled: Int32Array;
  private readonly lastEnabled: Int32Array;
  private readonly taken: Uint8Array;
  private visits = 0;
  /** What every edge so far has postponed. */
  private postponed = 0n;

  constructor(
    private readonly product: Product,
    private readonly fairness: readonly FairSteps[],
  ) {
    this.timesEnabled = new Int32Array(fairness.length);
    this.lastEnabled = new Int32Array(fairness.length);
    this.taken = new Uint8Array(fairness.length);
    fairness.forEach(({ actions }, clause) => {
      for (let action = actions.indexOf(1); action >= 0; action = actions.indexOf(1, action + 1)) {
        (this.clausesByAction[action] ??= []).push(clause);
      }
    });
  }

  /** Starts afresh, for a run that will leave this node. */
  open(node: number): void {
    this.timesEnabled.fill(0);
    this.lastEnabled.fill(0);
    this.taken.fill(0);
    this.visits = 0;
    this.postponed = this.product.movesOf(node).reduce((bits, move) => bits | move.postponed, 0n);
  }

  visit(node: number): void {
    if (this.fairness.length === 0) return;
    const { firstStep } = this.product.graph;
    const state = this.product.stateOf(node);
    this.visits++;
    for (let step = firstStep[state]!; step < firstStep[state + 1]!; step++) {
      for (const clause of this.clausesOf(step)) {
        if (this.lastEnabled[clause] !== this.visits) this.timesEnabled[clause]!++;
        this.lastEnabled[clause] = this.visits;
      }
    }
  }

  take(edge: ProductEdge): void {
    if (this.postponed !== 0n) this.postponed &= this.product.moveOf(edge).postponed;
    if (this.fairness.length === 0) return;
    for (const clause of this.clausesOf(this.product.stepOf(edge))) this.taken[clause] = 1;
  }

  get settled(): boolean {
    return this.postponed === 0n && !this.fairness.some((_, clause) => this.owes(clause));
  }

  /** Whether no part of what was entered can be settled either. Only strong fairness is met by visiting less. */
  get cannotBeFair(): boolean {
    return this.postponed !== 0n || this.weakDebts().length > 0;
  }

  /** Whether a node enables an action that is owed a step. */
  enablesDebt(node: number): boolean {
    return this.enables(node, (clause) => this.owes(clause));
  }

  /** A test for the edges that would pay some of what is owed now. */
  payments(): (edge: ProductEdge) => boolean {
    const { product, postponed } = this;
    const weakDebts = this.weakDebts();
    return (edge) =>
      (postponed !== 0n && (postponed & product.moveOf(edge).postponed) !== postponed) ||
      this.clausesOf(product.stepOf(edge)).some((clause) => this.owes(clause)) ||
      weakDebts.some((debt) => !this.enables(product.targetOf(edge), (clause) => clause === debt));
  }

  private weakDebts(): number[] {
    return this.fairness.flatMap(({ strength }, clause) =>
      strength === "weak" && this.owes(clause) ? clause : [],
    );
  }

  private owes(clause: number): boolean {
    const needed = this.fairness[clause]!.strength === "weak" ? this.visits : 1;
    return this.taken[clause] === 0 && this.timesEnabled[clause]! >= needed;
  }

  private enables(node: number, wanted: (clause: number) => boolean): boolean {
    const { firstStep } = this.product.graph;
    const state = this.product.stateOf(node);
    for (let step = firstStep[state]!; step < firstStep[state + 1]!; step++) {
      if (this.clausesOf(step).some(wanted)) return true;
    }
    return false;
  }

  private clausesOf(step: number): readonly number[] {
    return step === REST ? NONE : (this.clausesByAction[this.product.graph.actions[step]!] ?? NONE);
  }
}
