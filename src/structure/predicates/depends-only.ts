/** `s.depends_only([..])`: each import of a project file lands in s or the list. Packages are free unless the list names one. */
import type { Consequence } from "../contradictions/demand.js";
import { areApart, isOtherTarget, isWithin, type Region, unite } from "../contradictions/region.js";
import { atImport, describeTarget, type ImportEdge, hasSymbols, type Imports, targetOf } from "../imports.js";
import { type Entity, holds, type Members, type Endpoint } from "../scope/entity.js";
import { liesIn, externalsAmong } from "../scope/members.js";
import type { Violation } from "../violation.js";
import { listSteps } from "../ways.js";
import type { Assertion } from "./predicate.js";

const MAX_NAMED = 6;

export const dependsOnly: Assertion = {
  kind: "assertion",
  name: "depends_only",
  example: "Web.depends_only([App, Domain])",
  takes: "subject",
  stopsAtFacades: true,
  violations: (subjects, targets, imports) =>
    subjects
      .flat()
      .flatMap((subject) =>
        findUnlistedImports(subject, targets, imports).map((edge) => toViolation(subject, targets, edge)),
      ),
  consequences: (subjects, { members, isAll }) =>
    isAll ? unite(subjects).members.map((subject) => restrict(subject, members)) : [],
};

function restrict(subject: Region, targets: readonly Region[]): Consequence {
  const limitsPackages = targets.some((listed) => listed.package !== undefined);
  const excludes = (target: Region): boolean =>
    (limitsPackages || target.package === undefined) &&
    areApart(target, subject) &&
    isOtherTarget(target, targets);
  return {
    kind: "restriction",
    forbids: (pair) => isWithin(pair.subject, subject) && excludes(pair.target),
    importList: (region) => (isWithin(region, subject) ? { targets, excludes } : undefined),
  };
}

function findUnlistedImports(subject: Entity, targets: Members, imports: Imports): ImportEdge[] {
  const limitsPackages = externalsAmong(targets).some(({ kind, isExport }) => isExport ?? kind === "package");
  const isListed = (endpoint: Endpoint): boolean => holds(subject, endpoint) || liesIn(targets, endpoint);
  const strays = imports
    .from(subject)
    .filter(
      ({ to }) => (to.file !== undefined || (limitsPackages && to.package !== undefined)) && !isListed(to),
    );
  if (strays.length === 0 || (!hasSymbols(targets) && subject.declarations.size === 0)) return strays;

  // Where declarations are listed, an import is fine if those are all that it brings in.
  const fine = imports.findImportsOfListed(subject, isListed);
  return strays.filter(({ via }) => !fine.has(listSteps(via)[0]!));
}

function toViolation(subject: Entity, targets: Members, edge: ImportEdge): Violation {
  const names = targets.slice(0, MAX_NAMED).map(({ label }) => label);
  if (targets.length > MAX_NAMED) names.push(`${targets.length - MAX_NAMED} more`);
  const target = targetOf(edge.via);
  const message = `${subject.label} may depend only on ${names.join(", ") || "itself"}: it imports ${describeTarget(edge.via)}`;
  const owner = subject.kind === "project" ? "the project or a tag" : "the component or folder";
  const addition = edge.to.package === undefined ? `${owner} of ${target}` : `\`package("${target}")\``;
  return atImport(
    edge,
    [subject],
    message,
    `remove the import or, if it is meant, add ${addition} to \`depends_only\``,
  );
}
