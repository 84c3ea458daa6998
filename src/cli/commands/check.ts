import { type Command, Option } from "commander";
import { type ChangeOptions, type ReportWithOverview, type Extent, runCheck } from "../../commands/check.js";
import { watchCheck } from "../../commands/watch.js";
import { error, Refusal } from "../../diagnostic/diagnostic.js";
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
import { reportOptions, run } from "../run.js";
import type { Terminal } from "../terminal.js";

interface CheckFlags extends ReportFlags, SearchFlags {
  readonly staged?: boolean;
  readonly watch?: boolean;
  readonly since?: string;
  readonly spec?: string[];
}

export function addCheck(program: Command, terminal: Terminal): void {
  function add(name: Extent, description: string): Command {
    const command = withCodebase(withSpecs(program.command(name).description(description)))
      .option("--staged", "judge git's index in place of the working tree")
      .option("--since <ref>", "fail only on what is new since the merge base with this ref")
      .addOption(new Option("-w, --watch", "check again on each change, until Ctrl-C").conflicts("staged"))
      .option("--hints", "print the hints, which are otherwise only counted")
      .option("--spec <path>", "check this spec, whatever file names are appended; may repeat", repeated);
    return withExamples(
      withReport(withBaseline(command)),
      `arch ${name} --codebase src`,
      `arch ${name} design/ --codebase apps --codebase packages`,
      `arch ${name} --staged`,
      `arch ${name} --watch`,
      `arch ${name} --since origin/main --format github`,
      `arch ${name} --format html --output report.html`,
    ).action(async (specs: string[], flags: CheckFlags) => {
      const { staged, since, spec: exactSpecs } = flags;
      const own = { ...searchOptions(flags), staged, since, exactSpecs };
      if (flags.watch)
        return watch(terminal, name, { ...reportOptions(terminal, specs, flags), ...own }, flags);
      const report = run(terminal, specs, flags, (options) =>
        runCheck(name, { ...options, ...own }, { withOverview: flags.format === "html" }),
      );
      deliver(terminal, report, flags);
    });
  }

  withSearch(add("check", "check everything that the specs state"));
  add("structural", "check the code against the structural rules only");
}

async function watch(
  terminal: Terminal,
  extent: Extent,
  options: ChangeOptions,
  flags: CheckFlags,
): Promise<void> {
  function onReport(report: ReportWithOverview): void {
    deliver(terminal, report, flags);
    if (flags.quiet) return;
    terminal.stderr.write(
      `[${new Date().toTimeString().slice(0, 8)}] Watching for changes. Ctrl-C ends it.\n\n`,
    );
  }
  try {
    await watchCheck(extent, options, { withOverview: flags.format === "html", onReport });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).syscall !== "watch") throw thrown;
    const help = "raise the system's limit on watches, or set CHOKIDAR_USEPOLLING=1";
    throw new Refusal(error("io", `cannot watch for changes: ${(thrown as Error).message}`, {}, help));
  }
}
