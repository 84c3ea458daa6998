/** Loads a project's `.intent` files, and finds what is wrong with them whatever the code is. */
import type { Cache } from "../cache/cache.js";
import { hashOf } from "../cache/store.js";
import type { Project } from "../config/project.js";
import { findSpecFiles } from "../config/spec-files.js";
import { type Diagnostic, error, hasErrors } from "../diagnostic/diagnostic.js";
import { bindingFaults } from "../language/bind.js";
import { loadSpec } from "../language/load.js";
import { parseFile } from "../language/parse.js";
import { expandPatterns } from "../language/patterns/expand.js";
import type { Spec } from "../language/spec.js";
import { validateRules } from "../structure/validate.js";

export interface LoadedSpec {
  readonly spec: Spec;
  readonly diagnostics: readonly Diagnostic[];
  /** Those of the diagnostics that concern the structural rules alone. */
  readonly ruleFaults: readonly Diagnostic[];
  /** Every file was found and parsed. */
  readonly isWhole: boolean;
}

export function loadProjectSpec(project: Project, cache: Cache): LoadedSpec {
  // Building the grammar takes longer than reading back the trees of the specs that have not changed.
  const trees = cache.table<ReturnType<typeof parseFile>>("syntax");
  const { value: spec, diagnostics: loading } = loadSpec(project.tree, findSpecFiles(project), (file, text) =>
    trees(file, hashOf(text), () => parseFile(file, text)),
  );
  const isWhole = !hasErrors(loading) || gotToNames(spec, loading);
  const ruleFaults = isWhole ? validateRules(spec) : [];
  const diagnostics = isWhole ? [...loading, ...emptiness(spec), ...ruleFaults] : loading;
  return { spec, diagnostics, ruleFaults, isWhole };
}

/** Loading binds names only in a whole spec, so one fault in a name shows that it is whole. */
function gotToNames(spec: Spec, loading: readonly Diagnostic[]): boolean {
  if (loading.some(({ code }) => code === "syntax")) return false;
  const ofNames = new Set(
    [...bindingFaults(spec), ...expandPatterns(spec).diagnostics].map((fault) => JSON.stringify(fault)),
  );
  return loading.some((fault) => ofNames.has(JSON.stringify(fault)));
}

function emptiness({ files, systems, ...sections }: Spec): Diagnostic[] {
  if (Object.values(sections).some((members) => members.length > 0)) return [];
  const at = systems[0]?.name.span ?? { file: files[0] };
  const help = "add a component, a constraint or a behaviour";
  return [error("no-spec", "the spec declares nothing to check", at, help)];
}
