/** Each kind of dependency-cruiser rule, as the rules of a constraint. */
import { printString } from "../../language/print.js";
import { Dormant, requireOnly, Untranslatable } from "../untranslatable.js";
import type { CruiserRule, End } from "./config.js";
import { type Context, eachFile, ignoringOf, subjectOf, targetOf } from "./ends.js";
import { perGroup, siblingFolders, usesGroups } from "./groups.js";
import { EVERYTHING, type Selection } from "./paths.js";

const SOURCES = "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte}";

export function forbidden({ from = {}, to = {}, module, scope }: CruiserRule, context: Context): string[] {
  if (module) throw new Untranslatable("the number of a module's dependents has no counterpart here");
  if (scope === "folder")
    throw new Untranslatable("rules on folders count each import for every folder above it");
  const { circular, ...rest } = to;
  if (circular === true) return [cycles(from, rest, context)];
  const { reachable, ...target } = to;
  if (reachable === false) return [reached(from, target, context)];
  const verb = reachable ? "depends_transitively" : "depends";
  const ignoring = ignoringOf(to, context.survey);
  const siblings = usesGroups(to) && !reachable && siblingFolders(from, target);
  if (siblings) return [betweenSiblings(siblings.parent, from, siblings.to, context) + ignoring];
  return perGroup(from, target, context, (oneFrom, oneTo) => {
    const [subject, targets] = [subjectOf(oneFrom, context), targetOf(oneTo, context)];
    const subjects = reachable || mayOverlap(subject, targets) ? eachFile(subject) : subject.text;
    return `!${subjects}.${verb}(${targets.text})${ignoring}`;
  });
}

function mayOverlap(first: Selection, second: Selection): boolean {
  return first.starts.some((one) =>
    second.starts.some((other) => one.startsWith(other) || other.startsWith(one)),
  );
}

