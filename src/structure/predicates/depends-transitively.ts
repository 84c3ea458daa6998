/** `s.depends_transitively(t)`: a chain of imports leads from s to t. Each import that leaves s is one link. */
import { once, remembered } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import { findReachable } from "../../collections/walks.js";
import { counted } from "../../diagnostic/wording.js";
import { atImport, describeTarget, type ImportEdge, type Imports, listFiles, targetOf } from "../imports.js";
import { STEPS_A_PART } from "../limits.js";
import { type Route, Routes } from "../routes.js";
import { overlap, trim, wholeOf } from "../scope/algebra.js";
import { declarationEntity, type Entity, holds, type Members } from "../scope/entity.js";
import { liesIn, membersAt } from "../scope/members.js";
import { spanOf, type Violation } from "../violation.js";
import type { Relation } from "./predicate.js";

interface ImportChain {
  readonly subject: Entity;
  readonly target: Entity;
  readonly exit: ImportEdge;
  /** How it goes on, unless the exit arrives at once. */
  readonly route?: Route;
  /** The shortest chain from the same exit that does not arrive in an exception. */
  readonly around?: (exception: Members) => ImportChain | undefined;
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
    const chains: ImportChain[] = [
      ...imports.dependencies(subject, targets).map((exit) => ({ subject, target: exit.target, exit })),
      ...goals.flatMap((goal) => findIndirectChains(subject, goal, exits, routes, via)),
    ];
    // A chain goes to the nearest target, and the same import may lead to others.
    const exitsBy = once(() => groupBy(exits, (exit) => exit.via));
    const split = (chain: ImportChain): Violation[] => {
      const alike = exitsBy().get(chain.exit.via) ?? [];
      const each = routes
        .splitGoals(targets)
        .flatMap((goal) => findIndirectChains(subject, goal, alike, routes, via));
      return [chain, ...each].map(toViolation);
    };
    return chains
      .sort((first, second) => (first.route?.length ?? 0) - (second.route?.length ?? 0))
      .map((chain) => ({
        target: chain.target,
        violation: () => ({ ...toViolation(chain), split: () => split(chain) }),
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

function findIndirectChains(
  subject: Entity,
  targets: Members,
  exits: readonly ImportEdge[],
  routes: Routes,
  via: Members,
): ImportChain[] {
  const whole = wholeOf(targets);
  let beyond: Members | undefined;
  return exits.flatMap((exit) => {
    // A chain that starts in the target and ends in the subject is internal, as an import would be.
    const [goal] = holds(whole, exit.from)
      ? (beyond ??= trim(whole, (endpoint) => !holds(subject, endpoint)))
      : [whole];
    const around = (exception?: Members): ImportChain | undefined => {
      const route = goal && routes.to(goal, via, exception).get(exit.to.file!);
      const further = (more: Members): ImportChain | undefined =>
        around(exception ? joinMembers(exception, more) : more);
      return (
        route && { subject, target: membersAt(targets, route.last.to)[0]!, exit, route, around: further }
      );
    };
    return around() ?? [];
  });
}

const unions = new WeakMap<Members, WeakMap<Members, Members>>();

/** The same list each time, since routes are remembered by it. */
function joinMembers(first: Members, second: Members): Members {
  return remembered(
    remembered(unions, first, () => new WeakMap()),
    second,
    () => [...first, ...second],
  );
}

function toViolation({ subject, target, exit, route, around }: ImportChain): Violation {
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
      return other ? [toViolation(other)] : [];
    },
  };
}

function filesAlong({ via }: ImportEdge, route: Route | undefined): string[] {
  const steps = [via];
  for (let step = route; step; step = step.rest) steps.push(step.via);
  return listFiles(steps);
}
