/** What `arch why` answers, and that as text. */
import type { Reason } from "../../diagnostic/diagnostic.js";
import { describePlace } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import type { Import } from "../../graph/codebase.js";
import type { Permission } from "../../structure/why/permissions.js";
import { describeRecord } from "../notes.js";
import { printable, withoutCommands } from "../text/printable.js";

export interface BindingRule {
  readonly constraint: string;
  readonly severity: string;
  readonly text: string;
  readonly file: string;
  readonly line: number;
  readonly decisions: readonly string[];
}

interface Target {
  readonly name: string;
  readonly kind: string;
  readonly verdict: Permission["verdict"];
  readonly constraints: readonly string[];
}

export interface FileAnswer {
  readonly file: string;
  readonly components: readonly string[];
  readonly targets: readonly Target[];
  readonly rules: readonly BindingRule[];
  readonly decisions: readonly string[];
  readonly reasons: readonly Reason[];
}

export interface ChainAnswer {
  readonly from: string;
  readonly to: string;
  /** The files on the way, and last the file or package that is reached. Empty if there is no chain. */
  readonly chain: readonly string[];
  readonly imports: readonly Import[];
}

const HEADINGS: Readonly<Record<Target["verdict"], string>> = {
  allowed: "May import",
  "types-only": "May import only types from",
  limited: "May import only some of",
  forbidden: "Must not import",
};

export function fileAnswerAsText({ file, components, targets, rules, reasons }: FileAnswer): string {
  const permissions = Object.entries(HEADINGS).flatMap(([verdict, heading]) =>
    block(heading, targets.filter((target) => target.verdict === verdict).map(describeTarget)),
  );
  const stated = rules.map(
    (rule) =>
      `${describePlace(rule)}  ${rule.constraint}${rule.severity === "error" ? "" : " (warning)"}: ${rule.text}`,
  );
  const decided = reasons.flatMap((reason) => [
    `${reason.decision} (${describePlace(reason)})${reason.text && `: ${reason.text}`}`,
    ...(reason.record ? [`  See ${describeRecord(reason.record)}`] : []),
  ]);
  return linesAsText([
    `${file} is in ${components.join(", ") || "no component"}.`,
    ...(rules.length > 0
      ? [...permissions, ...block("Rules", stated)]
      : ["No rule limits what it may import."]),
    ...block("Decisions", decided),
  ]);
}

export function chainAnswerAsText({ from, to, chain, imports }: ChainAnswer): string {
  if (imports.length === 0) return linesAsText([`No chain of imports leads from ${from} to ${to}.`]);
  const steps = imports.map(
    ({ from: file, line, typeOnly, dynamic }, index) =>
      `  ${file}:${line} -> ${chain[index + 1]}${typeOnly ? " (type)" : ""}${dynamic ? " (dynamic)" : ""}`,
  );
  return linesAsText([`${from} reaches ${to} by ${counted(imports.length, "import")}:`, ...steps]);
}

function describeTarget({ name, kind, constraints }: Target): string {
  return `${kind === "global" ? "the global " : ""}${name}${constraints.length > 0 ? `  (${constraints.join(", ")})` : ""}`;
}

function block(heading: string, items: readonly string[]): string[] {
  return items.length > 0 ? ["", `${heading}:`, ...items.map((item) => `  ${item}`)] : [];
}

function linesAsText(lines: readonly string[]): string {
  return withoutCommands(lines.map((line) => `${printable(line)}\n`).join(""));
}
