/**
 * A generalised Büchi automaton with acceptance on its moves, after Couvreur's tableau. A state is a set of
 * formulas that must hold from here on. Moves are worked out on demand, for the values that the atoms really
 * take together, so the automaton never spells out the combinations that no state of the machine has.
 */
import { type Memory, LimitReached } from "../runtime/limits.js";
import { type Normal, subformulasOf } from "./formulas.js";

export interface Move {
  readonly to: number;
  /** A bit for each `until` that this move puts off. A run is accepted if it puts none off for ever. */
  readonly postponed: bigint;
}

/** The state that asks nothing more: whatever follows is accepted. */
export const SATISFIED = 0;

const MAX_STATES = 100_000;
const MAX_BRANCHES = 4096;
const MAX_COMPARISONS = 100_000_000;
const BYTES_PER_ENTRY = 160;

/** One way to meet formulas now. Its low bits are the formulas left for the next state, its high bits those postponed. */
type Branch = bigint;
const MET: readonly Branch[] = [0n];

interface State {
  readonly formulas: readonly Normal[];
  readonly movesByLetter: Map<number, readonly Move[]>;
}

export class Automaton {
  readonly start: number;
  private readonly subformulas: readonly Normal[];
  private readonly positions: ReadonlyMap<Normal, number>;
  private readonly letters: Int32Array;
  private readonly states: State[] = [];
  private readonly numbers = new Map<string, number>();
  private comparisons = 0;

  constructor(
    formula: Normal,
    private readonly atoms: readonly Uint8Array[],
    graphSize: number,
    private readonly memory: Memory,
  ) {
    this.subformulas = subformulasOf(formula);
    this.positions = new Map(this.subformulas.map((part, position) => [part, position]));
    const read = new Set(
      this.subformulas.flatMap((part) => (part.kind === "literal" ? [atoms[part.atom]!] : [])),
    );
    this.letters = computeLetters(read, memory.integers(graphSize));
    this.stateOf(0n);
    this.start = this.stateOf(this.leave(formula));
  }

  /** The moves from a state of the automaton on reading a state of the machine. */
  moves(from: number, machineState: number): readonly Move[] {
    const { formulas, movesByLetter } = this.states[from]!;
    const letter = this.letters[machineState]!;
    const known = movesByLetter.get(letter);
    if (known) return known;
    const width = this.subformulas.length;
    const moves = this.meetAll(formulas, machineState, new Map()).map((branch) => ({
      to: this.stateOf(BigInt.asUintN(width, branch)),
      postponed: branch >> BigInt(width),
    }));
    this.memory.claim((moves.length + 1) * (BYTES_PER_ENTRY + width / 8));
    movesByLetter.set(letter, moves);
    return moves;
  }

  private meetAll(
    formulas: readonly Normal[],
    at: number,
    done: Map<Normal, readonly Branch[]>,
  ): readonly Branch[] {
    // Narrowest first, so that one which cannot be met is seen before the others multiply.
    const each = formulas.map((formula) => this.meet(formula, at, done)).sort((a, b) => a.length - b.length);
    return each.reduce((all, branches) => this.both(all, branches), MET);
  }

  private meet(formula: Normal, at: number, done: Map<Normal, readonly Branch[]>): readonly Branch[] {
    const branches = done.get(formula) ?? this.expand(formula, at, done);
    done.set(formula, branches);
    return branches;
  }

  private expand(formula: Normal, at: number, done: Map<Normal, readonly Branch[]>): readonly Branch[] {
    const meet = (part: Normal): readonly Branch[] => this.meet(part, at, done);
    switch (formula.kind) {
      case "literal":
        return (this.atoms[formula.atom]![at] === 1) === formula.positive ? MET : [];
      case "and":
        return this.meetAll(formula.operands, at, done);
      case "or":
        return this.leastDemanding(formula.operands.flatMap(meet));
      case "next":
        return [this.leave(formula.operands[0])];
      case "until": {
        const [left, right] = formula.operands;
        const later = this.leave(formula);
        const postponing = later | (later << BigInt(this.subformulas.length));
        return this.leastDemanding([...meet(right), ...this.both(meet(left), [postponing])]);
      }
      case "release": {
        const [left, right] = formula.operands;
        return this.both(meet(right), this.leastDemanding([...meet(left), this.leave(formula)]));
      }
    }
  }

  /** The branch that leaves a formula to the next state. */
  private leave(formula: Normal): Branch {
    if (formula.kind !== "and") return 1n << BigInt(this.positions.get(formula)!);
    return formula.operands.reduce((branch, operand) => branch | this.leave(operand), 0n);
  }

  private both(first: readonly Branch[], second: readonly Branch[]): readonly Branch[] {
    if (first === MET) return second;
    if (second === MET) return first;
    if (first.length * second.length > MAX_BRANCHES) {
      throw new LimitReached("work", `its automaton has more than ${MAX_BRANCHES} moves from one state`);
    }
    return this.leastDemanding(first.flatMap((one) => second.map((other) => one | other)));
  }

  /** A branch that asks all that another asks, and more, accepts nothing new. */
  private leastDemanding(branches: readonly Branch[]): readonly Branch[] {
    if (branches.length < 2) return branches;
    const kept: Branch[] = [];
    // In numeric order, a set of bits comes after all its subsets.
    for (const branch of branches.toSorted((a, b) => (a < b ? -1 : 1))) {
      this.comparisons += kept.length;
      if (!kept.some((other) => (other & branch) === other)) kept.push(branch);
    }
    if (this.comparisons > MAX_COMPARISONS)
      throw new LimitReached("work", "its automaton is too large to build");
    return kept;
  }

  private stateOf(asked: bigint): number {
    const key = asked.toString(32);
    const state = this.numbers.get(key) ?? this.addState(asked);
    this.numbers.set(key, state);
    return state;
  }

  private addState(asked: bigint): number {
    const formulas = this.formulasIn(asked);
    // A release asks for its right side anyway, so states that differ only in that are one.
    const implied = formulas.reduce(
      (bits, formula) => (formula.kind === "release" ? bits | this.leave(formula.operands[1]) : bits),
      0n,
    );
    if ((asked & implied) !== 0n) return this.stateOf(asked & ~implied);
    if (this.states.length === MAX_STATES)
      throw new LimitReached("work", `its automaton has more than ${MAX_STATES} states`);
    this.memory.claim(BYTES_PER_ENTRY + formulas.length * 8);
    return this.states.push({ formulas, movesByLetter: new Map() }) - 1;
  }

  private formulasIn(bits: bigint): Normal[] {
    const digits = bits.toString(2);
    return this.subformulas.filter((_, position) => digits[digits.length - 1 - position] === "1");
  }
}

/** Numbers the machine's states so that two get the same letter just if they agree on every atom. */
function computeLetters(atoms: Iterable<Uint8Array>, letters: Int32Array): Int32Array {
  let count = 1;
  for (const atom of atoms) {
    const split = new Int32Array(count * 2).fill(-1);
    count = 0;
    for (let state = 0; state < letters.length; state++) {
      const half = letters[state]! * 2 + atom[state]!;
      if (split[half] === -1) split[half] = count++;
      letters[state] = split[half]!;
    }
  }
  return letters;
}
