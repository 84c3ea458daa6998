import { expect } from "vitest";
import { groupBy } from "../../src/collections/order.js";
import { diskTree } from "../../src/files/disk.js";
import type { Codebase, Import } from "../../src/graph/codebase.js";
import { openCodebase } from "../../src/graph/open.js";
import { loadSpec } from "../../src/language/load.js";
import { checkStructure } from "../../src/structure/check.js";
import { Evaluator } from "../../src/structure/evaluator.js";
import { project } from "../support/project.js";

export function open(root: string) {
  const tree = diskTree(root);
  const { value: spec, diagnostics } = loadSpec(tree, ["system.intent"]);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return { spec, codebase: openCodebase(tree, { roots: ["src"] }) };
}

export const specOf = (text: string) => open(project({ "system.intent": text, "src/a.ts": "" })).spec;

export function checkAt(root: string) {
  const { spec, codebase } = open(root);
  return checkStructure(new Evaluator(spec, codebase), "2030-06-15");
}

/** The files are named from src/. */
export function check(spec: string, sources: Record<string, string>) {
  const files = Object.entries(sources).map(([path, text]) => [`src/${path}`, text]);
  return checkAt(project({ "system.intent": spec, ...Object.fromEntries(files) }));
}

/** What one rule reports: `file:line` for a violation in the code, `rule` for one in the spec, else the code. */
export function outcome(rule: string, sources: Record<string, string>, declarations = "") {
  return check(`${declarations}\nconstraint tested { ${rule} }`, sources).diagnostics.map(
    ({ code, file, line }) => {
      if (code !== "violation") return code;
      return file === "system.intent" ? "rule" : `${file!.replace("src/", "")}:${line}`;
    },
  );
}

type Edge = Pick<Import, "from" | "to"> & Partial<Import>;

/** A codebase of imports alone, which fails the test if it is asked for more. */
export function codebaseOf(files: string[], edges: Edge[]): Codebase {
  const refuse = () => expect.unreachable();
  const plain = { line: 1, column: 8, endColumn: 12, specifier: "./x", typeOnly: false, dynamic: false };
  const imports = groupBy(
    edges.map((edge) => ({ ...plain, ...edge })),
    ({ from }) => from,
  );
  return {
    roots: ["src"],
    files,
    importsOf: (from) => imports.get(from) ?? [],
    isErased: ({ typeOnly }) => typeOnly,
    reexports: { takenBy: () => ["*"], usedBy: () => ["*"], isBarrel: () => false, onward: refuse },
    isSource: () => true,
    linesOf: refuse,
    projectFiles: refuse,
    get symbols() {
      return refuse();
    },
  };
}
