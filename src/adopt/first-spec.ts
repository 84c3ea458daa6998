/** Writes a short spec of the architecture as it is. */
import { posix } from "node:path";
import { printString } from "../language/print.js";
import { isBasic, type Knot, type Layer, layersOf } from "./layers.js";
import { divide, type Family } from "./parts.js";
import {
  block,
  componentNames,
  filled,
  globIn,
  indented,
  literal,
  oneOrList,
  paragraphs,
  pascalCase,
  printPaths,
} from "./spelling.js";
import type { Survey } from "./survey.js";
import type { Trial } from "./trial.js";

export interface Setting {
  readonly projectName: string;
  readonly trial: Trial;
  /** Globs for the tests that the config does not exclude, and that the spec must therefore leave out. */
  readonly tests: readonly string[];
}

type Names = ReadonlyMap<Knot, string>;

const MOST_FAMILIES = 6;
const MOST_LAYER_LINES = 12;
/** The most debt that a rule on siblings or cycles is worth. */
const FEW = 10;

export function firstSpec(survey: Survey, setting: Setting): string {
  const { parts, families } = divide(survey);
  const stack = layersOf(parts, survey.imports);
  const layers = stack.flat().length > 1 ? stack : [];
  const names = namesOf(layers.flat());
  const rules = [layering(layers, names), peers(layers, names), siblings(families, setting)];
  const body = paragraphs([
    ['description "The architecture as `arch init` found it. Edit it into the one that you want."'],
    components(names, setting),
    ...rules,
    cycles(survey, setting, rules.flat().length === 0),
  ]);
  const header = [
    "// `arch check` holds the code to this file. Tests and stories are left out.",
    "// Imports that broke a rule from the start are debt: `arch check --no-baseline` lists them.",
  ];
  return `${[...header, ...block(`system ${systemName(setting.projectName, names)}`, body)].join("\n")}\n`;
}

function systemName(projectName: string, names: Names): string {
  const name = pascalCase(projectName, "Project");
  return [...names.values()].includes(name) ? `${name}System` : name;
}

function namesOf(knots: readonly Knot[]): Names {
  const labels = knots.map((knot) => {
    const [largest, ...others] = knot
      .toSorted((a, b) => b.files.length - a.files.length)
      .map(({ label }) => label);
    if (others.length === 0) return largest!;
    return `${largest} and ${others.length === 1 ? posix.basename(others[0]!) : "others"}`;
  });
  return new Map(componentNames(labels).map((name, index) => [knots[index]!, name]));
}

function components(names: Names, setting: Setting): string[] {
  const width = [...names.values()].reduce((most, name) => Math.max(most, name.length), 0);
  return [...names].flatMap(([knot, name]) => {
    // One part's exclusions would take files from the other parts of its knot.
    const owned = new Set(knot.flatMap(({ files }) => files));
    const own = knot
      .flatMap(({ paths }) => paths)
      .filter((path) => !path.startsWith("!") || !owned.has(path.slice(1)));
    const paths = withoutTests(own, setting);
    const note = knot.length > 1 ? ["// These import each other too much to be put in an order."] : [];
    const line = `component ${name.padEnd(width)} { implements ${printPaths(paths)} }`;
    if (line.length <= 106 || paths.length === 1) return [...note, line];
    return [...note, `component ${name} { implements [`, ...indented(filled(paths.map(printString))), "] }"];
  });
}

function withoutTests(paths: readonly string[], { tests }: Setting): string[] {
  return [...paths, ...tests.map((glob) => `!${glob}`)];
}

function namesIn(layer: Layer, names: Names): string[] {
  return layer.map((knot) => names.get(knot)!);
}

function layering(layers: readonly Layer[], names: Names): string[] {
  if (layers.length < 2) return [];
  const items = layers.map((layer) => oneOrList(namesIn(layer, names)));
  const lines = items.length > MOST_LAYER_LINES ? filled(items) : items.map((item) => `${item},`);
  return constraint("layers", "Top to bottom: a layer may import those after it, and none before it.", [
    "layered([",
    ...indented(lines),
    "])",
  ]);
}

function peers(layers: readonly Layer[], names: Names): string[] {
  const rules = layers
    .filter((layer) => layer.length > 1)
    .map(
      (layer) => `${layer.every(isBasic) ? "acyclic" : "independent"}(${oneOrList(namesIn(layer, names))})`,
    );
  return constraint(
    "peers",
    "These share a layer. If one comes to need another, move that one a layer down.",
    rules,
  );
}

function siblings(families: readonly Family[], setting: Setting): string[] {
  const largest = families.toSorted((a, b) => b.members.length - a.members.length).slice(0, MOST_FAMILIES);
  const rules = largest.flatMap(({ folder, members }) => {
    const scope = `folders(${printPaths(withoutTests([globIn(folder, "*")], setting))})`;
    const [apart, ordered] = [`independent(${scope})`, `acyclic(${scope})`];
    if (setting.trial(apart) <= Math.min(FEW, members.length / 3)) return [apart];
    return [ordered, `${ordered} ignoring types`].find((rule) => setting.trial(rule) <= FEW) ?? [];
  });
  return constraint("siblings", "These rules also hold for the folders that are added later.", rules);
}

/** Where no other rule was found, this one is written whatever its debt: a spec must check something. */
function cycles({ roots }: Survey, setting: Setting, isLastResort: boolean): string[] {
  const paths = roots.map((root) => (root === "." ? "**" : literal(root)));
  const rule = `acyclic(files(${printPaths(withoutTests(paths, setting))})) ignoring types, dynamic`;
  const rules = isLastResort || setting.trial(rule) === 0 ? [rule] : [];
  return constraint("no_cycles", "No file needs itself in order to load.", rules);
}

function constraint(name: string, comment: string, rules: readonly string[]): string[] {
  return rules.length === 0 ? [] : [`// ${comment}`, ...block(`constraint ${name}`, rules)];
}
