/** Runs the rules, and gives each finding the level that the user chose for it. */
import { type Diagnostic, error, type Severity } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { didYouMean } from "../diagnostic/wording.js";
import { isShipped } from "../language/sources.js";
import type { Spec } from "../language/spec.js";
import type { Ignore } from "./ignores.js";
import { lintRules } from "./registry.js";
import type { LintRule } from "./rule.js";

export type Level = Severity | "off";

export interface LintSettings {
  readonly levels: ReadonlyMap<string, Level>;
  readonly ignores: readonly Ignore[];
  readonly pedantic?: boolean;
  readonly hints?: boolean;
}

/** The findings of the rules that look for themselves. */
export function findingsIn(spec: Spec, settings: LintSettings): Diagnostic[] {
  return [...lintRules.values()]
    .filter((rule) => levelOf(rule, settings) !== "off")
    .flatMap(({ code, severity, find }) =>
      (find?.(spec) ?? []).map(({ message, span, help }) => ({
        ...error(code, message, span, help),
        severity,
      })),
    )
    .filter(({ file }) => isOwn(file));
}

/** Drops what is turned off or ignored. A code that is no rule's stays as it is. */
export function leveled(diagnostics: readonly Diagnostic[], settings: LintSettings): Diagnostic[] {
  const ignored = new Set(
    settings.ignores.flatMap(({ codes, coveredLine, span }) =>
      codes.map((code) => `${code} ${coveredLine} ${span.file}`),
    ),
  );
  return diagnostics.flatMap((diagnostic) => {
    const { code, file, line } = diagnostic;
    if (!lintRules.has(code)) return [diagnostic];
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

/** Nothing if `name` is the code of a rule. */
export function unknownRule(name: string, code: string, at: Partial<Span>): Diagnostic[] {
  if (lintRules.has(name)) return [];
  const help = didYouMean(name, lintRules.keys()) ?? "`arch explain` lists the rules";
  return [error(code, `\`${name}\` is not a lint rule`, at, help)];
}

export function faultsOfIgnore({ codes, span }: Ignore): Diagnostic[] {
  if (codes.length > 0) return codes.flatMap((code) => unknownRule(code, "unknown-rule", span));
  return [error("unknown-rule", "`arch-ignore` names no rule", span, "write `// arch-ignore CODE -- why`")];
}

function levelOf({ code, severity, pedantic }: LintRule, settings: LintSettings): Level {
  return settings.levels.get(code) ?? (pedantic && !settings.pedantic ? "off" : severity);
}
