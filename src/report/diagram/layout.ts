/** Gives a figure's parts their places. */
import { addTo } from "../../collections/memoize.js";
import { dagre, type Graph } from "./dagre.js";
import { byImportance, type Edge, type Figure, isBroken } from "./figure.js";
import { labelSize, nodeSize, type Size } from "./measure.js";
import { arc, type Box, dockRoutes, LOOP_REACH, loopAt, type Route } from "./routes.js";

export interface Layout {
  /** Of nodes and groups, by id. */
  readonly boxes: ReadonlyMap<string, Box>;
  readonly routes: ReadonlyMap<Edge, Route>;
}

/** Dagre takes seconds beyond this many edges. The others are drawn as arcs between the boxes that it placed. */
export const ROUTED_EDGES = 90;

export function layOut(figure: Figure): Layout {
  const { nodes, groups, edges } = figure;
  const graph = boxesOf(figure);
  const links = buildLinks(edges.filter(({ from, to }) => from !== to));
  for (const [{ lines, weight }, { upper, lower, name }] of links) {
    const label = { ...labelSize(lines), labelpos: "c" as const, weight: 1 + Math.floor(Math.log2(weight)) };
    graph.setEdge(upper, lower, label, name);
  }
  dagre.layout(graph);

  const boxes = new Map(groups.map(({ id }) => [id, graph.node(id)]));
  for (const node of nodes) boxes.set(node.id, { ...graph.node(node.id), ...nodeSize(node) });
  const courses = [...links].map(([edge, { upper, lower, name }]) => {
    const { points, x = 0, y = 0 } = graph.edge(upper, lower, name);
    const via = upper === edge.from ? points.slice(1, -1) : points.slice(1, -1).reverse();
    return { edge, via, label: { x, y } };
  });
  const routes = dockRoutes(courses, boxes);
  for (const edge of edges.filter((each) => !routes.has(each))) {
    const [from, to] = [boxes.get(edge.from)!, boxes.get(edge.to)!];
    routes.set(edge, from === to ? loopAt(from, labelSize(edge.lines)) : arc(from, to));
  }
  return { boxes, routes };
}

function boxesOf({ nodes, groups, edges }: Figure): Graph {
  const graph = new dagre.Graph({ multigraph: true, compound: groups.length > 0 });
  graph.setGraph({ nodesep: 22, edgesep: 8, ranksep: edges.length > 20 ? 60 : 44 });
  const loops = new Map(edges.filter(({ from, to }) => from === to).map((edge) => [edge.from, edge]));
  for (const { id } of groups) graph.setNode(id, {});
  for (const node of nodes) graph.setNode(node.id, withRoomFor(loops.get(node.id), nodeSize(node)));
  for (const { id, parent } of groups) if (parent !== undefined) graph.setParent(id, parent);
  for (const { id, group } of nodes) if (group !== undefined) graph.setParent(id, group);
  return graph;
}

interface Link {
  readonly upper: string;
  readonly lower: string;
  readonly name: string;
}

/** The allowed edges settle what is above what, so that one against the layers is seen to point upwards. */
function buildLinks(edges: readonly Edge[]): Map<Edge, Link> {
  const sound = edges.filter((edge) => !isBroken(edge));
  const chosen = new Set(
    [...byImportance(sound), ...byImportance(edges.filter(isBroken))].slice(0, ROUTED_EDGES),
  );
  const below = new Map<string, string[]>();
  const links = new Map<Edge, Link>();
  for (const edge of [...sound.filter((each) => chosen.has(each)), ...[...chosen].filter(isBroken)]) {
    const { from, to } = edge;
    const [upper, lower] = isBroken(edge) && reaches(below, to, from) ? [to, from] : [from, to];
    addTo(below, upper, lower);
    links.set(edge, { upper, lower, name: `e${links.size}` });
  }
  return links;
}

function reaches(below: ReadonlyMap<string, readonly string[]>, start: string, goal: string): boolean {
  const seen = new Set([start]);
  for (const node of seen) for (const next of below.get(node) ?? []) seen.add(next);
  return seen.has(goal);
}

function withRoomFor(loop: Edge | undefined, size: Size): Size {
  if (!loop) return size;
  const label = labelSize(loop.lines);
  return { width: size.width + 2 * (LOOP_REACH + label.width), height: Math.max(size.height, label.height) };
}
