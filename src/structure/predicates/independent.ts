/** `independent(scope)`: no member depends on another. */
import { unite } from "../contradictions/region.js";
import { atImport, describeTarget } from "../imports.js";
import { union } from "../scope/algebra.js";
import { forbidImports } from "./depends.js";
import type { Assertion } from "./predicate.js";

export const independent: Assertion = {
  kind: "assertion",
  name: "independent",
  example: 'independent(folders("features/*"))',
  takes: "members",
  violations(items, _targets, imports) {
    const members = union(items);
    const seen = imports.among(members);
    return members
      .flatMap((member) => seen.dependencies(member, members))
      .map((dependency) => {
        const { subject, target, via } = dependency;
        const message = `${subject.label} must be independent of ${target.label}: it imports ${describeTarget(via)}`;
        const help = "move what they share to a place that both may import, or join them from above";
        return atImport(dependency, [subject, target], message, help);
      });
  },
  consequences(items) {
    const { members } = unite(items);
    return members.flatMap((member) => forbidImports(member, members));
  },
};
