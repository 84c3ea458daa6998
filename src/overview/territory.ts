/** Which box of a diagram each file belongs in. */
import { addTo } from "../collections/memoize.js";
import { compareText, groupBy } from "../collections/order.js";
import type { ComponentView } from "../diagnostic/overview.js";
import { childPath, isWithin } from "../files/paths.js";
import type { Codebase } from "../graph/codebase.js";
import { type Component, homeInside, pathOf } from "../language/spec.js";
import { findComponentFiles } from "../structure/check.js";
import { partsIn } from "../structure/compile/compiled.js";
import { Evaluator } from "../structure/evaluator.js";

export interface Territory {
  readonly components: readonly Omit<ComponentView, "files">[];
  /** The names of the innermost components of each file that is in one. */
  readonly owners: ReadonlyMap<string, readonly string[]>;
}

export function territoryOf(evaluator: Evaluator): Territory {
  const { spec, codebase } = evaluator;
  if (spec.components.length > 0) return byComponent(evaluator);
  const speaksOfProjects = spec.constraints
    .flatMap((constraint) => partsIn(spec, constraint))
    .some(({ kind }) => kind === "projects" || kind === "tagged");
  return speaksOfProjects ? byProject(evaluator) : byFolder(codebase);
}

function byProject({ scopes, codebase }: Evaluator): Territory {
  const projects = scopes.projects
    .members()
    .filter(({ files }) => [...files].some((file) => codebase.isSource(file)));
  return {
    components: [...new Set(projects.map(({ name }) => name))].map((name) => ({ name, kind: "folder" })),
    owners: new Map(projects.flatMap(({ name, files }) => [...files].map((file) => [file, [name]]))),
  };
}

function byComponent(evaluator: Evaluator): Territory {
  const { spec } = evaluator;
  const namesakes = groupBy(spec.components, pathOf);
  const nameOf = (component: Component): string => {
    const [path, { system }] = [pathOf(component), component.home];
    return namesakes.get(path)!.length > 1 && system !== undefined ? `${system}.${path}` : path;
  };
  const keyOf = ({ system, components }: Component["home"]): string => JSON.stringify([system, components]);
  const names = new Map(
    spec.components.map((component) => [keyOf(homeInside(component)), nameOf(component)]),
  );
  const components = spec.components.map((component) => ({
    name: nameOf(component),
    kind: "component" as const,
    description: component.description,
    parent: names.get(keyOf(component.home)),
  }));
  const holders = new Map<string, string[]>();
  for (const [component, files] of findComponentFiles(evaluator))
    for (const file of files) addTo(holders, file, nameOf(component));
  const parents = new Map(components.map(({ name, parent }) => [name, parent]));
  const innermost = (all: readonly string[]): string[] => {
    const outer = new Set(all.map((name) => parents.get(name)));
    return all.filter((name) => !outer.has(name));
  };
  return { components, owners: new Map([...holders].map(([file, all]) => [file, innermost(all)])) };
}

function byFolder(codebase: Codebase): Territory {
  const owners = new Map<string, string[]>();
  for (const root of codebase.roots) {
    const files = codebase.files.filter((file) => isWithin(file, root));
    const sources = files.filter((file) => codebase.isSource(file));
    const trunk = trunkOf(root, sources);
    for (const file of files) {
      const base = isWithin(file, trunk) ? trunk : root;
      const folder = folderUnder(base, file) ?? base;
      if (folder !== ".") owners.set(file, [folder]);
    }
  }
  const inhabited = [...owners].flatMap(([file, folders]) => (codebase.isSource(file) ? folders : []));
  const names = new Set(inhabited.sort(compareText));
  return {
    components: [...names].map((name) => ({ name, kind: "folder" })),
    owners: new Map([...owners].filter(([, [folder]]) => names.has(folder!))),
  };
}

/** Where the code branches out: one box named `src` would show nothing. */
function trunkOf(root: string, sources: readonly string[]): string {
  for (let trunk = root; ;) {
    const inside = sources.filter((file) => isWithin(file, trunk));
    const folders = [...new Set(inside.flatMap((file) => folderUnder(trunk, file) ?? []))];
    const next = folders.length === 1 ? folders[0] : folders.find((each) => each === childPath(trunk, "src"));
    if (next === undefined) return trunk;
    trunk = next;
  }
}

function folderUnder(base: string, file: string): string | undefined {
  const end = file.indexOf("/", base === "." ? 0 : base.length + 1);
  return end < 0 ? undefined : file.slice(0, end);
}
