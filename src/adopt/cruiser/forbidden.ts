/** Each kind of `forbidden` rule, as the rules of a constraint. */
import { requireOnly, Untranslatable } from "../untranslatable.js";
import { translateCircular } from "./circular.js";
import type { CruiserRule, End } from "./config.js";
import {
  type CruiserContext,
  printEachFile,
  printOwnFolder,
  printOwnTarget,
  selectSubject,
  selectTarget,
  SOURCES,
} from "./ends.js";
import { type Case, printFolders, splitByGroups, usesGroups } from "./groups.js";
import type { Selection } from "./paths.js";
import { escapeRegex } from "./regex.js";
import { printIgnoring } from "./types.js";

export function translateForbidden(
  { from = {}, to = {}, module, scope }: CruiserRule,
  context: CruiserContext,
): string[] {
  if (module) throw new Untranslatable("the number of a module's dependents has no counterpart here");
  if (scope === "folder")
    throw new Untranslatable("rules on folders count each import for every folder above it");
  const { orphan, ...importer } = from;
  const { circular, ...edge } = to;
  const { reachable, ...target } = to;
  // dependency-cruiser does not look at the `to` of a rule about orphans.
  if (orphan === true) return [translateOrphans(importer, context)];
  if (circular === true) return [translateCircular(from, edge, context)];
  if (reachable === false) return [translateUnreachable(from, target, context)];
  const verb = reachable ? "depends_transitively" : "depends";
  const ignoring = printIgnoring(to, context.survey.ignoresTypes);
  const bans = splitByGroups(from, target, context.note).flatMap(
    ({ own, ...ends }) =>
      (own ? printOwnBan({ ...ends, own }, verb, context) : printBan(ends, verb, context)) ?? [],
  );
  if (bans.length === 0)
    throw new Untranslatable("no file or package that the config's options leave in fits its `to`");
  return bans.map((ban) => ban + ignoring);
}

function printBan({ from, to }: Case, verb: string, context: CruiserContext): string | undefined {
  const [subject, target] = [selectSubject(from, context), selectTarget(to, context)];
  if (!target) return undefined;
  if (!hasSource(subject, context)) return printForLater(subject, `!file.${verb}(${target.text})`);
  const byFile = verb !== "depends" || mayOverlap(subject, target);
  return `!${byFile ? printEachFile(subject) : subject.text}.${verb}(${target.text})`;
}

function printOwnBan(oneCase: Required<Case>, verb: string, context: CruiserContext): string | undefined {
  const { from, own } = oneCase;
  const subject = selectSubject(from, context);
  if (!hasSource(subject, context)) {
    const target = printOwnTarget(oneCase, printOwnFolder(own, context), context);
    return target && printForLater(subject, `!file.${verb}(${target})`);
  }
  const target = printOwnTarget(oneCase, "own", context);
  if (target === undefined) return undefined;
  const whole = selectSubject({ path: [own.whole] }, context).text;
  const sparesOwn = own.pathNot.includes(own.whole);
  if (verb === "depends" && subject.text === whole && target === `${whole} \\ own`)
    return `independent(${printFolders(own)})`;
  const files = sparesOwn ? subject.text : printEachFile(subject);
  const importers = sparesOwn ? (files === whole ? "own" : `(own & ${files})`) : `(${files} & own)`;
  return `forall own in ${printFolders(own)}: !${importers}.${verb}(${target})`;
}

function hasSource({ files }: Selection, { survey }: CruiserContext): boolean {
  return files.some(survey.isSource);
}

/** A subject may not be empty, but a condition may be false for every file. */
function printForLater({ text }: Selection, rule: string): string {
  return `// No source file fits this rule's \`from\` yet.\nforall file in files("**"): file in ${text} => ${rule}`;
}

function mayOverlap(first: Selection, second: Selection): boolean {
  return first.starts.some((one) =>
    second.starts.some((other) => one.startsWith(other) || other.startsWith(one)),
  );
}

function translateOrphans(from: End, context: CruiserContext): string {
  const { survey } = context;
  const [subject, ignoring] = [printCruised(from, context), printIgnoring({}, survey.ignoresTypes)];
  if (survey.seesPackages) return `no_orphans(${subject})${ignoring}`;
  // `no_orphans` would count an import of what the options hide.
  const [importers, targets] = [selectSubject({}, context).text, selectTarget({}, context)!.text];
  // Without the two `!`, it would have to import every one of the targets.
  const rule = `!${importers}.depends(file) => !(!file.depends(${targets}))`;
  return `forall file in (files("${SOURCES}") & ${subject}): ${rule}${ignoring}`;
}

function translateUnreachable(from: End, to: End, context: CruiserContext): string {
  if (usesGroups(to)) throw new Untranslatable("`reachable: false` is not translated with group matching");
  requireOnly(to, ["path", "pathNot"]);
  const entries = requireSource(selectSubject(from, context), context);
  return `${printCruised(to, context)}.reachable_from(${entries.text})${printIgnoring({}, context.survey.ignoresTypes)}`;
}

/** dependency-cruiser never sees a file that nothing imports unless its command line names the folder. */
function printCruised(end: End, context: CruiserContext): string {
  const { cruised } = context.survey;
  const path = end.path?.length ? end.path : cruised.map((folder) => `^${escapeRegex(folder)}/`);
  return requireSource(selectSubject({ ...end, path }, context), context).text;
}

function requireSource(selection: Selection, context: CruiserContext): Selection {
  if (hasSource(selection, context)) return selection;
  throw new Untranslatable("no source file fits it today; add the rule when one does");
}
