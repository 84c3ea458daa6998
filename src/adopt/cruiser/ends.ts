/** The two ends of a rule, as scopes. */
import { type Note, requireOnly, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { type Case, type OwnFolder, printFolders } from "./groups.js";
import { selectBuiltIns, selectPackages } from "./packages.js";
import { EVERYTHING, fitsEnd, printList, select, type Selection } from "./paths.js";
import type { CruiserSurvey } from "./survey.js";
import { findOrigins, type Origin } from "./types.js";

/** The names of the scopes that `includeOnly` and `exclude` become. */
export const INCLUDED = "included";
export const EXCLUDED = "excluded";

const TARGET_KEYS = [
  "path",
  "pathNot",
  "dependencyTypes",
  "dependencyTypesNot",
  "dynamic",
  "preCompilationOnly",
  "moreThanOneDependencyType",
];

export const SOURCES = "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte}";

export interface CruiserContext {
  readonly survey: CruiserSurvey;
  readonly note: Note;
}

export function selectSubject(from: End, context: CruiserContext): Selection {
  requireOnly(from, ["path", "pathNot"]);
  const subject = selectFiles(from, context);
  if (!subject) throw new Untranslatable(`no project file fits /${from.path?.join("|")}/`);
  return subject;
}

/** Each file on its own, so that imports between files that are both subject and target count. */
export function printEachFile({ text }: Selection, glob = "**"): string {
  return text === EVERYTHING ? `files("${glob}")` : `(files("${glob}") & ${text})`;
}

/** Nothing if the options hide all that `to` could fit. */
export function selectTarget(to: End, context: CruiserContext): Selection | undefined {
  // No import that a spec sees is unresolved or exotic, so ruling those out changes nothing.
  const harmless = ["couldNotResolve", "exoticallyRequired"].filter((key) => to[key] === false);
  requireOnly(to, [...TARGET_KEYS, ...harmless]);
  const { survey, note } = context;
  const origins = findOrigins(to);
  // Only a package can have two of the types that count.
  const admits = (origin: Origin): boolean => origins.admits(origin) && to.moreThanOneDependencyType !== true;
  const local = admits("local") ? selectFiles({ path: to.path, pathNot: to.pathNot }, context) : undefined;
  const items = [
    ...(local ? [survey.hasExcluded ? `(${local.text} \\ ${EXCLUDED})` : local.text] : []),
    ...(admits("core") ? selectBuiltIns(to, survey) : []),
    ...selectPackages(to, origins, survey, note),
  ];
  return items.length === 0 ? undefined : { files: [], starts: [], ...local, text: printList(items) };
}

/** The folder that holds the variable `file`, as a scope. */
export function printOwnFolder(own: OwnFolder, { survey }: CruiserContext): string {
  if (survey.paths.some(fitsEnd({ path: [own.whole] })))
    return `{ own in ${printFolders(own)} | file in own }`;
  // `folders` must fit one, so range over all of this depth.
  const parent = own.parent.replace(/[^/]+/g, "*");
  if (!survey.listing.find(".", `${parent}*`)?.folders.length)
    throw new Untranslatable(`./${own.parent} has no folder today; add the rule when it does`);
  return `{ own in ${printFolders({ ...own, parent })} | file in own }`;
}

/** The target of a case with `$1`, where the scope `own` is the importer's folder. */
export function printOwnTarget(
  { to, own }: Required<Case>,
  ownScope: string,
  context: CruiserContext,
): string | undefined {
  const elsewhere = own.path.length > 0 && !to.path?.length ? undefined : selectTarget(to, context);
  const inside = own.path.length > 0 ? selectTarget({ ...to, path: own.path }, context) : undefined;
  const items = [
    ...(elsewhere ? [elsewhere.text] : []),
    ...(inside ? [`(${ownScope} & ${inside.text})`] : []),
  ];
  if (items.length === 0) return undefined;
  if (own.pathNot.length === 0) return printList(items);
  const spared = own.pathNot.includes(own.whole)
    ? ownScope
    : `(${ownScope} & ${selectSubject({ path: own.pathNot }, context).text})`;
  return `${printList(items)} \\ ${spared}`;
}

function selectFiles(end: End, { survey, note }: CruiserContext): Selection | undefined {
  const selection = select(end, survey, note);
  if (!selection || selection.starts.every(survey.includesAll)) return selection;
  const text = selection.text === EVERYTHING ? INCLUDED : `(${selection.text} & ${INCLUDED})`;
  return { ...selection, text, files: survey.paths.filter(fitsEnd(end)).filter(survey.sees) };
}
