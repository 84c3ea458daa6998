import { printable } from "../text/printable.js";
import type { Diff } from "./diff.js";
import { clip, cut, headline, type Item, listSections } from "./sections.js";

const MOST_ITEMS = 20;

export function diffAsText(diff: Diff): string {
  const sections = listSections(diff);
  const lines = sections.flatMap(({ title, items }) => {
    const { shown, rest } = cut(items, MOST_ITEMS);
    const width = Math.max(...shown.map(({ change }) => change.length));
    return ["", title, ...shown.flatMap((item) => printItem(item, width)), ...(rest ? [`  ${rest}`] : [])];
  });
  return `${[headline(diff, sections), ...lines].map(printable).join("\n")}\n`;
}

function printItem({ change, subject, remark, code, reasons = [] }: Item, width: number): string[] {
  return [
    `  ${change.padEnd(width)}  ${subject}${remark ? ` (${clip(remark)})` : ""}${code ? `: ${clip(code)}` : ""}`,
    ...reasons.map((reason) => `${" ".repeat(width + 4)}why: ${clip(reason)}`),
  ];
}
