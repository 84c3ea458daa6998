/** Drafts a first spec: recognises the architecture or infers one, and keeps the rules that the code can bear. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import { isWithin } from "../files/paths.js";
import { printString } from "../language/print.js";
import type { Architecture, ConstraintDraft } from "./architecture.js";
import { recognize } from "./architectures/index.js";
import { Area } from "./area.js";
import { addCoverageRule } from "./coverage.js";
import { inferArchitecture } from "./inferred.js";
import { printDeclarations, printSpec } from "./print.js";
import { anyOf, componentNames, globIn, literal, printPaths } from "./spelling.js";
import type { Survey } from "./survey.js";
import type { Trial } from "./trial.js";

export interface SpecSetting {
  readonly projectName: string;
  readonly trial: Trial;
  /** Globs for the tests, fixtures and tool settings. */
  readonly leftOut: readonly string[];
}

export function draftFirstSpec(survey: Survey, setting: SpecSetting): string {
  const area = findMainArea(survey);
  const main = draftMain(area, setting);
  const apps = findAppAreas(survey, main.apps ?? []).flatMap((app) => {
    const found = tryKnown(app, setting);
    if (!found) return [];
    const { constraints, ...rest } = withHomes(found, app, setting);
    const named = constraints.map((one) => ({ ...one, name: app.constraintName(one.name) }));
    return {
      ...rest,
      constraints: named,
      name: `In ${printString(app.path("").replace(/\/$/, ""))}: ${found.name}.`,
    };
  });
  return printSpec(setting.projectName, [withHomes(main, area, setting), ...apps]);
}

function draftMain(area: Area, setting: SpecSetting): Architecture {
  const known = tryKnown(area, setting);
  const main = known ?? tryOut(inferArchitecture(area), area, setting);
  const cycles = tryOut({ name: "", components: [], constraints: [forbidCycles(area, main)] }, area, setting);
  return {
    ...main,
    name: known
      ? `Organised as ${known.name}.`
      : "The order of today's imports. Edit it into the one that you want.",
    constraints: [...main.constraints, ...cycles.constraints],
  };
}

function tryKnown(area: Area, setting: SpecSetting): Architecture | undefined {
  const recognized = recognize(area);
  const tried = recognized && tryOut(recognized, area, setting);
  return tried?.constraints.length ? tried : undefined;
}

/** The codebase folder, or the project root if there are several or it holds a workspace. */
function findMainArea(survey: Survey): Area {
  const [root, ...others] = survey.roots;
  const isOne = others.length === 0 && !survey.packages.some((folder) => isWithin(folder, root!));
  return new Area(survey, [isOne ? root! : "."]);
}

/** Apps that lie side by side and are organised alike are one area, and share their rules. */
function findAppAreas(survey: Survey, apps: readonly string[]): Area[] {
  const found = apps.flatMap((app) => {
    const inner = survey.files.some((file) => isWithin(file, `${app}/src`)) ? "/src" : "";
    const name = recognize(new Area(survey, [app + inner]))?.name;
    return name === undefined ? [] : [{ app, inner, parent: posix.dirname(app), name }];
  });
  const groups = [...groupBy(found, ({ parent, inner, name }) => `${parent}${inner} ${name}`).values()];
  const prefixes = componentNames(groups.map(([{ app }]) => app));
  return groups.map((group, index) => {
    const [{ parent, inner }] = group;
    const isAll =
      group.length > 1 &&
      group.length === survey.packages.filter((folder) => isWithin(folder, parent)).length;
    const glob = globIn(parent, isAll ? "*" : anyOf(group.map(({ app }) => posix.basename(app)))) + inner;
    const prefix = groups.length === 1 && group.length > 1 ? "App" : prefixes[index]!;
    return new Area(
      survey,
      group.map(({ app }) => app + inner),
      glob,
      prefix,
    );
  });
}

/** Leaves out the rules that cannot be checked on this code, and those that cost too much debt. */
function tryOut(architecture: Architecture, area: Area, { trial }: SpecSetting): Architecture {
  const components = architecture.components.map((one) => ({ ...one, paths: area.withoutTests(one.paths) }));
  const declarations = printDeclarations({ ...architecture, components });
  const constraints = architecture.constraints.flatMap((constraint) => {
    const { mostDebt = Number.MAX_VALUE } = constraint;
    const rules = constraint.rules.flatMap(
      (choices) =>
        [choices].flat().find((rule) => trial.countViolations(rule, declarations) <= mostDebt) ?? [],
    );
    return rules.length > 0 ? [{ ...constraint, rules }] : [];
  });
  return { ...architecture, components, constraints };
}

/** Where no other rule was found, this one is written whatever its debt: a spec must check something. */
function forbidCycles(area: Area, { constraints }: Architecture): ConstraintDraft {
  const paths = area.survey.roots.map((root) => (root === "." ? "**" : literal(root)));
  return {
    name: "no_cycles",
    comment: "No file needs itself in order to load.",
    rules: [`acyclic(files(${printPaths(area.withoutTests(paths))})) ignoring types, dynamic`],
    mostDebt: constraints.length > 0 ? 0 : undefined,
  };
}

function withHomes(architecture: Architecture, area: Area, { trial, leftOut }: SpecSetting): Architecture {
  return addCoverageRule(architecture, area, trial.findCovered(printDeclarations(architecture)), leftOut);
}
