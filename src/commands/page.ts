/** What the HTML report shows beside a check's findings. */
import { Refusal } from "../diagnostic/diagnostic.js";
import type { Overview } from "../diagnostic/overview.js";
import type { Report } from "../diagnostic/report.js";
import { withoutAppendedFiles } from "../workspace/appended.js";
import { indexTrees } from "../git/trees.js";
import { overviewOf } from "../overview/overview.js";
import { openProject } from "../config/project.js";
import { specOf } from "../workspace/specs.js";
import type { ChangeOptions } from "./check.js";

/** The overview of what a check with these options read. A call that was refused has none. */
export function overviewBehind(report: Report, options: ChangeOptions): Overview | undefined {
  if (report.status === "error" && report.constraints.length + report.behaviors.length === 0)
    return undefined;
  try {
    const project = withoutAppendedFiles(
      openProject(options, options.staged ? indexTrees() : undefined),
      options,
    );
    const overview = overviewOf(project, specOf(project).value, report, options);
    return judgedCode(report) ? overview : { ...overview, components: [], dependencies: [] };
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

/** Imports that the rules were not held against would all look allowed. */
function judgedCode({ status, summary, constraints }: Report): boolean {
  const gaveUp = status === "error" && constraints.some((constraint) => constraint.status === "unchecked");
  return summary.files !== undefined && !gaveUp;
}
