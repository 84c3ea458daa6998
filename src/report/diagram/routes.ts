/** The ways that arrows take between boxes that have their places. */
import { groupBy } from "../../collections/order.js";
import type { Edge } from "./figure.js";
import type { Size } from "./measure.js";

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

interface Course {
  readonly edge: Edge;
  /** The points between its boxes: at least one. */
  readonly via: readonly Point[];
  readonly label: Point;
}

export const LOOP_REACH = 30;

const STUB = 16;
const LEAD = 9;
const PORT_GAP = 18;

/** Arrows meet a box upright and side by side, on its top or bottom, so that none runs behind its neighbours. */
export function dockRoutes(courses: readonly Course[], boxes: ReadonlyMap<string, Box>): Map<Edge, Route> {
  const endAt = (id: string, next: Point): { id: string; next: Point; side: number } => ({
    id,
    next,
    side: Math.sign(next.y - boxes.get(id)!.y),
  });
  const ends = courses.map(
    ({ edge, via }) => [endAt(edge.from, via[0]!), endAt(edge.to, via.at(-1)!)] as const,
  );
  const stubs = new Map<object, Point[]>();
  for (const neighbours of groupBy(ends.flat(), ({ id, side }) => `${id} ${side}`).values()) {
    const { x, y, width, height } = boxes.get(neighbours[0].id)!;
    const gap = Math.min(PORT_GAP, (width * 0.85) / neighbours.length);
    neighbours.sort((one, other) => one.next.x - other.next.x);
    for (const [index, end] of neighbours.entries()) {
      const port = { x: x + (index - (neighbours.length - 1) / 2) * gap, y: y + (end.side * height) / 2 };
      stubs.set(end, [port, { ...port, y: port.y + end.side * STUB }]);
    }
  }
  return new Map(
    courses.map(({ edge, via, label }, index) => {
      const [start, end] = ends[index]!;
      // A spline cuts its corners, but not a straight stretch: so the label stays on its line.
      const middle = via.flatMap((point) =>
        point.y === label.y
          ? [-1, 0, 1].map((step) => ({ ...label, y: label.y + step * start.side * LEAD }))
          : point,
      );
      return [edge, { points: [...stubs.get(start)!, ...middle, ...stubs.get(end)!.reverse()], label }];
    }),
  );
}

export function loopAt({ x, y, width }: Box, label: Size): Route {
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
export function arc(from: Box, to: Box): Route {
  const bend = (share: number): Point => ({
    x: (from.x + to.x) / 2 - (to.y - from.y) * share,
    y: (from.y + to.y) / 2 + (to.x - from.x) * share,
  });
  const via = bend(0.16);
  return { points: [rimToward(from, via), via, rimToward(to, via)], label: bend(0.1) };
}

function rimToward({ x, y, width, height }: Box, toward: Point): Point {
  const [across, down] = [toward.x - x, toward.y - y];
  const scale = Math.max(Math.abs(across) / (width / 2), Math.abs(down) / (height / 2)) || 1;
  return { x: x + across / scale, y: y + down / scale };
}
