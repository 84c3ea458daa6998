/** A state machine as a figure. */
import { groupBy } from "../../collections/order.js";
import type { MachineView, PartView, TransitionView } from "../../diagnostic/overview.js";
import type { Edge, Figure, FigureNode } from "./figure.js";

export function machineFigure({ name, parts }: MachineView): Figure {
  const groups = parts.length > 1 ? parts.map((part, index) => ({ id: `p${index}`, label: part.name })) : [];
  const drawn = parts.map((part, index) => partFigure(part, `p${index}`, groups[index]?.id));
  return {
    title: name,
    groups,
    nodes: drawn.flatMap(({ nodes }) => nodes),
    edges: drawn.flatMap(({ edges }) => edges),
    notes: [],
  };
}

/** `decline [tries < limit] after 30s`. */
function transitionLabel({ event, guard, after }: TransitionView): string {
  return `${event}${guard === undefined ? "" : ` [${guard}]`}${after === undefined ? "" : ` after ${after}`}`;
}

function partFigure(
  { states, transitions }: PartView,
  prefix: string,
  group?: string,
): Pick<Figure, "nodes" | "edges"> {
  const nodes = states.map(({ name, label, terminal }, index): FigureNode => ({
    id: `${prefix}s${index}`,
    kind: terminal ? "terminal" : "state",
    label: name,
    group,
    data: { state: label },
  }));
  const byName = new Map(nodes.map((node) => [node.label, node]));
  const start: FigureNode = { id: `${prefix}start`, kind: "start", label: "", group, data: {} };
  const initial = nodes[states.findIndex((state) => state.initial)]!;
  const edges = [...groupBy(transitions, ({ from, to }) => JSON.stringify([from, to])).values()].map(
    (parallel): Edge => {
      const [from, to] = [byName.get(parallel[0].from)!, byName.get(parallel[0].to)!];
      const lines = [...new Set(parallel.map(transitionLabel))];
      const events = JSON.stringify([...new Set(parallel.map(({ event }) => event))]);
      const data = { from: from.data.state!, to: to.data.state!, events };
      return {
        from: from.id,
        to: to.id,
        kind: "transition",
        lines,
        weight: 1,
        tooltip: lines.join("\n"),
        data,
      };
    },
  );
  const entry: Edge = { from: start.id, to: initial.id, kind: "transition", lines: [], weight: 2, data: {} };
  return { nodes: [start, ...nodes], edges: [entry, ...edges] };
}
