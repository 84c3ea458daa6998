/** What each page says below its title. One with nothing to say has no blocks. */
import { groupBy } from "../../collections/order.js";
import type { ConstraintView, Dependency, MachineView, Overview } from "../../diagnostic/overview.js";
import { describePlace } from "../../diagnostic/span.js";
import { counted } from "../../diagnostic/wording.js";
import { machineAsMermaid } from "../diagram/mermaid.js";
import { storyAsMermaid } from "../diagram/sequence.js";
import { codeBlock, escapeMarkdown } from "../escape.js";
import { diagramBlock, paragraph, table, writtenAt } from "./blocks.js";

const IMPORTS_AT_MOST = 50;
const STANDING = { pass: "It holds.", fail: "**It is broken.**", unchecked: "It was not checked." };

export function componentsChapter({ components, dependencies }: Overview): string[] {
  const crossing = dependencies.filter(({ from, to }) => from !== to);
  const [outgoing, incoming] = [groupBy(crossing, ({ from }) => from), groupBy(crossing, ({ to }) => to)];
  const ends = (all: readonly Dependency[] | undefined, end: "from" | "to"): string =>
    (all ?? []).map((each) => `${each[end]} (${each.imports.length}${noteOn(each)})`).join(", ");
  const rows = components
    .filter(({ kind }) => kind !== "package")
    .map(({ name, files, description = "" }) => {
      return [name, files, ends(outgoing.get(name), "to"), ends(incoming.get(name), "from"), description];
    });
  if (rows.length === 0) return [];
  return [
    "A file counts in its innermost component. The numbers in brackets are imports.",
    ...table(["Component", "Files", "Depends on", "Used by", "Description"], rows),
  ];
}

function noteOn({ status }: Dependency): string {
  return status === "allowed" ? "" : `, ${status}`;
}

export function rulesChapter({ constraints, dependencies }: Overview): string[] {
  const imports = new Set(dependencies.flatMap((dependency) => dependency.imports));
  const breaches = groupBy(
    [...imports].flatMap((each) => each.breaks.map((breach) => ({ ...each, ...breach }))),
    ({ constraint }) => constraint,
  );
  return constraints.flatMap((constraint) => {
    const all = breaches.get(constraint.name) ?? [];
    const shown = [...all]
      .sort((one, other) => Number(one.excused) - Number(other.excused))
      .slice(0, IMPORTS_AT_MOST);
    const rows = shown.map((each) => [describePlace(each), each.target, each.excused ? "debt" : "violation"]);
    return [
      `## ${escapeMarkdown(constraint.name)}`,
      ...paragraph(constraint.description),
      codeBlock(constraint.rules).join("\n"),
      standingOf(constraint, all.length > 0),
      ...table(["Import", "Target", "Standing"], rows),
      ...(all.length > shown.length ? [`And ${counted(all.length - shown.length, "other")}.`] : []),
    ];
  });
}

function standingOf(constraint: ConstraintView, hasBreaches: boolean): string {
  const { status, severity } = constraint;
  const verdict = status === "pass" && hasBreaches ? "It holds but for known debt." : STANDING[status];
  return `${verdict}${severity === "warning" ? " It only warns." : ""} ${writtenAt(constraint)}`;
}

export function behaviorsChapter({ machines }: Overview): string[] {
  return machines.flatMap((machine) => [
    `## ${escapeMarkdown(machine.name)}`,
    ...paragraph(machine.description),
    diagramBlock(machineAsMermaid(machine)),
    [writtenAt(machine), machine.reached ? `Its search reached ${counted(machine.reached, "state")}.` : []]
      .flat()
      .join(" "),
    ...table(
      ["Check", "Verdict"],
      machine.checks.map(({ name, verdict }) => [name, verdict]),
    ),
    ...storiesOf(machine),
  ]);
}

function storiesOf(machine: MachineView): string[] {
  return machine.checks.flatMap((check) => {
    const story = check.trace ?? check.run;
    if (!story) return [];
    const heading = `### ${check.trace ? "Counterexample" : "Scenario"}: ${escapeMarkdown(check.name)}`;
    return [heading, diagramBlock(storyAsMermaid(machine, check, story))];
  });
}

export function budgetsChapter({ budgets }: Overview): string[] {
  if (budgets.length === 0) return [];
  const rows = budgets.map((budget) => [budget.text, budget.constraint, describePlace(budget)]);
  return [
    "These are not measured here. `arch extract-benchmarks` exports them for the tools that do.",
    ...table(["Budget", "Constraint", "Written at"], rows),
  ];
}
