/** Tells, on an import, which rules it meets or breaks, and the decisions behind them. */
import { type Hover, MarkupKind, type Position } from "vscode-languageserver";
import { decisionsBehind } from "../decisions/decision.js";
import { quoted, withDecisions } from "../decisions/quote.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import { isFault } from "../diagnostic/report.js";
import { describePlace } from "../diagnostic/span.js";
import type { Import } from "../graph/codebase.js";
import { printExpression } from "../language/print.js";
import { type Component, pathOf } from "../language/spec.js";
import { explained, labelOf, listNotes } from "../report/notes.js";
import { printable } from "../report/text/printable.js";
import { validRules } from "../structure/compile/compiled.js";
import { findSubjects } from "../structure/subjects.js";
import type { Workspace } from "../workspace/workspace.js";
import { toRange } from "./documents.js";
import type { Checked } from "./project.js";

export function hoverOnImport(checked: Checked, file: string, position: Position): Hover | undefined {
  const { workspace, diagnostics, excused = [] } = checked;
  // With a fault some rule went unchecked, and "breaks no rule" could be false.
  if (!workspace || diagnostics.some((one) => isFault(one) && one.code !== "incomplete")) return undefined;
  return attempt([], () => {
    const { components, constraints } = workspace.spec();
    if (components.length + constraints.length === 0) return undefined;
    const codebase = workspace.codebase();
    const [line, column] = [position.line + 1, position.character + 1];
    const onLine = codebase.files.includes(file)
      ? codebase.importsOf(file).filter((one) => one.line === line)
      : [];
    const one = onLine.find(({ endColumn }) => column <= endColumn) ?? onLine.at(-1);
    if (!one) return undefined;

    const isHere = (failure: Diagnostic): boolean =>
      [failure, ...(failure.tangle ?? [])].some((at) => at.file === file && at.line === line);
    const sections = [
      ...diagnostics.filter(isHere).map((found) => `${labelOf(found)}: ${explained(found)}`),
      ...excused
        .filter(({ failure }) => isHere(failure))
        .flatMap(({ by, failure }) =>
          withDecisions(workspace.spec(), [{ ...failure, help: undefined }]).map(
            (found) => `${labelOf(found)}, excused by ${by}: ${explained(found)}`,
          ),
        ),
    ];
    const text = sections.length > 0 ? sections.join("\n\n") : describeRules(workspace, one);
    // A fence that is longer than any in the text keeps the text from being read as Markdown.
    const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
    return {
      contents: { kind: MarkupKind.Markdown, value: `${fence}text\n${text}\n${fence}` },
      range: toRange(one),
    };
  });
}

/** It does not call the import allowed: a rule reports only some of the imports that break it. */
function describeRules(workspace: Workspace, one: Import): string {
  const { spec, scopes } = workspace.evaluator();
  const componentsWith = (file: string): Component[] =>
    spec.components.filter((component) => scopes.component(component).files.has(file));
  const describe = (file: string): string => componentsWith(file).map(pathOf).join(", ") || file;
  const own = componentsWith(one.from);
  const rules = validRules(spec).filter(({ constraint, written }) => {
    const subjects = findSubjects(spec, { ...constraint, rules: [written] });
    return own.some((component) => subjects.has(component));
  });
  const { reasons } = quoted(decisionsBehind(spec, [...own, ...rules.map(({ constraint }) => constraint)]));
  const target = one.to === undefined ? (one.package ?? one.specifier) : describe(one.to);
  return [
    `${describe(one.from)} -> ${target}: no violation is reported here`,
    ...rules.map(({ written }) => `rule: ${printExpression(written)}  (${describePlace(written.span)})`),
    ...listNotes({ code: "", severity: "hint", message: "", reasons }).map(
      ({ lines }) => `why: ${lines.join(" ")}`,
    ),
  ]
    .map(printable)
    .join("\n");
}
