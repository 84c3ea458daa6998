import { type Command, InvalidArgumentError } from "commander";
import picocolors from "picocolors";
import {
  DEFAULTS,
  MAX_SEED,
  simulate,
  type SimulateOptions,
  type SimulateReport,
} from "../../commands/simulate.js";
import { formatReport } from "../../report/formats.js";
import { asJson } from "../../report/json.js";
import { inFull } from "../../report/text/diagnostic.js";
import { printable, withoutCommands } from "../../report/text/printable.js";
import {
  type ReportFlags,
  wholeNumber,
  withCommon,
  withExamples,
  withOutputFile,
  withParameters,
  withSpecs,
} from "../options.js";
import { save } from "../print.js";
import { run } from "../run.js";
import { type Terminal, wantsColor } from "../terminal.js";

type SimulateFlags = ReportFlags &
  Pick<SimulateOptions, "behavior" | "seed" | "runs" | "steps" | "set" | "maxMemory">;

export function addSimulate(program: Command, terminal: Terminal): void {
  const command = withSpecs(
    program.command("simulate").description("walk a behaviour at random; this is no proof"),
  )
    .option("-b, --behavior <name>", "the behaviour to walk (default: the only one)")
    .option("--seed <number>", "the same seed gives the same runs (default: a random one)", seedOf)
    .option("--runs <count>", `how many runs to make (default: ${DEFAULTS.runs})`, wholeNumber)
    .option("--steps <count>", `the most steps in one run (default: ${DEFAULTS.steps})`, wholeNumber)
    .option("--max-memory <MB>", "stop at this much memory for values (default: 1024)", wholeNumber);
  withOutputFile(command, "write the result to a file as well");
  withExamples(
    withCommon(withParameters(command), ["text", "json", "itf"]),
    "arch simulate --behavior Payment --seed 7",
    "arch simulate --set N=50 --runs 10000 --steps 500",
    "arch simulate --format itf --output run.itf.json",
  ).action((specs: string[], flags: SimulateFlags) => {
    const { behavior, seed, runs, steps, set, maxMemory } = flags;
    const own = { behavior, seed, runs, steps, set, maxMemory };
    show(
      terminal,
      run(terminal, specs, flags, (options) => simulate({ ...options, ...own })),
      flags,
    );
  });
}

function seedOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_SEED) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${MAX_SEED}.`);
}

function show(terminal: Terminal, { itf, ...report }: SimulateReport, flags: ReportFlags): void {
  const { format, output, quiet } = flags;
  const documents: Record<string, string | undefined> = {
    text: asText(report, false),
    json: asJson(report),
    itf: itf && asJson(itf),
  };
  const document = documents[format];
  if (output !== undefined && document !== undefined) save(terminal, output, document, flags);
  const isPiped = format === "itf" && output === undefined;
  if (format === "json" || isPiped) terminal.stdout.write(document ?? "");
  if (format === "json" || (quiet && report.status === "pass")) return;
  if (isPiped) terminal.stderr.write(asText(report, false));
  else terminal.stdout.write(asText(report, wantsColor(terminal)));
}

/** The usual summary would say "Passed", which a simulation never can. */
function asText(report: SimulateReport, color: boolean): string {
  if (!report.simulation) return formatReport(report, "text", { color });
  const colors = picocolors.createColors(color);
  const paragraphs = report.diagnostics.map((diagnostic) => inFull(diagnostic, colors));
  return withoutCommands(`${[...paragraphs, colors.bold(printable(report.simulation.note))].join("\n\n")}\n`);
}
