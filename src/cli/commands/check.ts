import type { Command } from "commander";
import { runCheck } from "../../commands/check.js";
import {
  repeated,
  type ReportFlags,
  type SearchFlags,
  searchOptions,
  withBaseline,
  withCodebase,
  withExamples,
  withReport,
  withSearch,
  withSpecs,
} from "../options.js";
import { deliver } from "../print.js";
import { run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface CheckFlags extends ReportFlags, SearchFlags {
  readonly staged?: boolean;
  readonly since?: string;
  readonly spec?: string[];
}

export function addCheck(program: Command, terminal: Terminal): void {
  function add(name: "check" | "structural", description: string): Command {
    const command = withCodebase(withSpecs(program.command(name).description(description)))
      .option("--staged", "judge git's index in place of the working tree")
      .option("--since <ref>", "fail only on what is new since the merge base with this ref")
      .option("--hints", "print the hints, which are otherwise only counted")
      .option("--spec <path>", "check this spec, whatever file names are appended; may repeat", repeated);
    return withExamples(
      withReport(withBaseline(command)),
      `arch ${name} --codebase src`,
      `arch ${name} design/ --codebase apps --codebase packages`,
      `arch ${name} --staged`,
      `arch ${name} --since origin/main --format github`,
      `arch ${name} --format html --output report.html`,
    ).action((specs: string[], flags: CheckFlags) => {
      const { staged, since, spec: exactSpecs } = flags;
      const own = { ...searchOptions(flags), staged, since, exactSpecs };
      const report = run(terminal, specs, flags, (options) =>
        runCheck(name, { ...options, ...own }, { withOverview: flags.format === "html" }),
      );
      deliver(terminal, report, flags);
    });
  }

  withSearch(add("check", "check everything that the specs state"));
  add("structural", "check the code against the structural rules only");
}
