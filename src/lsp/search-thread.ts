/** The search of one project's behaviours, as it runs in a thread of its own. */
import { parentPort, workerData } from "node:worker_threads";
import { remembered } from "../collections/memoize.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import type { Findings } from "../diagnostic/report.js";
import type { Spec } from "../language/spec.js";
import { LiveWorkspace } from "../workspace/live.js";
import { hasMachines, searchBehaviors, searchInputs } from "../workspace/search.js";
import type { Workspace } from "../workspace/workspace.js";

export interface SearchTask {
  readonly root: string;
  readonly texts: ReadonlyMap<string, string>;
}

export interface Verdicts {
  readonly key: string | undefined;
  readonly findings: Findings;
}

export type SearchMessage = Verdicts | { readonly status: string };

const specTexts = new WeakMap<Spec, string>();

/** Verdicts hold for as long as this is the same. There is none if there is nothing to search. */
export function searchKey(workspace: Workspace): string | undefined {
  const spec = attempt([], () => workspace.spec());
  if (!spec || !hasMachines(spec)) return undefined;
  const limits = JSON.stringify(searchInputs(workspace.project, {}));
  return remembered(specTexts, spec, () => JSON.stringify(spec)) + limits;
}

export function runSearchThread(): void {
  const { root, texts } = workerData as SearchTask;
  const post = (message: SearchMessage): void => parentPort?.postMessage(message);
  const live = new LiveWorkspace({ cwd: root, onProgress: (status) => post({ status }) });
  for (const [path, text] of texts) live.overlay(path, text);
  const diagnostics: Diagnostic[] = [];
  const workspace = attempt(diagnostics, () => live.current());
  const findings = workspace && attempt(diagnostics, () => searchBehaviors(workspace, {}));
  workspace?.saveCache();
  post({ key: workspace && searchKey(workspace), findings: findings ?? { diagnostics } });
}
