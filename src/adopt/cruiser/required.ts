/** A `required` rule: each module must import one of the targets. */
import { requireOnly, Untranslatable } from "../untranslatable.js";
import type { CruiserRule } from "./config.js";
import {
  type CruiserContext,
  printEachFile,
  printOwnFolder,
  printOwnTarget,
  selectSubject,
  selectTarget,
  SOURCES,
} from "./ends.js";
import { splitByGroups } from "./groups.js";
import { printIgnoring } from "./types.js";

export function translateRequired(
  { module = {}, to: wanted = {} }: CruiserRule,
  context: CruiserContext,
): string[] {
  requireOnly(wanted, ["path", "reachable"]);
  const { survey, note } = context;
  const verb = wanted.reachable ? "depends_transitively" : "depends";
  const ignoring = printIgnoring({}, survey.ignoresTypes);
  return splitByGroups(module, { path: wanted.path }, note).map(({ from, to, own }) => {
    const pathNot = [...(from.pathNot ?? []), ...(to.path ?? []), ...(own?.path ?? [])];
    const modules = selectSubject({ ...from, pathNot }, context);
    if (!modules.files.some(survey.isSource))
      throw new Untranslatable("no source file fits it today; add the rule when one does");
    const target = own
      ? selectTarget({ path: [...(to.path ?? []), ...own.path] }, context)
      : selectTarget(to, context);
    if (!target || (target.files.length === 0 && !target.text.includes("package(")))
      throw new Untranslatable(
        `it requires /${wanted.path?.join("|")}/, which nothing fits, so it fails today`,
      );
    const needed = own
      ? printOwnTarget({ from, to, own }, printOwnFolder(own, context), context)!
      : target.text;
    return `forall file in ${printEachFile(modules, SOURCES)}: exists needed in ${needed}: file.${verb}(needed)${ignoring}`;
  });
}
