/** `s.contains(t)`: some code of t lies in s. */
import { posix } from "node:path";
import { overlap } from "../scope/algebra.js";
import { type Entity, stemOf, wholeLabel } from "../scope/entity.js";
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
  remedy(subject, target, kind) {
    if (kind === "paths") return adviseCreating(subject, target);
    const move = `move ${target} into ${subject}`;
    if (kind !== "file") return move;
    const name = posix.basename(target);
    const create = `create ${name} in ${subject}, and have the rule ask for any such file: "**/${name}"`;
    // An index file belongs to its folder.
    return stemOf(target) === "index" ? create : `${move}; or ${create}`;
  },
};

export function adviseCreating(holder: string | undefined, pattern: string): string {
  return `create a file${holder === undefined ? "" : ` in ${holder}`} that fits "${pattern}"`;
}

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
