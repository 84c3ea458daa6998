/** Shortest chains of imports, found backwards from their goal so that one search serves every subject. */
import { addTo, remembered } from "../collections/memoize.js";
import { searchBreadthFirst } from "../collections/walks.js";
import type { Import } from "../graph/codebase.js";
import { type ImportEdge, edgeOf, type Imports } from "./imports.js";
import { type Entity, fileEntity, holds, type Members, NO_MEMBERS } from "./scope/entity.js";
import { liesIn } from "./scope/members.js";

export interface Route {
  readonly via: Import;
  readonly rest?: Route;
  readonly last: ImportEdge;
  readonly length: number;
}

/** Searches are forgotten past this many routes, since a rule may have a goal for every file. */
const MAX_ROUTES_KEPT = 500_000;

export class Routes {
  private readonly explored = new Set<string>();
  private readonly importers = new Map<string, Import[]>();
  private found = new WeakMap<Entity, WeakMap<Members, WeakMap<Members, Map<string, Route>>>>();

  private goals = new WeakMap<Members, Members[]>();
  private kept = 0;

  constructor(private readonly imports: Imports) {
    this.explore(imports.codebase.files);
  }

  /** Takes in all that these files lead to, inside the codebase or not. */
  explore(files: readonly string[]): void {
    const pending = [...files];
    for (const file of pending) {
      if (this.explored.has(file)) continue;
      this.explored.add(file);
      this.found = new WeakMap();
      this.goals = new WeakMap();
      for (const via of this.imports.in(file)) {
        if (via.to === undefined) continue;
        addTo(this.importers, via.to, via);
        pending.push(via.to);
      }
    }
  }

  /** The shortest route from each file that has one, leaving out those that start in or cross `avoided`, or arrive in `exception`. */
  to(goal: Entity, avoided: Members, exception: Members = NO_MEMBERS): ReadonlyMap<string, Route> {
    if (this.kept > MAX_ROUTES_KEPT) [this.found, this.kept] = [new WeakMap(), 0];
    const ofGoal = remembered(this.found, goal, () => new WeakMap());
    const known = remembered(ofGoal, avoided, () => new WeakMap());
    return remembered(known, exception, () => this.search(goal, avoided, exception));
  }

  /** Each target as a goal of its own, and likewise each package that a glob among them fits. */
  splitGoals(targets: Members): Members[] {
    const byPackage = (target: Entity): Entity[] =>
      [...new Set(this.findLastSteps(target).map(({ to }) => to.package))].map((name) => ({
        ...target,
        fits: (endpoint) => endpoint.package === name && holds(target, endpoint),
      }));
    return remembered(this.goals, targets, () =>
      targets
        .flatMap((target) => (target.kind === "package" ? byPackage(target) : target))
        .map((goal) => [goal]),
    );
  }

  private search(goal: Entity, avoided: Members, exception: Members): Map<string, Route> {
    const isOpen = ({ from: file }: Import): boolean =>
      !goal.files.has(file) && (avoided.length === 0 || !liesIn(avoided, { file }));
    const routes = searchBreadthFirst<Route, string>(
      this.findLastSteps(goal)
        .filter(({ via, to }) => isOpen(via) && !liesIn(exception, to))
        .map((last) => ({ via: last.via, last, length: 1 })),
      (rest) => {
        const importers = this.importers.get(rest.via.from) ?? [];
        this.imports.effort.spend(1 + importers.length);
        return importers
          .filter(isOpen)
          .map((via) => ({ via, rest, last: rest.last, length: rest.length + 1 }));
      },
      ({ via }) => via.from,
    );
    this.kept += routes.size;
    return routes;
  }

  private findLastSteps(goal: Entity): ImportEdge[] {
    if (!goal.fits && goal.declarations.size === 0) {
      return [...goal.files].flatMap((file) => this.importers.get(file) ?? []).map(edgeOf);
    }
    const goals = [goal];
    return [...this.explored].flatMap((file) => this.imports.dependencies(fileEntity(file), goals));
  }
}
