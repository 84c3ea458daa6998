/** What the state graph of a host tells about its control states. */
import { once } from "../../collections/memoize.js";
import { Safety } from "../explore/safety.js";
import { Search } from "../explore/search.js";
import { StateSpace } from "../explore/state-space.js";
import { type Machine, stateLabel } from "../machine.js";
import type { SearchOptions, Trace } from "../outcome.js";
import { Memory } from "../runtime/limits.js";
import { Program } from "../runtime/program.js";
import type { StateGraph } from "../temporal/state-graph.js";

/** One copy of one part, and the control state that it has in each state of the graph. */
interface Track {
  readonly part: number;
  readonly control: Int32Array;
}

export class HostGraph {
  /** Why not every state is known. */
  readonly cutoff: string | undefined;
  private readonly space: StateSpace;
  private readonly graph: StateGraph;
  private readonly tracks: Track[] = [];
  private readonly sources = once(() => reversed(this.graph));

  /** `parts` are those of the machine that belong to the host. */
  constructor(
    private readonly machine: Machine,
    private readonly parts: readonly number[],
    options: SearchOptions,
  ) {
    const memory = new Memory(options.maxMemoryBytes);
    const program = new Program(machine, memory);
    const space = (this.space = new StateSpace(program, memory));
    const search = new Search(space, new Safety(space), memory, options, true);
    search.run();
    this.cutoff = search.limit?.message ?? (space.size === 0 ? "it has no initial state" : undefined);
    this.graph = search.graph();
    for (let state = 0; state < space.size; state++) {
      space.enter(state);
      const { control } = program.snapshot(program.current);
      const copies = parts.flatMap((part) => control[part]!.map((at) => ({ part, at })));
      for (const [index, { part, at }] of copies.entries())
        (this.tracks[index] ??= { part, control: new Int32Array(space.size) }).control[state] = at;
    }
  }

  /** Each control state that is reached, with the first state of the graph that has it. */
  reached(): Map<string, number> {
    return this.firsts(this.tracks, () => () => true);
  }

  /** Likewise for the control states, terminal ones aside, in which the way to `target` can be shut. */
  findCutOff(target: string): Map<string, number> {
    const indexIn = (part: number): number =>
      this.machine.parts[part]!.states.findIndex(
        (_, state) => labelOf(this.machine, this.parts, part, state) === target,
      );
    return this.firsts(
      this.tracks.filter(({ part }) => indexIn(part) >= 0),
      ({ part, control }) => {
        const leads = this.leadingTo(control, indexIn(part));
        return (state) => !leads[state] && !this.machine.parts[part]!.states[control[state]!]!.terminal;
      },
    );
  }

  traceTo(state: number): Trace {
    return this.space.traceAlong(this.space.pathTo(state));
  }

  /** A shortest run whose last step is on the event, or emits it. */
  traceThrough(event: string): Trace | undefined {
    const { expanded, firstStep, targets, actions } = this.graph;
    for (let state = 0; state < expanded; state++) {
      for (let step = firstStep[state]!; step < firstStep[state + 1]!; step++) {
        const { transition } = this.space.program.actions[actions[step]!]!;
        if (transition.event !== event && !transition.emits.includes(event)) continue;
        const last = this.space.traceAlong([state, targets[step]!], [{ action: actions[step]! }]).steps[1]!;
        const trace = this.traceTo(state);
        return { ...trace, steps: [...trace.steps, last] };
      }
    }
    return undefined;
  }

  private firsts(
    tracks: readonly Track[],
    testFor: (track: Track) => (state: number) => boolean,
  ): Map<string, number> {
    const found = new Map<string, number>();
    for (const track of tracks) {
      const fits = testFor(track);
      for (const [state, at] of track.control.entries()) {
        const label = fits(state) ? labelOf(this.machine, this.parts, track.part, at) : undefined;
        if (label !== undefined && state < (found.get(label) ?? Infinity)) found.set(label, state);
      }
    }
    return found;
  }

  private leadingTo(control: Int32Array, target: number): Uint8Array {
    const { firstStep, targets: sources } = this.sources();
    const leads = Uint8Array.from(control, (at) => Number(at === target));
    const pending = [...leads.keys()].filter((state) => leads[state]);
    for (const state of pending) {
      for (const source of sources.subarray(firstStep[state], firstStep[state + 1])) {
        if (!leads[source]) pending.push(source);
        leads[source] = 1;
      }
    }
    return leads;
  }
}

/** A state's name as its host would write it. */
export function labelOf(machine: Machine, parts: readonly number[], part: number, state: number): string {
  return parts.length > 1 ? stateLabel(machine, part, state) : machine.parts[part]!.states[state]!.name;
}

function reversed({ size, firstStep, targets }: StateGraph): Pick<StateGraph, "firstStep" | "targets"> {
  const ends = new Int32Array(size + 1);
  for (const target of targets) ends[target]!++;
  for (let state = 1; state <= size; state++) ends[state]! += ends[state - 1]!;
  const sources = new Int32Array(targets.length);
  for (let state = 0; state < size; state++)
    for (let step = firstStep[state]!; step < firstStep[state + 1]!; step++)
      sources[--ends[targets[step]!]!] = state;
  return { firstStep: ends, targets: sources };
}
