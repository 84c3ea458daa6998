/** A machine as a graph whose edges are grouped by what a driver would be told. It grows as it is walked. */
import { addTo, memoize, remembered } from "../../collections/memoize.js";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { controlVariables } from "../itf.js";
import type { Machine } from "../machine.js";
import type { Move, Snapshot } from "../outcome.js";
import { asLimit } from "../runtime/limits.js";
import { type State, type Step, Stepper } from "../runtime/stepper.js";
import { Fault } from "../runtime/support.js";
import type { ModelState } from "./driver.js";
import type { Inputs } from "./inputs.js";
import type { Controls } from "./reading.js";
import { toPlain } from "./values.js";

export interface ModelEdge extends Step {
  readonly from: State;
  /** Equal for edges whose events a driver cannot tell apart. */
  readonly input: string;
  /** The model refuses the input here, so the edge leads nowhere else. Its action is below 0, and its own. */
  readonly isRefusal: boolean;
}

/** Each takes memory, and events with many values have one in nearly every state. */
const MOST_REFUSALS = 2_000_000;

/** For each input that is enabled in a state, its outcomes. */
type Offers = Map<string, ModelEdge[]>;

/** There is one `State` object for each state, so they compare by identity. */
export class Model {
  readonly initial: readonly State[];
  /** The edges of each state that a breadth-first search got to before its limit. */
  readonly surveyed = new Map<State, readonly ModelEdge[]>();
  readonly controls: Controls;
  /** Why the survey is not the whole model. */
  cutoff?: string;
  readonly offersOf = memoize((state: State) => this.addRefusals(state, this.expand(state)));
  /** To compare with. A driver gets a copy of its own from `stateOf`. */
  readonly expectedIn = memoize((state: State) => this.stateOf(state));
  private readonly stepper: Stepper;
  private readonly states = new Map<string, State>();
  /** One move for each input that is tried where it is refused. Empty until the survey has found them. */
  private readonly refusable = new Map<string, Move>();
  private readonly unexpanded = new Set<State>();
  /** So that the edges with one input share one string. */
  private readonly inputKeys = new Map<string, string>();

  constructor(
    readonly machine: Machine,
    readonly inputs: Inputs,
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
    if (inputs.refusable.size > 0) this.surveyRefusals();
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

  edgesOn(states: readonly State[], input: string): ModelEdge[] {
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

  /** An event's values are those that it has in some surveyed state. */
  private surveyRefusals(): void {
    const plain = this.actions
      .filter(({ transition }) => transition.choices.length === 0)
      .map(({ transition, copy }) => ({ transition, copy, chosen: [] }))
      .map((move) => ({ move, input: this.inputs.keyOf(move) }));
    for (const { move, input } of [...[...this.surveyed.values()].flat(), ...plain])
      if (this.inputs.refusable.has(move.transition.event)) remembered(this.refusable, input, () => move);
    if (this.refusable.size * this.surveyed.size > MOST_REFUSALS) {
      const message = `${this.refusable.size} events in each of ${this.surveyed.size} states are too many to try`;
      const help = "name fewer events in `tryRefused`, or make the model smaller with `set`";
      throw new Refusal(error("incomplete", message, this.machine.span, help));
    }
    for (const state of this.surveyed.keys())
      this.surveyed.set(state, [...this.addRefusals(state, this.offersOf(state)).values()].flat());
  }

  private addRefusals(from: State, offers: Offers): Offers {
    // A state that a limit kept from being expanded may well accept what it does not offer.
    if (this.unexpanded.has(from)) return offers;
    let action = 0;
    for (const [input, move] of this.refusable) {
      action--;
      if (!offers.has(input)) offers.set(input, [{ action, move, from, to: from, input, isRefusal: true }]);
    }
    return offers;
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
    const offers = new Map<string, ModelEdge[]>();
    try {
      const { steps, faults } = this.stepper.listSteps(from);
      const fault = faults[0] ?? steps.find((step) => step.fault)?.fault;
      if (fault) throw this.refusal(fault);
      for (const { action, move, to } of steps) {
        const key = this.inputs.keyOf(move);
        const input = remembered(this.inputKeys, key, () => key);
        addTo(offers, input, { action, move, from, to: this.intern(to), input, isRefusal: false });
      }
    } catch (thrown) {
      const { message } = asLimit(thrown);
      this.cutoff ??= message;
      this.unexpanded.add(from);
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

export function targetsOf(edges: readonly ModelEdge[]): State[] {
  return [...new Set(edges.map(({ to }) => to))];
}
