/** The breadth-first search of every reachable state. */
import { counted } from "../../diagnostic/wording.js";
import type { SearchOptions } from "../outcome.js";
import {
  asLimit,
  IntList,
  LimitReached,
  type Memory,
  tooMuchWork,
  workAllowedFor,
} from "../runtime/limits.js";
import type { Program, Sink } from "../runtime/program.js";
import { Fault } from "../runtime/support.js";
import type { StateGraph } from "../temporal/state-graph.js";
import type { Safety } from "./safety.js";
import type { StateSpace } from "./state-space.js";

const STATES_BETWEEN_REPORTS = 1024;

/** Past a limit no check can hold any more, so the hunt for a violation gets only a little more time. */
const WORK_PAST_LIMIT = 100_000_000;

export class Search implements Sink {
  /** Why not every state was stored. */
  limit: LimitReached | undefined;
  /** A 1 for each action that was enabled somewhere. */
  readonly fired: Uint8Array;

  private readonly program: Program;
  private state = 0;
  private depth = 0;
  private isEnabled = false;
  /** Whether a step that is no mishap changes the state. */
  private goesOn = false;
  private readonly mishaps: Uint8Array;
  private mayGoDeeper = true;
  private initial = 0;
  private expanded = 0;
  private maxWork: number;
  private readonly firstStep: IntList;
  private readonly targets: IntList;
  private readonly actions: IntList;

  constructor(
    private readonly space: StateSpace,
    private readonly safety: Safety,
    memory: Memory,
    private readonly options: SearchOptions,
    /** Few checks but temporal properties need the steps between states. */
    private readonly keepsSteps = space.program.machine.properties.length > 0,
  ) {
    this.program = space.program;
    this.maxWork = workAllowedFor(options.maxStates);
    this.fired = new Uint8Array(this.program.actions.length);
    this.mishaps = Uint8Array.from(this.program.actions, ({ transition }) => (transition.mishap ? 1 : 0));
    this.firstStep = new IntList(memory);
    this.targets = new IntList(memory);
    this.actions = new IntList(memory);
  }

  run(): void {
    try {
      this.addInitialStates();
      try {
        this.visitStates();
      } finally {
        this.space.flush();
      }
    } catch (thrown) {
      const limit = asLimit(thrown);
      this.limit ??= limit;
    }
  }

  private addInitialStates(): void {
    const { program, space, safety } = this;
    let tried = 0;
    try {
      program.forEachInitial((fault) => {
        if (++tried > this.options.maxStates) this.stop();
        else if (fault) safety.seeStartOutOfBounds(fault);
        else this.initial = Math.max(this.initial, space.numberOf(program.current, -1, true) + 1);
        return !this.limit;
      });
      if (tried === 0)
        throw new Fault(
          "no value fits the bounds of a variable, so there is no initial state",
          program.machine.span,
        );
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      safety.seeFault(-1, 0, thrown);
    }
  }

  /** Past the limit on states or depth, the states that are stored already are still checked. */
  private visitStates(): void {
    const { space, safety, program, options } = this;
    this.firstStep.push(0);
    this.mayGoDeeper = options.maxDepth !== 0;
    for (let state = 0, endOfLayer = space.size; state < space.size; state++) {
      if (state === endOfLayer) {
        endOfLayer = space.size;
        this.mayGoDeeper = ++this.depth < (options.maxDepth ?? Infinity);
      }
      if (state % STATES_BETWEEN_REPORTS === 0) this.reportProgress();
      if (program.work > this.maxWork) throw tooMuchWork(this.maxWork);
      this.state = state;
      this.isEnabled = this.goesOn = false;
      space.enter(state);
      safety.seeState(state, this.depth);
      program.expand(this);
      this.finish(state);
      if (state + 1 === endOfLayer) space.flush();
    }
  }

  private finish(state: number): void {
    if (!this.isEnabled) this.safety.seeNoStep(state);
    if (this.limit) return;
    if (this.keepsSteps) {
      // Where only a mishap could follow, the run may also end. A step back to the state stands for that.
      if (!this.goesOn && this.targets.length > this.firstStep.items[state]!) {
        this.targets.push(state);
        this.actions.push(this.actions.items[this.actions.length - 1]!);
      }
      this.firstStep.push(this.targets.length);
    }
    this.expanded = state + 1;
  }

  step(action: number, fault: Fault | undefined, changesState: boolean): void {
    const { space, state } = this;
    if (!this.mishaps[action]) {
      this.isEnabled = true;
      this.goesOn ||= changesState && !fault;
    }
    this.fired[action] = 1;
    if (fault) return this.safety.seeStepOutOfBounds(state, this.depth, action, fault);
    this.safety.seeStep(state, action);
    if (!changesState) return;
    if (!this.keepsSteps && this.hasRoom()) space.enqueue(this.program.next, state);
    else this.storeNow(action);
  }

  private storeNow(action: number): void {
    const { space, state } = this;
    space.flush();
    if (this.limit && !this.hasRoom()) return;
    const target = space.numberOf(this.program.next, state, this.hasRoom());
    if (target < 0) this.stop();
    else if (this.keepsSteps && !this.limit) {
      this.targets.push(target);
      this.actions.push(action);
    }
  }

  fault(action: number, fault: Fault): void {
    this.isEnabled = true;
    this.fired[action] = 1;
    this.safety.seeFault(this.state, this.depth, fault);
  }

  private hasRoom(): boolean {
    return this.mayGoDeeper && this.space.size + this.space.queued < this.options.maxStates;
  }

  private stop(): void {
    if (this.limit) return;
    if (this.mayGoDeeper) this.maxWork = Math.min(this.maxWork, this.program.work + WORK_PAST_LIMIT);
    this.limit = this.mayGoDeeper
      ? new LimitReached("states", `it has more than ${counted(this.options.maxStates, "state")}`)
      : new LimitReached("depth", `it has runs of more than ${counted(this.depth, "step")}`);
  }

  private reportProgress(): void {
    this.options.onProgress?.(
      `${this.program.machine.name}: ${counted(this.space.size, "state")}, ${counted(this.depth, "step")} deep`,
    );
  }

  graph(): StateGraph {
    const { initial, expanded, space } = this;
    const steps = this.firstStep.items[expanded]!;
    const firstStep = new Int32Array(space.size + 1).fill(steps);
    firstStep.set(this.firstStep.items.subarray(0, expanded));
    const [targets, actions] = [this.targets.items.subarray(0, steps), this.actions.items.subarray(0, steps)];
    return { size: space.size, initial, expanded, firstStep, targets, actions };
  }
}
