import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { layeringViolation } from "../support/arch.js";
import { project, repository } from "../support/project.js";

/** Sends Ctrl-C when half of the report is on the disk. */
const INTERRUPT = `
  const fs = require("node:fs");
  const write = fs.writeFileSync;
  fs.writeFileSync = (path, ...rest) => {
    if (!String(path).includes("report.txt")) return write(path, ...rest);
    write(path, "half");
    process.kill(process.pid, "SIGINT");
    for (;;);
  };`;

test.skipIf(process.platform !== "linux").each([
  ["a closed pipe", "set -o pipefail; arch | true", 1, /^$/],
  ["a full standard output", "arch > /dev/full", 2, /^error\[io\]: .*disk is full\n$/],
  ["a write that fails midway", "ulimit -f 1; arch -f html -o report.txt", 2, /cannot write .*report\.txt/],
  ["Ctrl-C during a write", "NODE_OPTIONS='-r ./interrupt.cjs' arch -o report.txt; exit $?", 130, /^$/],
])("%s ends cleanly, and leaves the old file whole", (_, script, exitCode, message) => {
  const cwd = project({ ...layeringViolation, "interrupt.cjs": INTERRUPT, "report.txt": "old" });
  const before = readdirSync(cwd);
  const prelude = 'trap : INT; arch() { "$NODE" "$ARCH" check --no-cache --codebase src "$@"; }';
  const env = { ...process.env, NODE: process.execPath, ARCH: join(repository, "dist/arch.cjs") };
  const { status, stderr } = spawnSync("bash", ["-c", `${prelude}; ${script}`], {
    cwd,
    env,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([exitCode, expect.stringMatching(message)]);
  expect([readdirSync(cwd), readFileSync(join(cwd, "report.txt"), "utf8")]).toEqual([before, "old"]);
});
