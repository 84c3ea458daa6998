/** The architecture of code that fits no known one: its folders, in the order of their run-time imports. */
import { printString } from "../language/print.js";
import { type Architecture, type ComponentDraft, type ConstraintDraft, FEW } from "./architecture.js";
import type { Area } from "./area.js";
import { type Layer, stackLayers } from "./layers.js";
import { divide, type Family, type CodePart } from "./parts.js";
import { componentNames, filled, globIn, oneOrList, printPaths, snakeCase } from "./spelling.js";

const MOST_FAMILIES = 6;
const MOST_LAYER_LINES = 12;

export function inferArchitecture(area: Area): Architecture {
  const { survey } = area;
  const { parts, families } = divide(survey);
  const layers = parts.length > 1 ? stackLayers(parts, survey.runtimeImports, survey.imports) : [];
  const ordered = layers.flat(2);
  const names = componentNames(ordered.map(({ label }) => label));
  const name = (part: CodePart): string => names[ordered.indexOf(part)]!;
  const components = ordered.map((part): ComponentDraft => ({ name: name(part), paths: part.paths }));
  const tangles = layers
    .flat()
    .filter((tangle) => tangle.length > 1)
    .map((tangle) => describeTangle(tangle.map(name)));
  return {
    name: "",
    components,
    constraints: [
      {
        name: "layers",
        comment: ["Top to bottom: a layer may import those after it, and none before it.", ...tangles].join(
          "\n",
        ),
        rules: layers.length > 1 ? [printLayered(layers, name, area)] : [],
      },
      peerConstraint(layers, name),
      ...siblingConstraints(families, area),
    ],
  };
}

function describeTangle(names: readonly string[]): string {
  const subject =
    names.length === 2 ? names.join(" and ") : `The ${names.length} from ${names[0]} to ${names.at(-1)}`;
  return `${subject} are one tangle: they import one another too much to have an order.`;
}

/** Types are held to the order too, unless some lead against it today. */
function printLayered(layers: readonly Layer[], name: (part: CodePart) => string, { survey }: Area): string {
  const items = layers.flatMap((layer) => {
    const names = layer.flat().map(name);
    const line = oneOrList(names);
    return line.length < 80 ? [`${line},`] : ["[", ...filled(names), "],"];
  });
  const lines =
    layers.length > MOST_LAYER_LINES
      ? filled(layers.map((layer) => oneOrList(layer.flat().map(name))))
      : items;
  const depths = new Map(
    layers.flatMap((layer, depth) =>
      layer.flat().flatMap(({ files }) => files.map((file) => [file, depth] as const)),
    ),
  );
  const countUpward = (imports: typeof survey.imports): number =>
    imports.filter(({ from, to = "" }) => (depths.get(from) ?? -1) > (depths.get(to) ?? Infinity)).length;
  const ignoring = countUpward(survey.imports) > countUpward(survey.runtimeImports) ? " ignoring types" : "";
  return ["layered([", ...lines, `])${ignoring}`].join("\n");
}

/** That two folders of a layer do not import each other today is mostly chance, so only a cycle is forbidden. */
function peerConstraint(layers: readonly Layer[], name: (part: CodePart) => string): ConstraintDraft {
  const peers = layers
    .map((layer) =>
      layer
        .filter((tangle) => tangle.length === 1)
        .flat()
        .map(name),
    )
    .filter((names) => names.length > 1)
    .map(oneOrList);
  if (layers.length === 1)
    return {
      name: "apart",
      comment: "These do not import one another.",
      rules: peers.map((list) => `independent(${list}) ignoring types`),
    };
  return {
    name: "peers",
    comment: "Within a layer, imports form no cycle.",
    rules: peers.map((list) => [`acyclic(${list})`, `acyclic(${list}) ignoring types`]),
    mostDebt: 0,
  };
}

function siblingConstraints(families: readonly Family[], area: Area): ConstraintDraft[] {
  const largest = families.toSorted((a, b) => b.members.length - a.members.length).slice(0, MOST_FAMILIES);
  const names = componentNames(largest.map(({ folder }) => folder));
  return largest.map(({ folder, members }, index) => {
    const scope = `folders(${printPaths(area.withoutTests([globIn(folder, "*")]))})`;
    return {
      name: snakeCase(names[index]!),
      comment: `The folders of ${printString(folder)}, those that are added later too.`,
      rules: [[`independent(${scope})`, `acyclic(${scope})`, `acyclic(${scope}) ignoring types`]],
      mostDebt: Math.min(FEW, members.length / 3),
    };
  });
}
