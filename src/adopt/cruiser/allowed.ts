/** The `allowed` rules. An import must fit one of them, so they are translated together or not at all. */
import { Untranslatable } from "../untranslatable.js";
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
import { EVERYTHING } from "./paths.js";
import { printIgnoring } from "./types.js";

export function translateAllowed(rules: readonly CruiserRule[], context: CruiserContext): string[] {
  const byKind = rules.filter(allowsKindOfImport);
  const permitted = rules
    .filter((rule) => !byKind.includes(rule))
    .flatMap((rule) => printPermitted(rule, context));
  const dependencyTypesNot = byKind.flatMap(({ to }) => to?.dependencyTypes ?? []);
  const everything = selectTarget({}, context)!.text;
  const rule = `!file.depends(${[everything, ...permitted].join(" \\\n")})`;
  const files = printEachFile(selectSubject({}, context), SOURCES);
  return [
    `forall file in ${files}: ${rule}${printIgnoring({ dependencyTypesNot }, context.survey.ignoresTypes)}`,
  ];
}

function allowsKindOfImport({ from = {}, to = {} }: CruiserRule): boolean {
  const isIgnorable = to.dependencyTypes?.every((type) => type === "type-only" || type === "dynamic-import");
  return Object.keys({ ...from, ...to }).length === 1 && isIgnorable === true;
}

/** The scopes that the rule lets the variable `file` import. */
function printPermitted(rule: CruiserRule, context: CruiserContext): string[] {
  if (printIgnoring(rule.to ?? {}, false) !== "")
    throw new Untranslatable("one entry cannot leave out a kind of import while the others count it");
  return splitByGroups(rule.from ?? {}, rule.to ?? {}, context.note).flatMap(({ from, to, own }) => {
    const subject = selectSubject(from, context).text;
    const target = own
      ? printOwnTarget({ from, to, own }, printOwnFolder(own, context), context)
      : selectTarget(to, context)?.text;
    if (target === undefined) return [];
    return subject === EVERYTHING ? target : `{ target in ${target} | file in ${subject} }`;
  });
}
