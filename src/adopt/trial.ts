/** Tries a draft on the code with the evaluator itself, so that `arch check` later finds the same. */
import { overlaidTree } from "../files/overlay.js";
import type { FileTree } from "../files/tree.js";
import type { Codebase } from "../graph/codebase.js";
import { loadSpec } from "../language/load.js";
import { checkStructure, componentFiles } from "../structure/check.js";
import { Evaluator } from "../structure/evaluator.js";

const DRAFT = "(draft).intent";

export class Trial {
  constructor(
    private readonly tree: FileTree,
    private readonly codebase: Codebase,
    /** They declare the components that the rules may name. */
    private readonly specFiles: readonly string[] = [],
  ) {}

  /** How many imports break a rule, which may use the `declarations`. Infinity if it would check nothing. */
  countViolations(rule: string, declarations = ""): number {
    const { value: spec, diagnostics: loading } = this.load(`${declarations}\nconstraint \`${DRAFT}\` { ${rule} }`);
    const constraints = spec.constraints.filter(({ name }) => name.text === DRAFT);
    const { diagnostics } = checkStructure(new Evaluator({ ...spec, constraints }, this.codebase), "");
    const errors = [...loading, ...diagnostics].filter(
      ({ severity, code }) => severity === "error" || code === "empty-scope",
    );
    if (errors.some(({ code }) => code !== "violation")) return Infinity;
    return errors.reduce((count, { tangle }) => count + (tangle?.length ?? 1), 0);
  }

  /** The files that are in any of the declared components. */
  findCovered(declarations: string): Set<string> {
    const evaluator = new Evaluator(this.load(declarations).value, this.codebase);
    return new Set([...componentFiles(evaluator).values()].flatMap((files) => [...files]));
  }

  private load(text: string): ReturnType<typeof loadSpec> {
    return loadSpec(overlaidTree(this.tree, new Map([[DRAFT, text]])), [...this.specFiles, DRAFT]);
  }
}
