import { type Command, Option } from "commander";
import { DEFAULT_LENGTH } from "../../engines/hand-over.js";
import { ENGINE_NAMES, type VerifyOptions, verifyWith } from "../../commands/verify.js";
import {
  type ReportFlags,
  type SearchFlags,
  searchOptions,
  wholeNumber,
  withExamples,
  withReport,
  withSearch,
  withSpecs,
} from "../options.js";
import { deliver } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

const MODES = ["fast", "exhaustive", "both"] as const;

interface VerifyFlags
  extends ReportFlags, SearchFlags, Pick<VerifyOptions, "engine" | "obligations" | "behavior"> {
  readonly mode?: (typeof MODES)[number];
  readonly length?: number;
}

export function addVerify(program: Command, terminal: Terminal): void {
  const command = withSpecs(program.command("verify").description("check the behaviours only"))
    .option("--behavior <name>", "check only this behaviour")
    .option("-o, --obligations <folder>", "check what `arch compile` wrote there, in place of the specs")
    .addOption(new Option("--engine <engine>", "the model checker").choices(ENGINE_NAMES).default("embedded"))
    .addOption(
      new Option("-m, --mode <mode>", "fast is a bounded search (default: exhaustive)").choices(MODES),
    )
    .option(
      "-l, --length <steps>",
      `bound the search to runs this long (in fast mode: ${DEFAULT_LENGTH})`,
      wholeNumber,
    )
    .option("-t, --temporal", "accepted for Intent's sake: properties are always checked");
  withExamples(
    withReport(withSearch(command)),
    "arch verify --set N=5",
    "arch verify --mode fast --length 20",
    "arch verify --obligations out/ --engine tlc",
  ).action((specs: string[], flags: VerifyFlags) => {
    const { engine, obligations, behavior } = flags;
    const own = {
      ...searchOptions(flags),
      engine,
      obligations,
      behavior,
      maxSteps: boundOf(flags),
      env: terminal.env,
    };
    deliver(
      terminal,
      run(terminal, specs, flags, (options) => verifyWith({ ...options, ...own })),
      flags,
    );
  });
}

function boundOf({ mode, length, engine }: VerifyFlags): number | undefined {
  // An exhaustive search finds all that the bounded half of `both` would.
  if (mode === "both" && engine !== "apalache") return undefined;
  return mode === "fast" ? (length ?? DEFAULT_LENGTH) : length;
}
