/** The part of `arch check` that concerns one source file, for a caller that asks about one file after another. */
import { remembered } from "../collections/memoize.js";
import { groupBy } from "../collections/order.js";
import { attempt, type Diagnostic, tidy } from "../diagnostic/diagnostic.js";
import { isFault } from "../diagnostic/report.js";
import { toProjectPath } from "../files/paths.js";
import { checkDrift } from "../workspace/drift.js";
import { finish } from "../workspace/finish.js";
import type { LiveWorkspace } from "../workspace/live.js";
import type { Workspace } from "../workspace/workspace.js";

export interface FileReport {
  /** The violations and warnings that lie in the file. */
  readonly diagnostics: readonly Diagnostic[];
  /** The errors in the spec, config or baseline, which leave the project unchecked in whole or in part. */
  readonly faults: readonly Diagnostic[];
}

interface Checked extends Pick<FileReport, "faults"> {
  readonly byFile: ReadonlyMap<string | undefined, readonly Diagnostic[]>;
}

const checked = new WeakMap<Workspace, Checked>();

/** `path` is real and absolute. */
export function checkFile(live: LiveWorkspace, path: string): FileReport {
  const refusal: Diagnostic[] = [];
  const workspace = attempt(refusal, () => live.current());
  if (!workspace) return { diagnostics: [], faults: refusal };
  const { byFile, faults } = remembered(checked, workspace, () => {
    const all = tidy(attempt(refusal, () => checkCode(workspace)) ?? refusal);
    // Writing at each keystroke would cost more than the check.
    if (!live.hasUnsavedText) workspace.saveCache();
    const inFiles = all.filter((diagnostic) => !isFault(diagnostic) && diagnostic.severity !== "hint");
    return { faults: all.filter(isFault), byFile: groupBy(inFiles, ({ file }) => file) };
  });
  return { diagnostics: byFile.get(toProjectPath(workspace.project.tree.root, path)) ?? [], faults };
}

function checkCode(workspace: Workspace): readonly Diagnostic[] {
  const { components, constraints } = workspace.spec();
  const structure = components.length + constraints.length > 0 ? workspace.structure() : { diagnostics: [] };
  return finish(workspace, checkDrift(workspace, structure)).diagnostics;
}
