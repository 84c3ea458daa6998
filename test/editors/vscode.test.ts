/** The editor and its client library are stand-ins here, since they are no part of the main install. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";
import picomatch from "picomatch";
import { expect, test } from "vitest";
import { project, repository } from "../support/project.js";

const COMMAND = "node_modules/arch-intent/dist/arch.cjs";

async function activate(folders: string[], { isTrusted = true, specs = [] as string[] } = {}) {
  const [running, warnings, listeners] = [new Set<LanguageClient>(), [] as string[], {}];
  class LanguageClient {
    constructor(
      _,
      public server,
      public options,
    ) {}
    start = async () => running.add(this);
    stop = async () => running.delete(this);
  }
  const workspace = {
    isTrusted,
    workspaceFolders: folders.map((fsPath) => ({ uri: { scheme: "file", fsPath } })),
    findFiles: async () => specs.map((fsPath) => ({ fsPath })),
    onDidGrantWorkspaceTrust: (listener) => (listeners["trust"] = listener),
    onDidChangeWorkspaceFolders: (listener) => (listeners["folders"] = listener),
  };
  const standIns = {
    "vscode-languageclient/node": { LanguageClient },
    vscode: {
      workspace,
      RelativePattern: class {},
      commands: { registerCommand: (name, listener) => (listeners[name] = listener) },
      window: { createOutputChannel: () => ({}), showWarningMessage: (text) => warnings.push(text) },
    },
  };
  const entryPoints = [join(repository, "editors/vscode/extension.js")];
  const [{ text }] = buildSync({ entryPoints, format: "cjs", write: false }).outputFiles;
  const module = { exports: { activate: undefined, deactivate: undefined } };
  compileFunction(text, ["module", "require"])(
    module,
    (name) => standIns[name] ?? createRequire(import.meta.url)(name),
  );
  await module.exports.activate({ subscriptions: [] });
  const scripts = () => [...running].map(({ server }) => server.args[0]);
  return { ...module.exports, running, scripts, warnings, listeners, workspace };
}

test("nothing starts until the workspace is trusted, and then without a shell", async () => {
  const root = project({ [COMMAND]: "" });
  const editor = await activate([root], { isTrusted: false });
  await editor.listeners["arch-intent.restart"]();
  expect(editor.scripts()).toEqual([]);
  editor.workspace.isTrusted = true;
  await Promise.all([editor.listeners["trust"](), editor.listeners["folders"]()]);
  expect([...editor.running].map(({ server }) => server)).toMatchObject([
    { command: process.execPath, args: [join(root, COMMAND), "lsp", "--stdio"], options: { shell: false } },
  ]);
  await editor.deactivate();
  expect(editor.scripts()).toEqual([]);
});

test("each folder gets its own install and its own files, and a nested one no second server", async () => {
  const root = project({ [COMMAND]: "", [`[a]/${COMMAND}`]: "" });
  const editor = await activate(["[a]", "[a]/inner", "b"].map((name) => join(root, name)));
  expect(editor.scripts()).toEqual([join(root, "[a]", COMMAND), join(root, COMMAND)]);
  const fits = ({ options }) => picomatch(options.documentSelector[0].pattern)(join(root, "b/x.intent"));
  expect([...editor.running].map(fits)).toEqual([false, true]);
});

test("an install beside a spec is found, and a missing one is told", async () => {
  const root = project({ [`app/${COMMAND}`]: "" });
  const found = await activate([root], { specs: [join(root, "app/a.intent")] });
  expect(found.scripts()).toEqual([join(root, "app", COMMAND)]);
  const missing = await activate([root], { specs: [join(root, "a.intent")] });
  expect([missing.scripts(), missing.warnings]).toEqual([[], [expect.stringContaining("not installed")]]);
});
