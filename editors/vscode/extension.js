// Starts each folder's own arch-intent as a language server, so that the editor and CI agree.
import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { commands, RelativePattern, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** By name and not by language, since .vue, .svelte and .astro have one only with their own extensions. */
const FILES = "**/*.{intent,ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro,mdx,css,scss,sass,less,json,md}";
const MOST_SPECS = 50;

const clients = [];
let queue = Promise.resolve();

export function activate(context) {
  const output = window.createOutputChannel("arch-intent");
  const restart = () => enqueue(() => stopServers().then(() => startServers(output)));
  context.subscriptions.push(
    output,
    commands.registerCommand("arch-intent.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
  );
  return restart();
}

export function deactivate() {
  return enqueue(stopServers);
}

function enqueue(step) {
  return (queue = queue.then(step, step));
}

async function stopServers() {
  await Promise.allSettled(clients.splice(0).map((client) => client.stop()));
}

async function startServers(outputChannel) {
  // The server is code from the project's node_modules, and it runs a config that is a script.
  if (!workspace.isTrusted) return;
  const folders = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file");
  const isNested = ({ uri }) => folders.some((other) => uri.fsPath.startsWith(other.uri.fsPath + sep));
  for (const folder of folders.filter((one) => !isNested(one))) {
    const cwd = folder.uri.fsPath;
    const specs = await workspace.findFiles(
      new RelativePattern(folder, "**/*.intent"),
      "**/node_modules/**",
      MOST_SPECS,
    );
    const script = [cwd, ...specs.map(({ fsPath }) => dirname(fsPath)).sort()].map(findCommand).find(Boolean);
    if (!script) {
      const advice =
        'Run `npm install --save-dev arch-intent`, then "arch-intent: Restart the language server".';
      if (specs.length > 0)
        void window.showWarningMessage(`arch-intent is not installed in this project. ${advice}`);
      continue;
    }
    // The editor's own Node runs the script: the launchers in node_modules/.bin need a shell on Windows.
    const server = {
      command: process.execPath,
      args: [script, "lsp", "--stdio"],
      options: { cwd, shell: false, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
    };
    const documentSelector = [{ scheme: "file", pattern: `${asGlob(cwd)}/${FILES}` }];
    const client = new LanguageClient("arch-intent", server, {
      documentSelector,
      workspaceFolder: folder,
      outputChannel,
    });
    clients.push(client);
    // The client tells the user of a failure itself, and the other folders still get their servers.
    await client.start().catch(() => undefined);
  }
}

/** The command of the nearest install at or above a folder, which is the one that Node would load. */
function findCommand(folder) {
  const script = join(folder, "node_modules/arch-intent/dist/arch.cjs");
  if (existsSync(script)) return script;
  return dirname(folder) === folder ? undefined : findCommand(dirname(folder));
}

function asGlob(path) {
  return path.replaceAll(sep, "/").replace(/[[{}*?]/g, "[$&]");
}
