import { type Machine, stateLabel } from "../behavior/machine.js";
import type { MachineView, PartView } from "../diagnostic/overview.js";
import type { Findings } from "../diagnostic/report.js";

export function buildMachineView(machine: Machine, { behaviors }: Pick<Findings, "behaviors">): MachineView {
  const { name, description, span } = machine;
  const searched = behaviors?.find((behavior) => behavior.name === name);
  return {
    name,
    description,
    file: span.file,
    line: span.line,
    parts: machine.parts.map((_, part) => buildPartView(machine, part)),
    reached: searched?.states,
    checks: searched?.checks ?? [],
  };
}

function buildPartView(machine: Machine, part: number): PartView {
  const { name, states, initial } = machine.parts[part]!;
  const transitions = machine.transitions
    .filter((transition) => transition.part === part && !transition.mishap)
    .flatMap(({ from, to, event, written, span: { file, line } }) =>
      from.flatMap((source) =>
        (to === "self" ? [source] : to).map((target) => ({
          from: states[source]!.name,
          to: states[target]!.name,
          event,
          ...written,
          file,
          line,
        })),
      ),
    );
  return {
    name,
    states: states.map((state, index) => ({
      name: state.name,
      label: stateLabel(machine, part, index),
      initial: index === initial,
      terminal: state.terminal,
    })),
    transitions,
  };
}
