/** The model checker against Spin and TLC. For TLC, set TLA2TOOLS to the path of tla2tools.jar. */
import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { race } from "./measure.js";
import { prepared, run, writeFiles } from "./shell.js";
import { faster, memoryUnder, skipped, timeWithin } from "./table.js";

const ARCH = [process.execPath, join(import.meta.dirname, "../dist/arch.cjs")];
const MODELS = join(import.meta.dirname, "models");

export const checkerScenarios = {
  "two-phase": twoPhase,
  symmetry: againstTlc("job queue with symmetry", "job-queue", "JobQueue", 534_126),
  liveness: againstTlc("ticket lock with a liveness property", "ticket-lock", "TicketLock", 519_904),
};

function twoPhase(runs) {
  const title = "two-phase commit, 1,745,408 states";
  const { arch, Spin: peer } = race(
    { arch: archVerifier("two-phase", 1_745_408), ...(hasSpin() && { Spin: spinVerifier() }) },
    runs,
  );
  return [
    peer ? timeWithin(title, arch, peer, 1) : skipped(title, "Spin: needs `spin` and `cc`"),
    memoryUnder(title, arch, 500),
  ];
}

function againstTlc(subject, model, behavior, states) {
  const title = `${subject}, ${states.toLocaleString("en-US")} states`;
  return (runs) => {
    const jar = process.env.TLA2TOOLS;
    if (!jar) return [skipped(title, "TLC: needs `java`, and tla2tools.jar in `TLA2TOOLS`")];
    const ours = archVerifier(model, states);
    const { arch, TLC: peer } = race(
      { arch: ours, TLC: tlcVerifier(resolve(jar), ours.cwd, behavior) },
      runs,
    );
    return [faster(title, arch, peer, 5)];
  };
}

function archVerifier(model, states) {
  const cwd = prepared(model, (folder) => writeFiles(folder, { "package.json": { private: true } }));
  copyFileSync(join(MODELS, `${model}.intent`), join(cwd, `${model}.intent`));
  return {
    cwd,
    command: [...ARCH, "check", "--format", "json", "--no-cache", "--max-states", "2000000"],
    expected: () => [`${states} states`, "pass"],
    found(output) {
      const { status, behaviors } = JSON.parse(output);
      return [`${behaviors[0].states} states`, status];
    },
  };
}

/** TLC checks what `arch compile` writes for the model in `project`. */
function tlcVerifier(jar, project, behavior) {
  const cwd = join(project, "tla");
  run(project, ...ARCH, "compile", "--output", cwd);
  // In a home of its own, TLC finds this request to send no statistics.
  writeFiles(cwd, { ".tlaplus/esc.txt": "NO_STATISTICS\n" });
  const java = ["java", "-XX:+UseParallelGC", `-Duser.home=${cwd}`, "-cp", jar];
  return {
    cwd,
    isSlow: true,
    // By default it also looks for a bad cycle now and then during the search, which we don't.
    command: [...java, "tlc2.TLC", "-workers", "2", "-lncheck", "final", "-cleanup", behavior],
    found: (output) => [
      `${/^\d+ states generated, (\d+) distinct states found, 0 states left/m.exec(output)[1]} states`,
      output.includes("No error has been found") ? "pass" : "fail",
    ],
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
