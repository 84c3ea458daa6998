/** `arch diff`: what a change does to the architecture. */
import type { Machine } from "../behavior/machine.js";
import { hasSpec } from "../config/spec-files.js";
import { attempt, type Diagnostic, refuseOnError } from "../diagnostic/diagnostic.js";
import type { MachineView } from "../diagnostic/overview.js";
import { type Findings, isFault, type Report } from "../diagnostic/report.js";
import type { Spec } from "../language/spec.js";
import { compareBehaviors } from "../overview/diff/behaviors.js";
import { type CodeSide, compareCode, findRenames, NO_CODE, viewSide } from "../overview/diff/code.js";
import { compareComments, compareConfigs } from "../overview/diff/exceptions.js";
import { respeller } from "../overview/diff/respell.js";
import { compareClaims, compareRules, pairConstraints } from "../overview/diff/rules.js";
import { buildMachineView } from "../overview/machines.js";
import type { BehaviorChange, DebtChange, Diff } from "../report/diff/diff.js";
import { finish, sideNotes } from "../workspace/finish.js";
import type { ParameterValues } from "../workspace/machines.js";
import { MergeBase } from "../workspace/since.js";
import type { Workspace } from "../workspace/workspace.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface DiffOptions extends ReportOptions {
  readonly staged?: boolean;
  readonly set?: ParameterValues;
}

export function diff(ref: string, options: DiffOptions): Report & { readonly diff?: Diff } {
  const command = (today: Workspace): Findings & { diff: Diff } => ({
    diagnostics: [],
    diff: compare(today, new MergeBase(today, ref, {}, "diff"), options),
  });
  return runCommand(options, command, { staged: options.staged });
}

function compare(today: Workspace, base: MergeBase, options: DiffOptions): Diff {
  const spec = today.spec();
  const notes: string[] = [];
  const oldSpec = readOldSpec(base, spec, notes);
  const readsCode = hasRules(spec) || Boolean(options.codebase?.length);
  const findings = readsCode ? finish(today, today.structure()) : { diagnostics: [] };
  // It refuses a rule with a fault, whose violations would seem to be paid.
  sideNotes(findings);
  const after = readsCode ? viewSide(today, findings) : NO_CODE;
  const old = readsCode ? readOldCode(base, oldSpec, spec, notes) : undefined;
  const before = old?.side ?? after;

  const pathToday = attempt([], base.pathToday) ?? ((path: string): string => path);
  const renames = findRenames(before, after, pathToday);
  const respell = respeller(renames, pathToday, [...(old?.workspace?.codebase().roots ?? []), ".", "src"]);
  const earlier = oldSpec?.spec ?? spec;
  const pairs = pairConstraints(earlier, spec, respell);
  const names = new Map([...pairs].map(([was, is]) => [was.name.text, is.name.text]));
  const nameToday = (name: string): string => names.get(name) ?? name;

  return {
    version: 1,
    base: base.commit,
    notes,
    rules: [
      ...compareRules(earlier, spec, pairs, respell),
      ...compareClaims(earlier, spec),
      ...(oldSpec?.workspace
        ? compareConfigs(oldSpec.workspace.project.config, today.project.config, respell)
        : []),
      ...(old?.workspace ? compareComments(old.workspace, today, pathToday, nameToday) : []),
    ],
    debts: old ? listDebts(base.compareDebts(old.workspace, nameToday, respell), findings) : [],
    ...compareCode(before, after, renames),
    behaviors: diffMachines(today, oldSpec, options, notes),
  };
}

interface OldSpec {
  readonly spec: Spec;
  /** Absent if the base has no spec, and so no rules. */
  readonly workspace?: Workspace;
}

/** Nothing if it is broken. */
function readOldSpec(base: MergeBase, today: Spec, notes: string[]): OldSpec | undefined {
  const faults: Diagnostic[] = [];
  const old = attempt(faults, () => {
    const workspace = base.workspace();
    if (hasSpec(workspace.project)) return { spec: workspace.spec(), workspace };
    notes.push("The base has no spec, so its code is held to today's.");
    return { spec: { ...today, constraints: [], invariants: [], behaviors: [] } };
  });
  if (!old)
    notes.push(
      `The base's spec or config is broken (${faults[0]!.message}), so only its code is compared, under today's.`,
    );
  return old;
}

/** Nothing if it cannot be read, and no workspace if there was no code yet. */
function readOldCode(
  base: MergeBase,
  old: OldSpec | undefined,
  today: Spec,
  notes: string[],
): { side: CodeSide; workspace?: Workspace } | undefined {
  // Folders on one side and components on the other would have nothing in common.
  const isAlike = old && hasRules(old.spec) && !old.spec.components.length === !today.components.length;
  const faults: Diagnostic[] = [];
  const code = attempt(faults, () => {
    const workspace = (isAlike && old.workspace) || base.withTodaysRules();
    const findings = workspace.structure();
    if (findings.constraints?.some(({ status }) => status === "unchecked"))
      notes.push("Not every rule could be checked on the base, so old violations may show as added.");
    const side = viewSide(workspace, findings);
    workspace.saveCache();
    return { side, workspace };
  });
  if (code || faults.every(({ code }) => code === "empty-scope")) return code ?? { side: NO_CODE };
  notes.push(`The base's code cannot be read (${faults[0]!.message}), so code is not compared.`);
  return undefined;
}

function hasRules({ components, constraints }: Spec): boolean {
  return components.length + constraints.length > 0;
}

function diffMachines(
  today: Workspace,
  old: OldSpec | undefined,
  { set }: DiffOptions,
  notes: string[],
): BehaviorChange[] {
  const { value: after, diagnostics } = today.soundMachines({ set });
  refuseOnError(diagnostics.filter(({ code }) => code !== "no-value"));
  if (!old) return [];
  // `--set` may name a parameter that the base lacks.
  const before = (
    attempt([], () => old.workspace?.soundMachines({ set })) ?? old.workspace?.soundMachines({})
  )?.value;
  const findings = [...after.findings, ...(before?.findings ?? [])];
  const skipped = [...new Set(findings.flatMap(([name, found]) => (found.some(isFault) ? name : [])))];
  if (skipped.length > 0) notes.push(`Not compared, for an error or a missing --set: ${skipped.join(", ")}.`);
  const view = (machines: readonly Machine[] = []): MachineView[] =>
    machines.filter(({ name }) => !skipped.includes(name)).map((machine) => buildMachineView(machine, {}));
  return compareBehaviors(view(before?.behaviors), view(after.behaviors));
}

function listDebts(
  { added, paid }: ReturnType<MergeBase["compareDebts"]>,
  { excused = [] }: Findings,
): DebtChange[] {
  const recorded = new Set(
    excused.flatMap(({ by, inPart, failure }) => (by === "baseline" && !inPart ? failure : [])),
  );
  return [
    ...added.map(({ debt, failure, link, describe }): DebtChange => {
      const { file = "", line } = debt.file ? (link ?? describe()) : {};
      const target = link?.target ?? debt.target;
      return {
        change: "added",
        constraint: debt.constraint,
        file,
        line,
        target,
        inBaseline: recorded.has(failure),
      };
    }),
    ...paid.map(({ constraint, file, target }): DebtChange => ({ change: "paid", constraint, file, target })),
  ];
}
