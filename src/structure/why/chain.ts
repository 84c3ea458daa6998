/** The shortest chain of imports between two regions of code. */
import type { Codebase, Import } from "../../graph/codebase.js";
import { Imports } from "../imports.js";
import { Effort } from "../limits.js";
import { type Entity, fileEntity } from "../scope/entity.js";

interface Step {
  readonly region: Entity;
  readonly via?: Import;
  readonly before?: Step;
}

export function shortestChain(from: Entity, to: Entity, codebase: Codebase): Import[] | undefined {
  const imports = new Imports(codebase, { types: false, dynamic: false }, new Effort());
  const goals = [to];
  const seen = new Set(from.files);
  const pending: Step[] = [{ region: from }];
  for (const step of pending) {
    const [arrival] = imports.dependencies(step.region, goals);
    if (arrival) return [...leadingTo(step), arrival.via];
    for (const { via } of imports.from(step.region)) {
      if (via.to === undefined || seen.has(via.to)) continue;
      seen.add(via.to);
      pending.push({ region: fileEntity(via.to), via, before: step });
    }
  }
  return undefined;
}

function leadingTo(last: Step): Import[] {
  const chain: Import[] = [];
  for (let step: Step | undefined = last; step?.via; step = step.before) chain.push(step.via);
  return chain.reverse();
}
