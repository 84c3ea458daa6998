/** Types into one file of a corpus, as an editor does, and times the diagnostics of each keystroke. */
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { ENVIRONMENT, run } from "./shell.js";

const COMMAND = join(import.meta.dirname, "../dist/arch.cjs");

/** Every text is new, and moves a forbidden import along its line, so that a stale answer would show. */
export async function typeInto({ root, edited }, forbidden, edits) {
  const command = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], {
    env: ENVIRONMENT,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createProtocolConnection(command.stdout, command.stdin);
  const uri = pathToFileURL(join(root, edited)).href;
  const original = readFileSync(join(root, edited), "utf8");
  let waiting;
  connection.onRequest("client/registerCapability", () => null);
  connection.onNotification("textDocument/publishDiagnostics", (shown) => {
    const isMoved = ({ range: { start } }) => start.line === 0 && start.character === waiting.column;
    if (shown.uri === uri && waiting && shown.diagnostics.some(isMoved)) waiting.resolve();
  });
  connection.onClose(() => waiting?.reject(new Error("the language server has ended")));
  connection.listen();

  function type(round) {
    const indent = " ".repeat(round % 2);
    const text = `${indent}${forbidden}\n${original}\nexport const edit${round} = 0;\n`;
    return new Promise((resolve, reject) => {
      waiting = { column: indent.length + forbidden.indexOf('"'), resolve, reject };
      const textDocument = { uri, version: round + 1 };
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    });
  }

  try {
    await connection.sendRequest("initialize", {
      processId: process.pid,
      workspaceFolders: [{ uri: pathToFileURL(root).href, name: "corpus" }],
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    await connection.sendNotification("initialized", {});
    const textDocument = { uri, languageId: "typescript", version: 0, text: original };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    await type(0);
    const server = run(root, "pgrep", "-P", String(command.pid)).trim();
    const [milliseconds, megabytes] = [[], []];
    for (let round = 1; round <= edits; round++) {
      const start = performance.now();
      await type(round);
      milliseconds.push(performance.now() - start);
      if (round % 10 === 0) megabytes.push(Number(run(root, "ps", "-o", "rss=", "-p", server)) / 1024);
    }
    return { milliseconds, megabytes };
  } finally {
    connection.dispose();
    command.stdin.end();
  }
}
