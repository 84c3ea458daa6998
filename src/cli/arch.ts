#!/usr/bin/env node
import { describeCause, errorCode } from "../files/system-error.js";
import { main } from "./program.js";
import { EXIT_CODES } from "./run.js";

const { stdout, stderr, env } = process;

stdout.on("error", (thrown) => {
  // A reader that has seen enough, such as `head`, does not change the verdict.
  if (errorCode(thrown) === "EPIPE") return;
  stderr.write(`error[io]: cannot write the output: ${describeCause(thrown)}\n`);
  process.exit(EXIT_CODES.error);
});
stderr.on("error", () => undefined);

const terminal = { cwd: ".", env, stdout, stderr, exitCode: 0 };
void main(process.argv.slice(2), terminal).then(() => (process.exitCode = terminal.exitCode));
