import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { main } from "../../src/cli/program.js";
import { planInit, writePlan } from "../../src/commands/init.js";
import { arch, placesIn } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));
const layered = { "src/web/page.ts": 'import "../domain/order";', "src/domain/order.ts": "" };
const upward = { "src/domain/new.ts": 'import "../web/page";' };
const specIn = (root) => readFileSync(join(root, "architecture.intent"), "utf8");
const listing = (root) => readdirSync(root).filter((name) => name !== "node_modules");

describe("the spec passes, is clean and short, and fails on the next wrong import", () => {
  test.each([
    ["layers", layered, upward],
    [
      "no src folder",
      { "web/a.ts": 'import "../db/b";', "db/b.ts": "" },
      { "db/c.ts": 'import "../web/a";' },
    ],
    ["unrelated folders", { "src/a/a.ts": "", "src/b/b.ts": "" }, { "src/a/a.ts": 'import "../b/b";' }],
    ["flat files", { "src/a.ts": 'import "./b";', "src/b.ts": "" }, { "src/b.ts": 'import "./a";' }],
    ["one file", { "src/a.ts": "" }, { "src/a.ts": 'import "./b";', "src/b.ts": 'import "./a";' }],
    [
      "a wrapper folder",
      { "src/x/web/a.ts": 'import "../db/b";', "src/x/db/b.ts": "" },
      { "src/x/db/c.ts": 'import "../web/a";' },
    ],
    [
      "loose files",
      {
        ...layered,
        ...many(5, (n) => [`src/run${n}.ts`, 'import "./web/page";']),
        "src/ids.ts": "",
        "src/domain/id.ts": 'import "../ids";',
      },
      { "src/ids.ts": 'import "./web/page";' },
    ],
    [
      "tests that import upwards",
      { ...layered, ...many(9, (n) => [`src/domain/${n}.test.ts`, 'import "../web/page";']) },
      upward,
    ],
    [
      "a kept config",
      {
        ...layered,
        ".intentrc": "{}",
        ...many(9, (n) => [`src/domain/${n}.spec.ts`, 'import "../web/page";']),
      },
      upward,
    ],
    [
      "odd names",
      {
        ...layered,
        ...Object.fromEntries(
          ["2fa", "(shop)", "[id]", "a-b", "a_b", "!x", "日本", "---", "all", "sample"].map((name) => [
            `src/${name}/a.ts`,
            'import "../web/page";',
          ]),
        ),
      },
      { "src/web/new.ts": 'import "../[id]/a";' },
    ],
    [
      "features in an oddly named folder",
      { "src/(app)/features/a/a.ts": "", "src/(app)/features/b/b.ts": "", "src/lib/c.ts": "" },
      { "src/(app)/features/c/c.ts": 'import "../a/a";' },
    ],
    [
      "100 packages",
      {
        "package.json": '{ "workspaces": ["packages/*"] }',
        ...many(100, (n) => [`packages/p${n}/package.json`, `{ "name": "p${n}", "main": "index.ts" }`]),
        ...many(100, (n) => [`packages/p${n}/index.ts`, n > 0 ? `import "p${n - 1}";` : ""]),
      },
      { "packages/p3/new.ts": 'import "p70";' },
    ],
    [
      "30 folders in a chain",
      many(30, (n) => [`src/f${n}/a.ts`, n > 0 ? `import "../f${n - 1}/a";` : ""]),
      { "src/f0/b.ts": 'import "../f9/a";' },
    ],
  ])("%s", async (_, files, wrong) => {
    const root = project(files);
    expect((await arch(root, "init --yes --format json")).json()).toMatchObject({ status: "pass", debt: 0 });
    expect(specIn(root).split("\n").length).toBeLessThan(80);
    for (const command of ["check", "lint"])
      expect((await arch(root, `${command} --strict -f json`)).json().diagnostics).toEqual([]);
    writeFiles(root, wrong);
    expect((await arch(root, "check")).exitCode).toBe(1);
  });
});

