/** The programs that are timed. Each has a `command`, a `cwd`, and `found`, which reads its output. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { prepared, run, writeFiles } from "./shell.js";

const { bin } = JSON.parse(readFileSync(join(import.meta.dirname, "../package.json"), "utf8"));
const ARCH = [process.execPath, join(import.meta.dirname, "..", bin.arch)];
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
