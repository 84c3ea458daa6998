/** A machine as a graph whose edges are grouped by what a driver would be told. It grows as it is walked. */
import { addTo, memoize, remembered } from "../../collections/memoize.js";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { controlVariables } from "../itf.js";
import type { Machine } from "../machine.js";
import type { Move, Snapshot } from "../outcome.js";
import { asLimit } from "../runtime/limits.js";
import { type State, type Step, Stepper } from "../runtime/stepper.js";
import { Fault } from "../runtime/support.js";
import type { ModelEvent, ModelState } from "./driver.js";
import type { Controls } from "./reading.js";
import { toPlain } from "./values.js";

export interface Edge extends Step {
  readonly from: State;
  /** Equal for edges whose events a driver cannot tell apart. */
  readonly input: string;
}

/** For each input that is enabled in a state, its outcomes. */
type Offers = ReadonlyMap<string, readonly Edge[]>;

/** There is one `State` object for each state, so they compare by identity. */
export class Model {
  readonly initial: readonly State[];
  /** The edges of each state that a breadth-first search got to before its limit. */
  readonly surveyed = new Map<State, readonly Edge[]>();
  readonly controls: Controls;
  /** Why the survey is not the whole model. */
  cutoff?: string;
  readonly offersOf = memoize((state: State) => this.expand(state));
  /** To compare with. A driver gets a copy of its own from `stateOf`. */
  readonly expectedIn = memoize((state: State) => this.stateOf(state));
  private readonly stepper: Stepper;
  private readonly states = new Map<string, State>();

  constructor(
    readonly machine: Machine,
    readonly maxStates: number,
    maxMemoryBytes: number,
  ) {
    this.stepper = new Stepper(machine, maxMemoryBytes);
    this.controls = new Map(
      controlVariables(machine).map((key, part) => [
        key,
        machine.parts[part]!.states.map(({ name }) => name),
      ]),
    );
    this.initial = this.initialStates();
    for (const state of this.states.values()) {
      if (this.surveyed.size === maxStates || this.cutoff !== undefined) {
        this.cutoff ??= `the model has more than ${maxStates} states`;
        break;
      }
      this.surveyed.set(state, [...this.offersOf(state).values()].flat());
    }
  }

  get actions(): Stepper["program"]["actions"] {
    return this.stepper.program.actions;
  }

  /** The inputs that are enabled whichever of the states the implementation is in. */
  safeInputs(states: readonly State[]): string[] {
    return [...this.offersOf(states[0]!).keys()].filter((input) => this.isSafe(states, input));
  }

  isSafe(states: readonly State[], input: string): boolean {
    return states.every((state) => this.offersOf(state).has(input));
  }

  edgesOn(states: readonly State[], input: string): Edge[] {
    return states.flatMap((state) => this.offersOf(state).get(input) ?? []);
  }

  snapshotOf(state: State): Snapshot {
    return this.stepper.snapshotOf(state);
  }

  stateOf(state: State): ModelState {
    const { control, values } = this.snapshotOf(state);
    const controls = [...this.controls].map(([key, names], part) => {
      const current = control[part]!.map((index) => names[index]);
      return [key, this.machine.parts[part]!.copies ? current : current[0]] as const;
    });
    const variables = this.machine.variables.map(({ name }, slot) => [name, toPlain(values[slot]!)] as const);
    return Object.fromEntries([...controls, ...variables]);
  }

  eventOf({ transition, copy, chosen }: Move): ModelEvent {
    const { parts } = this.machine;
    const part = parts[transition.part]!;
    return {
      name: transition.event,
      chosen: Object.fromEntries(
        transition.choices.map(({ local }, index) => [local.name, toPlain(chosen[index]!)]),
      ),
      ...(parts.length > 1 && { part: part.name }),
      ...(part.copies && { node: copy + 1 }),
    };
  }

  private initialStates(): State[] {
    try {
      return this.stepper.initialStates(this.maxStates + 1).map(({ state, fault }) => {
        if (fault) throw fault;
        return this.intern(state);
      });
    } catch (thrown) {
      throw this.refusal(
        thrown instanceof Fault ? thrown : new Fault(asLimit(thrown).message, this.machine.span),
      );
    }
  }

  private expand(from: State): Offers {
    const offers = new Map<string, Edge[]>();
    try {
      const { steps, faults } = this.stepper.stepsFrom(from);
      const fault = faults[0] ?? steps.find((step) => step.fault)?.fault;
      if (fault) throw this.refusal(fault);
      for (const { action, move, to } of steps) {
        const input = inputOf(move);
        addTo(offers, input, { action, move, from, to: this.intern(to), input });
      }
    } catch (thrown) {
      const { message } = asLimit(thrown);
      this.cutoff ??= message;
    }
    return offers;
  }

  private intern(state: State): State {
    return remembered(this.states, state.key, () => state);
  }

  private refusal({ message, span }: Fault): Refusal {
    const help = "`arch verify` shows the run that leads there";
    return new Refusal(
      error("counterexample", `the model ${this.machine.name} is at fault: ${message}`, span, help),
    );
  }
}

export function targetsOf(edges: readonly Edge[]): State[] {
  return [...new Set(edges.map(({ to }) => to))];
}

/** A shortest path through the survey, over edges that are open, whose last edge is wanted. */
export function pathTo(
  model: Model,
  sources: readonly State[],
  isWanted: (edge: Edge) => boolean,
  isOpen: (edge: Edge) => boolean = () => true,
): Edge[] | undefined {
  const reachedBy = new Map<State, Edge | undefined>(sources.map((state) => [state, undefined]));
  for (const state of reachedBy.keys()) {
    for (const edge of model.surveyed.get(state) ?? []) {
      if (!isOpen(edge)) continue;
      if (isWanted(edge)) {
        const path: Edge[] = [];
        for (let last: Edge | undefined = edge; last; last = reachedBy.get(last.from)) path.push(last);
        return path.reverse();
      }
      if (!reachedBy.has(edge.to)) reachedBy.set(edge.to, edge);
    }
  }
  return undefined;
}

function inputOf({ transition, copy, chosen }: Move): string {
  const picks = transition.choices.map(({ local }, index) => JSON.stringify([local.name, chosen[index]]));
  return JSON.stringify([transition.part, copy, transition.event]) + picks.sort().join();
}
