/** A machine made ready to run. A state is a row of numbers: see `Layout` and `Heap`. */
import type { Machine, Transition } from "../machine.js";
import type { Move, Snapshot } from "../outcome.js";
import type { Local, Term } from "../term.js";
import { boundsTest, type BoundsTest } from "./bounds.js";
import { constantCode } from "./constants.js";
import { decode } from "./decode.js";
import { Heap } from "./heap.js";
import { type Layout, layoutOf } from "./layout.js";
import type { Memory } from "./limits.js";
import { nameOf, Script } from "./script.js";
import { Fault, Support } from "./support.js";
import { transitionSource } from "./transition-source.js";

/** One copy of a part taking one transition between two of its states. */
export interface Action {
  readonly transition: Transition;
  readonly copy: number;
  readonly from: number;
  readonly to: number;
}

export interface Sink {
  /** The state after the step is in `next`. With a fault, it is out of bounds. */
  step(action: number, fault: Fault | undefined, changesState: boolean): void;
  /** The transition of this action could not be evaluated. */
  fault(action: number, fault: Fault): void;
}

type Taker = (sink: Sink, copy: number, action: number) => void;

export class Program {
  readonly heap: Heap;
  readonly layout: Layout;
  /** The state that terms and transitions read. */
  readonly current: Float64Array;
  readonly next: Float64Array;
  readonly actions: Action[] = [];
  private readonly support: Support;
  private readonly chosen: Float64Array;
  private readonly boundsTests: readonly (BoundsTest | undefined)[];
  /** For each copy of each part, and each of its states, the transitions that leave it. */
  private readonly exits: readonly (readonly (readonly { take: Taker; copy: number; action: number }[])[])[];

  /** The machine must be free of `constantFaults`. */
  constructor(
    readonly machine: Machine,
    memory: Memory,
  ) {
    this.heap = new Heap(memory);
    this.support = new Support(this.heap);
    const constant = (term: Term): number => constantCode(machine, this.heap, term);
    this.layout = layoutOf(
      machine,
      machine.parts.map(({ copies }) => (copies ? constant(copies) : 1)),
    );
    this.current = new Float64Array(this.layout.width);
    this.next = new Float64Array(this.layout.width);
    this.chosen = new Float64Array(
      machine.transitions.reduce((most, { choices }) => Math.max(most, choices.length), 0),
    );
    this.boundsTests = machine.variables.map((variable) => boundsTest(this.heap, variable, constant));
    const takers = this.compileTransitions();
    this.exits = this.layout.parts.flatMap(({ copies }, part) =>
      Array.from({ length: copies }, (_, copy) => this.listExits(part, copy, takers)),
    );
  }

  /** A term as a function of the given locals, in the state `current`. It throws a `Fault` if there is no value. */
  evaluator(term: Term, locals: readonly Local[] = []): (...codes: number[]) => number {
    const script = this.script();
    const source = `(${locals.map(nameOf).join(", ")}) => (support.begin(), ${script.expression(term)})`;
    return script.run(source, { s: this.current }) as (...codes: number[]) => number;
  }

  /** A term that may use `old` and `fired`, as a function of the action that leads from `current` to `next`. */
  stepEvaluator(term: Term, locals: readonly Local[] = []): (action: number, ...codes: number[]) => number {
    const { current, next, actions, machine } = this;
    const taken = new Int32Array(1);
    const indexes = actions.map(({ transition }) => machine.transitions.indexOf(transition));
    // All terms read `current`, so the two states change places.
    const swap = (): void => {
      for (let slot = 0; slot < current.length; slot++) {
        const code = current[slot]!;
        current[slot] = next[slot]!;
        next[slot] = code;
      }
    };
    const script = this.script();
    const evaluate = script.run(`(${locals.map(nameOf).join(", ")}) => ${script.expression(term)}`, {
      s: current,
      swap,
      taken,
    }) as (...codes: number[]) => number;
    return (action, ...codes) => {
      taken[0] = indexes[action]!;
      swap();
      try {
        return evaluate(...codes);
      } finally {
        swap();
      }
    };
  }

