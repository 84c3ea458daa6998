import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch, layeringViolation, placesIn } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

const FILE = "intent-baseline.jsonl";

async function recorded(files) {
  const root = project({ ...layeringViolation, "src/db/y.ts": "", ...files });
  expect((await arch(root, "baseline")).exitCode).toBe(0);
  const after = async (changes, args = "check") => {
    writeFiles(root, changes);
    return (await arch(root, `${args} -f json`)).json();
  };
  return { root, after, text: () => readFileSync(join(root, FILE), "utf8") };
}

test("old violations are counted and excused, wherever their lines move", async () => {
  const { after, text } = await recorded({});
  expect(text().split("\n")[1]).toBe(
    '{"constraint":"layering","file":"src/ui/a.ts","target":"src/db/x.ts","rule":"!ui.depends(db)","members":["ui","db"]}',
  );
  expect(await after({ "src/ui/a.ts": '\n\nimport "../db/x";' })).toMatchObject({
    status: "pass",
    diagnostics: [],
    summary: { excused: { baseline: 1 } },
  });
  expect((await after({}, "check --no-baseline")).status).toBe("fail");
});

test.each([['import "../db/x";\nimport "../db/y";'], ['import "../db/x";\nimport "../db/x";']])(
  "%j has one new violation",
  async (source) => {
    expect(placesIn(await (await recorded({})).after({ "src/ui/a.ts": source }))).toEqual([
      "violation src/ui/a.ts:2",
    ]);
  },
);

test("an old cycle hides no new one, and may shrink", async () => {
  const { after } = await recorded({
    "system.intent": 'constraint loops { acyclic(files("**")) }',
    ...{
      "a.ts": 'import "./b";',
      "b.ts": 'import "./a"; import "./c";',
      "c.ts": 'import "./b";',
      "d.ts": "",
    },
  });
  const grown = await after({ "c.ts": 'import "./b";\nimport "./a";' });
  expect(grown.diagnostics).toMatchObject([{ code: "violation", file: "c.ts", line: 2, target: "a.ts" }]);
  expect((await after({ "c.ts": 'import "./b";', "a.ts": "" })).status).toBe("pass");
});

test("an old cycle between folders does not block more imports the same way", async () => {
  const { after } = await recorded({
    "system.intent": "constraint loops { acyclic([ui, db]) }",
    "src/db/x.ts": 'import "../ui/a";',
  });
  expect(await after({ "src/ui/b.ts": 'import "../db/y";' })).toMatchObject({
    status: "pass",
    diagnostics: [],
  });
});

test("a failed check may improve, and not get worse", async () => {
  const { after } = await recorded({
    "system.intent": "constraint size { check db.lines <= 1 }",
    "src/db/x.ts": "1\n2\n3\n4\n",
  });
  expect((await after({ "src/db/x.ts": "1\n2\n3\n" })).status).toBe("pass");
  expect((await after({ "src/db/x.ts": "1\n2\n3\n4\n5\n" })).status).toBe("fail");
});

test("one subject's debt does not cover another's", async () => {
  const { after } = await recorded({
    "system.intent": "constraint uses { [ui, api].depends(db) }",
    "src/api/b.ts": "",
  });
  expect((await after({ "src/ui/a.ts": "", "src/api/b.ts": 'import "../db/x";' })).status).toBe("fail");
});

test("--prune removes what is fixed and admits nothing", async () => {
  const { after, text } = await recorded({});
  expect(placesIn(await after({ "src/ui/a.ts": 'import "../db/y";' }))).toEqual([
    `stale-baseline ${FILE}:2`,
    "violation src/ui/a.ts:1",
  ]);
  expect((await after({}, "baseline --prune")).baseline).toEqual({
    file: FILE,
    entries: 0,
    added: 0,
    removed: 1,
  });
  expect(text()).not.toContain("src/");
});

test("a run on other specs neither faults nor prunes these entries", async () => {
  const { after, text } = await recorded({ "other.intent": "constraint back { !db.depends(ui) }" });
  expect((await after({}, "check other.intent")).diagnostics).toEqual([]);
  await after({}, "baseline other.intent --prune");
  expect(text()).toContain("src/ui/a.ts");
});

