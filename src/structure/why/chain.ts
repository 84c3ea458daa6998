/** The shortest chain of imports between two regions of code. */
import { shortestWalk } from "../../collections/walks.js";
import type { Codebase, Import } from "../../graph/codebase.js";
import { IGNORING_NOTHING } from "../../language/ignoring.js";
import { Imports } from "../imports.js";
import { Effort } from "../limits.js";
import { type Entity, fileEntity } from "../scope/entity.js";
import { listSteps } from "../ways.js";

interface Step {
  readonly region: Entity;
  readonly via?: Import;
}

/** Prefers a chain that follows the imported names to one that exists only because a barrel loads all its files. */
export function findShortestChain(from: Entity, to: Entity, codebase: Codebase): Import[] | undefined {
  const plain = search(from, to, new Imports(codebase, IGNORING_NOTHING, new Effort()));
  const isReexport = (one: Import): boolean => codebase.reexports.isBarrel(one.from);
  if (!plain?.slice(1).some(isReexport)) return plain;
  const byName = new Imports(codebase, { ...IGNORING_NOTHING, throughReexports: true }, new Effort());
  return search(from, to, byName)?.flatMap(listSteps) ?? plain;
}

function search(from: Entity, to: Entity, first: Imports): Import[] | undefined {
  const importsAt = ({ via }: Step): Imports => (via ? first.inChains() : first);
  const goals = [to];
  const arrivals = (step: Step): Import[] =>
    importsAt(step)
      .dependencies(step.region, goals)
      .map(({ via }) => via);
  const onward = (step: Step): Step[] =>
    importsAt(step)
      .from(step.region)
      .flatMap(({ via }) =>
        via.to === undefined || from.files.has(via.to) ? [] : { region: fileEntity(via.to), via },
      );
  const hasArrived = (step: Step): boolean => arrivals(step).length > 0;
  const steps = shortestWalk([{ region: from }], onward, hasArrived, ({ via }) => via?.to);
  return steps && [...steps.flatMap(({ via }) => via ?? []), arrivals(steps.at(-1)!)[0]!];
}
