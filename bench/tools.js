/** The programs that are timed. Each has a `command`, a `cwd`, and `found`, which reads its output. */
import { readFileSync } from "node:fs";
import { join } from "node:path";

const { bin } = JSON.parse(readFileSync(join(import.meta.dirname, "../package.json"), "utf8"));
const ARCH = [process.execPath, join(import.meta.dirname, "..", bin.arch)];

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
