/** One decision in the sections of MADR 4 (https://adr.github.io/madr/). An optional section with nothing to say is left out. */
import type { DecisionRecord } from "../../decisions/record.js";
import { counted } from "../../diagnostic/wording.js";
import { codeSpan, escapeMarkdown } from "../escape.js";

/** Shows another decision, given its name or id. */
export type ShowDecision = (nameOrId: string) => string;

/** The way from the folder that is written to a file of the project. */
export type PathTo = (file: string) => string;

const VIOLATIONS_AT_MOST = 50;

export function titleOf({ id, name }: DecisionRecord): string {
  return escapeMarkdown(id === null ? name : `${id}: ${name}`);
}

export function standingOf({ status, superseded_by: successors }: DecisionRecord): string | null {
  return successors.length > 0 ? `superseded by ${successors.join(", ")}` : status;
}

/** A JSON string is also a YAML one. */
export function frontMatterOf(record: DecisionRecord): string[] {
  const standing = standingOf(record);
  const lines = [
    ...(standing === null ? [] : [`status: ${JSON.stringify(standing)}`]),
    ...(/^\d{4}-\d\d-\d\d$/.test(record.discovered ?? "") ? [`date: ${record.discovered}`] : []),
  ];
  return lines.length > 0 ? [["---", ...lines, "---"].join("\n")] : [];
}

/** Blocks, to be joined by empty lines. */
export function printMadr(record: DecisionRecord, mention: ShowDecision, pathTo: PathTo): string[] {
  const { name, record: page, observation, rejected_alternatives: rejected } = record;
  const options = [name, ...rejected.map((option) => option.name)];
  const drawbacks = rejected.flatMap((option) => [
    `### ${escapeMarkdown(option.name)}`,
    `- Bad, because ${escapeMarkdown(option.reason)}`,
  ]);
  return [
    `# ${titleOf(record)}`,
    ...(page ? [`Recorded in ${link(escapeMarkdown(page.title ?? page.file), pathTo(page.file))}.`] : []),
    ...section(
      "Context and Problem Statement",
      observation.length > 0 ? observation.map(escapeMarkdown) : ["None is recorded."],
    ),
    ...section("Considered Options", bullets(options.map(escapeMarkdown))),
    ...section("Decision Outcome", [...outcomeOf(record), "### Confirmation", ...printConfirmation(record)]),
    ...section("Pros and Cons of the Options", drawbacks),
    ...section("More Information", bullets(printFacts(record, mention))),
  ];
}

export function link(markdown: string, path: string): string {
  const address = path.split("/").map(encodeURIComponent).join("/");
  return `[${markdown}](${address.replaceAll("(", "%28").replaceAll(")", "%29")})`;
}

function outcomeOf({ name, status, decided_because: reasons }: DecisionRecord): string[] {
  const choice = `${/^rejected\b/i.test(status ?? "") ? "Rejected" : "Chosen"} option: "${escapeMarkdown(name)}"`;
  return reasons.length > 0
    ? [`${choice}, because:`, ...bullets(reasons.map(escapeMarkdown))]
    : [`${choice}.`];
}

function printConfirmation({
  justifies,
  compliance,
  violations,
  in_force: inForce,
}: DecisionRecord): string[] {
  const scope =
    justifies.length > 0 ? `It justifies ${justifies.map(codeSpan).join(", ")}.` : "It justifies no rule.";
  const lines = violations.slice(0, VIOLATIONS_AT_MOST).map(({ file, line, message }) => {
    const place = file === undefined ? "" : `${codeSpan([file, line ?? []].flat().join(":"))}: `;
    return place + escapeMarkdown(message);
  });
  if (violations.length > lines.length)
    lines.push(`and ${counted(violations.length - lines.length, "other")}`);
  return [
    `Compliance: **${compliance}**. ${scope}${inForce ? "" : " It is not in force."}`,
    ...bullets(lines),
  ];
}

function printFacts(record: DecisionRecord, mention: ShowDecision): string[] {
  const labelled = (
    label: string,
    texts: string | null | readonly string[],
    show = escapeMarkdown,
  ): string[] => [texts ?? []].flat().map((text) => `${label}: ${show(text)}`);
  return [
    ...labelled("Status", record.status),
    ...labelled("Superseded by", record.superseded_by, mention),
    ...labelled("Supersedes", record.supersedes, mention),
    ...labelled("Revisit when", record.revisit_when),
    ...labelled("Recommendation", record.recommendation),
    ...labelled("Traces to", record.traces_to),
    ...labelled("Discovered", record.discovered),
    ...labelled("Source", record.source),
    ...labelled("Written in", record.file, codeSpan),
  ];
}

function section(heading: string, blocks: readonly string[]): string[] {
  return blocks.length > 0 ? [`## ${heading}`, ...blocks] : [];
}

function bullets(items: readonly string[]): string[] {
  return items.length > 0 ? [items.map((item) => `- ${item}`).join("\n")] : [];
}
