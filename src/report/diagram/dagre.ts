/** The part of dagre that we use. Its own declarations import without extensions, which `nodenext` cannot follow. */
import * as library from "@dagrejs/dagre";
import type { Size } from "./measure.js";
import type { Box, Point } from "./routes.js";

export interface Graph {
  setGraph(spacing: { nodesep: number; edgesep: number; ranksep: number }): void;
  setNode(id: string, size: Partial<Size>): void;
  setParent(id: string, parent: string): void;
  setEdge(from: string, to: string, label: Size & { labelpos: "c"; weight: number }, name: string): void;
  node(id: string): Box;
  /** Its point is the centre of its label, if it has one. */
  edge(from: string, to: string, name: string): Partial<Point> & { points: Point[] };
}

interface Dagre {
  Graph: new (options: { multigraph: boolean; compound: boolean }) => Graph;
  layout(graph: Graph): void;
}

export const dagre: Dagre = library;
