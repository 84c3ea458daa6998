import { ignores } from "../language/ignoring.js";
import { lookUp } from "../language/names.js";
import type { Spec } from "../language/spec.js";
import { partsIn } from "./compile/compiled.js";
import type { Part } from "./rule.js";

/** A guess, from the spec alone, at whether the rules will ask for declarations. A wrong one costs only time. */
export function needsSymbols(spec: Spec): boolean {
  const needsThem = (part: Part): boolean => {
    if (part.kind === "relation") return part.relation.readsSymbols === true;
    if (part.kind === "name")
      return /^\p{Lu}/u.test(part.name) && !lookUp(spec, "components", part.name, part.home);
    return part.kind === "glob" || part.kind === "export";
  };
  return spec.constraints.some((constraint) => partsIn(spec, constraint).some(needsThem));
}

/** Whether any rule asks which imports are erased. */
export function needsErasure(spec: Spec): boolean {
  const needsIt = (part: Part): boolean => "ignoring" in part && ignores(part.ignoring, "types");
  return spec.constraints.some((constraint) => partsIn(spec, constraint).some(needsIt));
}
