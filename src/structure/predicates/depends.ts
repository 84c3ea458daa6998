/** `s.depends(t)`: an import in s names a file of t, or brings in t through any re-exports. */
import type { Consequence } from "../contradictions/demand.js";
import type { Region } from "../contradictions/region.js";
import { atImport, type Dependency, describeTarget, targetOf } from "../imports.js";
import type { Violation } from "../violation.js";
import type { Relation } from "./predicate.js";

export const depends: Relation = {
  kind: "relation",
  name: "depends",
  example: "Web.depends(Domain)",
  verb: "depend on",
  imports: "one",
  stopsAtFacades: true,
  refuses: ["global"],
  links: (subject, targets, imports) =>
    imports
      .dependencies(subject, targets)
      .map((one) => ({ target: one.target, violation: () => toViolation(one) })),
  remedy: (subject, target) =>
    `import ${target} from ${subject}; to forbid that import instead, start the rule with \`!\``,
};

/** `!subject.depends(targets)`, for the predicates that come down to that. */
export function forbidImports(subject: Region, targets: readonly Region[]): Consequence[] {
  return targets
    .filter(({ key }) => key !== subject.key)
    .map((target) => ({ kind: "forbidden", relation: depends, subject, target }));
}

function toViolation(dependency: Dependency): Violation {
  const { subject, target, via } = dependency;
  const message = `${subject.label} must not depend on ${target.label}: it imports ${describeTarget(via)}`;
  const help = target.fits
    ? `move the code that needs ${targetOf(via)} out of ${subject.label}, and pass in what it provides`
    : `move what ${subject.label} needs out of ${target.label}, or have it passed in behind an interface`;
  return atImport(dependency, [subject, target], message, target.advise?.(dependency.to) ?? help);
}
