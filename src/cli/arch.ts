import { isatty } from "node:tty";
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

async function ask(question: string): Promise<string> {
  const { createInterface } = await import("node:readline");
  const lines = createInterface({ input: process.stdin, output: stdout });
  const answer = await new Promise<string | undefined>((resolve) => {
    // While it reads, readline takes Ctrl-C for a key.
    lines.on("SIGINT", () => process.kill(process.pid, "SIGINT"));
    lines.on("close", resolve).question(question, resolve);
  });
  lines.close();
  // Ctrl-D closes the input without an answer, and leaves the cursor after the question.
  if (answer === undefined) stdout.write("\n");
  return answer ?? "";
}

const terminal = {
  cwd: ".",
  env,
  stdout,
  stderr,
  ask: isatty(0) && stdout.isTTY ? ask : undefined,
  exitCode: 0,
};
void main(process.argv.slice(2), terminal).then(() => (process.exitCode = terminal.exitCode));
