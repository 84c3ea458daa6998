/** `arch doc`: the system as a folder of Markdown. */
import { fromCall } from "../config/paths.js";
import { warning } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { fileNamer } from "../files/file-names.js";
import { pagesIn, pathsFrom, stalePages, writePages } from "../files/pages.js";
import { childPath } from "../files/paths.js";
import { listRecords } from "../language/records.js";
import { gatherOverview } from "../overview/overview.js";
import { DECISIONS_FOLDER, isGeneratedPage, printPages } from "../report/doc/pages.js";
import { sideNotes } from "../workspace/finish.js";
import { type CheckOptions, checkProject } from "./check.js";
import { runCommand } from "./run.js";

export interface DocOptions extends CheckOptions {
  /** The folder to write into. */
  readonly output: string;
}

/** What fails is written down, and does not fail the call: it is `check` that guards the code. */
export function doc(options: DocOptions): Report & { readonly written?: readonly string[] } {
  return runCommand(options, (workspace) => {
    const { project } = workspace;
    const { tree } = project;
    const findings = checkProject(workspace, "check", options);
    const notes = sideNotes(findings);
    const { overview, records } = gatherOverview(workspace, findings, options);
    const folder = fromCall(project, options.output).path;
    const pathTo = pathsFrom(tree, childPath(folder, DECISIONS_FOLDER));
    const pages = pagesIn(folder, printPages(overview, records, fileNamer(), pathTo));
    const written = writePages(tree, pages, isGeneratedPage, listRecords(workspace.spec()));
    const stale = stalePages(tree, [folder, childPath(folder, DECISIONS_FOLDER)], pages, isGeneratedPage).map(
      (file) =>
        warning("stale-record", `${file} describes what the spec no longer has`, { file }, "delete it"),
    );
    return { diagnostics: [...notes, ...stale], written };
  });
}
