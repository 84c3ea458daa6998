import { COLORS } from "../diagram/figure.js";
import { escapeMermaid, indented } from "../diagram/mermaid-text.js";
import { codeSpan, escapeMarkdown } from "../escape.js";
import { MOST_BYTES } from "../markdown.js";
import type { DependencyChange, Diff } from "./diff.js";
import { clip, cut, headline, type Item, listSections } from "./sections.js";

const MOST_ITEMS = 40;

export function diffAsMarkdown(diff: Diff): string {
  const sections = listSections(diff);
  const opening = escapeMarkdown(headline(diff, sections));
  if (sections.length === 0) return `${opening}\n`;
  for (let most = MOST_ITEMS; ; most = Math.floor(most * 0.75)) {
    const blocks = sections.flatMap(({ title, items }) => {
      const { shown, rest } = cut(items, most);
      const picture = title === "Dependencies" ? drawDependencies(diff.dependencies, most) : [];
      return [`### ${title}`, ...picture, shown.map(printItem).join("\n"), rest];
    });
    const page = `${["## Architecture diff", opening, ...blocks].filter(Boolean).join("\n\n")}\n`;
    if (most === 0 || Buffer.byteLength(page) <= MOST_BYTES) return page;
  }
}

function printItem({ change, subject, remark, code, reasons = [] }: Item): string {
  const aside = remark ? ` (${escapeMarkdown(clip(remark))})` : "";
  return [
    `- **${change}** ${codeSpan(clip(subject))}${aside}${code ? `: ${codeSpan(clip(code))}` : ""}`,
    ...reasons.map((reason) => `  - **why:** ${escapeMarkdown(clip(reason))}`),
  ].join("\n");
}

function drawDependencies(all: readonly DependencyChange[], most: number): string[] {
  const drawn = all.slice(0, most);
  if (drawn.length === 0) return [];
  const names = [...new Set(drawn.flatMap(({ from, to }) => [from, to]))];
  const id = (name: string): string => `n${names.indexOf(name)}`;
  const statements = [
    ...names.map((name) => `${id(name)}["${escapeMermaid(clip(name))}"]`),
    ...drawn.map(({ change, from, to, status }) => {
      const added = status === "allowed" ? '-->|"added"|' : `==>|"added, ${status}"|`;
      return `${id(from)} ${change === "added" ? added : '-.->|"removed"|'} ${id(to)}`;
    }),
    ...drawn.flatMap(({ change, status }, index) =>
      change === "added" && status !== "allowed" ? `linkStyle ${index} stroke:${COLORS[status]}` : [],
    ),
  ];
  return [
    ["```mermaid", "flowchart LR", ...indented(statements), "```"].join("\n"),
    ...(drawn.length < all.length ? [`The diagram shows ${drawn.length} of ${all.length}.`] : []),
  ];
}
