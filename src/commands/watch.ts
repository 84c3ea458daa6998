/** `--watch`: checks again whenever something that the check has read changes. */
import { attempt } from "../diagnostic/diagnostic.js";
import { toProjectPath } from "../files/paths.js";
import { LiveWorkspace } from "../workspace/live.js";
import { FolderWatcher, foldersToWatch } from "../workspace/watch.js";
import type { Workspace } from "../workspace/workspace.js";
import { type ChangeOptions, type ReportWithOverview, type Extent, runCheck } from "./check.js";

/** It goes on until the process ends, and rejects if it can no longer watch. */
export async function watchCheck(
  extent: Extent,
  { exactSpecs = [], specs = [], ...rest }: ChangeOptions,
  { withOverview, onReport }: { withOverview: boolean; onReport: (report: ReportWithOverview) => void },
): Promise<void> {
  const options = { ...rest, specs: [...exactSpecs, ...specs] };
  const live = new LiveWorkspace(options);
  let last: { workspace?: Workspace; report: string } | undefined;

  function checkAgain(paths: readonly string[] = []): Set<string> | undefined {
    live.invalidate();
    const workspace = attempt([], () => live.current());
    // The merge base can move while every file stays as it is.
    if (workspace && workspace === last?.workspace && options.since === undefined) return undefined;
    const report = runCheck(extent, options, { withOverview, open: () => live.current() });
    const text = JSON.stringify(report);
    // A file that merely appears in a folder, such as the report, is no news.
    const isEdit = workspace !== last?.workspace && paths.some((path) => wasRead(workspace, path));
    if (isEdit || text !== last?.report) onReport(report);
    last = { workspace, report: text };
    return foldersToWatch(options, workspace);
  }

  let folders = checkAgain()!;
  let watcher: FolderWatcher | undefined;
  await new Promise<never>((_, stop: (cause: Error) => void) => {
    watcher = new FolderWatcher({
      onError: (cause) => stop(cause as Error),
      onChange(paths) {
        try {
          folders = checkAgain(paths) ?? folders;
          void watcher?.follow(folders);
        } catch (thrown) {
          stop(thrown as Error);
        }
      },
    });
    void watcher.follow(folders);
  }).finally(() => watcher?.close());
}

function wasRead(workspace: Workspace | undefined, absolute: string): boolean {
  if (!workspace) return false;
  const path = toProjectPath(workspace.project.tree.root, absolute);
  const { reads, project } = workspace;
  return path === project.configFile || reads.has(`read:${path}`) || reads.has(`stampOf:${path}`);
}
