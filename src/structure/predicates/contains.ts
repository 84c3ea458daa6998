/** `s.contains(t)`: some code of t lies in s. */
import { overlap } from "../scope/algebra.js";
import { type Entity, wholeLabel } from "../scope/entity.js";
import { placeOf } from "../violation.js";
import type { Link, Relation } from "./predicate.js";

export const contains: Relation = {
  kind: "relation",
  name: "contains",
  example: "Storage.contains(*Client)",
  verb: "contain",
  refuses: ["global", "package"],
  locatesTarget: true,
  links(subject, targets, { effort }) {
    effort.spend(targets.length * 2);
    return targets.filter((target) => overlap(subject, target)).map((target) => link(subject, target));
  },
  remedy: (subject, target) => `move ${target} into ${subject}`,
};

function link(subject: Entity, target: Entity): Link {
  return {
    target,
    violation: (rule) => ({
      identity: `contains:${subject.id}:${target.id}`,
      message: `${subject.label} must not contain ${target.label}`,
      help: `move ${target.label} out of ${subject.label}`,
      at: placeOf(target) ?? rule,
      target: wholeLabel(target),
      concerns: [subject, target],
    }),
  };
}
