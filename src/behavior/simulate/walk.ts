/** Random runs of a machine. They can find a fault, and can never show that there is none. */
import { groupBy } from "../../collections/order.js";
import { randomBelow } from "../../collections/random.js";
import { causeOf } from "../explore/safety.js";
import type { Machine } from "../machine.js";
import type { CheckOutcome, Trace } from "../outcome.js";
import { asLimit, type LimitReached } from "../runtime/limits.js";
import { asFault } from "../runtime/program.js";
import { type State, type Step, Stepper } from "../runtime/stepper.js";
import type { Fault } from "../runtime/support.js";
import { traceTo, type Visit } from "../runtime/visit.js";

interface WalkOptions {
  readonly seed: number;
  readonly runs: number;
  /** The most that one run takes. */
  readonly steps: number;
  readonly maxMemoryBytes: number;
  readonly onProgress?: (status: string) => void;
}

export interface Walked {
  /** How many runs were begun, and how many steps they took in all. */
  readonly runs: number;
  readonly steps: number;
  /** The checks that the last run breaks. The walk ends with the first run that breaks any. */
  readonly failures: readonly CheckOutcome[];
  /** The last run; without its loops if it fails. */
  readonly trace?: Trace;
  readonly limit?: LimitReached;
}

export function walk(machine: Machine, options: WalkOptions): Walked {
  const walker = new Walker(machine, options);
  let runs = 0;
  let failures: CheckOutcome[] = [];
  try {
    while (runs < options.runs && failures.length === 0) {
      options.onProgress?.(`${machine.name}: run ${runs + 1} of ${options.runs}`);
      runs++;
      failures = walker.run();
    }
  } catch (thrown) {
    return { runs, steps: walker.steps, failures, trace: walker.lastRun(), limit: asLimit(thrown) };
  }
  return { runs, steps: walker.steps, failures, trace: failures[0]?.trace ?? walker.lastRun() };
}

class Walker {
  steps = 0;
  private last: Visit | undefined;
  private readonly stepper: Stepper;
  private readonly below: (bound: number) => number;
  private readonly start: () => { state: State; fault?: Fault };
  private readonly tests: readonly ((state: State) => boolean)[];
  private readonly stepTests: readonly ((from: State, step: Step) => boolean)[];

  constructor(
    private readonly machine: Machine,
    private readonly options: WalkOptions,
  ) {
    this.stepper = new Stepper(machine, options.maxMemoryBytes);
    this.below = randomBelow(options.seed);
    this.start = this.stepper.randomStarts(this.below);
    this.stepTests = machine.stepClaims.map(({ condition }) => this.stepper.testStep(condition));
    this.tests = machine.invariants.map(({ condition }) => this.stepper.test(condition));
  }

  lastRun(): Trace | undefined {
    return this.last && traceTo(this.stepper, this.last);
  }

  run(): CheckOutcome[] {
    this.last = undefined;
    try {
      const { state, fault } = this.start();
      this.last = { state };
      return fault ? [this.breach("types", this.last, fault)] : this.runFrom(this.last);
    } catch (thrown) {
      return [this.breach("types", this.last, asFault(thrown))];
    }
  }

  private runFrom(start: Visit): CheckOutcome[] {
    for (let visit = start, taken = 0; ; taken++, this.steps++) {
      const broken = this.brokenInvariants(visit);
      if (broken.length > 0) return broken;
      const { steps, faults } = this.stepper.listSteps(visit.state);
      if (faults[0]) return [this.breach("types", visit, faults[0])];
      const stray = steps.find(({ fault }) => fault);
      if (stray) {
        const cause = { message: stray.fault!.message, span: stray.move.transition.span };
        return [this.breach("types", { state: stray.to, move: stray.move, before: visit }, cause)];
      }
      const refuted = this.brokenStepClaims(visit, steps);
      if (refuted.length > 0) return refuted;
      const isStuck = steps.every(({ move }) => move.transition.mishap);
      if (isStuck && !this.machine.deadlockAllowed && !this.stepper.isTerminal(visit.state))
        return [this.breach("deadlock", visit)];
      const moving = steps.filter(({ to }) => to.key !== visit.state.key);
      if (moving.length === 0 || taken === this.options.steps) return [];
      const { to, move } = this.pick(moving);
      this.last = visit = { state: to, move, before: visit };
    }
  }

  /** First a transition, so that one with many choices does not crowd out the others. */
  private pick(steps: readonly Step[]): Step {
    const groups = [...groupBy(steps, ({ move }) => move.transition).values()];
    const group = groups[this.below(groups.length)]!;
    return group[this.below(group.length)]!;
  }

  private brokenInvariants(visit: Visit): CheckOutcome[] {
    return this.machine.invariants.flatMap(({ name, span }, index): CheckOutcome[] => {
      try {
        return this.tests[index]!(visit.state) ? [] : [{ ...this.breach("invariant", visit), name, span }];
      } catch (thrown) {
        return [{ ...this.breach("invariant", visit, asFault(thrown)), name, span }];
      }
    });
  }

  private brokenStepClaims(visit: Visit, steps: readonly Step[]): CheckOutcome[] {
    return this.machine.stepClaims.flatMap(({ name, span }, index): CheckOutcome[] => {
      for (const step of steps) {
        let cause: Fault | undefined;
        try {
          if (this.stepTests[index]!(visit.state, step)) continue;
        } catch (thrown) {
          cause = asFault(thrown);
        }
        // The last step may close a loop, and must stay.
        const trace = traceTo(this.stepper, { state: step.to, move: step.move, before: withoutLoops(visit) });
        return [{ ...this.breach("invariant", undefined, cause), name, span, trace }];
      }
      return [];
    });
  }

  private breach(
    kind: CheckOutcome["kind"],
    end: Visit | undefined,
    cause?: CheckOutcome["cause"],
  ): CheckOutcome {
    const trace = end ? traceTo(this.stepper, withoutLoops(end)) : { steps: [] };
    const { span } = this.machine;
    return { kind, name: kind, span, verdict: "violated", trace, ...(cause && { cause: causeOf(cause) }) };
  }
}

/** Each state is reached as it was reached the first time. */
function withoutLoops(end: Visit): Visit {
  const backwards: Visit[] = [];
  for (let visit: Visit | undefined = end; visit; visit = visit.before) backwards.push(visit);
  const firsts = new Map<string, Visit>();
  let before: Visit | undefined;
  for (const { state, move } of backwards.reverse()) {
    before = firsts.get(state.key) ?? { state, move, before };
    firsts.set(state.key, before);
  }
  return before!;
}
