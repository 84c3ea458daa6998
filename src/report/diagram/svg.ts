/** Figures as SVG that stands alone or sits in a page. It has no ids, so that a page can hold many. */
import type { MachineView } from "../../diagnostic/overview.js";
import { escapeXml } from "../escape.js";
import { printable } from "../text/printable.js";
import { componentFigure, type ComponentMap } from "./components.js";
import { arrowAlong, rounded } from "./curves.js";
import { type Edge, type Figure, type FigureNode, type Group, isBroken, thinOut } from "./figure.js";
import { type Layout, layOut, ROUTED_EDGES } from "./layout.js";
import { machineFigure } from "./machine.js";
import { FONT, labelSize, textWidth, wrapped } from "./measure.js";
import type { Box, Point, Route } from "./routes.js";
import { STYLE } from "./svg-style.js";

const MARGIN = 20;
const NOTE_HEIGHT = 18;

/** Boxes have `data-component`; arrows `data-from`, `data-to` and `data-status`. */
export function componentsAsSvg(overview: ComponentMap): string {
  return asSvg(thinOut(componentFigure(overview), ROUTED_EDGES));
}

/** States have `data-state`, their label; arrows `data-from`, `data-to` and `data-events`, a JSON array. */
export function machineAsSvg(machine: MachineView): string {
  const figure = machineFigure(machine);
  return asSvg({
    ...figure,
    edges: figure.edges.map((edge) => ({ ...edge, lines: edge.lines.flatMap(wrapped) })),
  });
}

function asSvg(figure: Figure): string {
  const { title, groups, nodes, edges, notes } = figure;
  const layout = layOut(figure);
  const { left, top, right, bottom } = measureExtent(figure, layout);
  const content = notes.reduce((widest, note) => Math.max(widest, textWidth(note, FONT.small)), right - left);
  const width = Math.ceil(content) + 2 * MARGIN;
  const height =
    Math.ceil(bottom - top) + 2 * MARGIN + (notes.length > 0 ? (notes.length + 0.5) * NOTE_HEIGHT : 0);
  const [x, y] = [rounded(left - MARGIN), rounded(top - MARGIN)];
  const brokenLast = [...edges.filter((edge) => !isBroken(edge)), ...edges.filter(isBroken)];
  const body = [
    element("style", {}, STYLE),
    element("rect", { class: "arch-paper", x, y, width, height, rx: 8 }),
    ...groups.map((group) => groupAsSvg(group, layout.boxes.get(group.id)!)),
    ...brokenLast.map((edge) => edgeAsSvg(edge, layout.routes.get(edge)!)),
    ...nodes.map((node) => nodeAsSvg(node, layout.boxes.get(node.id)!)),
    ...notes.map((note, row) => text(note, { x: left, y: bottom + (row + 1.2) * NOTE_HEIGHT }, "arch-note")),
  ];
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: [x, y, width, height].join(" "),
    width,
    height,
  };
  const role = { class: "arch-figure", role: "img", "aria-label": title };
  return `${element("svg", { ...frame, ...role }, `\n${body.join("\n")}\n`)}\n`;
}

function measureExtent(
  { groups }: Figure,
  { boxes, routes }: Layout,
): Record<"left" | "top" | "right" | "bottom", number> {
  const all: Box[] = [
    ...boxes.values(),
    ...groups.map(({ id, label }) => {
      const [frame, width] = [boxes.get(id)!, textWidth(label, FONT.name)];
      return { ...frame, x: frame.x - frame.width / 2 + width / 2, width };
    }),
    ...[...routes].flatMap(([{ lines }, { points, label }]) => [
      ...(lines.length > 0 ? [{ ...label, ...labelSize(lines) }] : []),
      ...points.map((point) => ({ ...point, width: 0, height: 0 })),
    ]),
  ];
  const furthest = (pick: (one: number, other: number) => number, side: (box: Box) => number): number =>
    all.length > 0 ? all.map(side).reduce((one, other) => pick(one, other)) : 0;
  return {
    left: furthest(Math.min, ({ x, width }) => x - width / 2),
    right: furthest(Math.max, ({ x, width }) => x + width / 2),
    top: furthest(Math.min, ({ y, height }) => y - height / 2),
    bottom: furthest(Math.max, ({ y, height }) => y + height / 2),
  };
}

function groupAsSvg({ label }: Group, box: Box): string {
  const corner = { x: box.x - box.width / 2 + 10, y: box.y - box.height / 2 + 11 };
  return element("g", { class: "arch-group" }, rectangle(box, 10) + text(label, corner));
}

function nodeAsSvg(node: FigureNode, box: Box): string {
  const { kind, label, detail } = node;
  const { x, y, width, height } = box;
  if (kind === "start") return marked("arch-node", node, [element("circle", { cx: x, cy: y, r: width / 2 })]);
  const radius = detail === undefined ? 14 : 8;
  return marked("arch-node", node, [
    rectangle(box, radius),
    kind === "terminal" ? rectangle({ x, y, width: width - 7, height: height - 7 }, radius - 3) : "",
    text(label, { x, y: detail === undefined ? y : y - 8 }, "arch-name"),
    detail === undefined ? "" : text(detail, { x, y: y + 11 }),
  ]);
}

function edgeAsSvg(edge: Edge, { points, label }: Route): string {
  const { lines, weight, kind } = edge;
  const thickness = kind === "transition" ? 1.3 : Math.min(4, (isBroken(edge) ? 2 : 1) + Math.log10(weight));
  const { line, head } = arrowAlong(points, 6 + 1.5 * thickness);
  const rowAt = (row: number): Point => ({
    ...label,
    y: label.y + (row - (lines.length - 1) / 2) * FONT.lineHeight,
  });
  return marked("arch-edge", edge, [
    element("path", { class: "arch-line", d: line, "stroke-width": thickness }),
    element("path", { class: "arch-head", d: head }),
    lines.length > 0 ? rectangle({ ...label, ...labelSize(lines) }, 6) : "",
    ...lines.map((each, row) => text(each, rowAt(row))),
  ]);
}

function marked(name: string, { kind, data, tooltip }: FigureNode | Edge, shapes: readonly string[]): string {
  const attributes = Object.fromEntries(Object.entries(data).map(([key, value]) => [`data-${key}`, value]));
  const title = tooltip === undefined ? "" : element("title", {}, escapeXml(tooltip));
  return element("g", { class: `${name} arch-${kind}`, ...attributes }, title + shapes.join(""));
}

function rectangle({ x, y, width, height }: Box, radius: number): string {
  return element("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: radius });
}

function text(words: string, { x, y }: Point, name?: string): string {
  return element("text", { ...(name && { class: name }), x, y }, escapeXml(printable(words)));
}

function element(name: string, attributes: Readonly<Record<string, string | number>>, markup = ""): string {
  const written = Object.entries(attributes).map(
    ([key, value]) =>
      ` ${key}="${typeof value === "number" ? rounded(value) : escapeXml(value).replaceAll("\n", "&#10;")}"`,
  );
  return `<${name}${written.join("")}${markup === "" ? "/>" : `>${markup}</${name}>`}`;
}
