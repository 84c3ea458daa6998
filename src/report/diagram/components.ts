/** The components and their dependencies as a figure. */
import type { ComponentView, Dependency, Overview } from "../../diagnostic/overview.js";
import { counted } from "../../diagnostic/wording.js";
import type { Edge, Figure, FigureNode } from "./figure.js";

export type ComponentMap = Pick<Overview, "components" | "dependencies">;

const SIGNS = { forbidden: "✗", debt: "△" };
const KEY = { forbidden: "imports that break a rule", debt: "known debt, which is excused" };

export function componentFigure({ components, dependencies }: ComponentMap): Figure {
  const indexes = new Map(components.map(({ name }, index) => [name, index]));
  const parents = new Set(components.map(({ parent }) => parent));
  const linked = new Set(dependencies.flatMap(({ from, to }) => [from, to]));
  const nodeId = (name: string): string => `n${indexes.get(name)}`;
  const groupId = (name?: string): string | undefined =>
    name === undefined ? name : `g${indexes.get(name)}`;
  return {
    title: "Components and their imports",
    groups: components
      .filter(({ name }) => parents.has(name))
      .map((component) => ({
        id: groupId(component.name)!,
        label: labelOf(component),
        parent: groupId(component.parent),
      })),
    // A component with others inside it is a frame, and has a box in that frame only for code of its own.
    nodes: components
      .filter(({ name, files }) => !parents.has(name) || files > 0 || linked.has(name))
      .map((component) => ({
        ...nodeOf(component),
        id: nodeId(component.name),
        group: groupId(parents.has(component.name) ? component.name : component.parent),
      })),
    edges: dependencies.map((each) => ({ ...styleEdge(each), from: nodeId(each.from), to: nodeId(each.to) })),
    notes: (["forbidden", "debt"] as const)
      .filter((kind) => dependencies.some(({ status }) => status === kind))
      .map((kind) => `${SIGNS[kind]} ${KEY[kind]}`),
  };
}

function labelOf({ name, parent, kind }: ComponentView): string {
  if (kind === "package") return name.replace(/^package /, "");
  return parent !== undefined && name.startsWith(`${parent}.`) ? name.slice(parent.length + 1) : name;
}

function nodeOf(component: ComponentView): Omit<FigureNode, "id"> {
  const { name, kind, files, description } = component;
  return {
    kind: kind === "package" || kind === "unassigned" ? "outside" : "component",
    label: labelOf(component),
    detail: kind === "package" ? "package" : counted(files, "file"),
    tooltip: description,
    data: { component: name },
  };
}

function styleEdge({ from, to, status, imports }: Dependency): Omit<Edge, "from" | "to"> {
  const mark = { kind: status, weight: imports.length, data: { from, to, status } };
  const tooltip = `${from} → ${to}: ${counted(imports.length, "import")}`;
  if (status === "allowed") return { ...mark, tooltip, lines: [String(imports.length)] };
  const breaches = imports.map(({ breaks }) =>
    breaks.filter(({ excused }) => excused === (status === "debt")),
  );
  const broken = breaches.filter(({ length }) => length > 0).length;
  const names = new Set(breaches.flat().map(({ constraint }) => constraint));
  return {
    ...mark,
    tooltip: `${tooltip}, ${broken} against ${[...names].join(", ")}`,
    lines: [`${SIGNS[status]} ${broken}${broken < imports.length ? ` of ${imports.length}` : ""}`],
  };
}
