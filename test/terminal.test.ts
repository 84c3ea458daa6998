/** The packed command on a real pseudo-terminal, which util-linux's `script` provides. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { layeringViolation } from "./support/arch.js";
import { installPacked } from "./support/packed.js";
import { project } from "./support/project.js";

const hasScript = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");
const isSkipped = !hasScript && !process.env.CI;
if (isSkipped) process.stderr.write("Skipped the terminal tests: util-linux's `script` is not on PATH.\n");

const ARCH = '"$NODE" node_modules/arch-intent/dist/arch.cjs';
const QUESTION = "Write these files? [y/N] ";
const ESCAPE = "\x1b[";
const ERASE_LINE = `\r${ESCAPE}K`;
const sources = { "src/ui/a.ts": 'import "../db/x";\n', "src/db/x.ts": "" };

function installed(files) {
  const cwd = project(files);
  installPacked(cwd);
  return cwd;
}

/** Runs a line of shell on a terminal, and types the keys once the question shows. */
async function onTerminal(cwd: string, line: string, keys = "") {
  const env = { PATH: process.env.PATH, NODE: process.execPath, SHELL: "/bin/sh", TERM: "xterm" };
  const child = spawn("script", ["-qec", line, "/dev/null"], { cwd, env });
  onTestFinished(() => void child.kill());
  let screen = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    const wasAsked = screen.includes(QUESTION);
    screen += text;
    if (!wasAsked && screen.includes(QUESTION)) child.stdin.write(keys);
  });
  const [status] = await once(child, "close");
  return { status, screen };
}

describe.skipIf(isSkipped)("on a terminal", () => {
  test("init writes nothing after no, Ctrl-D or Ctrl-C, and its files after yes", async () => {
    const cwd = installed(sources);
    const before = readdirSync(cwd);
    const answer = async (keys: string) => {
      const { status, screen } = await onTerminal(cwd, `exec ${ARCH} init`, keys);
      expect(screen).toContain(QUESTION);
      const written = readdirSync(cwd).filter((name) => !before.includes(name));
      return { status, written, after: screen.split(QUESTION).at(-1) };
    };
    const declined = { status: 0, written: [], after: expect.stringContaining("\nNothing was written") };
    expect(await answer("n\r")).toEqual(declined);
    expect(await answer("\x04")).toEqual(declined);
    expect(await answer("\x03")).toMatchObject({ status: 130, written: [] });
    expect(await answer("y\r")).toMatchObject({ status: 0, written: [".intentrc", "architecture.intent"] });
  });

  test("there is colour, but not with NO_COLOR or through a pipe", async () => {
    const cwd = installed(layeringViolation);
    const hasColour = async (line: string) => {
      const { screen } = await onTerminal(cwd, line);
      expect(screen).toContain("src/ui/a.ts:1:8");
      return screen.replaceAll(ERASE_LINE, "").includes(ESCAPE);
    };
    expect(await hasColour(`${ARCH} check`)).toBe(true);
    expect(await hasColour(`NO_COLOR=1 ${ARCH} check`)).toBe(false);
    expect(await hasColour(`${ARCH} check | cat`)).toBe(false);
  });

  test("a long run draws its progress on one line, and erases it before the report", async () => {
    // Any run is long by a clock that jumps whenever it is read.
    const cwd = installed({
      ...layeringViolation,
      "clock.cjs": "let now = Date.now(); Date.now = () => (now += 60_000);",
    });
    const check = `NO_COLOR=1 NODE_OPTIONS="--require ./clock.cjs" ${ARCH} check --no-cache`;
    const [start, ...drawn] = (await onTerminal(cwd, check)).screen.split(ERASE_LINE);
    const report = drawn.pop();
    expect([start, drawn.length > 0]).toEqual(["", true]);
    for (const status of drawn) expect(status).toMatch(/^[^\r\n]*\d[^\r\n]*$/);
    expect(report).toContain("src/ui/a.ts:1:8");
    expect((await onTerminal(cwd, `${check} --quiet`)).screen).not.toContain(ERASE_LINE);
    expect((await onTerminal(cwd, `${check} 2>log`)).screen).toBe(report);
  });
});
