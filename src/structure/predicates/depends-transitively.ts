/** `s.depends_transitively(t)`: a chain of imports leads from s to t. Each import that leaves s is one link. */
import { once, remembered } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import { findReachable } from "../../collections/walks.js";
import { counted } from "../../diagnostic/wording.js";
import { atImport, describeTarget, type Edge, type Imports, listFiles, targetOf } from "../imports.js";
import { STEPS_A_PART } from "../limits.js";
import { type Route, Routes } from "../routes.js";
import { overlap, trimmed, wholeOf } from "../scope/algebra.js";
import { declarationEntity, type Entity, holds, type Members } from "../scope/entity.js";
import { liesIn, membersAt } from "../scope/members.js";
import { spanOf, type Violation } from "../violation.js";
import type { Relation } from "./predicate.js";

interface Chain {
  readonly subject: Entity;
  readonly target: Entity;
  readonly exit: Edge;
  /** How it goes on, unless the exit arrives at once. */
  readonly route?: Route;
  /** The shortest chain from the same exit that does not arrive in an exception. */
  readonly around?: (exception: Members) => Chain | undefined;
}

const knownRoutes = new WeakMap<Imports, Routes>();

export const dependsTransitively: Relation = {
  kind: "relation",
  name: "depends_transitively",
  example: "Web.depends_transitively(Storage)",
  verb: "reach",
  imports: "chain",
  refuses: ["global"],
  followsChains: true,
  links(start, targets, all, pairs, via) {
    const imports = all.stoppingAt(via);
    const subject = withHelpers(start, imports);
    const routes = remembered(knownRoutes, imports, () => new Routes(imports.inChains()));
    const exits = imports.from(subject).filter(({ to }) => to.file !== undefined && !holds(subject, to));
    routes.explore(exits.map(({ to }) => to.file!));
    const isOneGoal = pairs === "no" && !overlap(subject, wholeOf(targets));
    const goals = isOneGoal ? [targets] : targets.map((target) => [target]);
    imports.effort.spend(goals.length * (1 + exits.length) * STEPS_A_PART);
    const chains: Chain[] = [
      ...imports.dependencies(subject, targets).map((exit) => ({ subject, target: exit.target, exit })),
      ...goals.flatMap((goal) => indirectChains(subject, goal, exits, routes, via)),
    ];
    // A chain goes to the nearest target, and the same import may lead to others.
    const exitsBy = once(() => groupBy(exits, (exit) => exit.via));
    const split = (chain: Chain): Violation[] => {
      const alike = exitsBy().get(chain.exit.via) ?? [];
      const each = routes
        .goalsAmong(targets)
        .flatMap((goal) => indirectChains(subject, goal, alike, routes, via));
      return [chain, ...each].map(forbidden);
    };
    return chains
      .sort((first, second) => (first.route?.length ?? 0) - (second.route?.length ?? 0))
      .map((chain) => ({
        target: chain.target,
        violation: () => ({ ...forbidden(chain), split: () => split(chain) }),
      }));
  },
  remedy: (subject, target) => `import ${target} from ${subject}, or from something that it imports`,
};

/** A class also reaches what the constants and functions beside it import, if it uses them. */
function withHelpers(subject: Entity, imports: Imports): Entity {
  const declarations = new Set(
    findReachable(subject.declarations, (declaration) =>
      imports
        .usesBy(declarationEntity(declaration))
        .flatMap(({ symbol, via }) =>
          !via && "file" in symbol && symbol.file === declaration.file ? symbol : [],
        ),
    ),
  );
  return declarations.size > subject.declarations.size ? { ...subject, declarations } : subject;
}

function indirectChains(
  subject: Entity,
  targets: Members,
  exits: readonly Edge[],
  routes: Routes,
  via: Members,
): Chain[] {
  const whole = wholeOf(targets);
  let beyond: Members | undefined;
  return exits.flatMap((exit) => {
    // A chain that starts in the target and ends in the subject is internal, as an import would be.
    const [goal] = holds(whole, exit.from)
      ? (beyond ??= trimmed(whole, (spot) => !holds(subject, spot)))
      : [whole];
    const around = (exception?: Members): Chain | undefined => {
      const route = goal && routes.to(goal, via, exception).get(exit.to.file!);
      const further = (more: Members): Chain | undefined =>
        around(exception ? together(exception, more) : more);
      return (
        route && { subject, target: membersAt(targets, route.last.to)[0]!, exit, route, around: further }
      );
    };
    return around() ?? [];
  });
}

const unions = new WeakMap<Members, WeakMap<Members, Members>>();

/** The same list each time, since routes are remembered by it. */
function together(first: Members, second: Members): Members {
  return remembered(
    remembered(unions, first, () => new WeakMap()),
    second,
    () => [...first, ...second],
  );
}

function forbidden({ subject, target, exit, route, around }: Chain): Violation {
  const last = route?.last ?? exit;
  const onward = route
    ? `, which leads to ${targetOf(last.via)} in ${counted(route.length, "more import")}`
    : "";
  const message = `${subject.label} must not reach ${target.label}: it imports ${describeTarget(exit.via)}${onward}`;
  const help = route
    ? "remove one import of the chain, or split the file that joins its ends"
    : `remove the import, and have what ${subject.label} needs passed in`;
  return {
    ...atImport(
      exit,
      [subject, target],
      message,
      (target.kind === "package" && target.advise?.(last.to)) || help,
    ),
    target: targetOf(last.via),
    // Which of its files the chain arrives at depends on code that the subject does not own.
    owed: last.to.package ?? target.label,
    chain: () => filesAlong(exit, route),
    despite(exception) {
      const excused = exception.targetsFrom(exit.from, spanOf(exit.via));
      if (excused === "any") return [];
      if (!liesIn(excused, last.to)) return undefined;
      const other = around?.(excused);
      return other ? [forbidden(other)] : [];
    },
  };
}

function filesAlong({ via }: Edge, route: Route | undefined): string[] {
  const steps = [via];
  for (let step = route; step; step = step.rest) steps.push(step.via);
  return listFiles(steps);
}
