/** Runs the rules, and gives each finding the level that the user chose for it. */
import { type Diagnostic, error, type Severity } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { didYouMean } from "../diagnostic/wording.js";
import { isShipped } from "../language/sources.js";
import type { Spec } from "../language/spec.js";
import { adjustableCodes, lintCodes } from "./codes/catalogue.js";
import type { Ignore } from "../language/ignores.js";
import { lintRules } from "./registry.js";

export type Level = Severity | "off";

export interface LintSettings {
  readonly levels: ReadonlyMap<string, Level>;
  readonly ignores: readonly Ignore[];
  readonly pedantic?: boolean;
  readonly hints?: boolean;
}

/** The findings of the rules that look for themselves. */
export function runLintRules(spec: Spec, settings: LintSettings): Diagnostic[] {
  return Object.entries(lintRules).flatMap(([code, find]) => {
    const { severity, pedantic } = lintCodes.get(code)!;
    const level = settings.levels.get(code) ?? (pedantic && !settings.pedantic ? "off" : severity);
    if (level === "off") return [];
    return find(spec)
      .filter(({ span }) => isOwn(span.file))
      .map(({ message, span, help }) => ({ ...error(code, message, span, help), severity }));
  });
}

/** Drops what is turned off or ignored. A code with no level to set stays as it is. */
export function applyLevels(diagnostics: readonly Diagnostic[], settings: LintSettings): Diagnostic[] {
  const ignored = new Set(
    settings.ignores.flatMap(({ codes, coveredLine, span }) =>
      codes.map((code) => `${code} ${coveredLine} ${span.file}`),
    ),
  );
  return diagnostics.flatMap((diagnostic) => {
    const { code, file, line } = diagnostic;
    if (!adjustableCodes.has(code)) return [diagnostic];
    if (ignored.has(`${code} ${line} ${file}`)) return [];
    if (diagnostic.severity !== "error" && !isOwn(file)) return [];
    const severity = settings.levels.get(code) ?? diagnostic.severity;
    return severity === "off" || (severity === "hint" && !settings.hints)
      ? []
      : [{ ...diagnostic, severity }];
  });
}

/** Whether the user can edit the file: shipped and installed specs are not held to the project's style. */
export function isOwn(file = ""): boolean {
  return !isShipped(file) && !file.split("/").includes("node_modules");
}

/** Nothing if `name` is a code whose level can be set. */
export function unknownRule(
  name: string,
  code: string,
  at: Partial<Span>,
  known = adjustableCodes,
): Diagnostic[] {
  if (known.has(name)) return [];
  const help = didYouMean(name, known) ?? "`arch explain` lists the rules";
  return [error(code, `\`${name}\` is not a lint rule`, at, help)];
}

export function faultsOfIgnore({ codes, span }: Ignore): Diagnostic[] {
  if (codes.length > 0)
    return codes.flatMap((code) => unknownRule(code, "unknown-rule", span, new Set(lintCodes.keys())));
  return [error("unknown-rule", "`arch-ignore` names no rule", span, "write `// arch-ignore CODE -- why`")];
}
