/** Steers runs towards what no run has taken yet, and keeps the account of what they took. */
import type { State } from "../runtime/stepper.js";
import type { ModelEdge, Model } from "./model.js";
import { findPath, findPaths } from "./paths.js";
import type { Pilot, TestRun } from "./run.js";

/** How many states a run looks through for its next goal. One that is further off gets a run of its own. */
const NEARBY = 50;

/** How often an implementation may choose another outcome before we stop asking for this one. */
const PATIENCE = 20;

/** An edge while the budget lasts. Then an action: a transition between two of its states. */
type Goal = ModelEdge | number;

export interface Tour {
  readonly initial: State;
  readonly pilot: Pilot;
  /** The edge that each step was meant to take. */
  readonly aims: readonly ModelEdge[];
}

export class Coverage {
  readonly edges: readonly ModelEdge[];
  readonly taken = new Set<ModelEdge>();
  readonly takenActions = new Set<number>();
  /** Whether the budget ran out with edges still to try. */
  isOverBudget = false;
  private spent = 0;
  /** The goals that were aimed at since the search began. */
  private readonly tried = new Set<Goal>();
  private readonly misses = new Map<Goal, number>();
  private readonly missesOfAction = new Map<number, number>();

  constructor(private readonly model: Model) {
    this.edges = [...model.surveyed.values()].flat();
  }

  /** Each must be recorded before the next is asked for. No budget keeps them from taking each action. */
  *tours(steps: number, budget: number): Iterable<Tour> {
    for (const path of this.pathsToGoals()) {
      this.isOverBudget = this.spent + path.length > budget;
      if (this.isOverBudget) break;
      yield this.tourAlong(path, Math.min(path.length + steps, budget - this.spent));
    }
    if (this.isOverBudget) for (const path of this.pathsToGoals()) yield this.tourAlong(path, steps);
  }

  /** One search serves many tours. A goal that is missed waits for the next, so that it holds up no other. */
  private *pathsToGoals(): Iterable<ModelEdge[]> {
    const isOpen = (edge: ModelEdge): boolean => this.isWorthTrying(edge);
    const isWanted = (edge: ModelEdge): boolean => !this.isCovered(edge);
    for (let isDone = false; !isDone;) {
      isDone = true;
      this.tried.clear();
      for (const path of findPaths(this.model, this.model.initial, { isWanted, isOpen })) {
        isDone = false;
        if (!this.tried.has(this.goalOf(path.at(-1)!)) && path.every(isOpen)) yield path;
      }
    }
  }

  /** After the path it goes on from goal to goal, up to `steps` steps in all. */
  private tourAlong(path: readonly ModelEdge[], steps: number): Tour {
    const isOpen = (edge: ModelEdge): boolean => this.isWorthTrying(edge);
    const isWanted = (edge: ModelEdge): boolean =>
      !this.isCovered(edge) && !this.tried.has(this.goalOf(edge));
    let plan = path.toReversed();
    const aims: ModelEdge[] = [];
    const pilot: Pilot = (possible, step) => {
      if (step >= Math.max(steps, path.length)) return undefined;
      if (plan.length === 0 || !possible.includes(plan.at(-1)!.from)) {
        // A run that the implementation took off its course may be far from every goal.
        const within = plan.length === 0 ? NEARBY : Infinity;
        plan = findPath(this.model, possible, { isWanted, isOpen, within })?.reverse() ?? [];
      }
      const aim = plan.pop();
      if (!aim) return undefined;
      aims.push(aim);
      this.tried.add(this.goalOf(aim));
      return aim.input;
    };
    return { initial: path[0]!.from, pilot, aims };
  }

  /** A tour either covers a goal or counts a miss, and only the first forgives misses: so tours come to an end. */
  record({ initial, steps }: TestRun, aims: readonly ModelEdge[] = []): void {
    this.spent += steps.length;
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
  private isWorthTrying(edge: ModelEdge): boolean {
    const misses = this.misses.get(this.goalOf(edge)) ?? 0;
    if (misses === 0) return true;
    const isShunned =
      !this.takenActions.has(edge.action) && this.missesOfAction.get(edge.action)! >= PATIENCE;
    return !isShunned && misses < PATIENCE;
  }

  private isCovered(edge: ModelEdge): boolean {
    return this.isOverBudget ? this.takenActions.has(edge.action) : this.taken.has(edge);
  }

  private goalOf(edge: ModelEdge): Goal {
    return this.isOverBudget ? edge.action : edge;
  }
}

function countUp<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
