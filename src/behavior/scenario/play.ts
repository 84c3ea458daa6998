/** Follows every run that a scenario describes. Only `given` needs a search of the whole machine. */
import type { Span } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import type { Machine, Scenario, ScenarioEvent } from "../machine.js";
import type { CheckOutcome, SearchOptions, Trace } from "../outcome.js";
import { decode } from "../runtime/decode.js";
import { asLimit, LimitReached, Memory } from "../runtime/limits.js";
import { asFault } from "../runtime/program.js";
import { type State, type Step, Stepper } from "../runtime/stepper.js";
import { Fault } from "../runtime/support.js";
import { traceTo, type Visit } from "../runtime/visit.js";
import { controlOf } from "../story.js";
import { compareValues } from "../value.js";
import { findGiven, type Given } from "./given.js";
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
  private given: Given | undefined;
  /** With `given`: the further ways to a visit, beside its `before`. */
  private readonly shortcuts = new Map<Visit, Visit[]>();
  /** The parts that move only as the scenario says. The others are its environment. */
  private readonly scripted: ReadonlySet<number>;

  constructor(
    private readonly machine: Machine,
    private readonly scenario: Scenario,
    private readonly options: SearchOptions,
  ) {
    const { maxStates, maxMemoryBytes } = options;
    this.stepper = new Stepper(machine, maxMemoryBytes);
    this.memory = new Memory(maxMemoryBytes);
    this.maxStates = Math.max(maxStates, LEAST_STATES);
    const named = scenario.events.flatMap(({ transitions }) => transitions.map(({ part }) => part));
    this.scripted = new Set([...scenario.parts, ...named]);
  }

  result(): Result {
    const { given } = this.scenario;
    return given ? this.playGiven(given) : this.play(this.start());
  }

  private playGiven({ condition, text }: NonNullable<Scenario["given"]>): Result {
    const { states, failure, limit } = (this.given = findGiven(
      this.stepper,
      condition,
      this.memory,
      this.options,
    ));
    if (failure) {
      const { fault, state } = failure;
      return this.violated({ state }, `\`${text}\` has no value: ${fault.message}`, fault.span);
    }
    if (states.length === 0) throw limit ?? new Fault(`no reachable state has \`${text}\``, condition.span);
    const starts = new Map<string, Visit>();
    for (const state of states) this.add(starts, { state });
    const result = this.play(starts);
    if (limit && result.verdict === "holds") throw limit;
    return result;
  }

  private play(starts: ReadonlyMap<string, Visit>): Result {
    let layer = new Map(starts);
    for (const [index, event] of this.scenario.events.entries()) {
      const next = this.advance(layer, event);
      if (next.size === 0) return this.stuck([...layer.values()], event, index);
      layer = next;
    }
    const ends = [...layer.values()];
    const stranded = this.given && this.findStranded(starts, ends);
    if (!stranded) return this.decide(ends);
    // Alone, it shows which event cannot fire.
    this.visits = 0;
    return this.play(new Map([[stranded.state.key, stranded]]));
  }

  /** The first start from which no run fires all the events. */
  private findStranded(starts: ReadonlyMap<string, Visit>, ends: readonly Visit[]): Visit | undefined {
    const leading = new Set(ends);
    for (const visit of leading) {
      if (visit.before) leading.add(visit.before);
      for (const before of this.shortcuts.get(visit) ?? []) leading.add(before);
    }
    return [...starts.values()].find((start) => !leading.has(start));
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
      const steps = this.stepper.listSteps(before.state).steps.filter(({ fault }) => !fault);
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
    const known = layer.get(visit.state.key);
    if (known && this.given && visit.before) {
      this.memory.claim(BYTES.number);
      if (!this.shortcuts.get(known)?.push(visit.before)) this.shortcuts.set(known, [visit.before]);
    }
    if (known) return;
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
    const asked = this.selector(event)(stepper.listSteps(visit.state).steps, visit.state);
    const why = obstacleTo(stepper, event, visit.state, asked);
    const which = `event ${index + 1}, \`${event.text}\`,`;
    return this.violated(visit, `${which} cannot fire in ${this.placeOf(visit)}: ${why}`, event.span);
  }

  private decide(ends: readonly Visit[]): Result {
    const { then } = this.scenario;
    for (const event of this.scenario.refuses) {
      const breach = this.checkRefusal(ends, event);
      if (breach) return breach;
    }
    const holds: Result = { verdict: "holds", run: this.tell(ends[0]!) };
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

  private checkRefusal(ends: readonly Visit[], event: ScenarioEvent): Result | undefined {
    const askedAmong = this.selector(event);
    for (const end of ends) {
      const { steps, faults } = this.stepper.listSteps(end.state);
      const fault = faults.find(({ transition }) => event.transitions.includes(transition));
      const isEnabled = askedAmong(steps, end.state).length > 0;
      if (!isEnabled && !fault) continue;
      const why = isEnabled
        ? "can fire, though it should be refused"
        : `cannot be evaluated: ${fault!.message}`;
      return this.violated(
        end,
        `a run ends in ${this.placeOf(end)}, where \`${event.text}\` ${why}`,
        event.span,
      );
    }
    return undefined;
  }

  /** With `given`, a run begins with a shortest way to where the scenario starts. */
  private tell(last: Visit): Trace {
    const own = traceTo(this.stepper, last);
    if (!this.given) return own;
    let first = last;
    while (first.before) first = first.before;
    const approach = this.given.traceTo(first.state);
    return { ...approach, steps: [...approach.steps, ...own.steps.slice(1)] };
  }

  private placeOf({ state }: Visit): string {
    return controlOf(this.machine, this.stepper.snapshotOf(state));
  }

  private violated(visit: Visit, message: string, span: Span): Result {
    return { verdict: "violated", trace: this.tell(visit), cause: { message, span } };
  }
}
