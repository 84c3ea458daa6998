import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";

const code = {
  "src/ui/page.ts": '\nimport "../app/save";\n',
  "src/app/save.ts": 'import "./audit";\nimport "../db/index";\n',
  "src/app/audit.ts": 'import "node:fs";\nimport "../db/index";\n',
  "src/db/index.ts": 'import "pg";\nexport class Pool {}\n',
  "src/db/rows.ts": "export class Row {}\n",
};
const components =
  'component Ui { implements "ui" } component App { implements "app" } component Db { implements "db" }';

function why(args, rules = "true", rest = "") {
  const root = project({ ...code, "s.intent": `${components}\nconstraint c { ${rules} }\n${rest}` });
  return arch(root, `why ${args} --codebase src`);
}

test.each([
  ["!App.depends(Db)", { Db: "forbidden" }],
  ["!App.depends(Db) ignoring types", { Db: "types-only" }],
  ['!App.depends(Db) allow { exception: ["db/index.ts"] reason: "old" }', { Db: "limited" }],
  ["!App.references(Db)", { Db: "forbidden" }],
  ["layered([Ui, App, Db])", { Ui: "forbidden" }],
  ["acyclic(all)", { Ui: "forbidden" }],
  ['Db.only_through("db/index.ts")', { Db: "limited" }],
  ['App.depends_only([Db, package("node:fs")])', { Ui: "forbidden", "other packages": "forbidden" }],
  ['!App.depends(package("@aws/*"))', { "package @aws/*": "forbidden" }],
  ['!App.references(global("process.env"))', { "process.env": "forbidden" }],
  ["Db.depends(Ui) => !App.depends(Db)", {}],
  ["!Db.depends(Ui)", {}],
])("under `%s`, a file of App is limited in %j", async (rule, limits) => {
  const { targets } = (await why("src/app/save.ts --format json", rule)).json();
  const limited = targets.filter(({ verdict }) => verdict !== "allowed");
  expect(Object.fromEntries(limited.map(({ name, verdict }) => [name, verdict]))).toEqual(limits);
  expect(targets.map(({ name }) => name)).toEqual(expect.arrayContaining(["Ui", "App", "Db"]));
});

test("a barrel is followed by the names that are taken", async () => {
  const root = project({
    "src/ui/a.ts": 'import { query } from "../shared";',
    "src/shared/index.ts": 'export * from "../db/other";\nexport * from "../db/x";\nexport const pad = 1;',
    "src/db/other.ts": "export const other = 1;",
    "src/db/x.ts": "export const query = 1;",
    "s.intent":
      'component Shared { implements "src/shared" } constraint c { !ui.depends(db) through reexports }',
  });
  const { chain } = (await arch(root, "why src/ui src/db --format json")).json();
  expect(chain).toEqual(["src/ui/a.ts", "src/shared/index.ts", "src/db/x.ts"]);
  const { targets } = (await arch(root, "why src/ui/a.ts --format json")).json();
  expect(targets.find(({ name }) => name === "Shared").verdict).toBe("limited");
});

test("a file is bound by a rule about chains that pass through it", async () => {
  const root = project({
    ...{ "src/ui/a.ts": 'import "../app/b";', "src/app/b.ts": 'import "../db/c";', "src/db/c.ts": "" },
    "s.intent": "constraint far { !ui.depends_transitively(db) }",
  });
  const { stdout } = await arch(root, "why src/app/b.ts");
  expect(stdout).toContain("Must not import:\n  db  (far)\n");
});

const barrel = {
  "src/ui/a.ts": "export class Job {}",
  "src/shared/index.ts": 'export * from "../db/x";\nexport { memo } from "react";\nexport const pad = 1;',
  "src/db/x.ts": "export const query = 1;",
};
const chain = { "src/ui/a.ts": "", "src/top/t.ts": 'import "../ui/a";', "src/db/x.ts": "" };
const workspaces = {
  "package.json": '{ "workspaces": ["src/*"] }',
  ...{ "src/ui/package.json": '{ "name": "@shop/ui" }', "src/ui/a.ts": "" },
  ...{
    "src/db/package.json": '{ "name": "@shop/db", "main": "x.ts" }',
    "src/db/x.ts": "export const q = 1;",
  },
  "src/ui/b.ts": 'import { q } from "@shop/db";',
};

