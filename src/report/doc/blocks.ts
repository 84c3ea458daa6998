/** The pieces that pages are made of. Blocks are joined by empty lines. */
import { describePlace, type Place } from "../../diagnostic/span.js";
import { escapeMarkdown } from "../escape.js";

/** Cells are plain text. A table with no rows is left out. */
export function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  if (rows.length === 0) return [];
  const body = rows.map((cells) => cells.map((cell) => escapeMarkdown(String(cell))));
  return [[head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n")];
}

export function paragraph(text: string | undefined): string[] {
  return text ? [escapeMarkdown(text)] : [];
}

/** Our Mermaid holds no backtick, so nothing in it can close the fence. */
export function diagramBlock(mermaid: string): string {
  return `\`\`\`mermaid\n${mermaid}\`\`\``;
}

export function writtenAt(place: Pick<Place, "file" | "line">): string {
  return `Written at ${escapeMarkdown(describePlace(place))}.`;
}
