/** `arch doc`: the system as a folder of Markdown. */
import { warning } from "../diagnostic/diagnostic.js";
import type { Report } from "../diagnostic/report.js";
import { fileNamer } from "../files/file-names.js";
import { childPath } from "../files/paths.js";
import { DECISIONS_FOLDER, isGeneratedPage, pagesOf } from "../report/doc/pages.js";
import { notesOn } from "../overview/notes.js";
import { overviewWithRecords } from "../overview/overview.js";
import { pagesIn, stalePages, writePages } from "../workspace/pages.js";
import { reportOn } from "../workspace/reporting.js";
import { fromCall } from "../config/paths.js";
import { specOf } from "../workspace/specs.js";
import { type CheckOptions, checkSpec } from "./check.js";

export interface DocOptions extends CheckOptions {
  /** The folder to write into. */
  readonly output: string;
}

/** What fails is written down, and does not fail the call: it is `check` that guards the code. */
export function doc(options: DocOptions): Report & { readonly written?: readonly string[] } {
  return reportOn(options, (project) => {
    const { tree } = project;
    const { value: spec, diagnostics: loading } = specOf(project);
    const findings = checkSpec(project, spec, options);
    const notes = notesOn(findings);
    const { overview, records } = overviewWithRecords(project, spec, findings, options);
    const folder = fromCall(project, options.output).path;
    const pages = pagesIn(folder, pagesOf(overview, records, fileNamer()));
    const written = writePages(tree, pages, isGeneratedPage);
    const stale = stalePages(tree, [folder, childPath(folder, DECISIONS_FOLDER)], pages, isGeneratedPage).map(
      (file) =>
        warning("stale-record", `${file} describes what the spec no longer has`, { file }, "delete it"),
    );
    return { diagnostics: [...loading, ...notes, ...stale], written };
  });
}
