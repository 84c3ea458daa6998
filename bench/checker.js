/** The model checker against other model checkers. */
import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { race } from "./measure.js";
import { prepared, run, writeFiles } from "./shell.js";
import { memoryUnder, skipped, timeWithin } from "./table.js";

const ARCH = [process.execPath, join(import.meta.dirname, "../dist/arch.cjs")];
const MODELS = join(import.meta.dirname, "models");

export const checkerScenarios = { "two-phase": twoPhase };

function twoPhase(runs) {
  const title = "two-phase commit, 1,745,408 states";
  const { arch, Spin: peer } = race(
    {
      arch: { ...archVerifier(), expected: () => ["1745408 states", "pass"] },
      ...(hasSpin() && { Spin: spinVerifier() }),
    },
    runs,
  );
  return [
    peer ? timeWithin(title, arch, peer, 2) : skipped(title, "Spin: needs `spin` and `cc`"),
    memoryUnder(title, arch, 500),
  ];
}

function archVerifier() {
  const cwd = prepared("two-phase", (folder) => writeFiles(folder, { "package.json": { private: true } }));
  copyFileSync(join(MODELS, "two-phase.intent"), join(cwd, "two-phase.intent"));
  return {
    cwd,
    command: [...ARCH, "check", "--format", "json", "--no-cache", "--max-states", "2000000"],
    found(output) {
      const { status, behaviors } = JSON.parse(output);
      return [`${behaviors[0].states} states`, status];
    },
  };
}

function hasSpin() {
  return [
    ["spin", "-V"],
    ["cc", "--version"],
  ].every(([program, flag]) => !spawnSync(program, [flag]).error);
}

function spinVerifier() {
  const cwd = prepared("spin", () => {});
  copyFileSync(join(MODELS, "two-phase.pml"), join(cwd, "two-phase.pml"));
  run(cwd, "spin", "-o1", "-o2", "-a", "two-phase.pml");
  run(cwd, "cc", "-O2", "-DSAFETY", "-DNOREDUCE", "-o", "pan", "pan.c");
  return {
    cwd,
    // A stack deeper than any run of the model, and a hash table of two slots a state that never has to grow.
    command: [join(cwd, "pan"), "-m1000", "-w22"],
    found: (output) => [
      `${Number(/(\S+) states, stored/.exec(output)[1])} states`,
      /errors: 0\b/.test(output) ? "pass" : "fail",
    ],
  };
}
