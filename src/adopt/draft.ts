/** The spec as it is being written. Whatever is not exact is both a comment in it and a warning. */
import { type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import { printName, printString } from "../language/print.js";
import { block, laidOut } from "./spelling.js";
import { type Note, Untranslatable } from "./untranslatable.js";

/** What a rule of another tool says about itself. */
export interface RuleHeading {
  readonly name?: string;
  readonly severity?: "error" | "warn" | "info" | "ignore";
  readonly comment?: string;
}

export class DraftSpec {
  readonly diagnostics: Diagnostic[] = [];
  private readonly blocks: string[] = [];
  private readonly names = new Set<string>();

  constructor(private readonly file: string) {}

  /** Nothing if `translate` gives up. */
  attempt<Result>(what: string, translate: (note: Note) => Result): Result | undefined {
    const differences = new Set<string>();
    try {
      const result = translate((difference) => differences.add(difference));
      if (differences.size > 0)
        this.warn(`${what} is not translated exactly: ${[...differences].join("; ")}`);
      return result;
    } catch (fault) {
      if (!(fault instanceof Untranslatable)) throw fault;
      this.warn(`${what} is not translated: ${fault.message}`);
      return undefined;
    }
  }

  warn(text: string): void {
    const message = oneLine(text);
    this.diagnostics.push(warning("not-translated", message, { file: this.file }));
    this.blocks.push(commentOf(message));
  }

  add(text: string): void {
    this.blocks.push(text);
  }

  constraint(
    { name = "unnamed", severity = "warn", comment }: RuleHeading,
    translate: (note: Note) => string[],
  ): void {
    if (severity === "ignore") return this.add(commentOf(`rule \`${name}\` was switched off`));
    const rules = this.attempt(`rule \`${name}\``, (note) => {
      if (severity === "info") note("`info` becomes a warning");
      return translate(note);
    });
    if (!rules) return;
    const constraint = this.freshName(name);
    const lines = [...(severity === "error" ? [] : ["severity: warning"]), ...rules];
    this.add(`constraint ${constraint} {\n${lines.join("\n")}\n}`);
    if (!comment?.trim()) return;
    const reason = `decided because { ${printString(oneLine(comment))} }\njustifies [${constraint}]`;
    this.add(`rationale ${this.freshName(`why_${name}`)} {\n${reason}\n}`);
  }

  print(): string {
    const system = block("system Architecture", [this.blocks.join("\n\n")]);
    return laidOut([commentOf(`Translated from ${this.file}.`), ...system]);
  }

  private freshName(written: string): string {
    const stem = written.replace(/[^\p{L}\p{N}]+/gu, "_").replace(/^_|_$/g, "") || "unnamed";
    let name = stem;
    for (let copy = 2; this.names.has(name); copy++) name = `${stem}_${copy}`;
    this.names.add(name);
    return printName(name);
  }
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

function commentOf(text: string): string {
  const lines = oneLine(text).match(/\S.{0,100}(?= |$)|\S+/g) ?? [];
  return lines.map((line) => `// ${line}`).join("\n");
}
