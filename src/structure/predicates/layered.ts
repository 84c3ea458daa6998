/** `layered([Top, Middle, Bottom])`: no member depends on an earlier one. An item with several members is one layer. */
import { atImport, describeTarget } from "../imports.js";
import { forbidImports } from "./depends.js";
import type { Assertion } from "./predicate.js";

export const layered: Assertion = {
  kind: "assertion",
  name: "layered",
  example: "layered([Web, App, Domain])",
  takes: "members",
  violations(items, _targets, imports) {
    const layers = items.length === 1 ? items.flat().map((member) => [member]) : items;
    const ranked = layers.flatMap((layer, depth) => layer.map((member) => [member, depth] as const));
    // A member that is listed twice is held to both of its places.
    const [lowest, highest] = [new Map(ranked), new Map(ranked.toReversed())];
    const members = [...lowest.keys()];
    const seen = imports.among(members);
    return members
      .flatMap((member) => seen.dependencies(member, members))
      .filter(({ subject, target }) => highest.get(target)! < lowest.get(subject)!)
      .map((dependency) => {
        const [lower, upper] = [dependency.subject.label, dependency.target.label];
        const message = `${lower} must not depend on ${upper}, a layer above it: it imports ${describeTarget(dependency.via)}`;
        const help = `move what both need down into ${lower}, or have ${upper} pass it in`;
        return atImport(dependency, [dependency.subject, dependency.target], message, help);
      });
  },
  consequences(items) {
    const layers =
      items.length > 1
        ? items.map(({ members }) => members)
        : items.flatMap(({ members, isAll }) => (isAll ? members.map((member) => [member]) : []));
    return layers.flatMap((layer, depth) =>
      layer.flatMap((member) => forbidImports(member, layers.slice(0, depth).flat())),
    );
  },
};
