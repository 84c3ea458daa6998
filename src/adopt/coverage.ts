/** The rule that every file is in a component, and a component for those that are in none today. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import { isWithin } from "../files/paths.js";
import type { Architecture } from "./architecture.js";
import { anySource, type Area } from "./area.js";
import { without } from "./left-out.js";
import { anyOf, globIn, oneOrList, printPaths } from "./spelling.js";

const DECLARATIONS = "**/*.d.ts";

/** `covered` are the files of the architecture's components, and `leftOut` the globs for tests and the like. */
export function addCoverageRule(
  architecture: Architecture,
  area: Area,
  covered: ReadonlySet<string>,
  leftOut: readonly string[],
): Architecture {
  const { files, imports, roots } = area.survey;
  const written = architecture.components.flatMap(({ paths }) => paths);
  const isAllTaken = roots.every((root) => written.includes(root) || written.includes(globIn(root, "*")));
  if (written.length === 0 || isAllTaken) return architecture;
  const extensions = new Set([".ts", ".tsx", ...area.files.map((file) => posix.extname(file))]);
  const kinds = anySource([...extensions]);
  // A file that is excluded or ignored still counts in a rule once the code imports it.
  const imported = imports.flatMap(({ to }) =>
    to !== undefined && roots.some((root) => isWithin(to, root)) ? to : [],
  );
  const uncovered = [...new Set([...files, ...imported])].filter(
    (file) => !covered.has(file) && area.relative(file) !== undefined && extensions.has(posix.extname(file)),
  );
  const spared = [
    DECLARATIONS,
    ...leftOut.filter((glob) => without([glob], uncovered).length < uncovered.length),
  ];
  const strays = without(spared, uncovered).map((file) => area.relative(file)!);
  const taken = [...covered].flatMap((file) => area.relative(file) ?? []);
  const other = area.component("Other", describe(strays, taken), "No rule speaks of these yet.");
  const isNameFree = architecture.components.every(({ name }) => name !== other.name);
  const components = [
    ...architecture.components,
    ...(strays.length > 0 ? [isNameFree ? other : { ...other, name: `${other.name}Files` }] : []),
  ];
  // Components overlap only inside an app, where `all` would be met by the one that holds the whole app.
  const owners = area.bases.every((base) => roots.includes(base) || base === ".")
    ? "all"
    : oneOrList(components.map(({ name }) => name));
  const paths = new Set(area.withoutTests([area.path(`**/${kinds}`), ...spared.map((glob) => `!${glob}`)]));
  const constraint = {
    name: "files_in_components",
    comment: "Every file is in a component, so that a new folder cannot slip past the rules.",
    rules: [`files(${printPaths([...paths])}) in ${owners}`],
  };
  return { ...architecture, components, constraints: [...architecture.constraints, constraint] };
}

/** Each file is named by the outermost folder that holds no file of a component, or else by itself. */
function describe(files: readonly string[], taken: readonly string[]): string[] {
  const withParents = (file: string): string[] =>
    file.split("/").map((_, index, steps) => steps.slice(0, index + 1).join("/"));
  const occupied = new Set(taken.flatMap(withParents));
  const paths = new Set(files.map((file) => withParents(file).find((path) => !occupied.has(path)) ?? file));
  return [...groupBy([...paths].sort(), (path) => posix.dirname(path))].map(([parent, inside]) =>
    globIn(parent, anyOf(inside.map((path) => posix.basename(path)))),
  );
}
