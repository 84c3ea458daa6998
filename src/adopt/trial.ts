/** Tries a draft on the code with the evaluator itself, so that `arch check` later finds the same. */
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import { overlaidTree } from "../files/overlay.js";
import type { FileTree } from "../files/tree.js";
import type { Codebase, Import } from "../graph/codebase.js";
import { loadSpec } from "../language/load.js";
import { checkStructure, findComponentFiles } from "../structure/check.js";
import { Evaluator } from "../structure/evaluator.js";

const DRAFT = "(draft).intent";

/** An import that is not in the code. */
export type TrialImport = Pick<Import, "from" | "to" | "package">;

export class Trial {
  private violationsToday?: number;

  constructor(
    private readonly tree: FileTree,
    private readonly codebase: Codebase,
    /** They declare the components that the rules may name. */
    private readonly specFiles: readonly string[] = [],
  ) {}

  /** How many imports break a rule, which may use the `declarations`. Infinity if it would check nothing. */
  countViolations(rule: string, declarations = ""): number {
    const { value: spec, diagnostics: loading } = this.load(
      `${declarations}\nconstraint \`${DRAFT}\` { ${rule} }`,
    );
    const constraints = spec.constraints.filter(({ name }) => name.text === DRAFT);
    const { diagnostics } = checkStructure(new Evaluator({ ...spec, constraints }, this.codebase), "");
    const errors = [...loading, ...diagnostics].filter(
      ({ severity, code }) => severity === "error" || code === "empty-scope",
    );
    if (errors.some(({ code }) => code !== "violation")) return Infinity;
    return sumViolations(errors);
  }

  /** The files that are in any of the declared components. */
  findCovered(declarations: string): Set<string> {
    const evaluator = new Evaluator(this.load(declarations).value, this.codebase);
    return new Set([...findComponentFiles(evaluator).values()].flatMap((files) => [...files]));
  }

  /** Whether the spec, as it stands, would report the import. */
  catches(breach: TrialImport): boolean {
    const spec = this.load("").value;
    const count = (codebase: Codebase): number =>
      sumViolations(checkStructure(new Evaluator(spec, codebase), "").diagnostics);
    return count(withImport(this.codebase, breach)) > (this.violationsToday ??= count(this.codebase));
  }

  private load(text: string): ReturnType<typeof loadSpec> {
    return loadSpec(overlaidTree(this.tree, new Map([[DRAFT, text]])), [...this.specFiles, DRAFT]);
  }
}

/** A cycle is one diagnostic, but counts as its imports. */
function sumViolations(diagnostics: readonly Diagnostic[]): number {
  return diagnostics
    .filter(({ code }) => code === "violation")
    .reduce((count, { tangle }) => count + (tangle?.length ?? 1), 0);
}

function withImport(codebase: Codebase, breach: TrialImport): Codebase {
  const place = { line: codebase.linesOf(breach.from) + 1, column: 1, endColumn: 1 };
  const added: Import = {
    ...breach,
    ...place,
    specifier: breach.package ?? `./${breach.to}`,
    typeOnly: false,
    dynamic: false,
  };
  const { reexports } = codebase;
  const changes: Partial<Codebase> = {
    importsOf: (file) =>
      file === added.from ? [...codebase.importsOf(file), added] : codebase.importsOf(file),
    isErased: (one, name) => one !== added && codebase.isErased(one, name),
    reexports: {
      takenBy: (one) => (one === added ? [] : reexports.takenBy(one)),
      usedBy: (one) => (one === added ? [] : reexports.usedBy(one)),
      isBarrel: (file) => reexports.isBarrel(file),
      onward: (file, name) => reexports.onward(file, name),
    },
  };
  return new Proxy(codebase, {
    get: (target, key): unknown => Reflect.get(key in changes ? changes : target, key),
  });
}
