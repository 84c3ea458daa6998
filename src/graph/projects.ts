/** Finds the packages of a workspace and the projects of Nx, with their tags. */
import { posix } from "node:path";
import { memoize } from "../collections/memoize.js";
import { compareText } from "../collections/order.js";
import { type Diagnostic, error, tidy } from "../diagnostic/diagnostic.js";
import { childPath, isWithin } from "../files/paths.js";
import { findGitRoot, foldersUpTo } from "../files/repository.js";
import { type FileTree, readText } from "../files/tree.js";
import type { CodeProject, Projects } from "./codebase.js";
import { firstFile } from "./resolve/file-lookup.js";
import {
  type JsonObject,
  objectIn,
  parseJsonWithComments,
  placeIn,
  readJson,
  readManifest,
  stringsIn,
} from "./resolve/manifest.js";
import { readWorkspace } from "./resolve/workspace.js";

const WORKSPACE_FILES = ["package.json", "pnpm-workspace.yaml", "lerna.json", "deno.json", "deno.jsonc"];
/** Without an nx.json, these tell Nx's project.json from another file of that name. */
const NX_KEYS = ["name", "tags", "targets", "projectType", "sourceRoot"];
const HELP = "fix it: it decides which projects there are, and their tags";

export function findProjects(tree: FileTree, files: readonly string[]): Projects {
  const faults: Diagnostic[] = [];
  const manifestIn = memoize((folder: string) => readManifest(tree, folder));
  const settingsIn = memoize((file: string | undefined) => readSettings(tree, file, faults));
  const foldersWith = (names: readonly string[]): string[] =>
    files.filter((file) => names.includes(posix.basename(file))).map((file) => posix.dirname(file));
  const above = foldersUpTo(tree, ".", findGitRoot(tree));
  const usesNx = above.some((folder) => tree.kindOf(childPath(folder, "nx.json")) === "file");

  const folders = new Set<string>();
  const outermostFirst = foldersWith(WORKSPACE_FILES).sort((left, right) => left.length - right.length);
  for (const root of new Set([...above, ...outermostFirst])) {
    // A workspace inside a package is a fixture or a template.
    if (!above.includes(root) && foldersUpTo(tree, root, ".").some((up) => folders.has(up))) continue;
    const workspace = readWorkspace(tree, root, manifestIn);
    const members = workspace.manifests.filter(({ folder }) => folder !== root);
    if (members.length > 0 || above.includes(root)) faults.push(...workspace.faults);
    for (const { folder } of members) folders.add(folder);
  }
  for (const folder of foldersWith(["package.json"]))
    if (manifestIn(folder)?.fields.nx !== undefined) folders.add(folder);
  for (const folder of foldersWith(["project.json"])) {
    const settings = settingsIn(childPath(folder, "project.json"));
    if (usesNx || NX_KEYS.some((key) => key in settings)) folders.add(folder);
  }

  // A package that `exclude` or .gitignore leaves out is no project.
  const listed = new Set(foldersWith(["package.json", "project.json"]));
  const all = [...folders]
    .filter((folder) => listed.has(folder) || !isWithin(folder, "."))
    .sort(compareText)
    .map((folder): CodeProject => {
      const manifest = manifestIn(folder);
      faults.push(...(manifest?.faults ?? []));
      const fields = manifest?.fields ?? {};
      const nx = objectIn(fields.nx);
      const own = settingsIn(childPath(folder, "project.json"));
      const turboFiles = ["turbo.json", "turbo.jsonc"].map((name) => childPath(folder, name));
      const turbo = settingsIn(firstFile(tree, turboFiles));
      if (!areTags(nx.tags)) faults.push(badTags(tree, childPath(folder, "package.json")));
      const [packageName] = stringsIn(fields.name);
      const [stated] = stringsIn([own.projectType, nx.projectType]);
      const projectType = stated ?? (usesNx ? inferType(tree, folder, manifest?.fields) : undefined);
      const implied = usesNx && manifest ? npmTags(fields) : [];
      return {
        name: stringsIn([own.name, nx.name, packageName])[0] ?? posix.basename(folder),
        folder,
        tags: [...new Set([own.tags, nx.tags, turbo.tags, implied].flatMap(stringsIn))],
        ...(packageName !== undefined && { packageName }),
        ...((projectType === "application" || projectType === "library") && { projectType }),
      };
    });
  const tags = [...new Set(all.flatMap((project) => project.tags))].sort(compareText);
  return { all, tags, faults: tidy(faults) };
}

/** Nx and Turborepo both allow comments. */
function readSettings(tree: FileTree, file: string | undefined, faults: Diagnostic[]): JsonObject {
  const strict = file === undefined ? undefined : readJson(tree, file);
  if (file === undefined || !strict) return {};
  let settings = strict.value;
  if (strict.diagnostics.length > 0) {
    const text = readText(tree, file) ?? "";
    const { value, faultAt } = parseJsonWithComments(file, text);
    if (faultAt !== undefined)
      faults.push(error("config", `${file} is not valid JSON`, placeIn(file, text, faultAt), HELP));
    settings = value;
  }
  if (!areTags(settings.tags)) faults.push(badTags(tree, file));
  return settings;
}

function areTags(value: unknown): boolean {
  return value === undefined || (Array.isArray(value) && value.every((tag) => typeof tag === "string"));
}

function badTags(tree: FileTree, file: string): Diagnostic {
  const text = readText(tree, file) ?? "";
  const place = placeIn(file, text, Math.max(0, text.indexOf('"tags"')));
  return error("config", `\`tags\` in ${file} is not a list of strings`, place, HELP);
}

/** The tags that Nx gives every package. */
function npmTags(fields: JsonObject): string[] {
  return [fields.private ? "private" : "public", ...stringsIn(fields.keywords)].map((tag) => `npm:${tag}`);
}

/** What Nx takes a project for that does not say. */
function inferType(tree: FileTree, folder: string, fields: JsonObject | undefined): string {
  const has = (name: string): boolean => tree.kindOf(childPath(folder, name)) === "file";
  if (has("tsconfig.lib.json")) return "library";
  if (has("tsconfig.app.json")) return "application";
  return !fields || ["exports", "main", "module", "bin"].some((key) => fields[key])
    ? "library"
    : "application";
}
