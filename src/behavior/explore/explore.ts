/** The embedded checker: every check of one machine, each with a verdict of its own. */
import type { Machine } from "../machine.js";
import type { CheckOutcome, Outcome, SearchOptions } from "../outcome.js";
import { Memory } from "../runtime/limits.js";
import { Program } from "../runtime/program.js";
import { findCulprit } from "./culprit.js";
import { findIdle } from "./idle.js";
import { reducedSpace } from "./orbit-space.js";
import { checkProperty } from "./properties.js";
import { Safety } from "./safety.js";
import { Search } from "./search.js";
import { findUnmetPremises } from "./temporal-premises.js";

export function explore(machine: Machine, options: SearchOptions): Outcome {
  if (!machine.symmetric || machine.properties.length === 0) return exploreOnce(machine, options);
  // A loop among renamed states need not be a loop of the machine, so properties get a search of their own.
  const reduced = exploreOnce({ ...machine, properties: [] }, options);
  const plain = exploreOnce(
    { ...machine, symmetric: undefined, invariants: [], stepClaims: [], refinement: undefined },
    options,
  );
  // A property that has no value breaks `types`.
  const broken = plain.checks.find(({ kind, verdict }) => kind === "types" && verdict === "violated");
  const safety = reduced.checks.map((check) =>
    check.kind === "types" && !check.trace ? (broken ?? check) : check,
  );
  const cutoff = reduced.cutoff ?? plain.cutoff;
  const { idle } = reduced;
  return {
    machine,
    states: reduced.states,
    checks: [...safety, ...plain.checks.filter(({ kind }) => kind === "property")],
    ...(cutoff && { cutoff }),
    ...(idle && { idle: { ...idle, premises: [...idle.premises, ...(plain.idle?.premises ?? [])] } }),
  };
}

function exploreOnce(machine: Machine, options: SearchOptions): Outcome {
  const memory = new Memory(options.maxMemoryBytes);
  const space = reducedSpace(new Program(machine, memory), memory);
  const safety = new Safety(space);
  const search = new Search(space, safety, memory, options);
  search.run();

  const { limit } = search;
  // With no state at all, every check would hold for want of a run.
  const isComplete = !limit && space.size > 0;
  const graph = machine.properties.length > 0 && space.size > 0 ? search.graph() : undefined;
  const explored = graph && { space, graph, safety, memory, options, isComplete };
  const properties = machine.properties.map((property): CheckOutcome => {
    const unknown = {
      kind: "property",
      name: property.name,
      span: property.span,
      verdict: "incomplete",
    } as const;
    const outcome = explored ? checkProperty(explored, property) : unknown;
    return outcome.verdict === "holds" && !isComplete ? unknown : outcome;
  });
  const unmet = machine.properties.flatMap((property, index) =>
    explored && properties[index]!.verdict === "holds" ? findUnmetPremises(explored, property) : [],
  );
  const outcome = {
    machine,
    states: space.size,
    checks: [...safety.outcomes(isComplete), ...properties],
    ...(limit && { cutoff: { limit: limit.limit, message: limit.message, culprit: findCulprit(space) } }),
    ...(isComplete && { idle: findIdle(space, search.fired, unmet) }),
  };
  memory.releaseAll();
  return outcome;
}
