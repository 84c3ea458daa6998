/** Tries rules on the code with the evaluator itself, so that nothing is proposed on a second opinion. */
import { overlaidTree } from "../files/overlay.js";
import type { FileTree } from "../files/tree.js";
import type { Codebase } from "../graph/codebase.js";
import { loadSpec } from "../language/load.js";
import { checkStructure } from "../structure/check.js";
import { Evaluator } from "../structure/evaluator.js";

/** How many imports break a rule. One that cannot be checked is broken without end. */
export type Trial = (rule: string) => number;

const DRAFT = "(draft).intent";

/** `specFiles` declare the components that the rules may name. */
export function trialOn(tree: FileTree, codebase: Codebase, specFiles: readonly string[] = []): Trial {
  return (rule) => {
    const drafted = overlaidTree(tree, new Map([[DRAFT, `constraint \`${DRAFT}\` { ${rule} }`]]));
    const { value: spec, diagnostics: loading } = loadSpec(drafted, [...specFiles, DRAFT]);
    const constraints = spec.constraints.filter(({ name }) => name.text === DRAFT);
    const { diagnostics } = checkStructure(new Evaluator({ ...spec, constraints }, codebase), "");
    const errors = [...loading, ...diagnostics].filter(({ severity }) => severity === "error");
    if (errors.some(({ code }) => code !== "violation")) return Infinity;
    return errors.reduce((count, { tangle }) => count + (tangle?.length ?? 1), 0);
  };
}
