/** A monorepo: apps, and the packages that they are built from. */
import { posix } from "node:path";
import { groupBy } from "../../collections/order.js";
import { isWithin } from "../../files/paths.js";
import { printString } from "../../language/print.js";
import { type Architecture, FEW } from "../architecture.js";
import type { Area } from "../area.js";
import { anyOf, globIn, literal, oneOrList, printPaths } from "../spelling.js";
import type { Survey } from "../survey.js";

const APP_FOLDER = /^(?:apps?|applications|examples|playgrounds?|sites)\//;
/** What an app has beside its package.json, and a library does not. */
const APP_FILE = /^(?:index\.html|nest-cli\.json|(?:next|nuxt|astro)\.config\.\w+)$/;

export function recognizeWorkspace(area: Area): Architecture | undefined {
  const { survey } = area;
  const projects = survey.packages.filter((folder) => area.relative(folder) && !area.bases.includes(folder));
  const inProjects = survey.files.filter((file) => projects.some((folder) => isWithin(file, folder)));
  if (projects.length < 2 || inProjects.length * 2 <= area.files.length) return undefined;

  const apps = projects.filter((folder) => isApp(folder, survey));
  const packages = projects.filter((folder) => !apps.includes(folder));
  const [appPaths, packagePaths] = [describe(apps, packages, false), describe(packages, apps, true)];
  const isNested = projects.some((folder) => folder.split("/").length > 2);
  const members = isNested ? 'projects("**")' : `folders(${printPaths(describe(projects, [], true))})`;
  const components = [
    { name: "Apps", paths: appPaths },
    { name: "Packages", paths: packagePaths },
  ].filter(({ paths }) => paths.length > 0);
  const scopes = components.map(({ name }) => `workspaces & ${name}`);
  const [name, comment, rule] =
    components.length === 2
      ? [
          "apps and packages",
          "Nothing imports an app, and the packages form no cycle.",
          `apps_and_packages(${scopes.join(", ")})`,
        ]
      : apps.length > 0
        ? ["apps", "No app imports another.", `independent(${scopes[0]})`]
        : ["packages", "The packages form no cycle.", `acyclic(${scopes[0]})`];
  return {
    name,
    preset: components.length === 2 ? "apps-and-packages" : undefined,
    components,
    lets: [`workspaces = ${oneOrList([members, ...area.withoutTests([]).map(printString)])}`],
    constraints: [
      { name: "boundaries", comment, rules: [rule] },
      {
        name: "by_name",
        comment: "A package is imported by its name, never by a relative path into its folder.",
        rules: packages.length > 0 ? ["independent(workspaces) ignoring aliased"] : [],
        mostDebt: FEW,
      },
    ],
    apps,
  };
}

function isApp(folder: string, { projects, tree, runtimeImports }: Survey): boolean {
  if (APP_FOLDER.test(folder)) return true;
  const isImported = runtimeImports.some(
    ({ from, to = "" }) => isWithin(to, folder) && !isWithin(from, folder),
  );
  const type = projects.find((project) => project.folder === folder)?.projectType;
  if (type !== undefined) return type === "application" && !isImported;
  return !isImported && tree.entriesOf(folder).some(({ name }) => APP_FILE.test(name));
}

/** Globs for some projects and not the others. Where a folder holds both kinds, a new project is taken for a package. */
function describe(own: readonly string[], others: readonly string[], takesNew: boolean): string[] {
  return [...groupBy(own, (folder) => folder.split("/", 1)[0]!)].flatMap(([top, folders]) => {
    if (folders.includes(top)) return [literal(top)];
    const rest = others.filter((folder) => isWithin(folder, top));
    if (rest.length === 0) return [globIn(top, "*")];
    return takesNew ? [globIn(top, "*"), ...list(rest).map((path) => `!${path}`)] : list(folders);
  });
}

function list(folders: readonly string[]): string[] {
  return [...groupBy(folders, (folder) => posix.dirname(folder))].map(([parent, inside]) =>
    globIn(parent, anyOf(inside.map((folder) => posix.basename(folder)))),
  );
}
