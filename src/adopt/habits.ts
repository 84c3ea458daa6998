/** Rules that the code seems to follow, each with the imports that speak for it. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import type { Import } from "../graph/codebase.js";
import { printString } from "../language/print.js";
import { stackLayers } from "./layers.js";
import type { Family, CodePart } from "./parts.js";
import { globIn, literal, oneOrList, snakeCase } from "./spelling.js";
import type { Survey } from "./survey.js";
import type { TrialImport } from "./trial.js";
import { findCrossings, mapOwners } from "./traffic.js";

export interface Habit {
  readonly name: string;
  readonly rule: string;
  /** The imports that could have broken the rule, and keep to it. */
  readonly support: number;
  /** Ends the sentence "N imports …". */
  readonly evidence: string;
  /** Imports that would break it. A spec that catches them all has the rule already, in whatever words. */
  readonly breaches: readonly TrialImport[];
}

export interface CodeOutline {
  readonly survey: Survey;
  readonly parts: readonly CodePart[];
  readonly families: readonly Family[];
  /** How a rule names a part. */
  readonly printScope: (part: CodePart) => string;
  /** How a rule names the whole codebase. */
  readonly everything: string;
}

/** A package that is imported less often says nothing about where it belongs. */
const LEAST_PACKAGE_IMPORTS = 2;
/** A rule names only a part's most used packages, so that it stays short enough to review. */
const MOST_PACKAGES = 4;

export function findHabits(outline: CodeOutline): Habit[] {
  return [findLayering, independence, acyclicity, entryPoints, confinedPackages].flatMap((find) =>
    find(outline),
  );
}

function findLayering({ survey, parts, printScope }: CodeOutline): Habit[] {
  const layers = stackLayers(parts, survey.imports).map((layer) => layer.flat());
  if (layers.length < 2) return [];
  const depths = new Map(layers.flatMap((layer, depth) => layer.map((part) => [part, depth] as const)));
  const downward = findCrossings(parts, survey.imports).filter(
    ({ from, to }) => depths.get(from)! < depths.get(to)!,
  );
  const rule = `layered([\n${layers.map((layer) => `    ${oneOrList(layer.map(printScope))},\n`).join("")}])`;
  const firstFiles = layers.flatMap((layer) => layer.flatMap(({ files }) => files)[0] ?? []);
  // A spec that keeps the bottom from the top has an order already, and a second could only quarrel with it.
  const breaches = [{ from: firstFiles.at(-1) ?? "", to: firstFiles[0] ?? "" }];
  return [
    { name: "layers", rule, support: downward.length, evidence: "from a layer to one below it", breaches },
  ];
}

function independence({ survey, families }: CodeOutline): Habit[] {
  return families.flatMap(({ folder, members }) => {
    const owners = mapOwners(members);
    const scope = `folders(${printString(globIn(folder, "*"))})`;
    const name = snakeCase(posix.basename(folder));
    const crossings = findCrossings(members, survey.imports);
    const between = crossings.length;
    const [first, second] = members.map(({ files }) => files[0]!);
    const own = survey.imports.filter(({ from, to }) => owners.has(from) && to !== undefined).length;
    const apart = {
      name: `${name}_independent`,
      rule: `independent(${scope})`,
      support: own - between,
      evidence: `from the folders of ${folder} to other code than a sibling`,
      breaches: [
        { from: first!, to: second! },
        { from: second!, to: first! },
      ],
    };
    const ordered = {
      name: `${name}_acyclic`,
      rule: `acyclic(${scope})`,
      support: between,
      evidence: `between the folders of ${folder}`,
      breaches: crossings.slice(0, 1).map(({ via }) => reverse(via)),
    };
    return between > members.length / 3 ? [ordered] : [apart];
  });
}

function acyclicity({ survey, everything }: CodeOutline): Habit[] {
  const loading = survey.runtimeImports.filter((one) => one.to !== undefined && !one.dynamic);
  const support = loading.length;
  // Within one folder, no rule about layers would catch the cycle instead.
  const near =
    loading.find(
      ({ from, to }) => posix.dirname(from) === posix.dirname(to!) && survey.files.includes(to!),
    ) ?? loading[0];
  const breaches = near ? [reverse(near)] : [];
  const rule = `acyclic(${everything}) ignoring types, dynamic`;
  return [{ name: "no_cycles", rule, support, evidence: "between files at load time", breaches }];
}

function entryPoints({ survey, parts, printScope }: CodeOutline): Habit[] {
  const arrivals = groupBy(findCrossings(parts, survey.imports), ({ to }) => to);
  return [...arrivals].flatMap(([part, crossings]) => {
    const [entry, uses] = [...groupBy(crossings, ({ via }) => via.to!)].sort(
      ([, a], [, b]) => b.length - a.length,
    )[0]!;
    if (part.files.length < 2 || !/^(?:index|mod|public-api)\./.test(posix.basename(entry))) return [];
    const rule = `${printScope(part)}.only_through(${printString(literal(entry))})`;
    return [
      {
        name: `${ruleName(part)}_entry`,
        rule,
        support: uses.length,
        evidence: `of ${part.label} through ${entry}`,
        breaches: [{ from: uses[0].via.from, to: part.files.find((file) => file !== entry)! }],
      },
    ];
  });
}

function confinedPackages({ survey, parts, printScope, everything }: CodeOutline): Habit[] {
  if (parts.length < 2) return [];
  const owners = mapOwners(parts);
  const byPackage = groupBy(
    survey.imports.filter((one) => one.package !== undefined),
    (one) => one.package!,
  );
  const confined = [...byPackage].flatMap(([name, imports]) => {
    const home = owners.get(imports[0].from);
    const isConfined =
      imports.length >= LEAST_PACKAGE_IMPORTS && imports.every(({ from }) => owners.get(from) === home);
    return home && isConfined ? [{ name, home, count: imports.length }] : [];
  });
  return [...groupBy(confined, ({ home }) => home)].map(([home, all]) => {
    const packages = all.sort((a, b) => b.count - a.count).slice(0, MOST_PACKAGES);
    const targets = oneOrList(packages.map(({ name }) => `package(${printString(name)})`));
    return {
      name: `${ruleName(home)}_packages`,
      rule: `!(${everything} \\ ${printScope(home)}).depends(${targets})`,
      support: packages.at(-1)!.count,
      evidence: `or more of each of these packages, all from ${home.label}`,
      breaches: packages.map(({ name }) => ({
        from: survey.files.find((file) => owners.get(file) !== home) ?? "",
        package: name,
      })),
    };
  });
}

function reverse({ from, to }: Import): TrialImport {
  return { from: to!, to: from };
}

function ruleName({ label }: CodePart): string {
  return snakeCase(posix.basename(label));
}
