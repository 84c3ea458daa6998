import { spawn } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { createProtocolConnection, type Diagnostic } from "vscode-languageserver/node";
import { once } from "../../src/collections/memoize.js";
import { installPacked } from "../support/packed.js";
import { repository, writeFiles } from "../support/project.js";

const WATCHING = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true }, workspaceFolders: true },
};

/** Once for all tests of this worker, which then share its cached bytecode. */
const install = once(() => {
  const folder = join(repository, "node_modules/.cache/packed", process.env.VITEST_POOL_ID ?? "0");
  rmSync(folder, { recursive: true, force: true });
  return installPacked(folder);
});

/** An editor with the packed server, open on `root` for as long as the test runs. Files are named from `root`. */
export async function startEditor(root: string, capabilities: object = WATCHING) {
  const command = join(install(), "dist/arch.cjs");
  const server = spawn(process.execPath, [command, "lsp", "--stdio"], { cwd: root });
  const exited = new Promise((resolve) => server.on("exit", resolve));
  const output = { stdout: "", stderr: "" };
  server.stdout.on("data", (bytes) => (output.stdout += bytes));
  server.stderr.on("data", (bytes) => (output.stderr += bytes));
  const connection = createProtocolConnection(server.stdout, server.stdin);
  onTestFinished(async () => {
    connection.dispose();
    server.stdin.end();
    await exited;
  });

  const uri = (file: string) => pathToFileURL(join(root, file)).href;
  const request = (method: string, params?: object) =>
    connection.sendRequest<ReturnType<typeof JSON.parse>>(method, params);
  const notify = (method: string, params?: object) => connection.sendNotification(method, params);
  const texts = new Map<string, string>();
  /** What is shown now, by file. */
  const diagnostics: Record<string, Diagnostic[]> = {};
  let version = 0;

  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    const file = relative(root, fileURLToPath(params.uri));
    if (params.diagnostics.length > 0) diagnostics[file] = params.diagnostics;
    else Reflect.deleteProperty(diagnostics, file);
  });
  for (const method of ["client/registerCapability", "window/workDoneProgress/create"])
    connection.onRequest(method, () => null);
  connection.listen();
  const workspaceFolders = [{ uri: uri("."), name: "root" }];
  const initialized = await request("initialize", { processId: null, capabilities, workspaceFolders });
  await notify("initialized", {});

  return {
    capabilities: initialized.capabilities,
    connection,
    diagnostics,
    exited,
    output,
    uri,
    request,
    notify,
    open(file: string, text = readFileSync(join(root, file), "utf8")) {
      texts.set(file, text);
      const textDocument = { uri: uri(file), languageId: "", version: ++version, text };
      return notify("textDocument/didOpen", { textDocument });
    },
    type(file: string, text: string) {
      texts.set(file, text);
      const textDocument = { uri: uri(file), version: ++version };
      return notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    },
    save(file: string) {
      writeFiles(root, { [file]: texts.get(file)! });
      return notify("textDocument/didSave", { textDocument: { uri: uri(file) } });
    },
    close: (file: string) => notify("textDocument/didClose", { textDocument: { uri: uri(file) } }),
    /** Sends `textDocument/METHOD` with the cursor at the start of the first `needle` in an open file. */
    ask(method: string, file: string, needle = "", more: object = {}) {
      const before = texts.get(file)!.slice(0, texts.get(file)!.indexOf(needle)).split("\n");
      const position = { line: before.length - 1, character: before.at(-1)!.length };
      return request(`textDocument/${method}`, { textDocument: { uri: uri(file) }, position, ...more });
    },
  };
}
