/** One structural check of a whole project, which can tell later whether it still stands. */
import { groupBy } from "../../collections/order.js";
import { withDecisions } from "../../decisions/quote.js";
import { type Diagnostic, Refusal, tidy } from "../../diagnostic/diagnostic.js";
import { isFailure } from "../../diagnostic/report.js";
import { diskTree } from "../../files/disk.js";
import { overlaidTree } from "../../files/overlay.js";
import { toProjectPath } from "../../files/paths.js";
import type { FileTree } from "../../files/tree.js";
import { type Observations, observedTree, stillHold } from "../../cache/reads.js";
import { withDriftChecked } from "../behaviors/drift.js";
import { openProject, type Project, type ProjectOptions } from "../../config/project.js";
import { specOf } from "../specs.js";
import { structureOf, today } from "../structure.js";

/** A file, by its real absolute path, and the text that it has in an editor. */
export interface Draft {
  readonly path: string;
  readonly text: string;
}

export interface FileVerdict {
  /** The violations and warnings that lie in the file. */
  readonly diagnostics: readonly Diagnostic[];
  /** The errors in the spec, config or baseline, which leave the project unchecked in whole or in part. */
  readonly faults: readonly Diagnostic[];
}

export interface Verdict {
  on(path: string): FileVerdict;
  /** Asks the disk again all that the check asked it. */
  stillStands(): boolean;
}

export function verdictOf(options: ProjectOptions, draft?: Draft): Verdict {
  const day = today();
  const watched: { disk: FileTree; seen: Observations }[] = [];
  function treeAt(folder: string): FileTree {
    const watch = { disk: diskTree(folder), seen: new Map<string, string>() };
    watched.push(watch);
    const tree = observedTree(watch.disk, watch.seen);
    return draft ? overlaidTree(tree, toProjectPath(tree.root, draft.path), draft.text) : tree;
  }

  let root = "";
  const diagnostics = orRefused(() => {
    const project = openProject(options, treeAt);
    root = project.tree.root;
    return diagnosticsOf(project);
  });
  for (const { seen } of watched) forgetMissingStamps(seen);
  const faults = diagnostics.filter(isFault);
  const byFile = groupBy(
    diagnostics.filter((diagnostic) => !isFault(diagnostic)),
    ({ file }) => file,
  );
  return {
    on: (path) => ({ diagnostics: byFile.get(toProjectPath(root, path)) ?? [], faults }),
    stillStands: () =>
      // An `allow` expires by the day, and a read that failed left no answer to compare.
      day === today() &&
      !faults.some(({ code }) => code === "io" || code === "usage") &&
      watched.every(({ disk, seen }) => stillHold(disk, seen)),
  };
}

function diagnosticsOf(project: Project): readonly Diagnostic[] {
  const { value: spec } = specOf(project);
  const hasStructure = spec.components.length + spec.constraints.length > 0;
  const structure = hasStructure ? structureOf(project, spec) : { diagnostics: [] };
  return withDecisions(spec, tidy(withDriftChecked(structure, project, spec).diagnostics));
}

function orRefused(check: () => readonly Diagnostic[]): readonly Diagnostic[] {
  try {
    return check();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.diagnostics;
    throw thrown;
  }
}

function isFault(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error" && !isFailure(diagnostic);
}

/** A file too young for a stamp is known by its contents, and has not changed when it comes to have one. */
function forgetMissingStamps(seen: Observations): void {
  for (const [question, answer] of seen) {
    if (answer === "" && question.startsWith("stampOf:") && seen.has(question.replace("stampOf", "read")))
      seen.delete(question);
  }
}
