import { expect, test } from "vitest";
import { arch, layeringViolation, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const clean = { ...layeringViolation, "src/ui/a.ts": "" };

test("a violation shows its place, its line with a caret, its rule and a summary", async () => {
  const { stdout, exitCode } = await arch(project(layeringViolation), "check --codebase src");
  expect(exitCode).toBe(1);
  expect(stdout).toContain(
    [
      " --> src/ui/a.ts:1:8",
      "  |",
      '1 | import "../db/x";',
      "  |        ^^^^^^^^^",
      "  = rule: !ui.depends(db)  (system.intent:1)",
    ].join("\n"),
  );
  expect(stdout).toMatch(/= help: .+\n\nFailed: 1 violation\. Checked 2 files, 1 import, 1 rule\.\n$/);
});

test("500 violations take about a line each", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 499 }, (_, n) => [`src/ui/f${n}.ts`, 'import "../db/x";']),
  );
  const { stdout } = await arch(project({ ...layeringViolation, ...files }), "check");
  expect(stdout.match(/src\/ui\/\w+\.ts:1:8/g)).toHaveLength(500);
  expect(stdout.split("\n").length).toBeLessThan(520);
});

test("colour is for terminals, unless NO_COLOR is set", async () => {
  const root = project(layeringViolation);
  const isColoured = async (options) => (await arch(root, "check", options)).stdout.includes("\x1b[");
  expect(await isColoured({ isTTY: true })).toBe(true);
  expect(await isColoured({ isTTY: true, env: { NO_COLOR: "1" } })).toBe(false);
  expect(await isColoured({})).toBe(false);
});

test("control characters in a source line do not reach the terminal", async () => {
  const root = project({ ...layeringViolation, "src/ui/a.ts": 'import "../db/x"; // \x1b[2J' });
  expect((await arch(root, "check")).stdout).not.toContain("\x1b");
});

test("--quiet prints nothing on a pass, and the violations on a failure", async () => {
  expect(await arch(project(clean), "check --quiet")).toMatchObject({ stdout: "", stderr: "", exitCode: 0 });
  expect((await arch(project(layeringViolation), "check --quiet")).stdout).toContain("src/ui/a.ts:1:8");
});

test("budgets are listed as not measured", async () => {
  const root = project({ ...clean, "system.intent": "constraint fast { p99(pay) < 100ms }" });
  expect(await arch(root, "check")).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("not measured: p99(pay) < 100ms"),
  });
});

test("JSON has the same bytes with and without the cache", async () => {
  const root = project(layeringViolation);
  const [cold, warm, none] = [
    await arch(root, "check -f json"),
    await arch(root, "check -f json"),
    await arch(root, "check -f json --no-cache"),
  ];
  expect(cold.json()).toMatchObject({
    version: 1,
    status: "fail",
    diagnostics: [{ constraint: "layering", target: "src/db/x.ts" }],
  });
  expect([warm.stdout, none.stdout]).toEqual([cold.stdout, cold.stdout]);
});

test.each([
  ["check --codebase scr", "config"],
  ["check gone.intent", "no-spec"],
  ["check src", "no-spec"],
  ["check --config gone.json", "config"],
  ["check --codebsae src", "usage"],
  ["chekc", "usage"],
])("`arch %s` is exit 2, with JSON on request", async (args, code) => {
  const result = await arch(project(clean), `${args} --format json`);
  expect([result.exitCode, result.json().status, ...placesIn(result.json())]).toEqual([2, "error", code]);
});

test("graph prints one import a line", async () => {
  const root = project({ ...layeringViolation, "src/db/x.ts": 'import type { Pool } from "pg";' });
  expect((await arch(root, "graph")).stdout).toBe(
    "src/db/x.ts:1 -> package pg (type) (erased)\nsrc/ui/a.ts:1 -> src/db/x.ts\n",
  );
});

test("a warning that the project turns off does not fail --strict, and a violation cannot be turned off", async () => {
  const spec = "behavior M { variables { n: Nat } states { a { initial: true } } }";
  const exitWith = async (files) => (await arch(project(files), "check --strict")).exitCode;
  expect(await exitWith({ "m.intent": spec })).toBe(1);
  expect(await exitWith({ "m.intent": spec, ".intentrc": "lint: { default-value: off }" })).toBe(0);
  expect(await exitWith({ ...layeringViolation, ".intentrc": "lint: { violation: off }" })).toBe(2);
});

test("why tells a ban on one name from a ban on its file", async () => {
  const root = project({
    "s.intent":
      'constraint c { !ui.references(remove)  db.depends_only([]) }\ncomponent Db { implements "src/db" }',
    "src/ui/a.ts": "",
    "src/db/x.ts": "export const find = 1;\nexport const remove = 2;",
  });
  const { targets } = (await arch(root, "why src/ui/a.ts -f json")).json();
  expect(targets).toContainEqual(expect.objectContaining({ name: "remove", verdict: "forbidden" }));
  expect(targets).toContainEqual(expect.objectContaining({ name: "Db", verdict: "limited" }));
});

test.each(["distill", "extract-benchmarks", "diagram", "rationale", "generate --behavior B"])(
  "an error of %s stays out of the file that its output is redirected to",
  async (command) => {
    expect(await arch(project({ ...clean, "system.intent": "junk" }), command)).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringContaining("error[syntax]"),
    });
  },
);

test.each(["simulate", "generate", "diagram"])("%s finds a behaviour as System.Name", async (command) => {
  const root = project({
    "s.intent": `system Other {}
      system Shop { behavior Door { states { open { initial: true }  shut } transitions { open -> shut on close } } }`,
  });
  expect((await arch(root, `${command} --behavior Shop.Door`)).exitCode).toBe(0);
  expect((await arch(root, `${command} --behavior Other.Door`)).exitCode).toBe(2);
});
