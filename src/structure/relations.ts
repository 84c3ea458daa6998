/** What a relation between one subject and one target means for sets, and how its absence is reported. */
import type { Span } from "../diagnostic/span.js";
import { fault } from "./faults.js";
import type { Imports } from "./imports.js";
import type { Link, Relation } from "./predicates/predicate.js";
import type { PartOf } from "./rule.js";
import { type Entity, type Members, wholeLabel } from "./scope/entity.js";
import { externalsAmong } from "./scope/members.js";
import { placeOf, type Violation } from "./violation.js";

/** Why the relation is not as `wanted`; nothing if it is. */
export function findRelationViolations(
  rule: PartOf<"relation">,
  wanted: boolean,
  subjects: Members,
  targets: Members,
  imports: Imports,
  via: Members,
): Violation[] | "unexplained" {
  const { relation, span } = rule;
  const { effort } = imports;
  const isForbidden = (rule.pairs === "no") === wanted;
  const links: Link[] = [];
  const lacking: { subject: Entity; linked: Set<string> }[] = [];
  const required = rule.pairs === "no" && wanted ? 0 : keysOf(relation, targets);
  for (const subject of subjects) {
    const own = relation.links(subject, targets, imports, rule.pairs, via);
    const linked = new Set(required > 0 ? own.map(({ target }) => keyOf(relation, target)) : []);
    if (linked.size < required) lacking.push({ subject, linked });
    if (!wanted && (rule.pairs === "no" ? own.length > 0 : lacking.length > 0)) return [];
    if (isForbidden) for (const link of own) links.push(link);
    effort.hold(links.length);
  }
  effort.spend(required);
  if (!isForbidden) effort.hold(lacking.reduce((sum, { linked }) => sum + required - linked.size, 0));
  const reasons = isForbidden
    ? links.map((link) => link.violation(span))
    : lacking.flatMap(({ subject, linked }) =>
        targets
          .filter((target) => !linked.has(keyOf(relation, target)))
          .map((target) => missing(relation, subject, target, span)),
      );
  return wanted || reasons.length > 0 ? reasons : "unexplained";
}

/** How many links a subject needs, to have one to every target. */
function keysOf(relation: Relation, targets: Members): number {
  return new Set(targets.map((target) => keyOf(relation, target))).size;
}

/** Where several things answer to the name of a required target, any one of them will do. */
function keyOf(relation: Relation, target: Entity): string {
  return relation.locatesTarget ? target.id : (target.namesake ?? target.id);
}

function missing(relation: Relation, subject: Entity, target: Entity, rule: Span): Violation {
  return {
    identity: `missing:${relation.name}:${subject.id}:${keyOf(relation, target)}`,
    message: `${subject.label} must ${relation.verb} ${target.label}, but does not`,
    help: relation.remedy(subject.label, target.label, target.kind),
    at: placeOf(relation.locatesTarget ? target : subject) ?? rule,
    target: wholeLabel(target),
    concerns: [subject, target],
  };
}

/**
 * A package or a global has no code to look into, so a rule about what it does would check nothing.
 * A name that the project both declares and imports from a package means the project's own.
 */
export function requireCode(subjects: Members, span: Span): Members {
  const externals = externalsAmong(subjects);
  if (externals.length === 0) return subjects;
  const code = subjects.filter(({ fits }) => !fits);
  const declared = new Set(code.flatMap(({ namesake }) => namesake ?? []));
  const external = externals.find(({ namesake }) => namesake === undefined || !declared.has(namesake));
  if (!external) return code;
  const message = `\`${external.label}\` is not code of this project, so it cannot be a subject`;
  throw fault("empty-scope", message, span, "make it the target, as in `!Domain.references(…)`");
}

export function refuseTargets(
  name: string,
  refused: Relation["refuses"],
  targets: Members,
  span: Span,
): void {
  const unfit = externalsAmong(targets).find(({ kind }) => refused.includes(kind));
  if (!unfit) return;
  const help = `use \`${unfit.kind === "global" ? "references" : "depends"}\` for it`;
  throw fault("type", `\`${name}\` cannot have a ${unfit.kind} as its target`, span, help);
}
