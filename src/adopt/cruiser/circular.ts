/** A rule with `circular: true`. */
import { requireOnly, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { type CruiserContext, printEachFile, selectSubject } from "./ends.js";
import { usesGroups } from "./groups.js";
import { EVERYTHING } from "./paths.js";
import { printIgnoring } from "./types.js";

const IGNORABLE = ["type-only", "type-import", "triple-slash-type-reference", "dynamic-import"];

export function translateCircular(from: End, to: End, context: CruiserContext): string {
  const { viaOnly = {}, viaNot = [], viaSomeNot, via = viaSomeNot && { pathNot: viaSomeNot }, ...edge } = to;
  requireOnly(edge, ["path", "pathNot", "dependencyTypesNot", "dynamic"]);
  requireOnly(viaOnly, ["path", "pathNot", "dependencyTypesNot"]);
  if ([edge, viaOnly, via ?? {}, { path: viaNot }].some(usesGroups))
    throw new Untranslatable("`acyclic` has no group matching");
  const { survey, note } = context;
  const dependencyTypesNot = [...(edge.dependencyTypesNot ?? []), ...(viaOnly.dependencyTypesNot ?? [])];
  const odd = dependencyTypesNot.find((type) => !IGNORABLE.includes(type));
  if (odd !== undefined)
    throw new Untranslatable(`\`acyclic\` cannot leave out the dependency type \`${odd}\``);
  if (edge.dynamic === false || (edge.dependencyTypesNot?.length && !survey.ignoresTypes))
    note("one ignored import anywhere in a cycle now breaks that cycle");
  const ignoring = printIgnoring({ dependencyTypesNot, dynamic: edge.dynamic }, survey.ignoresTypes);

  const ends = [from, { path: edge.path, pathNot: edge.pathNot }].map((end) => selectSubject(end, context));
  const only = selectSubject(
    { path: viaOnly.path, pathNot: [...(viaOnly.pathNot ?? []), ...viaNot] },
    context,
  );
  const whole = selectSubject({}, context).text;
  const isLimited = ends.some(({ text }) => text !== whole && text !== only.text);
  if (via) {
    if (isLimited || only.text !== whole)
      note("every cycle through its `via` is found, whatever else limits the rule");
    return printCyclesThrough(via, context) + ignoring;
  }
  if (isLimited) note("only cycles that lie wholly in its `from` and `to` are found");
  if ([...ends, only].some(({ files }) => files.length === 0))
    throw new Untranslatable("no file fits it today; add the rule when one does");
  const limits = new Set([...ends, only].map(({ text }) => text).filter((text) => text !== EVERYTHING));
  return `acyclic(${['files("**")', ...limits].join(" & ")})${ignoring}`;
}

/** `acyclic` cannot ask that a cycle pass through a place, so: no file there imports one that leads back to it. */
function printCyclesThrough(via: End, context: CruiserContext): string {
  const files = selectSubject(via, context);
  if (!files.files.some(context.survey.isSource))
    throw new Untranslatable("no source file fits its `via` today; add the rule when one does");
  const back = '{ next in files("**") | file.depends(next) && next.depends_transitively(file) }';
  return `forall file in ${printEachFile(files)}: !file.depends(${back})`;
}