test.each([
  ["!ui.references(db) && shared.depends(db) && ui.depends_only([shared])", "shared", "limited", barrel],
  ['!ui.depends(export_of("react", "memo")) && ui.depends_only([shared])', "shared", "limited", barrel],
  ["!Job.references(db)", "db", "forbidden", barrel],
  ['!Job.references(global("fetch"))', "fetch", "forbidden", barrel],
  ["!ui.references(memo)", "memo", "forbidden", barrel],
  ["!ui.depends(db) ignoring dynamic", "db", "limited", barrel],
  [
    "!top.depends_transitively(db) through reexports\nui.depends_only([shared])",
    "shared",
    "limited",
    { ...barrel, "src/top/t.ts": 'import { Job } from "../ui/a";' },
  ],
  [
    "!top.depends_transitively(db)",
    "db",
    "allowed",
    { ...chain, "src/top/t.ts": '// arch-allow c: old\nimport "../ui/a";' },
  ],
  [
    "!top.depends_transitively(db)",
    "db",
    "forbidden",
    { ...chain, "src/ui/a.ts": 'import "./b";', "src/ui/b.ts": 'import "../db/x";' },
  ],
  ['!ui.depends(db) && ui.depends_only([package("@shop/db")])', "package @shop/db", "forbidden", workspaces],
  ['db.only_through(package("@shop/db"))', "db", "limited", workspaces],
  ['!ui.depends(package("@shop/db")) && ui.depends_only([db])', "db", "limited", workspaces],
])("under `%s`, an import of %s is %s", async (rule, target, verdict, files) => {
  const root = project({ ...files, "s.intent": `constraint c { ${rule} }` });
  const { targets } = (await arch(root, "why src/ui/a.ts --format json")).json();
  expect(targets.find(({ name }) => name === target)).toMatchObject({ verdict });
});

test("a file's component, rules and decisions are told", async () => {
  const decisions =
    'rationale D { decided because { "Tests." } justifies [c] } rationale E { justifies [Db] }';
  const { stdout, exitCode } = await why("src/app/save.ts", "!App.depends(Ui) !Db.depends(Ui)", decisions);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^src\/app\/save.ts is in App\./);
  expect(stdout).toContain(
    "Rules:\n  s.intent:2  c: !App.depends(Ui)\n\nDecisions:\n  D (s.intent:3): Tests.\n",
  );
  expect(stdout).not.toContain("E (");
});

const toDb = ["src/ui/page.ts:2", "src/app/save.ts:2"];

test.each([
  ["Ui Db", toDb],
  ["src/ui/page.ts src/db/", toDb],
  ["ui db/index.ts", toDb],
  ["Ui pg", [...toDb, "src/db/index.ts:1"]],
  ["App fs", ["src/app/audit.ts:1"]],
  ["Db Ui", []],
  ["pg Db", []],
  ["Ui node:net", []],
  ["Ui package:redis", []],
])("the shortest chain of `why %s`", async (ends, steps) => {
  const result = await why(`${ends} --format json`);
  expect([result.exitCode, result.json().imports.map(({ from, line }) => `${from}:${line}`)]).toEqual([
    0,
    steps,
  ]);
});

test("a chain needs no spec, and its absence is said plainly", async () => {
  const root = project(code);
  expect((await arch(root, "why src/db pg")).stdout).toBe(
    "src/db reaches package pg by 1 import:\n  src/db/index.ts:1 -> pg\n",
  );
  expect((await arch(root, "why src/db src/ui")).stdout).toBe(
    "No chain of imports leads from src/db to src/ui.\n",
  );
});

test.each([
  ["src/app/sav.ts", "unknown-name", "src/app/save.ts"],
  ["Ui Appp", "unknown-name", "App"],
  ["src/app", "usage", "one file"],
])("`why %s` is refused", async (args, code, help) => {
  const result = await why(`${args} --format json`);
  expect([result.exitCode, result.json().diagnostics]).toMatchObject([
    2,
    [{ code, help: expect.stringContaining(help) }],
  ]);
});