test("a spec with a fault leaves the baseline as it is", async () => {
  const { after, text } = await recorded({});
  const before = text();
  expect(
    (await after({ "system.intent": "constraint layering { !ui.depends(dbb) }" }, "baseline")).status,
  ).toBe("error");
  expect(text()).toBe(before);
});

test.each([
  ["empty", () => "", 1],
  ["cut off", (text) => text.slice(0, -9), 2],
  ["in conflict", (text) => `${text}<<<<<<< HEAD\n`, 3],
  ["from a later release", (text) => text.replace('"version":2', '"version":3'), 1],
])("a baseline that is %s is an error", async (_, damage, line) => {
  const { after, text } = await recorded({});
  const damaged = damage(text());
  for (const args of ["check", "baseline", "baseline --prune"]) {
    const report = await after({ [FILE]: damaged }, args);
    expect([report.status, ...placesIn(report)]).toEqual(["error", `baseline ${FILE}:${line}`]);
  }
});

test.each([
  ["a wider rule", { "system.intent": "constraint layering { !ui.depends([db, api]) }" }],
  ["a renamed component", { "parts.intent": 'component Views { implements "src/ui" } component Db {}' }],
])("%s makes no old debt new", async (_, change) => {
  const { after } = await recorded({
    "system.intent": "constraint layering { independent(all) }",
    "parts.intent": "component Ui {} component Db {}",
    "src/api/a.ts": "",
  });
  expect(placesIn(await after(change))).toEqual([]);
});

test("a chain to a further package under a glob is new, unless it is allowed", async () => {
  const { after } = await recorded({
    "system.intent":
      'constraint c { !ui.depends_transitively(package("*")) allow { exception: [package("zod")] reason: "pure" } }',
    "src/db/x.ts": 'import "pg"; import "zod";',
  });
  expect((await after({ "src/db/x.ts": 'import "zod"; import "pg";' })).diagnostics).toEqual([]);
  expect(
    (await after({ "src/db/x.ts": 'import "zod"; import "pg"; import "redis";' })).diagnostics,
  ).toMatchObject([{ code: "violation", file: "src/ui/a.ts", target: "redis" }]);
});

test("--prune keeps the entry of a check that has got worse", async () => {
  const { after, text } = await recorded({
    "system.intent": "constraint size { check db.lines <= 1 }",
    "src/db/x.ts": "1\n2\n3\n",
  });
  const before = text();
  await after({ "src/db/x.ts": "1\n2\n3\n4\n" }, "baseline --prune");
  expect(text()).toBe(before);
});

test("an entry of version 1 excuses all that comes after its target, and nothing before", async () => {
  const root = project({
    "system.intent": "constraint uses { !ui.references(db) }",
    [FILE]:
      '{"format":"arch-intent baseline","version":1}\n{"constraint":"uses","file":"src/ui/a.ts","target":"src/db/y.ts"}',
    "src/ui/a.ts": ["x", "y", "z"].map((name) => `import { ${name} } from "../db/${name}";`).join("\n"),
    ...Object.fromEntries(["x", "y", "z"].map((name) => [`src/db/${name}.ts`, `export const ${name} = 1;`])),
  });
  expect(placesIn((await arch(root, "check -f json")).json())).toEqual(["violation src/ui/a.ts:1"]);
});

test("another member of a forbidden global is a new debt, and another use of the same member is not", async () => {
  const old = "export const url = process.env.URL;\n";
  const cwd = project({
    "s.intent": 'constraint c { !"src".references(global("process.env")) }',
    "src/a.ts": old,
  });
  await arch(cwd, "baseline");
  const linesAfter = async (text: string) => {
    writeFiles(cwd, { "src/a.ts": old + text });
    return (await arch(cwd, "check --format json")).json().diagnostics.map(({ line }) => line);
  };
  expect(await linesAfter("globalThis.process.env.URL.trim();")).toEqual([]);
  expect(await linesAfter("process.env.SECRET;")).toEqual([2]);
});
