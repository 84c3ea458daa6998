/** The components, dependencies and packages that come and go between two states of the code. */
import { compareText, groupBy } from "../../collections/order.js";
import type { Dependency } from "../../diagnostic/overview.js";
import { type Findings, withDebt } from "../../diagnostic/report.js";
import type { DependencyChange, Diff, Example, PackageChange, Presence } from "../../report/diff/diff.js";
import type { Workspace } from "../../workspace/workspace.js";
import { collectDependencies, UNASSIGNED } from "../dependencies.js";
import { type Territory, territoryOf } from "../territory.js";

export interface CodeSide extends Territory {
  readonly dependencies: readonly Dependency[];
  readonly packages: readonly { readonly component: string; readonly example: Example }[];
}

export const NO_CODE: CodeSide = { components: [], owners: new Map(), dependencies: [], packages: [] };

export function viewSide(workspace: Workspace, findings: Findings): CodeSide {
  const [codebase, territory] = [workspace.codebase(), territoryOf(workspace.evaluator())];
  const view = collectDependencies(codebase, territory, findings.diagnostics, withDebt(findings).diagnostics);
  const outside = new Set(view.components.flatMap(({ kind, name }) => (kind === "package" ? name : [])));
  const packages = codebase.files.flatMap((file) =>
    codebase.importsOf(file).flatMap(({ line, to, package: target }) => {
      if (target === undefined || to !== undefined) return [];
      const owners = territory.owners.get(file) ?? [UNASSIGNED];
      return owners.map((component) => ({ component, example: { file, line, target } }));
    }),
  );
  const dependencies = view.dependencies.filter(({ from, to }) => from !== to && !outside.has(to));
  return { ...territory, dependencies, packages };
}

/** Today's name by the old one. A component that is gone was renamed if it and a new one share most of their files. */
export function findRenames(
  before: Territory,
  after: Territory,
  pathToday: (path: string) => string,
): Map<string, string> {
  const listFiles = (side: Territory, other: Territory): [string, string[]][] =>
    side.components
      .filter(({ name }) => !other.components.some((each) => each.name === name))
      .map(({ name }) => [name, [...side.owners].flatMap(([file, all]) => (all.includes(name) ? file : []))]);
  const fresh = new Map(listFiles(after, before).map(([name, files]) => [name, new Set(files)]));
  const renames = new Map<string, string>();
  for (const [old, files] of listFiles(before, after)) {
    const moved = files.map(pathToday);
    const [name] =
      [...fresh].find(
        ([, held]) => 2 * moved.filter((file) => held.has(file)).length > Math.max(moved.length, held.size),
      ) ?? [];
    if (name === undefined) continue;
    renames.set(old, name);
    fresh.delete(name);
  }
  // One that only holds others has no files to be known by.
  for (const { name, parent } of before.components.toReversed()) {
    const now = after.components.find((each) => each.name === renames.get(name))?.parent;
    if (parent !== undefined && now !== undefined && fresh.delete(now)) renames.set(parent, now);
  }
  return renames;
}

export function compareCode(
  old: CodeSide,
  after: CodeSide,
  renames: ReadonlyMap<string, string>,
): Pick<Diff, "components" | "dependencies" | "packages"> {
  const rename = (name: string): string => renames.get(name) ?? name;
  const before: CodeSide = {
    ...old,
    components: old.components.map((one) => ({ ...one, name: rename(one.name) })),
    dependencies: old.dependencies.map((one) => ({ ...one, from: rename(one.from), to: rename(one.to) })),
    packages: old.packages.map((one) => ({ ...one, component: rename(one.component) })),
  };
  const bothWays = <T>(find: (change: Presence, side: CodeSide, other: CodeSide) => T[]): T[] => [
    ...find("added", after, before),
    ...find("removed", before, after),
  ];
  return {
    components: bothWays((change, side, other) =>
      onlyIn(side.components, other.components, ({ name }) => name).map(({ name }) => ({ change, name })),
    ),
    dependencies: bothWays(findDependencies),
    packages: bothWays(findPackages),
  };
}

function findDependencies(change: Presence, side: CodeSide, other: CodeSide): DependencyChange[] {
  return onlyIn(side.dependencies, other.dependencies, ({ from, to }) => `${from}\0${to}`)
    .sort((one, next) => Number(one.status === "allowed") - Number(next.status === "allowed"))
    .map(({ from, to, status, imports }) => {
      const { file, line, target } = imports.find(({ breaks }) => breaks.length > 0) ?? imports[0]!;
      return { change, from, to, status, imports: imports.length, example: { file, line, target } };
    });
}

function findPackages(change: Presence, side: CodeSide, other: CodeSide): PackageChange[] {
  const known = new Set(other.packages.map(({ example }) => example.target));
  return onlyIn(side.packages, other.packages, ({ component, example }) => `${component}\0${example.target}`)
    .map(({ component, example }) => {
      return {
        change,
        component,
        package: example.target,
        wholeProject: !known.has(example.target),
        example,
      };
    })
    .sort((one, next) => +next.wholeProject - +one.wholeProject || compareText(one.package, next.package));
}

/** The first item for each key that the others lack. */
export function onlyIn<T>(items: readonly T[], others: readonly T[], key: (item: T) => string): T[] {
  const known = new Set(others.map(key));
  return [...groupBy(items, key)].flatMap(([each, [first]]) => (known.has(each) ? [] : [first]));
}
