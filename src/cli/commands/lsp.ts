import { join } from "node:path";
import type { Duplex } from "node:stream";
import type { Command } from "commander";
import { packageRoot } from "../../files/package-root.js";
import { withExamples } from "../options.js";
import { EXIT_CODES } from "../run.js";
import type { Terminal } from "../terminal.js";

export function addLsp(program: Command, terminal: Terminal): void {
  const command = program
    .command("lsp")
    .description("run the language server, for an editor")
    .option("--stdio", "talk over standard input and output (the default)")
    .option("--clientProcessId <pid>", "end when this process does");
  withExamples(command, "arch lsp --stdio").action(async () => {
    terminal.exitCode = await runServer();
  });
}

/**
 * The server is a process of its own, with the protocol on descriptors 3 and 4. Its standard output is our
 * standard error, so whatever a config prints, and by whatever means, stays out of the protocol.
 */
async function runServer(): Promise<number> {
  const { spawn } = await import("node:child_process");
  const server = spawn(process.execPath, [join(packageRoot(), "dist/lsp.cjs"), ...process.argv.slice(2)], {
    stdio: ["ignore", 2, 2, "overlapped", "overlapped"],
  });
  const [input, output] = [server.stdio[3] as Duplex, server.stdio[4] as Duplex];
  // The exit code tells of a server that has gone.
  process.stdin.pipe(input).on("error", () => undefined);
  output.pipe(process.stdout);
  const code = await new Promise<number | null>((resolve, reject) => {
    server.on("exit", resolve).on("error", reject);
  });
  process.stdin.destroy();
  return code ?? EXIT_CODES.error;
}
