/** GitLab's Code Quality report. */
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import { isFailure, type Report } from "../diagnostic/report.js";
import { fingerprintsOf } from "./fingerprints.js";
import { PROJECT_FILE, repositoryPath } from "./host.js";
import { asJson } from "./json.js";
import { explained, labelOf } from "./notes.js";
import type { FormatOptions } from "./options.js";
import { printable } from "./text/printable.js";

export function asGitlab({ diagnostics }: Report, { prefix }: FormatOptions): string {
  const fingerprints = fingerprintsOf(diagnostics, prefix);
  return asJson(
    diagnostics.map((diagnostic, index) => ({
      description: explained(diagnostic),
      check_name: labelOf(diagnostic),
      fingerprint: fingerprints[index],
      severity: severityOf(diagnostic),
      location: {
        path: printable(repositoryPath(diagnostic.file ?? PROJECT_FILE, prefix)),
        lines: { begin: diagnostic.line ?? 1 },
      },
    })),
  );
}

function severityOf(diagnostic: Diagnostic): string {
  if (diagnostic.severity !== "error") return diagnostic.severity === "warning" ? "minor" : "info";
  return isFailure(diagnostic) || diagnostic.code === "incomplete" ? "major" : "blocker";
}
