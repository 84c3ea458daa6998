/** The two ends of a rule, as scopes. */
import { Dormant, type Note, requireOnly, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { type Admits, builtInsOf, packagesOf } from "./packages.js";
import { EVERYTHING, fitsEnd, listOf, select, type Selection } from "./paths.js";
import { MANIFEST_TYPES, type Survey } from "./survey.js";

/** The name of the scope that `includeOnly` becomes. */
export const INCLUDED = "included";

const ORIGINS = ["local", "core", "npm-no-pkg", "npm-unknown", ...MANIFEST_TYPES];
const IGNORABLE = ["type-only", "type-import", "triple-slash-type-reference", "dynamic-import"];

export interface Context {
  readonly survey: Survey;
  readonly note: Note;
}

export function subjectOf(from: End, context: Context): Selection {
  requireOnly(from, ["path", "pathNot"]);
  return visible(from, context) ?? dormant(from);
}

/** Each file on its own, so that imports between files that are both subject and target count. */
export function eachFile({ text }: Selection, glob = "**"): string {
  return text === EVERYTHING ? `files("${glob}")` : `(files("${glob}") & ${text})`;
}

export function targetOf(to: End, context: Context): Selection {
  // No import that a spec sees is unresolved or exotic, so ruling those out changes nothing.
  const moot = ["couldNotResolve", "exoticallyRequired"].filter((key) => to[key] === false);
  requireOnly(to, ["path", "pathNot", "dependencyTypes", "dependencyTypesNot", "dynamic", ...moot]);
  const { survey, note } = context;
  const admits = admission(to);
  const pathNot = [...(to.pathNot ?? []), ...survey.exclude];
  const local = admits(["local"]) ? visible({ path: to.path, pathNot }, context) : undefined;
  const outside = [...builtInsOf(to, admits, survey), ...packagesOf(to, admits, survey, note)];
  if (!local && outside.length === 0) return dormant(to);
  if (!local && admits(["local"]) && to.path?.some((pattern) => /^\^(?!.*node_modules).*\//.test(pattern)))
    note("no project file fits its `to` today, so only packages are named");
  return { files: [], starts: [], ...local, text: listOf([...(local ? [local.text] : []), ...outside]) };
}

export function ignoringOf(to: End, { ignoresTypes }: Survey): string {
  if (to.dynamic === true)
    throw new Untranslatable("a rule can leave out dynamic imports, but not single them out");
  const types = ignoresTypes || to.dependencyTypesNot?.includes("type-only");
  const dynamic = to.dynamic === false || to.dependencyTypesNot?.includes("dynamic-import");
  const kinds = [...(types ? ["types"] : []), ...(dynamic ? ["dynamic"] : [])];
  return kinds.length === 0 ? "" : ` ignoring ${kinds.join(", ")}`;
}

function admission({ dependencyTypes, dependencyTypesNot = [] }: End): Admits {
  const odd = [
    ...(dependencyTypes ?? []),
    ...dependencyTypesNot.filter((type) => !IGNORABLE.includes(type)),
  ].find((type) => !ORIGINS.includes(type));
  if (odd !== undefined) throw new Untranslatable(`a rule cannot single out the dependency type \`${odd}\``);
  if (dependencyTypesNot.includes("type-import") && !dependencyTypesNot.includes("type-only"))
    throw new Untranslatable("`type-import` can be left out only together with `type-only`");
  return (types) =>
    types.some((type) => dependencyTypes?.includes(type) ?? true) &&
    !types.some((type) => dependencyTypesNot.includes(type));
}

function visible(end: End, { survey, note }: Context): Selection | undefined {
  const files = survey.paths.filter(fitsEnd(end)).filter(survey.sees);
  const selection = files.length > 0 ? select(end, survey, note) : undefined;
  if (!selection || selection.starts.every(survey.includesAll)) return selection;
  const text = selection.text === EVERYTHING ? INCLUDED : `(${selection.text} & ${INCLUDED})`;
  return { ...selection, text, files };
}

function dormant({ path = [], dependencyTypes = [] }: End): never {
  const wanted = path.length > 0 ? `/${path.join("|")}/` : dependencyTypes.join(", ");
  throw new Dormant(`nothing that is checked fits ${wanted || "it"} today; add the rule when something does`);
}