function betweenSiblings(parent: string, from: End, to: End, context: Context): string {
  const [subject, targets] = [subjectOf(from, context), targetOf(to, context)];
  const folders = `folders(${printString(`${parent}/*`)})`;
  const whole = printString(`${parent}/*/**/*`);
  if (subject.text === whole && targets.text === whole) return `independent(${folders})`;
  const own = subject.text === whole ? "own" : `(own & ${subject.text})`;
  return `forall own in ${folders}: !${own}.depends(${targets.text} \\ own)`;
}

function cycles(from: End, to: End, context: Context): string {
  const { viaOnly = {}, viaNot = [], ...edge } = to;
  requireOnly(edge, ["path", "pathNot", "dependencyTypesNot", "dynamic"]);
  requireOnly(viaOnly, ["path", "pathNot", "dependencyTypesNot"]);
  if (usesGroups(edge) || usesGroups(viaOnly) || usesGroups({ path: viaNot }))
    throw new Untranslatable("`acyclic` has no group matching");
  const dependencyTypesNot = [...(edge.dependencyTypesNot ?? []), ...(viaOnly.dependencyTypesNot ?? [])];
  const odd = dependencyTypesNot.find(
    (type) => !["type-only", "type-import", "dynamic-import"].includes(type),
  );
  if (odd !== undefined)
    throw new Untranslatable(`\`acyclic\` cannot leave out the dependency type \`${odd}\``);
  if (edge.dynamic === false || (edge.dependencyTypesNot?.length && !context.survey.ignoresTypes))
    context.note("one ignored import anywhere in a cycle now breaks that cycle");
  const ends = [from, { path: edge.path, pathNot: edge.pathNot }].map((end) => subjectOf(end, context));
  const via = subjectOf({ path: viaOnly.path, pathNot: [...(viaOnly.pathNot ?? []), ...viaNot] }, context);
  const whole = subjectOf({}, context).text;
  if (ends.some(({ text }) => text !== whole && text !== via.text))
    context.note("only cycles that lie wholly in its `from` and `to` are found");
  const limits = new Set([...ends, via].map(({ text }) => text).filter((text) => text !== EVERYTHING));
  const scope = ['files("**")', ...limits].join(" & ");
  return `acyclic(${scope})${ignoringOf({ dependencyTypesNot, dynamic: edge.dynamic }, context.survey)}`;
}

function reached(from: End, to: End, context: Context): string {
  if (usesGroups(to)) throw new Untranslatable("`reachable: false` is not translated with group matching");
  const entries = subjectOf(from, context);
  const files = sourcesIn({ ...to, pathNot: [...(to.pathNot ?? []), ...(from.path ?? [])] }, context);
  const ignoring = ignoringOf({}, context.survey);
  return `forall file in ${files}: exists entry in ${entries.text}: entry.depends_transitively(file)${ignoring}`;
}

export function required({ module = {}, to = {} }: CruiserRule, context: Context): string[] {
  requireOnly(to, ["path", "reachable"]);
  const verb = to.reachable ? "depends_transitively" : "depends";
  return perGroup(module, { path: to.path }, context, (oneModule, oneTo) => {
    const files = sourcesIn(
      { ...oneModule, pathNot: [...(oneModule.pathNot ?? []), ...(oneTo.path ?? [])] },
      context,
    );
    const ignoring = ignoringOf({}, context.survey);
    return `forall file in ${files}: exists needed in ${neededBy(oneTo, context)}: file.${verb}(needed)${ignoring}`;
  });
}

/** A required target that does not exist fails every module, so the rule must not be dropped as harmless. */
function neededBy(to: End, context: Context): string {
  try {
    return targetOf(to, context).text;
  } catch (fault) {
    if (!(fault instanceof Dormant)) throw fault;
    throw new Untranslatable(`it requires /${to.path?.join("|")}/, which nothing fits, so it fails today`);
  }
}

function sourcesIn(end: End, context: Context): string {
  const selection = subjectOf(end, context);
  if (!selection.files.some(context.survey.isSource)) throw new Dormant("no source file fits it today");
  return eachFile(selection, SOURCES);
}

/** An import must fit one of the rules, so they are translated together or not at all. */
export function allowed(rules: readonly CruiserRule[], context: Context): string[] {
  const exempt = rules.filter(exemptsKinds);
  const permits = rules.filter((rule) => !exempt.includes(rule)).flatMap((rule) => permitsOf(rule, context));
  const dependencyTypesNot = exempt.flatMap(({ to }) => to?.dependencyTypes ?? []);
  const everything = targetOf({}, context).text;
  const items = permits.map((permit) => `\n    ${permit},`).join("");
  const rule = `!file.depends(${everything}${items === "" ? "" : ` \\ [${items}\n]`})`;
  const files = eachFile(subjectOf({}, context), SOURCES);
  return [`forall file in ${files}: ${rule}${ignoringOf({ dependencyTypesNot }, context.survey)}`];
}

function exemptsKinds({ from = {}, to = {} }: CruiserRule): boolean {
  const isIgnorable = to.dependencyTypes?.every((type) => type === "type-only" || type === "dynamic-import");
  return Object.keys({ ...from, ...to }).length === 1 && isIgnorable === true;
}

function permitsOf({ from = {}, to = {} }: CruiserRule, context: Context): string[] {
  if (ignoringOf(to, { ...context.survey, ignoresTypes: false }) !== "")
    throw new Untranslatable(
      "one entry cannot leave out type-only or dynamic imports while the others count them",
    );
  try {
    return perGroup(from, to, context, (oneFrom, oneTo) => {
      const [subject, targets] = [subjectOf(oneFrom, context), targetOf(oneTo, context)];
      return subject.text === EVERYTHING
        ? targets.text
        : `{ target in ${targets.text} | file in ${subject.text} }`;
    });
  } catch (fault) {
    if (!(fault instanceof Dormant)) throw fault;
    context.note(`an entry is left out: ${fault.message}`);
    return [];
  }
}