  /** Leaves each initial state in `current` in turn, for as long as `visit` returns true. */
  forEachInitial(visit: (fault: Fault | undefined) => boolean): void {
    const { current, machine, heap } = this;
    this.enterInitialControl();
    const choosers = machine.variables.map(({ initial }) => {
      const evaluate = this.evaluator("each" in initial ? initial.each : initial.value);
      return (): number[] => ("each" in initial ? heap.items(evaluate()).reverse() : [evaluate()]);
    });
    // An odometer: each variable keeps the values that it has yet to take.
    const untried: number[][] = [];
    do {
      if (untried.length < choosers.length) untried.push(choosers[untried.length]!());
      else if (!visit(this.boundsFault())) return;
      while (untried.at(-1)?.length === 0) untried.pop();
      if (untried.length > 0) current[untried.length - 1] = untried.at(-1)!.pop()!;
    } while (untried.length > 0);
  }

  enterInitialControl(): void {
    for (const [part, { start, copies }] of this.layout.parts.entries())
      this.current.fill(this.machine.parts[part]!.initial, start, start + copies);
  }

  /** The first variable of `current` that is out of bounds. */
  boundsFault(): Fault | undefined {
    return this.boundsTests.reduce<Fault | undefined>(
      (fault, test, slot) => fault ?? test?.(this.current[slot]!),
      undefined,
    );
  }

  /** The loop turns and calls so far. */
  get work(): number {
    return this.support.pastWork + this.support.work;
  }

  /** Tells the sink of every step that is enabled in `current`, those that change nothing included. */
  expand(sink: Sink): void {
    const { exits, current } = this;
    const firstControl = current.length - exits.length;
    this.support.begin();
    for (let slot = 0; slot < exits.length; slot++) {
      for (const { take, copy, action } of exits[slot]![current[firstControl + slot]!]!)
        take(sink, copy, action);
    }
  }

  isTerminal(): boolean {
    return this.controlOf(this.current).every((copies, part) =>
      copies.every((state) => this.machine.parts[part]!.states[state]!.terminal),
    );
  }

  snapshot(state: Float64Array): Snapshot {
    const values = this.machine.variables.map(({ type }, slot) => decode(this.heap, type, state[slot]!));
    return { control: this.controlOf(state), values };
  }

  /** The move that the sink is being told of. */
  moveOf(action: number): Move {
    const { transition, copy } = this.actions[action]!;
    const chosen = transition.choices.map(({ local }, index) =>
      decode(this.heap, local.type, this.chosen[index]!),
    );
    return { transition, copy, chosen };
  }

  /** The values that it chooses, undecoded. */
  chosenCodes(action: number): Float64Array {
    return this.chosen.subarray(0, this.actions[action]!.transition.choices.length);
  }

  private controlOf(state: Float64Array): number[][] {
    return this.layout.parts.map(({ start, copies }) => Array.from(state.subarray(start, start + copies)));
  }

  private script(): Script {
    return new Script(this.machine, this.layout, this.heap, this.support);
  }

  private compileTransitions(): Taker[] {
    const script = this.script();
    const isBounded = (variable: number): boolean => this.boundsTests[variable] !== undefined;
    const sources = this.machine.transitions.map((transition) =>
      transitionSource(script, this.layout, transition, isBounded),
    );
    const outOfBounds = (variable: number, code: number): Fault | undefined =>
      this.boundsTests[variable]!(code);
    const scope = { s: this.current, t: this.next, chosen: this.chosen, outOfBounds, asFault };
    return script.run(`[${sources.join(",\n")}]`, scope) as Taker[];
  }

  private listExits(part: number, copy: number, takers: readonly Taker[]): Program["exits"][number] {
    const exits = this.machine.parts[part]!.states.map(
      (): { take: Taker; copy: number; action: number }[] => [],
    );
    for (const [index, transition] of this.machine.transitions.entries()) {
      for (const from of transition.part === part ? transition.from : []) {
        exits[from]!.push({ take: takers[index]!, copy, action: this.actions.length });
        for (const to of transition.to === "self" ? [from] : transition.to)
          this.actions.push({ transition, copy, from, to });
      }
    }
    return exits;
  }
}

/** `thrown` if it is a `Fault`. Anything else is thrown on. */
export function asFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  throw thrown;
}
