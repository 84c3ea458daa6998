import { type Command, Option } from "commander";
import { everyCode, explainCode, type ExplainedCode } from "../../project/use-cases/explain.js";
import { asJson } from "../../report/json.js";
import { withExamples } from "../options.js";
import type { Terminal } from "../terminal.js";

export function addExplain(program: Command, terminal: Terminal): void {
  const command = program
    .command("explain")
    .description("tell what a diagnostic's code means")
    .argument("[code]", "such as unreachable-state (default: list them all)")
    .addOption(
      new Option("-f, --format <format>", "what to print").choices(["text", "json"]).default("text"),
    );
  withExamples(command, "arch explain", "arch explain overlapping-guards").action(
    (code: string | undefined, { format }: { format: string }) => {
      const codes = code === undefined ? everyCode() : [explainCode(code)];
      if (format === "json") terminal.stdout.write(asJson({ version: 1, codes }));
      else terminal.stdout.write(code === undefined ? asIndex(codes) : codes.map(asPage).join(""));
    },
  );
}

function asIndex(codes: readonly ExplainedCode[]): string {
  const width = Math.max(...codes.map(({ code }) => code.length));
  const rows = (some: readonly ExplainedCode[]): string =>
    some.map(({ code, summary }) => `  ${code.padEnd(width)}  ${summary}\n`).join("");
  return `Lint rules:\n${rows(codes.filter(({ lint }) => lint))}\nOther codes:\n${rows(codes.filter(({ lint }) => !lint))}`;
}

function asPage({ code, summary, detail, lint }: ExplainedCode): string {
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
