import type { Command } from "commander";
import { check, structural } from "../../project/check.js";
import { formatNames } from "../../report/formats.js";
import { type CommonFlags, withCodebase, withExamples, withOutput, withSpecs } from "../options.js";
import { print, run } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addCheck(program: Command, terminal: Terminal): void {
  const commands = [
    { name: "check", useCase: check, description: "check everything that the specs state" },
    {
      name: "structural",
      useCase: structural,
      description: "check the code against the structural rules only",
    },
  ];
  for (const { name, useCase, description } of commands) {
    const command = withOutput(
      withCodebase(withSpecs(program.command(name).description(description))),
      formatNames,
    );
    withExamples(
      command,
      `arch ${name} --codebase src`,
      `arch ${name} design/ --codebase apps --codebase packages`,
      `arch ${name} --format json`,
    ).action((specs: string[], flags: CommonFlags) =>
      print(terminal, run(terminal, specs, flags, useCase), flags),
    );
  }
}
