/** The programs that are timed. Each has a `command`, a `cwd`, and `found`, which reads its output. */
import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { prepared, run, writeFiles } from "./shell.js";

const { bin } = JSON.parse(readFileSync(join(import.meta.dirname, "../package.json"), "utf8"));
const ARCH = [process.execPath, join(import.meta.dirname, "..", bin.arch)];
const MODELS = join(import.meta.dirname, "models");
const PEERS = ["dependency-cruiser@17", "typescript@5.9", "rev-dep@2.19"];

/** What all tools agree on: dependency-cruiser has no lines, and counts two imports of one file once. */
export function edges(pairs) {
  return [...new Set(pairs.map(([from, to]) => `${from} -> ${to}`))].sort();
}

export function arch(cwd, ...args) {
  return {
    cwd,
    command: [...ARCH, "check", "--format", "json", ...args],
    found: (output) => edges(violationsOf("imports", output).map(({ file, target }) => [file, target])),
  };
}

export function violationsOf(constraint, output) {
  const { status, diagnostics } = JSON.parse(output);
  const violations = diagnostics.filter((diagnostic) => diagnostic.constraint === constraint);
  if (status !== "fail" || violations.length === 0) throw new Error(`no violations of ${constraint}`);
  return violations;
}

export function dependencyCruiser(cwd) {
  return {
    cwd,
    // Its JSON holds the whole graph, which would cost it time that we don't spend.
    command: [...peer("depcruise"), "src", "--output-type", "err"],
    found: (output) =>
      edges([...output.matchAll(/(src\/\S+) →\s+(src\/\S+)/g)].map((match) => match.slice(1))),
  };
}

export function revDep(cwd) {
  return {
    cwd,
    command: [...peer("rev-dep"), "config", "run", "--format", "json"],
    found(output) {
      const { issues } = JSON.parse(output).rules[0].checks.moduleBoundaries;
      return edges(issues.map(({ filePath, importPath }) => [filePath, importPath]));
    },
  };
}

function peer(bin) {
  const folder = prepared("peers", (cwd) => {
    writeFiles(cwd, { "package.json": { private: true } });
    run(cwd, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", ...PEERS);
  });
  return [process.execPath, join(folder, "node_modules/.bin", bin)];
}

export function archVerifier() {
  const cwd = prepared("two-phase", (folder) => writeFiles(folder, { "package.json": { private: true } }));
  copyFileSync(join(MODELS, "two-phase.intent"), join(cwd, "two-phase.intent"));
  return {
    ...arch(cwd, "--no-cache", "--max-states", "2000000"),
    found(output) {
      const { status, behaviors } = JSON.parse(output);
      return [`${behaviors[0].states} states`, status];
    },
  };
}

export function hasSpin() {
  return [
    ["spin", "-V"],
    ["cc", "--version"],
  ].every(([program, flag]) => !spawnSync(program, [flag]).error);
}

export function spinVerifier() {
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
