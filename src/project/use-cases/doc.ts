/** `arch doc`: the system as a folder of Markdown. */
import { resolve } from "node:path";
import { type Diagnostic, error, Refusal, warning } from "../../diagnostic/diagnostic.js";
import type { Report } from "../../diagnostic/report.js";
import { fileNamer } from "../../files/file-names.js";
import { childPath, foldersUpFrom } from "../../files/paths.js";
import { type FileTree, readText } from "../../files/tree.js";
import { refuseForeign, writeAtomically } from "../../files/write.js";
import { DECISIONS_FOLDER, isGeneratedPage, pagesOf } from "../../report/doc/pages.js";
import { type CheckOptions, checkSpec } from "./check.js";
import { overviewWithRecords } from "../overview/overview.js";
import { notesOn } from "../overview/notes.js";
import { reportOn } from "../reporting.js";
import { fromCall } from "../settings.js";
import { specOf } from "../specs.js";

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
    const pages = new Map(
      [...pagesOf(overview, records, fileNamer())].map(([name, text]) => [childPath(folder, name), text]),
    );
    // All first, so that a refusal leaves no half-written folder.
    for (const file of pages.keys()) refuseObstacle(tree, file);
    for (const [file, text] of pages) writeAtomically(resolve(tree.root, file), text);
    return {
      diagnostics: [...loading, ...notes, ...stalePages(tree, folder, pages)],
      written: [...pages.keys()],
    };
  });
}

function refuseObstacle(tree: FileTree, file: string): void {
  const obstacle = [...foldersUpFrom(tree.root, file)].find(
    (path) => tree.kindOf(path) === (path === file ? "folder" : "file"),
  );
  if (obstacle !== undefined) {
    const message = `cannot write ${file}: ${obstacle} is a ${tree.kindOf(obstacle)}`;
    throw new Refusal(error("io", message, {}, "move it away, or choose another --output"));
  }
  refuseForeign(resolve(tree.root, file), isGeneratedPage);
}

/** They are not deleted, since they may come from specs that this call left out. */
function stalePages(tree: FileTree, folder: string, current: ReadonlyMap<string, string>): Diagnostic[] {
  return [folder, childPath(folder, DECISIONS_FOLDER)]
    .flatMap((each) => tree.entriesOf(each).map(({ name }) => childPath(each, name)))
    .filter(
      (file) => file.endsWith(".md") && !current.has(file) && isGeneratedPage(readText(tree, file) ?? ""),
    )
    .map((file) =>
      warning("stale-record", `${file} describes what the spec no longer has`, { file }, "delete it"),
    );
}
