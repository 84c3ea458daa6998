/** Watches a search for the first, and so a shortest, breach of each check that one state or step can break. */
import type { Span } from "../../diagnostic/span.js";
import type { Invariant, Refinement } from "../machine.js";
import type { CheckOutcome, Trace } from "../outcome.js";
import { asFault, type Program } from "../runtime/program.js";
import type { Fault } from "../runtime/support.js";
import { type DataWatch, watchData } from "./data-refinement.js";
import type { StateSpace } from "./state-space.js";
import { describeWitness } from "./witness.js";

interface SafetyFailure {
  /** The last state of the trace that was stored; -1 if there is none. */
  readonly state: number;
  /** A further step, to a state that may not be stored. */
  readonly last?: Trace["steps"][number];
  readonly cause?: CheckOutcome["cause"];
  readonly witness?: string;
}

type SafetyCheck = Pick<CheckOutcome, "kind" | "name" | "span"> & { breach?: SafetyFailure };

type Watched = SafetyCheck & Pick<Invariant, "condition"> & { holds: () => boolean };

export class Safety {
  private readonly program: Program;
  private readonly deadlock: SafetyCheck;
  private readonly types: SafetyCheck;
  private typesTraceLength = Infinity;
  private readonly refines: SafetyCheck | undefined;
  private readonly invariants: Watched[];
  private readonly stepClaims: (SafetyCheck &
    Pick<Invariant, "condition"> & { holds: (action: number) => number })[];
  private readonly data: DataWatch | undefined;
  /** For each action, why the abstract machine cannot follow it. */
  private readonly unrefined: readonly (string | undefined)[];

  constructor(private readonly space: StateSpace) {
    const { machine, actions } = (this.program = space.program);
    const { span, refinement } = machine;
    this.deadlock = { kind: "deadlock", name: "deadlock", span };
    this.types = { kind: "types", name: "types", span };
    this.invariants = machine.invariants.map((invariant) => this.watching(invariant));
    this.stepClaims = machine.stepClaims.map(({ name, span, condition }) => ({
      kind: "invariant",
      name,
      span,
      condition,
      holds: this.program.stepEvaluator(condition),
    }));
    this.data = refinement?.data && watchData(this.program, refinement.abstractName, refinement.data);
    this.refines = refinement && { kind: "refines", name: "refines", span: refinement.span };
    this.unrefined = actions.map(({ from, to }) => refinement && missingStep(refinement, from, to));
  }

  private watching({ name, span, condition }: Invariant): Watched {
    const evaluate = this.program.evaluator(condition);
    return {
      kind: "invariant",
      name,
      span,
      condition,
      holds: () => evaluate() === 1 || condition.type.kind !== "bool",
      breach: undefined,
    };
  }

  /** The program has entered `state`, which is `depth` steps from the start. */
  seeState(state: number, depth: number): void {
    for (const invariant of this.invariants) {
      try {
        if (!invariant.breach && !invariant.holds())
          invariant.breach = { state, witness: describeWitness(this.program, invariant.condition) };
      } catch (thrown) {
        invariant.breach = { state, cause: causeOf(asFault(thrown)) };
        this.seeFault(state, depth, asFault(thrown));
      }
    }
    if (state === 0) this.seeStart();
    if (depth > 0 || !this.refines || this.refines.breach) return;
    const message = this.data?.explainStart();
    if (message !== undefined) this.refines.breach = { state, cause: { message, span: this.refines.span } };
  }

  private seeStart(): void {
    const { refinement, parts } = this.program.machine;
    const image = refinement?.imageOf[parts[0]!.initial];
    if (!refinement || !this.refines || image === refinement.abstractInitial) return;
    const { abstractName, abstractStates, abstractInitial, span } = refinement;
    const message = `it starts in ${abstractName}.${abstractStates[image!]!}, not in ${abstractName}.${abstractStates[abstractInitial]!}`;
    this.refines.breach = { state: 0, cause: { message, span } };
  }

  seeStep(state: number, action: number): void {
    if (this.stepClaims.length > 0) this.testStepClaims(state, action);
    if (!this.refines || this.refines.breach) return;
    const message = this.unrefined[action] ?? this.data?.explainStep(action);
    if (message === undefined) return;
    const { span } = this.program.actions[action]!.transition;
    this.refines.breach = { state, last: this.stepOf(action), cause: { message, span } };
  }

  private testStepClaims(state: number, action: number): void {
    for (const claim of this.stepClaims) {
      try {
        if (!claim.breach && !claim.holds(action))
          claim.breach = {
            state,
            last: this.stepOf(action),
            witness: describeWitness(this.program, claim.condition, action),
          };
      } catch (thrown) {
        claim.breach = { state, last: this.stepOf(action), cause: causeOf(asFault(thrown)) };
      }
    }
  }

  seeNoStep(state: number): void {
    if (!this.deadlock.breach && !this.program.machine.deadlockAllowed && !this.program.isTerminal())
      this.deadlock.breach = { state };
  }

  seeFault(state: number, depth: number, fault: Fault): void {
    this.breakTypes(depth + 1, () => ({ state, cause: causeOf(fault) }));
  }

  seeStepOutOfBounds(state: number, depth: number, action: number, { message }: Fault): void {
    const { span } = this.program.actions[action]!.transition;
    this.breakTypes(depth + 2, () => ({ state, last: this.stepOf(action), cause: { message, span } }));
  }

  seeStartOutOfBounds(fault: Fault): void {
    this.breakTypes(1, () => ({
      state: -1,
      last: { state: this.program.snapshot(this.program.current) },
      cause: causeOf(fault),
    }));
  }

  private breakTypes(traceLength: number, breach: () => SafetyFailure): void {
    if (traceLength >= this.typesTraceLength) return;
    this.typesTraceLength = traceLength;
    this.types.breach = breach();
  }

  private stepOf(action: number): Trace["steps"][number] {
    return { move: this.program.moveOf(action), state: this.program.snapshot(this.program.next) };
  }

  outcomes(isComplete: boolean): CheckOutcome[] {
    const deadlock = this.program.machine.deadlockAllowed ? [] : [this.deadlock];
    const checks = [
      ...deadlock,
      this.types,
      ...this.invariants,
      ...this.stepClaims,
      ...(this.refines ? [this.refines] : []),
    ];
    return checks.map(({ kind, name, span, breach }) => {
      if (!breach) return { kind, name, span, verdict: isComplete ? "holds" : "incomplete" };
      const { state, last, ...reasons } = breach;
      const stored = this.space.traceAlong(this.space.pathTo(state));
      const trace = last ? { ...stored, steps: [...stored.steps, last] } : stored;
      return { kind, name, span, verdict: "violated", trace, ...reasons };
    });
  }
}

export function causeOf({ message, span }: Pick<Fault, "message" | "span">): { message: string; span: Span } {
  return { message, span };
}

function missingStep(
  { abstractName, abstractStates, abstractSteps, imageOf }: Refinement,
  from: number,
  to: number,
): string | undefined {
  const [source, target] = [imageOf[from]!, imageOf[to]!];
  if (source === target || abstractSteps.some((step) => step[0] === source && step[1] === target))
    return undefined;
  return `${abstractName} has no transition ${abstractStates[source]!} -> ${abstractStates[target]!}`;
}
