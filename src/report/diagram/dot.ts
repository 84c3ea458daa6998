/** Figures in Graphviz's language. Nothing is left out: dot copes with dense graphs. */
import { printable } from "../text/printable.js";
import { COLORS, type Edge, type Figure, type FigureNode, isBroken } from "./figure.js";
import { MARK } from "./mark.js";

const NODE_STYLES: Readonly<Record<FigureNode["kind"], readonly string[]>> = {
  component: [],
  state: [],
  outside: ['style="rounded,dashed"'],
  terminal: ["peripheries=2"],
  start: ["shape=point", "width=0.15", "color=black", "fillcolor=black"],
};

export function asDot(figure: Figure): string {
  const statements = [
    `// ${MARK}`,
    `graph [fontname=Helvetica, label=${quoted(figure.notes)}]`,
    'node [fontname=Helvetica, shape=box, style="rounded,filled", color="#6b8cc7", fillcolor="#eef3fc"]',
    'edge [fontname=Helvetica, fontsize=11, color="#7d8999"]',
    ...nodesIn(figure),
    ...figure.edges.map(edgeOf),
  ];
  return `${block(`digraph ${quoted([figure.title])}`, statements).join("\n")}\n`;
}

function nodesIn(figure: Figure, group?: string): string[] {
  const inner = figure.groups.filter(({ parent }) => parent === group);
  return [
    ...figure.nodes.filter((node) => node.group === group).map(nodeOf),
    ...inner.flatMap(({ id, label }) =>
      block(`subgraph cluster_${id}`, [`label=${quoted([label])}`, ...nodesIn(figure, id)]),
    ),
  ];
}

function nodeOf({ id, kind, label, detail }: FigureNode): string {
  return `${id} [${[`label=${quoted([label, detail ?? []].flat())}`, ...NODE_STYLES[kind]].join(", ")}]`;
}

function edgeOf(edge: Edge): string {
  const [color, style] = edge.kind === "debt" ? [COLORS.debt, "dotted"] : [COLORS.forbidden, "dashed"];
  const emphasis = isBroken(edge)
    ? `, color="${color}", fontcolor="${color}", style=${style}, penwidth=2`
    : "";
  return `${edge.from} -> ${edge.to} [label=${quoted(edge.lines)}${emphasis}]`;
}

function block(head: string, statements: readonly string[]): string[] {
  return [`${head} {`, ...statements.map((line) => `  ${line}`), "}"];
}

/** In a label, Graphviz reads both backslash sequences and HTML entities. */
function quoted(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    printable(line)
      .replace(/["\\]/g, "\\$&")
      .replace(/&(?=#?\w+;)/g, "&amp;"),
  );
  return `"${escaped.join("\\n")}"`;
}