test("the lighter direction of a cycle is the debt", async () => {
  const root = project({ ...layered, ...upward, "src/web/other.ts": 'import "../domain/order";' });
  expect((await arch(root, "init --yes -f json")).json().debt).toBe(1);
  expect((await arch(root, "check --strict")).exitCode).toBe(0);
  expect(placesIn((await arch(root, "check --no-baseline -f json")).json())).toEqual([
    "violation src/domain/new.ts:1",
  ]);
});

test("entangled parts keep their names, share a layer, and cost no debt", async () => {
  const root = project({
    ...many(20, (n) => [`src/a/${n}.ts`, 'import "../b/0"; import "../c/c";']),
    ...many(20, (n) => [`src/b/${n}.ts`, n > 0 ? 'import "../a/0";' : ""]),
    "src/c/c.ts": "",
  });
  expect((await arch(root, "init --yes -f json")).json().debt).toBe(0);
  expect(specIn(root)).toMatch(/A and B are one tangle[^]*\[A, B\],\s+C,/);
});

test.each([
  ["a spec", { "intent/old.intent": "" }, "init --yes", "overwrites nothing"],
  ["a baseline", { "intent-baseline.jsonl": "" }, "init --yes", "overwrites nothing"],
  [
    "a config that would not find the spec",
    { ".intentrc": '{ "specs": "design" }' },
    "init --yes",
    "never be checked",
  ],
  ["no terminal", {}, "init", "pass --yes"],
])("it writes nothing with %s", async (_, files, call, message) => {
  const root = project({ ...layered, ...files });
  const before = listing(root);
  const { exitCode, stdout, stderr } = await arch(root, call);
  expect([exitCode, listing(root)]).toEqual([2, before]);
  expect(stdout + stderr).toContain(message);
});

test.each([
  ["y", true],
  ["", false],
])("on a terminal it shows the files and takes %j for an answer", async (answer, isWritten) => {
  const root = project(layered);
  let shown = "";
  const stream = { write: (text) => (shown += text) };
  const ask = async () => (shown.includes("layered([") ? answer : "");
  await main(["init"], { cwd: root, env: {}, stdout: stream, stderr: stream, ask, exitCode: 0 });
  expect(listing(root).includes("architecture.intent")).toBe(isWritten);
});

test("a file that appears after the draft is kept, and the others are taken back", () => {
  const root = project(layered);
  const { plan } = planInit({ cwd: root });
  writeFiles(root, { "architecture.intent": "mine" });
  expect(() => writePlan(plan!)).toThrow("already exists");
  expect([specIn(root), listing(root).includes(".intentrc")]).toEqual(["mine", false]);
});

test("--from translates the rules, names those that it cannot, and records no debt", async () => {
  const forbidden = [
    { name: "pure", severity: "error", from: { path: "^src/domain" }, to: { path: "^src/web" } },
    { name: "stable", severity: "error", from: {}, to: { moreUnstable: true } },
  ];
  const root = project({ ...layered, ...upward, "rules.json": JSON.stringify({ forbidden }) });
  const { stdout, stderr, exitCode } = await arch(root, "init --from rules.json --yes");
  expect([exitCode, stdout, stderr]).toEqual([
    0,
    expect.stringContaining("arch baseline"),
    expect.stringContaining("stable"),
  ]);
  expect(placesIn((await arch(root, "check -f json")).json())).toEqual(["violation src/domain/new.ts:1"]);
});

test("a small workspace beside an app at the root is not taken for the whole", async () => {
  const root = project({
    "pnpm-workspace.yaml": "packages: [docs]",
    "docs/package.json": '{ "name": "docs" }',
    "docs/site.ts": "",
    ...many(3, (index) => [`server/route${index}.ts`, 'import "../shared/api";']),
    "shared/api.ts": "",
  });
  await arch(root, "init --yes");
  writeFiles(root, { "shared/new.ts": 'import "../server/route0";' });
  expect(placesIn((await arch(root, "check -f json")).json())).toEqual(["violation shared/new.ts:1"]);
});

test("a Nuxt project is told that auto-imports are not seen", async () => {
  expect((await arch(project({ ...layered, "nuxt.config.ts": "" }), "init --yes")).stdout).toContain(
    "auto-imports",
  );
});
