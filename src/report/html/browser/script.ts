/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/**
 * The page's script. The functions of this folder get there by `toString`, so each must stand
 * alone: it may use its parameters and the browser's globals, and nothing else of its module.
 */
import { wireDiagram, wireZoom } from "./diagram.js";
import { wireList } from "./lists.js";
import { wireMatrix } from "./matrix.js";
import { wireStepper } from "./steppers.js";

const WIRING = {
  diagram: wireDiagram,
  zoom: wireZoom,
  list: wireList,
  matrix: wireMatrix,
  stepper: wireStepper,
};

function start(wire: typeof WIRING): void {
  for (const svg of document.querySelectorAll<SVGElement>("#components svg")) wire.diagram(svg);
  for (const figure of document.querySelectorAll(".figure")) wire.zoom(figure);
  for (const root of document.querySelectorAll(".list")) wire.list(root);
  for (const table of document.querySelectorAll("table")) wire.matrix(table, wire.list);
  for (const root of document.querySelectorAll<HTMLElement>(".stepper")) wire.stepper(root);
}

export function pageScript(): string {
  const wiring = Object.entries(WIRING).map(([name, wire]) => `${name}: ${String(wire)}`);
  return `(${String(start)})({\n${wiring.join(",\n")}});`;
}
