/** `s.depends_transitively(t)`: a chain of imports leads from s to t. Each import that leaves s is one link. */
import { counted } from "../../diagnostic/wording.js";
import { atImport, type Edge, type Imports, targetOf } from "../imports.js";
import { remembered } from "../memo.js";
import { type Route, Routes } from "../routes.js";
import { trimmed, wholeOf } from "../scope/algebra.js";
import { type Entity, holds } from "../scope/entity.js";
import type { Violation } from "../violation.js";
import type { Link, Relation } from "./predicate.js";

const routesOf = new WeakMap<Imports, Routes>();

export const dependsTransitively: Relation = {
  kind: "relation",
  name: "depends_transitively",
  example: "Web.depends_transitively(Storage)",
  verb: "reach",
  refuses: ["global"],
  links(subject, targets, imports) {
    const routes = remembered(routesOf, imports, () => new Routes(imports));
    const exits = imports.from(subject).filter(({ to }) => to.file !== undefined && !holds(subject, to));
    routes.explore(exits.map(({ to }) => to.file!));
    // One search for all the targets together shows which exits are worth a search for each.
    const open = exits.filter(({ to }) => routes.to(wholeOf(targets)).has(to.file!));
    return [
      ...imports.dependencies(subject, targets).map((edge) => link(subject, edge.target, edge)),
      ...(open.length > 0 ? targets.flatMap((target) => indirectLinks(subject, target, open, routes)) : []),
    ];
  },
  remedy: (subject, target) => `import ${target} from ${subject}, or from something that it imports`,
};

function indirectLinks(subject: Entity, target: Entity, exits: readonly Edge[], routes: Routes): Link[] {
  // A chain that starts in the target and ends in the subject is internal, as an import would be.
  let beyond: Entity[] | undefined;
  return exits.flatMap((edge) => {
    if (holds(target, edge.to)) return [];
    const [goal] = holds(target, edge.from)
      ? (beyond ??= trimmed(target, (spot) => !holds(subject, spot)))
      : [target];
    const route = goal && routes.to(goal).get(edge.to.file!);
    return route ? [link(subject, target, edge, route)] : [];
  });
}

function link(subject: Entity, target: Entity, edge: Edge, route?: Route): Link {
  const violation = (): Violation => {
    const last = route?.last ?? edge;
    const how = route
      ? `${targetOf(edge.via)}, which leads to ${targetOf(last.via)} in ${counted(route.length, "more import")}`
      : targetOf(edge.via);
    const message = `${subject.label} must not reach ${target.label}: it imports ${how}`;
    const help = route
      ? "remove one import of the chain, or split the file that joins its ends"
      : `remove the import, and have what ${subject.label} needs passed in`;
    return {
      ...atImport(edge, [subject, target], message, help),
      target: targetOf(last.via),
      ends: [edge.from, last.to],
      chain: () => chainOf(edge, route),
    };
  };
  return { target, violation };
}

function chainOf({ via }: Edge, route: Route | undefined): string[] {
  const chain = [via.from, targetOf(via)];
  for (let step = route; step; step = step.rest) chain.push(targetOf(step.via));
  return chain;
}
