import type { Constraint, Spec } from "../language/spec.js";
import { partsIn } from "./compile/compiled.js";
import type { Budget } from "./rule.js";

/** The comparisons of latency, throughput, memory and CPU, metric first. They are for other tools to measure. */
export function budgetsOf(spec: Spec): (Budget & { constraint: Constraint })[] {
  return spec.constraints.flatMap((constraint) =>
    partsIn(spec, constraint).flatMap((part) =>
      part.kind === "budget" ? [{ constraint, ...part.budget }] : [],
    ),
  );
}
