/** Whatever is exported stays for good, so a change to these lists must be meant. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { repository } from "./support/project.js";

const read = (path: string) => readFileSync(join(repository, path), "utf8");

function exportsOf(path: string) {
  return ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest).statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement))
      return statement.exportClause?.elements.map(({ name }) => name.text) ?? "*";
    if (ts.isExportAssignment(statement)) return "default";
    return statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
      ? "(declared in place)"
      : [];
  });
}

test.each([
  [
    "src/index.ts",
    "docs/library.md",
    "CheckOptions Config DecisionRecord Diagnostic Format GraphReport Import LintOptions Report check formatReport graph lint rationale structural verify",
  ],
  [
    "src/testing/index.ts",
    "docs/model-based-tests.md",
    "BehaviorTestResult Driver ModelEvent ModelState replayTrace testBehavior",
  ],
  ["src/eslint/index.ts", "docs/eslint.md", "configs default meta module.exports rules"],
])("%s exports what %s documents", (entry, page, names) => {
  expect(exportsOf(entry).sort()).toEqual(names.split(" "));
  expect(names.split(" ").filter((name) => !read(page).includes(name))).toEqual([]);
});

test("the package has these entry points and commands", () => {
  const { exports, bin } = JSON.parse(read("package.json"));
  expect(Object.keys(exports).sort()).toEqual([
    ".",
    "./eslint",
    "./package.json",
    "./schemas/*",
    "./testing",
  ]);
  expect(Object.keys(bin)).toEqual(["arch", "arch-intent"]);
});
