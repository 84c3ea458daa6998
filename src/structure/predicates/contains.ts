/** `s.contains(t)`: some code of t lies in s. */
import { type Entity, holds, type Spot, spotOf } from "../scope/entity.js";
import { placeOf } from "../violation.js";
import type { Link, Relation } from "./predicate.js";

export const contains: Relation = {
  kind: "relation",
  name: "contains",
  example: "Storage.contains(*Client)",
  verb: "contain",
  refuses: ["global", "package"],
  locatesTarget: true,
  links: (subject, targets) =>
    targets.filter((target) => overlap(subject, target)).map((target) => link(subject, target)),
  remedy: (subject, target) => `move ${target} into ${subject}`,
};

function overlap(first: Entity, second: Entity): boolean {
  const [small, large] = first.files.size < second.files.size ? [first, second] : [second, first];
  for (const file of small.files) if (large.files.has(file)) return true;
  const declared = ({ declarations }: Entity): Spot[] => [...declarations].map(spotOf);
  return (
    declared(first).some((spot) => holds(second, spot)) || declared(second).some((spot) => holds(first, spot))
  );
}

function link(subject: Entity, target: Entity): Link {
  return {
    target,
    violation: (rule) => ({
      identity: `contains:${subject.id}:${target.id}`,
      message: `${subject.label} must not contain ${target.label}`,
      help: `move ${target.label} out of ${subject.label}`,
      at: placeOf(target) ?? rule,
      target: target.label,
      concerns: [subject, target],
    }),
  };
}
