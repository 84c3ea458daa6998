/** An open project. Each stage's result is computed when it is first asked for, and only once. */
import type { Machines } from "../behavior/compile/compile.js";
import { Cache } from "../cache/cache.js";
import { cacheFolderFor } from "../cache/folder.js";
import { type Reads, recordingTree, stillHold } from "../cache/reads.js";
import { steadyTree } from "../cache/steady-tree.js";
import { once, remembered } from "../collections/memoize.js";
import { configuredPaths } from "../config/paths.js";
import type { Project } from "../config/project.js";
import type { Config } from "../config/schema.js";
import { type Occurrence, wholeDebt } from "../diagnostic/debt.js";
import {
  attempt,
  type Diagnostic,
  hasErrors,
  Refusal,
  refuseOnError,
  type Reported,
} from "../diagnostic/diagnostic.js";
import { type Findings, isAboutReading, isFailure, joined } from "../diagnostic/report.js";
import { overlaidTree } from "../files/overlay.js";
import { isWithin } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import type { OpenCodebase } from "../graph/open.js";
import { isShipped } from "../language/sources.js";
import type { Spec } from "../language/spec.js";
import { checkStructure, type StructureResult } from "../structure/check.js";
import { Evaluator } from "../structure/evaluator.js";
import { readInlineAllows } from "../structure/inline-allows.js";
import { findUncoveredFiles } from "../structure/uncovered.js";
import { findUnusedEntries } from "../structure/unused-entries.js";
import { countUnchecked, measure, openProjectCode, withoutNamedPackages } from "./code.js";
import { notingContents, outlastsEdits, type Remembered } from "./edits.js";
import { compileBehaviors, machineFaults, type ParameterValues, selectBehavior } from "./machines.js";
import { type LoadedSpec, loadProjectSpec } from "./spec.js";

/** What a workspace hands to a later one of the same project. */
interface Kept {
  readonly cache: Cache;
  spec?: { readonly settings: string; readonly reads: Reads; readonly loaded: LoadedSpec };
}

/** By spec, so that they outlast an edit of the code. */
const machinesBySpec = new WeakMap<Spec, Map<string, Reported<Machines>>>();

export class Workspace {
  readonly project: Project;
  /** All that has been read through `project.tree`. */
  readonly reads: Reads = new Map();
  /** Set by a command that asks of every import whether it is erased, to read that in the same parse. */
  expectsErasure = false;
  /** Set when git is asked which files have moved, since any edit can change its answer. */
  restsOnRenames = false;
  private readonly unrecorded: FileTree;
  private readonly treeForImports: FileTree;
  /** The files of which more has been taken than their imports. */
  private readonly readInFull = new Set<string>();
  private digests?: OpenCodebase["digests"];
  private readonly kept: Kept;

  /** An `earlier` workspace at the same root lends all of its results that still hold. */
  constructor(opened: Project, earlier?: Workspace) {
    const { tree, options } = opened;
    this.unrecorded = steadyTree(tree);
    this.treeForImports = recordingTree(this.unrecorded, this.reads);
    this.project = { ...opened, tree: notingContents(this.treeForImports, this.readInFull) };
    const folder = once(() => (options.cache === false ? undefined : cacheFolderFor(tree)));
    this.kept = earlier?.kept ?? { cache: new Cache(folder) };
  }

  /** The project as a bare `arch check` would see it with this config, and with these files written. */
  withConfig(config: Config, files: ReadonlyMap<string, string> = new Map()): Workspace {
    const { project } = this;
    const options = { ...project.options, codebase: undefined };
    const other = new Workspace(
      { ...project, config, options, tree: overlaidTree(project.tree, files) },
      this,
    );
    other.expectsErasure = this.expectsErasure;
    return other;
  }

  get cache(): Cache {
    return this.kept.cache;
  }

  /** The spec with whatever is wrong with it. */
  readonly loadedSpec = once((): LoadedSpec => {
    const { project, kept } = this;
    const settings = JSON.stringify([project.cwd, project.options.specs, project.config.specs]);
    if (kept.spec?.settings !== settings || !stillHold(project.tree, kept.spec.reads)) {
      const reads: Reads = new Map();
      const loaded = loadProjectSpec({ ...project, tree: recordingTree(project.tree, reads) }, kept.cache);
      kept.spec = { settings, reads, loaded };
    }
    return kept.spec.loaded;
  });

  /** A spec with errors is refused: no verdict on it would mean anything. */
  readonly spec = once((): Spec => {
    const { spec, diagnostics, isWhole } = this.loadedSpec();
    if (!hasErrors(diagnostics)) return spec;
    // The behaviours' faults are told in the same run, but for the values that `--set` may yet give.
    const ofMachines = isWhole ? machineFaults(spec).filter(({ code }) => code !== "no-value") : [];
    throw new Refusal(diagnostics, ofMachines);
  });

