/** The options that several commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { formatNames } from "../report/formats.js";

export interface CommonFlags {
  readonly config?: string;
  readonly codebase?: string[];
  readonly cache?: boolean;
  readonly baseline?: string | false;
  readonly format: string;
  readonly strict?: boolean;
  readonly quiet?: boolean;
  readonly hints?: boolean;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function withSpecs(command: Command): Command {
  return command.argument("[specs...]", ".intent files or folders (default: *.intent and intent/)");
}

export function withCodebase(
  command: Command,
  what = "the code to read; may repeat (default: the project root)",
): Command {
  return command.option("--codebase <folder>", what, repeated);
}

/** Every command takes these, so that one set of flags serves a whole script. The first format is the default. */
export function withCommon(command: Command, formats: readonly string[] = ["text", "json"]): Command {
  if (!takes(command, "--codebase")) withCodebase(command, "has no effect: this command reads no code");
  return command
    .addOption(new Option("-f, --format <format>", "what to print").choices(formats).default(formats[0]))
    .option("--config <file>", "the config (default: the nearest .intentrc or intent.config.*)")
    .option("--no-cache", "neither read nor write node_modules/.cache/arch-intent")
    .option("--strict", "warnings fail too")
    .option("-q, --quiet", "print only what fails");
}

function takes({ options }: Command, flag: string): boolean {
  return options.some(({ long, short }) => long === flag || short === flag);
}

/** Standard output is no file: to write there and to print as well would give the result twice. */
export function withOutputFile(command: Command, what: string): Command {
  return command
    .option(`${takes(command, "-o") ? "" : "-o, "}--output <file>`, what)
    .hook("preAction", () => {
      if (["-", "/dev/stdout"].includes(command.getOptionValue("output") as string))
        command.setOptionValue("output", undefined);
    });
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}\n`).join("")}`);
}

export interface SearchFlags {
  readonly set?: Readonly<Record<string, string>>;
  readonly maxStates?: number;
  readonly maxMemory?: number;
  readonly traces?: string;
}

export function wholeNumber(text: string): number {
  const number = Number(text.replace(/[_,](?=\d{3})/g, ""));
  if (!Number.isSafeInteger(number) || number < 1)
    throw new InvalidArgumentError("Give a whole number above 0.");
  return number;
}

function assignment(text: string, earlier: SearchFlags["set"]): SearchFlags["set"] {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...earlier, [name.trim()]: value };
}

export function withParameters(command: Command): Command {
  return command.option("--set <name=value>", "give a behaviour's parameter a value; may repeat", assignment);
}

export function withSearch(command: Command): Command {
  return withParameters(command)
    .option("--max-states <count>", "stop a search after this many states (default: 1000000)", wholeNumber)
    .option("--max-memory <MB>", "stop a search at this much memory (default: 1024)", wholeNumber)
    .option("--traces <folder>", "write each counterexample there as ITF JSON");
}

export function searchOptions({ set, maxStates, maxMemory, traces }: SearchFlags): SearchFlags {
  return { set, maxStates, maxMemory, traces };
}

export function withBaseline(command: Command): Command {
  return command
    .option("--baseline <file>", "the old violations to excuse (default: intent-baseline.jsonl)")
    .option("--no-baseline", "report old violations too");
}

export interface ReportFlags extends CommonFlags {
  readonly output?: string;
}

/** For a command whose result is a report, in any format. */
export function withReport(command: Command): Command {
  return withOutputFile(withCommon(command, formatNames), "write the report to a file as well");
}
