/** The options that several commands share. */
import { type Command, Option } from "commander";

export interface CommonFlags {
  readonly config?: string;
  readonly codebase?: string[];
  readonly cache?: boolean;
  readonly format: string;
  readonly strict?: boolean;
  readonly quiet?: boolean;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function withSpecs(command: Command): Command {
  return command.argument("[specs...]", ".intent files or folders (default: *.intent and intent/)");
}

export function withCodebase(command: Command): Command {
  return command
    .option("--codebase <folder>", "the code to read; may repeat (default: the project root)", repeated)
    .option("--no-cache", "neither read nor write node_modules/.cache/arch-intent");
}

/** The first format is the default. */
export function withOutput(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(new Option("-f, --format <format>", "what to print").choices(formats).default(formats[0]))
    .option("--config <file>", "the config (default: the nearest .intentrc or intent.config.*)")
    .option("--strict", "warnings fail too")
    .option("-q, --quiet", "print only what fails");
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}\n`).join("")}`);
}
