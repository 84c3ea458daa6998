/** Checks what a pattern asks of a host that has states. */
import { once } from "../../collections/memoize.js";
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import type { BehaviorReport } from "../../diagnostic/verdicts.js";
import type { Demand } from "../../language/declaration.js";
import type { Instance, Spec } from "../../language/spec.js";
import type { Machine } from "../machine.js";
import type { SearchOptions, Trace } from "../outcome.js";
import { buildStory } from "../story.js";
import { type FailedDemand, findFailures, type HostFacts, reads } from "./demands.js";
import { HostGraph, labelOf } from "./host-graph.js";
import { targetsAskedBy } from "./targets.js";

export interface Hosting {
  readonly instance: Instance;
  /** The host's machine, or that of a whole in which it is interleaved. */
  readonly machine: Machine;
  readonly parts: readonly number[];
}

type Check = BehaviorReport["checks"][number];

export function checkHost(
  spec: Spec,
  hosting: Hosting,
  options: SearchOptions,
): { checks: Check[]; diagnostics: Diagnostic[] } {
  const { instance, machine, parts } = hosting;
  const graph = once(() => new HostGraph(machine, parts, options));
  const results = instance.pattern.hostInvariants.map((demand) => checkDemand(spec, hosting, demand, graph));
  return {
    checks: results.map(({ check }) => check),
    diagnostics: results.flatMap(({ check, diagnostics }) =>
      diagnostics.map((diagnostic) => ({ ...diagnostic, behavior: instance.name, check: check.name })),
    ),
  };
}

function checkDemand(
  spec: Spec,
  hosting: Hosting,
  demand: Demand,
  graph: () => HostGraph,
): { check: Check; diagnostics: Diagnostic[] } {
  const { instance, machine } = hosting;
  const name = demand.name.text;
  const [host, pattern] = [instance.host!.name.text, instance.pattern.name.text];
  const cutoff = (reads(demand, "reachable") || reads(demand, "cannot_reach")) && graph().cutoff;
  if (cutoff) {
    const message = `${instance.name}: \`${name}\` is undecided, since the search of ${host} was cut short: ${cutoff}`;
    const help = "make the model smaller, or raise the limit";
    return {
      check: { name, verdict: "incomplete" },
      diagnostics: [error("incomplete", message, instance.span, help)],
    };
  }
  const facts = collectFacts(spec, hosting, demand, graph);
  const diagnostics = findFailures(spec, instance, demand, facts).map((breach): Diagnostic => {
    const trace = traceOf(breach, facts, graph);
    const message = `${host} breaks \`${name}\` of ${pattern}: ${breach.message}`;
    return {
      ...error("counterexample", message, instance.span, `change ${host}, or the arguments of ${pattern}`),
      severity: instance.severity,
      ...(trace && { trace: buildStory(machine, trace) }),
    };
  });
  const trace = diagnostics.find((diagnostic) => diagnostic.trace)?.trace;
  const verdict = diagnostics.length > 0 ? "violated" : "holds";
  return { check: { name, verdict, ...(trace && { trace }) }, diagnostics };
}

/** Facts that take a search are found only for a demand that reads them. */
function collectFacts(
  spec: Spec,
  { instance, machine, parts }: Hosting,
  demand: Demand,
  graph: () => HostGraph,
): HostFacts {
  const states = parts.flatMap((part) =>
    machine.parts[part]!.states.map(({ terminal }, state) => ({
      label: labelOf(machine, parts, part, state),
      initial: state === machine.parts[part]!.initial,
      terminal,
    })),
  );
  const labels = (some: typeof states): string[] => some.map(({ label }) => label);
  const transitions = machine.transitions.filter(({ part, mishap }) => !mishap && parts.includes(part));
  const facts: HostFacts = {
    states: labels(states),
    initial: labels(states.filter(({ initial }) => initial)),
    terminal: labels(states.filter(({ terminal }) => terminal)),
    events: [...new Set(transitions.map(({ event }) => event))],
    emits: [...new Set(transitions.flatMap(({ emits }) => emits))],
    reachable: reads(demand, "reachable") ? [...graph().reached().keys()] : [],
    cannot_reach: new Map(),
  };
  const targets = targetsAskedBy(spec, instance, demand, facts);
  return {
    ...facts,
    cannot_reach: new Map(targets.map((target) => [target, [...graph().findCutOff(target).keys()]])),
  };
}

/** The run that leads to the state or event at fault. */
function traceOf(
  { culprit, values }: FailedDemand,
  facts: HostFacts,
  graph: () => HostGraph,
): Trace | undefined {
  if (typeof culprit !== "string") return undefined;
  if (!facts.states.includes(culprit))
    return [...facts.events, ...facts.emits].includes(culprit) ? graph().traceThrough(culprit) : undefined;
  const target = values
    .filter((value) => typeof value === "string")
    .find((value) => facts.cannot_reach.get(value)?.includes(culprit));
  const state = (target === undefined ? graph().reached() : graph().findCutOff(target)).get(culprit);
  return state === undefined ? undefined : graph().traceTo(state);
}
