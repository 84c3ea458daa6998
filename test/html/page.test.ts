import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clean, committed } from "../git/support.js";
import { arch, layeringViolation } from "../support/arch.js";
import { project, repository } from "../support/project.js";

const sectionsIn = (html) => [...html.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id);
const cellsIn = (html) => [...html.matchAll(/aria-label="([^"]* → [^"]*)"/g)].map(([, label]) => label);

test("the same project gives the same bytes wherever it is, and --output holds them", async () => {
  const [one, other] = [project(layeringViolation), project(layeringViolation)];
  const printed = await arch(one, "check --format html");
  const logged = await arch(other, "check --format html --output out/report.html --no-cache");
  expect(readFileSync(join(other, "out/report.html"), "utf8")).toBe(printed.stdout);
  expect([logged.exitCode, logged.stdout]).toEqual([1, expect.stringContaining("error[layering]")]);
});

test.each([
  ["--staged", 'printf "$BAD" > src/ui/a.ts', 0, []],
  ["--staged", 'printf "$BAD" > src/ui/a.ts; git add -A; echo > src/ui/a.ts', 1, ["1 import, forbidden"]],
  ["--since main", 'printf "$BAD" > src/ui/a.ts; git commit -qam old', 0, ["1 import, known debt"]],
  ["--since main", 'printf "$BAD" > src/ui/a.ts', 1, ["1 import, forbidden"]],
])("the matrix honours %s after: %s", async (flags, script, exitCode, cells) => {
  const result = await arch(committed(clean, script), `check --format html ${flags}`);
  expect(sectionsIn(result.stdout)).toContain("components");
  expect([result.exitCode, cellsIn(result.stdout)]).toEqual([
    exitCode,
    cells.map((cell) => expect.stringContaining(cell)),
  ]);
});

const saga = readFileSync(join(repository, "examples/saga/buggy.intent"), "utf8");

test.each([
  ["a syntax error", "check", "system {", 2, ["findings"]],
  ["a refused call", "check --since nowhere", undefined, 2, ["findings"]],
  [
    "a rule that could not be held",
    "check",
    "system S { constraint c { !ui.depends(dbs) } }",
    2,
    ["findings", "rules"],
  ],
  ["behaviours alone", "check", saga, 1, ["findings", "machines"]],
  ["verify", "verify", saga, 1, ["findings", "machines"]],
  ["lint", "lint", "system {", 2, ["findings"]],
])("%s draws no import, since none was judged", async (_, command, spec, exitCode, sections) => {
  const root = project({ ...layeringViolation, ...(spec && { "system.intent": spec }) });
  const result = await arch(root, `${command} --format html`);
  expect([result.exitCode, sectionsIn(result.stdout)]).toEqual([exitCode, sections]);
});
