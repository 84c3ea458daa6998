import type { MachineView } from "../../diagnostic/overview.js";
import { componentFigure, type ComponentMap } from "./components.js";
import { asDot } from "./dot.js";
import { machineFigure } from "./machine.js";
import { componentsAsMermaid, machineAsMermaid } from "./mermaid.js";
import { componentsAsSvg, machineAsSvg } from "./svg.js";

interface Drawer {
  readonly extension: RegExp;
  components(overview: ComponentMap): string;
  machine(machine: MachineView): string;
}

export type DiagramFormat = "mermaid" | "dot" | "svg";

/** The first is the default. */
export const DRAWERS: Readonly<Record<DiagramFormat, Drawer>> = {
  mermaid: { extension: /\.(?:mmd|mermaid)$/i, components: componentsAsMermaid, machine: machineAsMermaid },
  dot: {
    extension: /\.(?:dot|gv)$/i,
    components: (overview) => asDot(componentFigure(overview)),
    machine: (machine) => asDot(machineFigure(machine)),
  },
  svg: { extension: /\.svg$/i, components: componentsAsSvg, machine: machineAsSvg },
};

export const DIAGRAM_FORMATS = Object.keys(DRAWERS) as DiagramFormat[];
