import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { openProject } from "../../src/config/project.js";
import { foldersToWatch } from "../../src/workspace/watch.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { arch, layeringViolation, placesIn } from "../support/arch.js";
import { installPacked } from "../support/packed.js";
import { project, writeFiles } from "../support/project.js";

const CONFIG = '{ "codebase": "src" }';
const BROKEN = "violation src/ui/a.ts:1";

const gitIn =
  (cwd: string) =>
  (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd });

function watch(cwd: string, ...args: string[]) {
  const command = join(installPacked(cwd), "dist/arch.cjs");
  const child = spawn(process.execPath, [command, ...args, "--watch", "-qf", "json"], { cwd });
  onTestFinished(() => void child.kill());
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function next() {
    let text = "";
    while (!text.endsWith("\n}")) {
      const { value, done } = await lines.next();
      if (done) throw new Error(`it ended: ${stderr}`);
      text += `\n${value}`;
    }
    return placesIn(JSON.parse(text)).join();
  }
  return {
    next,
    /** A change of several files may be seen half done. */
    async until(places: string) {
      while ((await next()) !== places);
    },
    async interrupt() {
      child.kill("SIGINT");
      return [(await once(child, "close"))[1], stderr];
    },
  };
}

test("it follows sources, specs, configs, the baseline and branches, and ends on Ctrl-C", async () => {
  const cwd = project({ ...layeringViolation, ".intentrc": "{", ".gitignore": "node_modules\nout.json" });
  const git = gitIn(cwd);
  const running = watch(cwd, "check", "--output", "out.json");
  const change = (files: Record<string, string>, places: string) => {
    writeFiles(cwd, files);
    return running.until(places);
  };
  expect(await running.next()).toMatch(/^config /);
  await change({ ".intentrc": CONFIG }, BROKEN);
  await change({ "system.intent": "?" }, "syntax system.intent:1");
  await change(layeringViolation, BROKEN);
  git("init", "-qb", "main");
  git("add", "-A");
  git("commit", "-qm", "Start");
  git("switch", "-qc", "other");
  rmSync(join(cwd, "src/ui"), { recursive: true });
  await change({ "src/ui/new/b.ts": 'import "../../db/x";' }, "violation src/ui/new/b.ts:1");
  await change({ "src/ui/new/b.ts": '\nimport "db";' }, "");
  const tsconfig = '{ "compilerOptions": { "paths": { "db": ["./src/db/x.ts"] } } }';
  await change({ "tsconfig.json": tsconfig }, "violation src/ui/new/b.ts:2");
  git("add", "-A");
  git("commit", "-qm", "Move");
  git("switch", "-q", "main");
  await running.until(BROKEN);
  await arch(cwd, "baseline");
  await running.until("");
  expect(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8")).status).toBe("pass");
  expect(await running.interrupt()).toEqual(["SIGINT", ""]);
}, 60_000);

test("it starts from a cached result, and its own output brings no further report", async () => {
  const cwd = project({ ...layeringViolation, ".intentrc": CONFIG });
  const first = watch(cwd, "structural");
  await first.next();
  await first.interrupt();
  rmSync(join(cwd, "node_modules/arch-intent"), { recursive: true });
  const running = watch(cwd, "structural", "--output", "src/out.json");
  expect(await running.next()).toBe(BROKEN);
  writeFiles(cwd, { "src/ui/b.ts": 'import "../db/x";' });
  expect(await running.next()).toBe(`${BROKEN},violation src/ui/b.ts:1`);
}, 60_000);

test("under --since, it follows the ref", async () => {
  const cwd = project({ ...layeringViolation, ".intentrc": CONFIG, "src/ui/a.ts": "" });
  const git = gitIn(cwd);
  git("init", "-q");
  git("add", "-A");
  git("commit", "-qm", "Start");
  git("update-ref", "refs/remotes/origin/main", "HEAD");
  writeFiles(cwd, layeringViolation);
  git("commit", "-qam", "Break");
  const running = watch(cwd, "check", "--since", "origin/main");
  expect(await running.next()).toBe(BROKEN);
  writeFiles(cwd, { "src/ui/a.ts": '\nimport "../db/x";' });
  await running.until("violation src/ui/a.ts:2");
  git("update-ref", "refs/remotes/origin/main", "HEAD");
  expect(await running.next()).toBe("");
}, 60_000);

test("node_modules and ignored folders are not watched", () => {
  const cwd = project({
    ...layeringViolation,
    ".gitignore": "built",
    "src/built/a.ts": "",
    "src/ui/b.ts": 'import "pg";',
    "node_modules/pg/package.json": "{}",
  });
  const workspace = new Workspace(openProject({ cwd, codebase: ["src"], cache: false }));
  workspace.structure();
  const folders = [...foldersToWatch({ cwd }, workspace)];
  expect(folders).toContain(join(cwd, "src/db"));
  expect(folders.filter((folder) => !folder.startsWith(cwd) || /built|node_modules/.test(folder))).toEqual(
    [],
  );
});

test("--staged is refused", async () => {
  const { exitCode, stderr } = await arch(project(layeringViolation), "check --watch --staged");
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("cannot be used with")]);
});
