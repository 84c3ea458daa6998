/** Components as a Mermaid flowchart, and machines as its state diagrams. */
import type { MachineView } from "../../diagnostic/overview.js";
import { componentFigure, type ComponentMap } from "./components.js";
import { COLORS, type Edge, type Figure, type FigureNode, isBroken, thinOut } from "./figure.js";
import { machineFigure } from "./machine.js";
import { escapeMermaid, indented, mermaidDocument, mermaidLabel } from "./mermaid-text.js";

/** Mermaid refuses more than 500 edges, and takes long over far fewer. */
const ROOM = 200;

export function componentsAsMermaid(overview: ComponentMap): string {
  const figure = thinOut(componentFigure(overview), ROOM);
  const { edges, notes } = figure;
  const styles = (["forbidden", "debt"] as const).flatMap((kind) => {
    const indexes = edges.flatMap((edge, index) => (edge.kind === kind ? index : []));
    return indexes.length > 0
      ? `linkStyle ${indexes.join(",")} stroke:${COLORS[kind]},color:${COLORS[kind]}`
      : [];
  });
  const key = notes.length > 0 ? [`key["${mermaidLabel(notes)}"]`, "style key fill:none,stroke:none"] : [];
  return mermaidDocument("flowchart TD", [...printBoxes(figure), ...edges.map(linkOf), ...styles, ...key]);
}

function printBoxes(figure: Figure, group?: string): string[] {
  const inner = figure.groups.filter(({ parent }) => parent === group);
  return [
    ...figure.nodes.filter((node) => node.group === group).map(boxOf),
    ...inner.flatMap(({ id, label }) => [
      `subgraph ${id} ["${escapeMermaid(label)}"]`,
      ...indented(printBoxes(figure, id)),
      "end",
    ]),
  ];
}

function boxOf({ id, kind, label, detail = "" }: FigureNode): string {
  const text = `"${mermaidLabel([label, detail])}"`;
  return kind === "outside" ? `${id}([${text}])` : `${id}[${text}]`;
}

function linkOf(edge: Edge): string {
  const arrow = !isBroken(edge) ? "-->" : edge.kind === "debt" ? "-.->" : "==>";
  return `${edge.from} ${arrow}|"${mermaidLabel(edge.lines)}"| ${edge.to}`;
}

export function machineAsMermaid(machine: MachineView): string {
  const figure = machineFigure(machine);
  const parts = figure.groups.flatMap(({ id, label }) => [
    `state "${escapeMermaid(label)}" as ${id} {`,
    ...indented(printStates(figure, id)),
    "}",
  ]);
  return mermaidDocument("stateDiagram-v2", [...printStates(figure), ...parts]);
}

function printStates({ nodes, edges }: Figure, group?: string): string[] {
  const own = new Map(nodes.filter((node) => node.group === group).map((node) => [node.id, node]));
  const states = [...own.values()].filter(({ kind }) => kind !== "start");
  return [
    ...states.map(({ id, label }) => `state "${escapeMermaid(label)}" as ${id}`),
    ...edges
      .filter(({ from }) => own.has(from))
      .map(({ from, to, lines }) =>
        own.get(from)!.kind === "start" ? `[*] --> ${to}` : `${from} --> ${to} : ${mermaidLabel(lines)}`,
      ),
    ...states.filter(({ kind }) => kind === "terminal").map(({ id }) => `${id} --> [*]`),
  ];
}
