/** The outlines of an arrow, as SVG path data. */
import type { Point } from "./routes.js";

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

/** The line stops at the base of the head, whose point would otherwise be blunt. */
export function arrowAlong(points: readonly Point[], headLength: number): { line: string; head: string } {
  const [before, tip] = [points.at(-2)!, points.at(-1)!];
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const back = (turn: number, length: number): Point => ({
    x: tip.x - length * Math.cos(angle + turn),
    y: tip.y - length * Math.sin(angle + turn),
  });
  return {
    line: spline([...points.slice(0, -1), back(0, headLength * 0.8)]),
    head: `M${pair(tip)}L${pair(back(0.42, headLength))}L${pair(back(-0.42, headLength))}Z`,
  };
}

/** A cubic B-spline, tied to its first and last points. */
function spline(points: readonly Point[]): string {
  const tied = [points[0]!, ...points, points.at(-1)!, points.at(-1)!];
  const segments = points.map((_, index) => {
    const [from, to, next] = [tied[index]!, tied[index + 1]!, tied[index + 2]!];
    const [first, second] = [along(from, to, 1 / 3), along(from, to, 2 / 3)];
    return `C${pair(first)} ${pair(second)} ${pair(along(second, along(to, next, 1 / 3), 1 / 2))}`;
  });
  return `M${pair(points[0]!)}${segments.join("")}L${pair(points.at(-1)!)}`;
}

function along(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

function pair({ x, y }: Point): string {
  return `${rounded(x)},${rounded(y)}`;
}
