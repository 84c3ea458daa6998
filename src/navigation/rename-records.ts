/** Carries a rename into `arch-allow` comments and the baseline, and refuses it if any verdict would change. */
import { locateBaseline, readBaseline } from "../baseline/apply.js";
import { printBaseline } from "../baseline/format.js";
import { matchDebts } from "../baseline/match.js";
import { type Debt, keyOf, type Occurrence } from "../diagnostic/debt.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { printExpression } from "../language/print.js";
import type { Constraint } from "../language/spec.js";
import type { Workspace } from "../workspace/workspace.js";
import { applyEdits, type Edit, readLines } from "./edits.js";

/** Each constraint, before and after. */
type Pairs = readonly (readonly [Constraint, Constraint])[];

export function renameInRecords(
  workspace: Workspace,
  ofSpec: readonly Edit[],
  old: string,
  name: string,
): Edit[] {
  const { tree, config } = workspace.project;
  const { constraints, components } = workspace.spec();
  if (constraints.length + components.length === 0) return [];
  const edited = (edits: readonly Edit[]): Workspace =>
    workspace.withConfig(config, applyEdits(tree, [...ofSpec, ...edits]));
  const renamed = edited([]).spec().constraints;
  const pairs: Pairs = constraints.map((one, at) => [one, renamed[at] ?? one]);
  const comments = renameInComments(workspace, pairs);
  const entries = renameInBaseline(workspace, edited(comments), pairs, old, name);
  if (summarize(edited([...comments, ...entries])) !== summarize(workspace))
    throw new Refusal(
      error("unsupported", `with the name \`${name}\`, the check of the code would find something else`),
    );
  return [...comments, ...entries];
}

function listOccurrences(workspace: Workspace): Occurrence[] {
  return workspace.occurrences(workspace.structure().diagnostics);
}

/** The verdicts, without any name. */
function summarize(workspace: Workspace): string {
  const { constraints = [], diagnostics, excused = [] } = workspace.structure();
  const { covered } = matchDebts(
    listOccurrences(workspace),
    readBaseline(workspace.project)?.entries ?? [],
    workspace.spec(),
  );
  const found = diagnostics.map(({ code, file }) => `${code} ${file}`).sort();
  return JSON.stringify([constraints.map(({ status }) => status), found, excused.length, covered.size]);
}

function renameInComments(workspace: Workspace, pairs: Pairs): Edit[] {
  const kept = new Set(pairs.map(([, after]) => after.name.text));
  const names = new Map(pairs.map(([before, after]) => [before.name.text, after.name.text]));
  return workspace
    .codebase()
    .allowComments()
    .flatMap(({ file, line, column, text }) => {
      const written = /^(?:`[^`]*`|[^\s:]*)/.exec(text)![0];
      const old = written.replaceAll("`", "").normalize();
      const name = names.get(old);
      if (name === undefined || kept.has(old)) return [];
      const row = readLines(workspace.project.tree, file)[line - 1]!;
      const start = row.indexOf(written, row.indexOf("arch-allow", column - 1) + "arch-allow".length) + 1;
      const span = { file, line, column: start, endLine: line, endColumn: start + written.length };
      return start > 0 ? [{ span, text: /[\s:]/.test(name) ? `\`${name}\`` : name }] : [];
    });
}

function renameInBaseline(
  before: Workspace,
  after: Workspace,
  pairs: Pairs,
  old: string,
  name: string,
): Edit[] {
  const { path: file } = locateBaseline(before.project);
  const entries = readBaseline(before.project)?.entries ?? [];
  if (entries.length === 0) return [];
  const lines = readLines(before.project.tree, file);
  const owed = new Set(listOccurrences(after).map(({ debt }) => keyOf(debt)));
  const respell = (label: string): string =>
    label.includes("/")
      ? label
      : label === old
        ? name
        : label.replace(/[\p{L}\p{M}\p{N}_$]+/gu, (word) => (word === old ? name : word));
  return entries.flatMap((entry) => {
    const candidates = pairs
      .filter(([one]) => one.name.text === entry.constraint)
      .flatMap(([one, other]): Debt[] => {
        const stated = other.rules[one.rules.findIndex((rule) => printExpression(rule) === entry.rule)];
        const debt = {
          ...entry,
          constraint: other.name.text,
          ...(stated && { rule: printExpression(stated) }),
        };
        // A label may be the renamed name, or a name of the code that is spelt alike. Today's debts tell.
        const members = debt.members.map(respell);
        return [
          debt,
          { ...debt, members },
          { ...debt, members, file: respell(debt.file), target: respell(debt.target) },
        ];
      });
    const debt = candidates.find((one) => owed.has(keyOf(one))) ?? candidates[0];
    if (!debt || keyOf(debt) === keyOf(entry)) return [];
    const { line } = entry;
    const span = { file, line, column: 1, endLine: line, endColumn: lines[line - 1]!.length + 1 };
    return [{ span, text: printBaseline([debt]).split("\n")[1]! }];
  });
}
