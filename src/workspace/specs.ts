/** Finds a project's `.intent` files and loads them. */
import picomatch from "picomatch";
import { type Diagnostic, error, hasErrors, Refusal, type Reported } from "../diagnostic/diagnostic.js";
import { childPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { bindingFaults } from "../language/bind.js";
import { loadSpec } from "../language/load.js";
import { expandPatterns } from "../language/patterns/expand.js";
import type { Spec } from "../language/spec.js";
import { attempt } from "../structure/faults.js";
import { validateRules } from "../structure/validate.js";
import { machinesOf } from "./behaviors/behaviors.js";
import type { Project } from "../config/project.js";
import { withRememberedSyntax } from "./remember.js";
import { notFound, pathsOf } from "../config/paths.js";

/** The project's spec, with its warnings. A spec with errors is refused: no verdict on it would mean anything. */
export function specOf(project: Project): Reported<Spec> {
  const { value: spec, diagnostics, isWhole } = readSpec(project);
  if (!hasErrors(diagnostics)) return { value: spec, diagnostics };
  // The behaviours' faults are told in the same run, but for the values that `--set` may yet give.
  throw new Refusal(
    diagnostics,
    isWhole ? machineFaults(spec).filter(({ code }) => code !== "no-value") : [],
  );
}

/** The spec with whatever is wrong with it. It is whole if every file was found and parsed. */
export function readSpec(project: Project): Reported<Spec> & { readonly isWhole: boolean } {
  const { value: spec, diagnostics: loading } = withRememberedSyntax(project, (parse) =>
    loadSpec(project.tree, specFilesOf(project), parse),
  );
  const isWhole = !hasErrors(loading) || gotToNames(spec, loading);
  const diagnostics = isWhole ? [...loading, ...emptiness(spec), ...validateRules(spec)] : loading;
  return { value: spec, diagnostics, isWhole };
}

export function machineFaults(spec: Spec): readonly Diagnostic[] {
  const faults: Diagnostic[] = [];
  return attempt(faults, () => machinesOf(spec).diagnostics) ?? faults;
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
  return [
    error(
      "no-spec",
      "the spec declares nothing to check",
      at,
      "add a component, a constraint or a behaviour",
    ),
  ];
}

export function specFilesOf(project: Project): string[] {
  const { tree } = project;
  const named = pathsOf(project, "specs");
  if (named.length === 0) return defaultSpecFiles(tree);
  const files = named.flatMap((typed) => {
    const found = specFilesAt(tree, typed.path);
    if (found.length > 0) return found;
    throw new Refusal(
      notFound(project, typed, tree.kindOf(typed.path) ? ".intent file in" : "spec", "no-spec"),
    );
  });
  return [...new Set(files)];
}

export function specFilesByConvention(tree: FileTree): string[] {
  const atRoot = tree.entriesOf(".").filter(({ name, kind }) => kind === "file" && isSpecFile(name));
  return [...atRoot.map(({ name }) => name), ...specFilesUnder(tree, "intent")];
}

function defaultSpecFiles(tree: FileTree): string[] {
  const files = specFilesByConvention(tree);
  if (files.length > 0) return files;
  const help =
    "write one at the project root or under intent/, or name yours on the command line or in `specs`";
  throw new Refusal(error("no-spec", "found no .intent file", {}, help));
}

export function specFilesAt(tree: FileTree, path: string): string[] {
  const kind = tree.kindOf(path);
  if (kind) return kind === "file" ? [path] : specFilesUnder(tree, path);
  const { base, isGlob } = picomatch.scan(path);
  const fits = picomatch(path, { dot: true });
  return isGlob ? specFilesUnder(tree, base || ".").filter((file) => fits(file)) : [];
}

function specFilesUnder(tree: FileTree, folder: string, seen = new Set<string>()): string[] {
  const real = tree.realPath(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return tree.entriesOf(folder).flatMap(({ name, kind }) => {
    if (kind === "file") return isSpecFile(name) ? [childPath(folder, name)] : [];
    return name === "node_modules" || name === ".git"
      ? []
      : specFilesUnder(tree, childPath(folder, name), seen);
  });
}

/** macOS leaves a binary `._name` beside each file that it copies to another file system. */
export function isSpecFile(name: string): boolean {
  return /\.intent$/i.test(name) && !name.startsWith("._");
}
