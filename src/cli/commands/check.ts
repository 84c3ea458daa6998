import type { Command } from "commander";
import { check, structural } from "../../project/check.js";
import { formatNames } from "../../report/formats.js";
import {
  type CommonFlags,
  type SearchFlags,
  searchOptions,
  withCodebase,
  withExamples,
  withOutput,
  withSearch,
  withSpecs,
} from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addCheck(program: Command, terminal: Terminal): void {
  function add(name: string, description: string, useCase: typeof check): Command {
    const command = withOutput(
      withCodebase(withSpecs(program.command(name).description(description))),
      formatNames,
    );
    return withExamples(
      command,
      `arch ${name} --codebase src`,
      `arch ${name} design/ --codebase apps --codebase packages`,
      `arch ${name} --format json`,
    ).action((specs: string[], flags: CommonFlags & SearchFlags) => {
      const report = run(terminal, specs, flags, (options) =>
        useCase({ ...options, ...searchOptions(flags) }),
      );
      print(terminal, report, flags);
    });
  }

  withSearch(add("check", "check everything that the specs state", check));
  add("structural", "check the code against the structural rules only", structural);
}
