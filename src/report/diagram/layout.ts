/** Gives a figure's parts their places. */
import { Graph, layout } from "@dagrejs/dagre";
import { byImportance, type Edge, type Figure, isBroken } from "./figure.js";
import { labelSize, nodeSize, type Size } from "./measure.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Its point is its centre. */
export type Box = Point & Size;

export interface Route {
  /** The control points of a spline, from the rim of one box to that of the other. */
  readonly points: readonly Point[];
  readonly label: Point;
}

export interface Layout {
  /** Of nodes and groups, by id. */
  readonly boxes: ReadonlyMap<string, Box>;
  readonly routes: ReadonlyMap<Edge, Route>;
}

/** Dagre takes seconds beyond this many edges. The others are drawn as arcs between the boxes that it placed. */
export const ROUTED_EDGES = 90;

const LOOP_REACH = 30;

export function layOut({ nodes, groups, edges }: Figure): Layout {
  const graph = new Graph({ compound: groups.length > 0 });
  graph.setGraph({ nodesep: 26, edgesep: 12, ranksep: groups.length > 0 ? 40 : 34 });
  const loops = new Map(edges.filter(({ from, to }) => from === to).map((edge) => [edge.from, edge]));
  for (const { id } of groups) graph.setNode(id, {});
  for (const node of nodes) graph.setNode(node.id, withRoomFor(loops.get(node.id), nodeSize(node)));
  for (const { id, parent } of groups) if (parent !== undefined) graph.setParent(id, parent);
  for (const { id, group } of nodes) if (group !== undefined) graph.setParent(id, group);
  const routed = routedAmong(edges.filter(({ from, to }) => from !== to));
  for (const edge of routed) graph.setEdge(edge.from, edge.to, { ...labelSize(edge.lines), labelpos: "c" });
  layout(graph);

  const boxes = new Map(groups.map(({ id }) => [id, graph.node(id) as Box]));
  for (const node of nodes) boxes.set(node.id, { ...(graph.node(node.id) as Box), ...nodeSize(node) });
  const routeOf = (edge: Edge): Route => {
    const [from, to] = [boxes.get(edge.from)!, boxes.get(edge.to)!];
    if (from === to) return loopAt(from, labelSize(edge.lines));
    if (!routed.has(edge)) return arc(from, to);
    const { points, x = 0, y = 0 } = graph.edge(edge.from, edge.to) as Partial<Point> & { points: Point[] };
    return between(from, points.slice(1, -1), to, { x, y });
  };
  return { boxes, routes: new Map(edges.map((edge) => [edge, routeOf(edge)])) };
}

/** The allowed edges settle what is above what, so that one against the layers is seen to point upwards. */
function routedAmong(edges: readonly Edge[]): Set<Edge> {
  const ranked = [
    ...byImportance(edges.filter((edge) => !isBroken(edge))),
    ...byImportance(edges.filter(isBroken)),
  ];
  const chosen = new Set(ranked.slice(0, ROUTED_EDGES));
  return new Set([
    ...edges.filter((edge) => chosen.has(edge) && !isBroken(edge)),
    ...[...chosen].filter(isBroken),
  ]);
}

function withRoomFor(loop: Edge | undefined, size: Size): Size {
  if (!loop) return size;
  const label = labelSize(loop.lines);
  return { width: size.width + 2 * (LOOP_REACH + label.width), height: Math.max(size.height, label.height) };
}

function loopAt({ x, y, width }: Box, label: Size): Route {
  const rim = x + width / 2 - 2;
  const points = [
    { x: rim, y: y - 8 },
    { x: rim + LOOP_REACH, y: y - 20 },
    { x: rim + LOOP_REACH, y: y + 20 },
    { x: rim, y: y + 8 },
  ];
  return { points, label: { x: rim + LOOP_REACH + label.width / 2, y } };
}

/** It bends to its own right, so that it misses the edge that comes back. */
function arc(from: Box, to: Box): Route {
  const bend = (share: number): Point => ({
    x: (from.x + to.x) / 2 - (to.y - from.y) * share,
    y: (from.y + to.y) / 2 + (to.x - from.x) * share,
  });
  return between(from, [bend(0.16)], to, bend(0.1));
}

function between(from: Box, via: readonly Point[], to: Box, label: Point): Route {
  return { points: [rimToward(from, via[0] ?? to), ...via, rimToward(to, via.at(-1) ?? from)], label };
}

function rimToward({ x, y, width, height }: Box, toward: Point): Point {
  const [across, down] = [toward.x - x, toward.y - y];
  const scale = Math.max(Math.abs(across) / (width / 2), Math.abs(down) / (height / 2)) || 1;
  return { x: x + across / scale, y: y + down / scale };
}
