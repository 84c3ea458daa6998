/** Drafts a first spec: recognises the architecture or infers one, and keeps the rules that the code can bear. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import { isWithin } from "../files/paths.js";
import type { Architecture, ConstraintDraft } from "./architecture.js";
import { recognize } from "./architectures/index.js";
import { Area } from "./area.js";
import { addHomes } from "./homes.js";
import { inferArchitecture } from "./inferred.js";
import { printDeclarations, printSpec } from "./print.js";
import { anyOf, componentNames, globIn, literal, namer, printPaths } from "./spelling.js";
import type { Survey } from "./survey.js";
import type { Trial } from "./trial.js";

export interface Setting {
  readonly projectName: string;
  readonly trial: Trial;
  /** Globs for the tests, fixtures and tool settings. */
  readonly leftOut: readonly string[];
}

export function draftFirstSpec(survey: Survey, setting: Setting): string {
  const area = wholeArea(survey);
  const recognized = recognize(area);
  const known = recognized && tryOut(recognized, area, setting);
  const main = known?.constraints.length
    ? { ...known, name: `Organised as ${known.name}.` }
    : {
        ...tryOut(inferArchitecture(area), area, setting),
        name: "The order of today's imports. Edit it into the one that you want.",
      };
  const apps = appAreas(survey, main.apps ?? []).flatMap((app) => {
    const found = recognize(app);
    const tried = found && tryOut(found, app, setting);
    if (!tried?.constraints.length) return [];
    return finish({ ...tried, name: `Inside ${printPaths([app.path("").replace(/\/$/, "")])}: ${tried.name}.` }, app, setting);
  });
  const cycles = tryOut({ name: "", components: [], constraints: [forbidCycles(area, main)] }, area, setting);
  const whole = finish({ ...main, constraints: [...main.constraints, ...cycles.constraints] }, area, setting);
  return printSpec(setting.projectName, [whole, ...apps]);
}

/** The codebase folder, or the project root if there are several or it holds a workspace. */
function wholeArea(survey: Survey): Area {
  const [root, ...others] = survey.roots;
  const isOne = others.length === 0 && !survey.packages.some((folder) => isWithin(folder, root!));
  return new Area(survey, [isOne ? root! : "."]);
}

/** Apps that lie side by side and are organised alike are one area, and share their rules. */
function appAreas(survey: Survey, apps: readonly string[]): Area[] {
  const found = apps.flatMap((app) => {
    const inner = survey.files.some((file) => isWithin(file, `${app}/src`)) ? "/src" : "";
    const name = recognize(new Area(survey, [app + inner]))?.name;
    return name === undefined ? [] : [{ app, inner, parent: posix.dirname(app), name }];
  });
  const groups = [...groupBy(found, ({ parent, inner, name }) => `${parent}${inner} ${name}`).values()];
  const prefixes = componentNames(groups.map(([{ app }]) => app));
  return groups.map((group, index) => {
    const [{ parent, inner }] = group;
    const isAll = group.length > 1 && group.length === survey.packages.filter((folder) => isWithin(folder, parent)).length;
    const glob = globIn(parent, isAll ? "*" : anyOf(group.map(({ app }) => posix.basename(app)))) + inner;
    const prefix = groups.length === 1 && group.length > 1 ? "" : prefixes[index]!;
    return new Area(survey, group.map(({ app }) => app + inner), glob, prefix);
  });
}

/** Leaves out the rules that cannot be checked on this code, and those that cost too much debt. */
function tryOut(architecture: Architecture, area: Area, { trial }: Setting): Architecture {
  const components = architecture.components.map((one) => ({ ...one, paths: area.withoutTests(one.paths) }));
  const declarations = printDeclarations({ ...architecture, components });
  const constraints = architecture.constraints.flatMap((constraint) => {
    const { mostDebt = Number.MAX_VALUE } = constraint;
    const rules = constraint.rules.flatMap(
      (choices) => [choices].flat().find((rule) => trial.countViolations(rule, declarations) <= mostDebt) ?? [],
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

function finish(architecture: Architecture, area: Area, { trial, leftOut }: Setting): Architecture {
  const housed = addHomes(architecture, area, trial.findCovered(printDeclarations(architecture)), leftOut);
  const distinct = namer([], "_");
  const constraints = housed.constraints.map((one) => ({ ...one, name: distinct(area.constraintName(one.name)) }));
  return { ...housed, constraints };
}