  /** The spec if all of it could be read, even with errors. `finish` reports those. */
  parsedSpec(): Spec {
    const { spec, isWhole } = this.loadedSpec();
    return isWhole ? spec : this.spec();
  }

  readonly codebase = once((): OpenCodebase => {
    const { project, cache, treeForImports } = this;
    const codebase = openProjectCode(project, {
      cache,
      treeForImports,
      wanted: () => ({ erasure: this.expectsErasure }),
    });
    this.digests = codebase.digests;
    return codebase;
  });

  /** The spec's rules and scopes, bound to the code. */
  readonly evaluator = once((): Evaluator => new Evaluator(this.spec(), this.codebase()));

  /** The `arch-allow` comments that count. */
  readonly inlineAllows = once(() => {
    const { config, options } = this.project;
    const comments = config.inlineAllow === false ? [] : this.codebase().allowComments();
    return readInlineAllows(comments, this.spec(), { hasAllSpecs: !options.specs?.length });
  });

  private readonly evaluated = once((): StructureResult => {
    const evaluator = this.evaluator();
    const { allows, diagnostics } = this.inlineAllows();
    const result = checkStructure(evaluator, today(), allows);
    return { ...result, diagnostics: [...result.diagnostics, ...diagnostics] };
  });

  /** What the structural rules find, before any baseline. */
  readonly structure = once((): Findings => {
    const summary = measure(this.evaluator().codebase);
    const findings = this.evaluated();
    const diagnostics = withoutNamedPackages(this.spec(), this.codebase().diagnostics());
    // Violations found with a broken tsconfig could be false, and their absence would mean nothing.
    refuseOnError(diagnostics);
    const partlyRead = new Set(diagnostics.filter(isAboutReading).map(({ file }) => file));
    return joined({ diagnostics, summary: { ...summary, ...countUnchecked(diagnostics) } }, findings, {
      diagnostics: [
        ...findUncoveredFiles(this.evaluator()),
        ...(this.isNarrowed() ? [] : findUnusedEntries(this.evaluator(), partlyRead)),
      ],
    });
  });

  /** Whether `--codebase` leaves out some of the code that the config names. */
  private isNarrowed(): boolean {
    const { roots } = this.codebase();
    const usual = configuredPaths({ ...this.project, options: {} }, "codebase");
    return usual.some(({ path }) => !roots.some((root) => isWithin(path, root)));
  }

  /** The debts behind those of the diagnostics that are failures. A machine's failure is one debt. */
  occurrences(diagnostics: readonly Diagnostic[]): Occurrence[] {
    return diagnostics.filter(isFailure).flatMap((failure) => {
      if (failure.code === "violation") return this.evaluated().behind.get(failure)!();
      return { failure, debt: wholeDebt(failure), identity: "", describe: () => failure };
    });
  }

  /** All of the machines: an error in any is a refusal. */
  machines(set?: ParameterValues): Reported<Machines> {
    this.spec();
    const compiled = this.soundMachines({ set });
    refuseOnError(compiled.diagnostics);
    return compiled;
  }

  /** Those that can be checked, and the errors of the rest. */
  soundMachines({ set = {}, behavior }: { set?: ParameterValues; behavior?: string }): Reported<Machines> {
    const spec = this.parsedSpec();
    const bySet = remembered(machinesBySpec, spec, () => new Map<string, Reported<Machines>>());
    const all = remembered(bySet, JSON.stringify(set), () => compileBehaviors(spec, set));
    return behavior === undefined ? all : selectBehavior(spec, all.value, behavior);
  }

  /**
   * A result that is kept between runs: when nothing has changed, no spec is parsed and no graph opened.
   * `compute` must depend on `inputs` and on this workspace alone.
   */
  remember<Result>(inputs: unknown, compute: () => Result): Result {
    const { tree, cwd, config, configFile, options } = this.project;
    const call = [options.specs, options.codebase, options.baseline];
    const settings = JSON.stringify([today(), tree.root, cwd, config, configFile, call, inputs]);
    const basis = { settings, tree: this.unrecorded, reads: this.reads, outlasts: outlastsEdits };
    return this.cache.table<Remembered<Result>>("findings", basis)(".", "", () => {
      const result = compute();
      const digests = this.restsOnRenames ? [] : [...(this.digests ?? [])];
      return { result, digests: Object.fromEntries(digests.filter(([file]) => !this.readInFull.has(file))) };
    }).result;
  }

  saveCache(): void {
    // A file that has become unreadable, and that this run did not need, must not stop it.
    const exists = (path: string): boolean =>
      this.reads.has(`stampOf:${path}`) || attempt([], () => this.unrecorded.kindOf(path)) !== undefined;
    this.cache.save((path) => isShipped(path) || exists(path));
  }
}

/** YYYY-MM-DD, in UTC so that a whole team and its CI agree on when an `allow` expires. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}
