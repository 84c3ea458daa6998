/** The shortest chain of imports between two regions of code. */
import { shortestWalk } from "../../collections/walks.js";
import type { Codebase, Import } from "../../graph/codebase.js";
import { IGNORING_NOTHING } from "../../language/ignoring.js";
import { Imports } from "../imports.js";
import { Effort } from "../limits.js";
import { type Entity, fileEntity } from "../scope/entity.js";

interface Step {
  readonly region: Entity;
  readonly via?: Import;
}

export function shortestChain(from: Entity, to: Entity, codebase: Codebase): Import[] | undefined {
  const imports = new Imports(codebase, IGNORING_NOTHING, new Effort());
  const goals = [to];
  const seen = new Set(from.files);
  const arrivals = ({ region }: Step): Import[] => imports.dependencies(region, goals).map(({ via }) => via);
  const onward = ({ region }: Step): Step[] =>
    imports.from(region).flatMap(({ via }) => {
      if (via.to === undefined || seen.has(via.to)) return [];
      seen.add(via.to);
      return { region: fileEntity(via.to), via };
    });
  const steps = shortestWalk([{ region: from }], onward, (step) => arrivals(step).length > 0);
  return steps && [...steps.flatMap(({ via }) => via ?? []), arrivals(steps.at(-1)!)[0]!];
}
