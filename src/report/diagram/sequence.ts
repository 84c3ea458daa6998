/** A run of a machine as a Mermaid sequence diagram. */
import { remembered } from "../../collections/memoize.js";
import type { MachineView } from "../../diagnostic/overview.js";
import type { Story, StoryEvent, StoryStep } from "../../diagnostic/story.js";
import type { CheckReport } from "../../diagnostic/verdicts.js";
import { escapeMermaid, indented, mermaidDocument, mermaidLabel } from "./mermaid-text.js";

/** Where events come from, and where what is emitted goes. */
const OUTSIDE = "env";

export function storyAsMermaid(machine: MachineView, check: CheckReport, story: Story): string {
  const { steps, loop, loopStep } = story;
  const lanes = lanesOf(machine, story);
  const noteOverAll = (...lines: string[]): string =>
    `Note over ${OUTSIDE},${[...lanes.values()].at(-1)}: ${mermaidLabel(lines)}`;
  const told = (step: StoryStep, event?: StoryEvent): string[] => {
    if (!event) return [noteOverAll(`starts in ${step.state}`, ...step.changes)];
    const lane = lanes.get(event.actor ?? machine.name)!;
    return [
      `${OUTSIDE}->>${lane}: ${escapeMermaid(event.label)}`,
      ...(event.emits ?? []).map((emitted) => `${lane}--)${OUTSIDE}: ${escapeMermaid(emitted)}`),
      `Note over ${lane}: ${mermaidLabel([step.state, ...step.changes])}`,
    ];
  };
  const blocks = steps.map((step) => told(step, step.event === null ? undefined : step));
  const once = loop !== undefined && loopStep ? loop + 1 : steps.length;
  const ending = (start: StoryStep): string[] => {
    if (!loopStep) return [noteOverAll("and there it stays for ever")];
    const cycle = [...blocks.slice(once).flat(), ...told({ ...start, changes: [] }, loopStep)];
    return ["loop for ever", ...indented(cycle), "end"];
  };
  return mermaidDocument("sequenceDiagram", [
    `participant ${OUTSIDE} as Environment`,
    ...[...lanes].map(([name, id]) => `participant ${id} as ${escapeMermaid(name)}`),
    ...blocks.slice(0, once).flat(),
    ...(loop === undefined ? [] : ending(steps[loop]!)),
    noteOverAll(check.verdict === "violated" ? `✗ ${check.name} is violated` : `✓ ${check.name} holds`),
  ]);
}

/** An id for each part or node, in the order in which they first move. */
function lanesOf({ name }: MachineView, { steps, loopStep }: Story): Map<string, string> {
  const lanes = new Map<string, string>();
  for (const step of [...steps, ...(loopStep ? [loopStep] : [])])
    if (step.event !== null) remembered(lanes, step.actor ?? name, () => `a${lanes.size}`);
  return lanes.size > 0 ? lanes : lanes.set(name, "a0");
}
