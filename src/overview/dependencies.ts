/** Sums a codebase's imports up into dependencies between components. */
import { addTo, remembered } from "../collections/memoize.js";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import type {
  BrokenConstraint,
  ComponentView,
  Dependency,
  ImportView,
  Overview,
} from "../diagnostic/overview.js";
import type { Codebase, Import } from "../graph/codebase.js";
import { IGNORING_NOTHING } from "../language/ignoring.js";
import { Imports, targetOf } from "../structure/imports.js";
import { Effort } from "../structure/limits.js";
import type { Territory } from "./territory.js";

export const UNASSIGNED = "(no component)";

/** `standing` is what fails the check; `all` has the excused violations too. */
export function collectDependencies(
  codebase: Codebase,
  territory: Territory,
  standing: readonly Diagnostic[],
  all: readonly Diagnostic[],
): Pick<Overview, "components" | "dependencies"> {
  const breachesOf = breachFinder(standing, all);
  const boxes = new Map(
    territory.components.map((component) => [component.name, { ...component, files: 0 }]),
  );
  const extra = (name: string, kind: ComponentView["kind"]): string[] => [
    remembered(boxes, name, () => ({ name, kind, files: 0 })).name,
  ];
  const ownersOf = (file: string): readonly string[] =>
    territory.owners.get(file) ?? extra(UNASSIGNED, "unassigned");
  const links = new Map<string, Map<string, ImportView[]>>();

  function add(each: Import): void {
    const [target, breaks] = [each.to ?? each.package, breachesOf(each)];
    if (target === undefined || (each.to === undefined && breaks.length === 0)) return;
    const view = { file: each.from, line: each.line, target, typeOnly: each.typeOnly, breaks };
    const targets = each.to === undefined ? extra(`package ${target}`, "package") : ownersOf(target);
    for (const [from, to] of pairsOf(ownersOf(each.from), targets, breaks.length > 0))
      addTo(
        remembered(links, from, () => new Map()),
        to,
        view,
      );
  }

  // As in the rules, barrels in no component are seen through, and others where that shows a violation.
  const view = (opens: (file: string) => boolean): Imports =>
    new Imports(codebase, IGNORING_NOTHING, new Effort(), { opens });
  const [seen, deepest] = [
    view((file) => territory.owners.size > 0 && !territory.owners.has(file)),
    view(() => true),
  ];
  const deep = new Set(
    all.flatMap(({ file, reexported, tangle = [] }) => [
      ...(reexported ? [file] : []),
      ...tangle.map((link) => link.file),
    ]),
  );
  function listImports(file: string): readonly Import[] {
    const imports = territory.owners.has(file) ? seen.in(file) : codebase.importsOf(file);
    if (!deep.has(file)) return imports;
    const identify = (each: Import): string => `${each.line}:${each.column}>${targetOf(each)}`;
    const known = new Set(imports.map(identify));
    return [
      ...imports,
      ...deepest.in(file).filter((each) => !known.has(identify(each)) && breachesOf(each).length > 0),
    ];
  }

  const violators = all.flatMap(({ code, file }) => (code === "violation" && file !== undefined ? file : []));
  for (const file of new Set([...codebase.files, ...territory.owners.keys(), ...violators])) {
    if (codebase.isSource(file)) for (const owner of ownersOf(file)) boxes.get(owner)!.files++;
    listImports(file).forEach(add);
  }
  const order = new Map([...boxes.keys()].map((name, index) => [name, index]));
  const dependencies = [...boxes.keys()].flatMap((from) =>
    [...(links.get(from) ?? [])]
      .sort(([one], [other]) => order.get(one)! - order.get(other)!)
      .map(([to, imports]) => ({ from, to, status: statusOf(imports), imports })),
  );
  return { components: [...boxes.values()], dependencies };
}

/** Where components overlap, an import that lies inside both joins neither to the other. */
function pairsOf(
  sources: readonly string[],
  targets: readonly string[],
  isBroken: boolean,
): [string, string][] {
  const pairs = sources.flatMap((from) => targets.map((to): [string, string] => [from, to]));
  const crossing = pairs.filter(([from, to]) => !(targets.includes(from) && sources.includes(to)));
  return crossing.length === 0 && isBroken ? pairs.filter(([from, to]) => from === to) : crossing;
}

function statusOf(imports: readonly ImportView[]): Dependency["status"] {
  const breaches = imports.flatMap(({ breaks }) => breaks);
  if (breaches.length === 0) return "allowed";
  return breaches.every(({ excused }) => excused) ? "debt" : "forbidden";
}

function breachFinder(
  standing: readonly Diagnostic[],
  all: readonly Diagnostic[],
): (each: Import) => BrokenConstraint[] {
  const [unexcused, broken] = [constraintsByImport(standing), constraintsByImport(all)];
  return (each) => {
    const { from, line, column, to, way } = each;
    if (broken.size === 0) return [];
    const keys = [`${from}:${line}:${column}>${way ? targetOf(each) : ""}`, `${from}:${line}>${to}`];
    const namesIn = (index: typeof broken): string[] => keys.flatMap((key) => index.get(key) ?? []);
    const failing = namesIn(unexcused);
    return [...new Set(namesIn(broken))].map((constraint) => ({
      constraint,
      excused: !failing.includes(constraint),
    }));
  };
}

/** A cycle is reported once, and every import of its tangle has a share in it. */
function constraintsByImport(diagnostics: readonly Diagnostic[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const { code, constraint, file, line, column, reexported = "", tangle = [] } of diagnostics) {
    if (code !== "violation" || constraint === undefined) continue;
    addTo(index, `${file}:${line}:${column}>${reexported}`, constraint);
    for (const link of tangle) addTo(index, `${link.file}:${link.line}>${link.target}`, constraint);
  }
  return index;
}
