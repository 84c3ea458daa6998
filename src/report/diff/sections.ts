/** A diff in words, which text and Markdown share. */
import { groupBy } from "../../collections/order.js";
import { counted } from "../../diagnostic/wording.js";
import type { DependencyChange, Diff, Example, PackageChange } from "./diff.js";

export interface Item {
  readonly change: string;
  /** The part that is code. */
  readonly subject: string;
  readonly remark?: string;
  /** A rule's text, or a place. */
  readonly code?: string;
  readonly reasons?: readonly string[];
}

export interface DiffSection {
  readonly title: string;
  readonly items: readonly Item[];
}

/** What a reviewer most needs comes first, so that it outlasts a cut. */
const ORDER = ["weakened", "removed", "changed", "added", "tightened"];
const STATUS = { allowed: "", debt: ", known debt", forbidden: ", breaks a rule" };
const LONGEST = 300;

export function listSections(diff: Diff): DiffSection[] {
  const sections: Record<string, Item[]> = {
    Rules: diff.rules
      .toSorted((one, other) => ORDER.indexOf(one.change) - ORDER.indexOf(other.change))
      .map(({ change, name, detail, reasons }) => ({
        change,
        subject: name,
        code: detail,
        reasons: reasons.map(({ decision, text }) => (text ? `${decision}: ${text}` : decision)),
      })),
    Violations: diff.debts.map(({ change, constraint, inBaseline, ...place }) => ({
      change,
      subject: constraint,
      remark: inBaseline ? "in the baseline" : undefined,
      code: place.file ? describeImport(place) : place.target,
    })),
    Components: diff.components.map(({ change, name }) => ({ change, subject: name })),
    Dependencies: diff.dependencies.map(describeDependency),
    Packages: [...groupBy(diff.packages, (one) => `${one.change} ${one.package}`).values()].map(
      describePackage,
    ),
    Behaviours: diff.behaviors.map(({ change, behavior, kind, text, before }) => ({
      change,
      subject: behavior,
      remark: kind === "behavior" ? undefined : kind,
      code: before === undefined ? text : `${text}; was ${before}`,
    })),
  };
  return Object.entries(sections).flatMap(([title, items]) => (items.length > 0 ? { title, items } : []));
}

function describeDependency({ change, from, to, imports, status, example }: DependencyChange): Item {
  const remark = counted(imports, "import") + (change === "added" ? STATUS[status] : "");
  return { change, subject: `${from} -> ${to}`, remark, code: describeImport(example) };
}

function describePackage(uses: readonly [PackageChange, ...PackageChange[]]): Item {
  const [{ change, package: subject, wholeProject, example }] = uses;
  const extent = change === "added" ? "; new to the code" : "; gone from the code";
  const remark = `in ${uses.map(({ component }) => component).join(", ")}${wholeProject ? extent : ""}`;
  return { change, subject, remark, code: `${example.file}:${example.line}` };
}

function describeImport({ file, line, target }: Omit<Example, "line"> & { line?: number }): string {
  return `${file}${line === undefined ? "" : `:${line}`}${target && ` -> ${target}`}`;
}

/** Each kind of change keeps some of its items, and the rest are counted. */
export function cut(items: readonly Item[], most: number): { shown: Item[]; rest?: string } {
  const kinds = [...groupBy(items, ({ change }) => change)];
  const left = kinds.flatMap(([change, all]) =>
    all.length > most ? `${all.length - most} more ${change}` : [],
  );
  const rest = left.length > 0 ? `And ${left.join(", ")}.` : undefined;
  return { shown: kinds.flatMap(([, all]) => all.slice(0, most)), rest };
}

export function clip(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

export function headline({ base, notes }: Diff, sections: readonly DiffSection[]): string {
  const opening = sections.length > 0 ? "Changes" : "No change";
  return [`${opening} to the architecture since ${base.slice(0, 7)}.`, ...notes.map(clip)].join(" ");
}
