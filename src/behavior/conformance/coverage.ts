/** Steers runs towards what no run has taken yet, and keeps the account of what they took. */
import type { State } from "../runtime/stepper.js";
import { type Edge, type Model, pathTo } from "./model.js";
import type { Pilot, Run } from "./run.js";

/** Up to this many edges each is a goal. Beyond, each action is: a transition between two of its states. */
const MOST_EDGES = 10_000;

/** How often an implementation may choose another outcome before we stop asking for this one. */
const PATIENCE = 20;

type Goal = Edge | number;

export interface Tour {
  readonly initial: State;
  readonly pilot: Pilot;
  /** The edge that each step was meant to take. */
  readonly aims: readonly Edge[];
}

export class Coverage {
  readonly edges: readonly Edge[];
  readonly taken = new Set<Edge>();
  readonly takenActions = new Set<number>();
  readonly isByEdge: boolean;
  private readonly misses = new Map<Goal, number>();
  private readonly missesOfAction = new Map<number, number>();

  constructor(private readonly model: Model) {
    this.edges = [...model.surveyed.values()].flat();
    this.isByEdge = model.cutoff === undefined && this.edges.length <= MOST_EDGES;
  }

  /** It goes on from goal to goal for `steps` steps, or for as many as its first goal needs. */
  nextTour(steps: number): Tour | undefined {
    const aimedAt = new Set<Goal>();
    const planFrom = (states: readonly State[]): Edge[] =>
      pathTo(
        this.model,
        states,
        (edge) => !this.isCovered(edge) && !aimedAt.has(this.goalOf(edge)),
        (edge) => this.isWorthTrying(edge),
      )?.reverse() ?? [];
    let plan = planFrom(this.model.initial);
    const initial = plan.at(-1)?.from;
    const aims: Edge[] = [];
    const pilot: Pilot = (possible, step) => {
      const isOnCourse = plan.length > 0 && possible.includes(plan.at(-1)!.from);
      if (!isOnCourse) plan = step < steps ? planFrom(possible) : [];
      const aim = plan.pop();
      if (!aim) return undefined;
      aims.push(aim);
      aimedAt.add(this.goalOf(aim));
      return aim.input;
    };
    return initial && { initial, pilot, aims };
  }

  /** A tour either covers a goal or counts a miss, and only the first forgives misses: so tours come to an end. */
  record({ initial, steps }: Run, aims: readonly Edge[] = []): void {
    const edges = steps.flat();
    const isProgress = edges.some((edge) => !this.isCovered(edge));
    for (const [step, aim] of aims.entries()) {
      const wasThere = steps[step - 1]?.some(({ to }) => to === aim.from) ?? aim.from === initial;
      if (!wasThere || steps[step]?.includes(aim)) continue;
      countUp(this.misses, this.goalOf(aim));
      countUp(this.missesOfAction, aim.action);
    }
    for (const edge of edges) {
      if (isProgress) this.misses.delete(this.goalOf(edge));
      this.taken.add(edge);
      this.takenActions.add(edge.action);
    }
  }

  /** An outcome that the implementation has never chosen anywhere gets just one try in each further state. */
  private isWorthTrying(edge: Edge): boolean {
    const misses = this.misses.get(this.goalOf(edge)) ?? 0;
    if (misses === 0) return true;
    const isShunned =
      !this.takenActions.has(edge.action) && this.missesOfAction.get(edge.action)! >= PATIENCE;
    return !isShunned && misses < PATIENCE;
  }

  private isCovered(edge: Edge): boolean {
    return this.isByEdge ? this.taken.has(edge) : this.takenActions.has(edge.action);
  }

  private goalOf(edge: Edge): Goal {
    return this.isByEdge ? edge : edge.action;
  }
}

function countUp<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
