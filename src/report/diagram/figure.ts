/** Boxes and arrows, before any format or layout. Ids are ours; users' text is only in labels and data. */
import type { Dependency } from "../../diagnostic/overview.js";

export interface Figure {
  readonly title: string;
  /** Each after its parent. */
  readonly groups: readonly Group[];
  readonly nodes: readonly FigureNode[];
  /** At most one from a node to another. */
  readonly edges: readonly Edge[];
  /** What a reader needs in order not to be misled: a key, or what is left out. */
  readonly notes: readonly string[];
}

export interface Group {
  readonly id: string;
  readonly label: string;
  readonly parent?: string;
}

interface Mark {
  readonly tooltip?: string;
  /** For a page's script: `data-` attributes in SVG. */
  readonly data: Readonly<Record<string, string>>;
}

export interface FigureNode extends Mark {
  readonly id: string;
  readonly kind: "component" | "outside" | "state" | "terminal" | "start";
  readonly label: string;
  readonly detail?: string;
  readonly group?: string;
}

export interface Edge extends Mark {
  readonly from: string;
  readonly to: string;
  readonly kind: Dependency["status"] | "transition";
  readonly lines: readonly string[];
  readonly weight: number;
}

/** For the formats that have no themes: they read on light and on dark. */
export const COLORS = { forbidden: "red", debt: "darkorange" };

export function isBroken({ kind }: Edge): boolean {
  return kind === "forbidden" || kind === "debt";
}

/** Each node's heaviest edges in and out come first, so that a short prefix still ties the figure together. */
export function byImportance(edges: readonly Edge[]): Edge[] {
  const [sources, targets] = [new Set<string>(), new Set<string>()];
  const [first, rest]: [Edge[], Edge[]] = [[], []];
  for (const edge of [...edges].sort((one, other) => other.weight - one.weight)) {
    (sources.has(edge.from) && targets.has(edge.to) ? rest : first).push(edge);
    sources.add(edge.from);
    targets.add(edge.to);
  }
  return [...first, ...rest];
}

/** Leaves out the lightest allowed edges, and says so. They keep half of the room however many others there are. */
export function thinOut(figure: Figure, room: number): Figure {
  const allowed = byImportance(figure.edges.filter(({ kind }) => kind === "allowed"));
  const others = figure.edges.length - allowed.length;
  const dropped = new Set(allowed.slice(Math.max(room / 2, room - others)));
  if (dropped.size === 0) return figure;
  return {
    ...figure,
    edges: figure.edges.filter((edge) => !dropped.has(edge)),
    notes: [
      ...figure.notes,
      `${dropped.size} of ${figure.edges.length} dependencies are left out: light ones that break no rule`,
    ],
  };
}
