/** What `arch explain` prints. */
import type { ExplainedCode } from "../../lint/explain.js";

export function codesAsIndex(codes: readonly ExplainedCode[]): string {
  const width = Math.max(...codes.map(({ code }) => code.length));
  const rows = (some: readonly ExplainedCode[]): string =>
    some.map(({ code, summary }) => `  ${code.padEnd(width)}  ${summary}\n`).join("");
  return `Lint rules:\n${rows(codes.filter(({ lint }) => lint))}\nOther codes:\n${rows(codes.filter(({ lint }) => !lint))}`;
}

export function codeAsPage({ code, summary, detail, lint }: ExplainedCode): string {
  const paragraphs = [`${code}: ${summary}`, wrapped(detail)];
  if (lint) {
    const level = `Level: ${lint.severity}${lint.pedantic ? ", with --pedantic" : ""}${lint.severity === "hint" ? ", shown with --hints" : ""}.`;
    const off = `Turn it off with \`--disable ${code}\`, \`lint: { ${code}: off }\` in the config, or \`// arch-ignore ${code}\` on or above the line.`;
    const always =
      lint.severity === "error"
        ? " That holds for `arch lint` only: no other command goes on with this fault."
        : "";
    paragraphs.push(
      `Wrong:\n${indented(lint.wrong)}`,
      `Right:\n${indented(lint.right)}`,
      wrapped(`${level} ${off}${always}`),
    );
  }
  return `${paragraphs.join("\n\n")}\n`;
}

function indented(text: string): string {
  return text.replace(/^/gm, "    ");
}

/** Breaks lines at 80 columns, and never inside backticks. */
function wrapped(text: string): string {
  const lines: string[] = [];
  for (const word of text.match(/(?:`[^`]*`|\S)+/g) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < 80) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.join("\n");
}
