/** Follows every run that a scenario describes. It needs no search of the whole machine. */
import type { Span } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import type { Machine, Scenario, ScenarioEvent } from "../machine.js";
import type { CheckOutcome, SearchOptions } from "../outcome.js";
import { decode } from "../runtime/decode.js";
import { asLimit, LimitReached, Memory } from "../runtime/limits.js";
import { asFault } from "../runtime/program.js";
import { type State, type Step, Stepper } from "../runtime/stepper.js";
import { Fault } from "../runtime/support.js";
import { traceTo, type Visit } from "../runtime/visit.js";
import { controlOf } from "../story.js";
import { compareValues } from "../value.js";
import { exitsFor, obstacleTo } from "./obstacle.js";

/** A low limit on states is meant for the full search, and leaves a scenario this many. */
const LEAST_STATES = 100_000;

/** About what a visit takes on the JavaScript heap, and what each number of its state adds. */
const BYTES = { visit: 400, number: 16 };

type Result = Pick<CheckOutcome, "verdict" | "trace" | "run" | "cause">;

export function playScenarios(machine: Machine, options: SearchOptions): CheckOutcome[] {
  return machine.scenarios.map((scenario) => ({
    kind: "scenario",
    name: scenario.name,
    span: scenario.span,
    ...resultOf(machine, scenario, options),
  }));
}

function resultOf(machine: Machine, scenario: Scenario, options: SearchOptions): Result {
  try {
    return new Play(machine, scenario, options).result();
  } catch (thrown) {
    if (thrown instanceof Fault)
      return { verdict: "violated", cause: { message: thrown.message, span: thrown.span } };
    return { verdict: "incomplete", cause: { message: asLimit(thrown).message, span: scenario.span } };
  }
}

class Play {
  private readonly stepper: Stepper;
  private readonly memory: Memory;
  private readonly maxStates: number;
  private visits = 0;
  /** The parts that move only as the scenario says. The others are its environment. */
  private readonly scripted: ReadonlySet<number>;

  constructor(
    private readonly machine: Machine,
    private readonly scenario: Scenario,
    { maxStates, maxMemoryBytes }: SearchOptions,
  ) {
    this.stepper = new Stepper(machine, maxMemoryBytes);
    this.memory = new Memory(maxMemoryBytes);
    this.maxStates = Math.max(maxStates, LEAST_STATES);
    const named = scenario.events.flatMap(({ transitions }) => transitions.map(({ part }) => part));
    this.scripted = new Set([...scenario.parts, ...named]);
  }

  result(): Result {
    let layer = this.start();
    for (const [index, event] of this.scenario.events.entries()) {
      const next = this.advance(layer, event);
      if (next.size === 0) return this.stuck([...layer.values()], event, index);
      layer = next;
    }
    return this.judge([...layer.values()]);
  }

  private start(): Map<string, Visit> {
    const layer = new Map<string, Visit>();
    const starts = this.stepper.initialStates(this.maxStates + 1);
    if (starts.length > this.maxStates) throw this.tooMany();
    for (const { state, fault } of starts) if (!fault) this.add(layer, { state });
    if (layer.size === 0) throw new Fault("the machine has no initial state", this.scenario.span);
    return layer;
  }

  /** `layer` grows, while it is read, by what the environment does before the event. */
  private advance(layer: Map<string, Visit>, event: ScenarioEvent): Map<string, Visit> {
    const next = new Map<string, Visit>();
    const askedAmong = this.selector(event);
    for (const before of layer.values()) {
      const steps = this.stepper.stepsFrom(before.state).steps.filter(({ fault }) => !fault);
      for (const { to, move } of askedAmong(steps, before.state)) this.add(next, { state: to, move, before });
      for (const { to, move } of steps)
        if (!this.scripted.has(move.transition.part) || move.transition.mishap === "loss")
          this.add(layer, { state: to, move, before });
    }
    return next;
  }

  private selector({ transitions, values }: ScenarioEvent): (steps: readonly Step[], from: State) => Step[] {
    const { program } = this.stepper;
    const evaluators = values.map((value) => program.evaluator(value));
    return (steps, { row }) => {
      program.current.set(row);
      const wanted = values.map(({ type }, index) => decode(program.heap, type, evaluators[index]!()));
      return steps.filter(
        ({ move: { transition, chosen } }) =>
          transitions.includes(transition) &&
          wanted.every((value, index) => compareValues(value, chosen[index]!) === 0),
      );
    };
  }

  private add(layer: Map<string, Visit>, visit: Visit): void {
    if (layer.has(visit.state.key)) return;
    if (++this.visits > this.maxStates) throw this.tooMany();
    this.memory.claim(BYTES.visit + BYTES.number * visit.state.row.length);
    layer.set(visit.state.key, visit);
  }

  private tooMany(): LimitReached {
    return new LimitReached("states", `its runs pass through more than ${counted(this.maxStates, "state")}`);
  }

  /** Of the runs that got this far, one that only a guard stops tells the most. */
  private stuck(visits: readonly Visit[], event: ScenarioEvent, index: number): Result {
    const { stepper } = this;
    const visit = visits.find(({ state }) => exitsFor(stepper, event, state).length > 0) ?? visits[0]!;
    const asked = this.selector(event)(stepper.stepsFrom(visit.state).steps, visit.state);
    const why = obstacleTo(stepper, event, visit.state, asked);
    const which = `event ${index + 1}, \`${event.text}\`,`;
    return this.violated(visit, `${which} cannot fire in ${this.placeOf(visit)}: ${why}`, event.span);
  }

  private judge(ends: readonly Visit[]): Result {
    const { then } = this.scenario;
    const holds: Result = { verdict: "holds", run: traceTo(this.stepper, ends[0]!) };
    if (!then) return holds;
    const isTrue = this.stepper.test(then.condition);
    for (const end of ends) {
      const where = (): string => `a run ends in ${this.placeOf(end)}, where \`${then.text}\``;
      try {
        if (!isTrue(end.state)) return this.violated(end, `${where()} is false`, then.condition.span);
      } catch (thrown) {
        const { message, span } = asFault(thrown);
        return this.violated(end, `${where()} has no value: ${message}`, span);
      }
    }
    return holds;
  }

  private placeOf({ state }: Visit): string {
    return controlOf(this.machine, this.stepper.snapshotOf(state));
  }

  private violated(visit: Visit, message: string, span: Span): Result {
    return { verdict: "violated", trace: traceTo(this.stepper, visit), cause: { message, span } };
  }
}
