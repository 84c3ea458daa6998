import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { arch } from "../support/arch.js";
import { project, repository, writeFiles } from "../support/project.js";

const code = { "src/ui/a.ts": 'import "../db/x";\n', "src/db/x.ts": "", "src/log/y.ts": "" };
const declarations = `
  component Ui { implements "ui" }  component Db { implements "db" }  component Log { implements "log" }
  constraint broken { !Ui.depends(Db) }
  constraint kept { !Db.depends([Ui, Log]) }
  constraint speed { p99(save) < 5ms }
  behavior Ends { states { a { initial: true } b { terminal: true } } transitions { a -> b on go } }
  behavior Sticks { states { a { initial: true } b c { terminal: true } } transitions { a -> b on go } }
  behavior Grows { variables { n: Nat = 0 } states { a { initial: true } } transitions { a -> a on up effect { n = n + 1 } } }`;
const full = `system S { ${declarations}
  rationale ThinUI {
    id: "ADR-2"  status: accepted  discovered: "2026-01-31"  source: "review"
    observation { "Screens held <b>SQL</b>." }
    decided because { "One." "# Two" }
    rejected { views: "a | b" }
    revisit when { "Never." }
    recommendation { "Soon." constraint next { !Ui.depends(Log) } }
    traces_to ["REQ-1"]
    supersedes [Old]
    justifies [broken]
  } }
  rationale Old { status: accepted }`;

const shop = (spec) => project({ ...code, ".intentrc": '{ "maxStates": 50 }', "s.intent": spec });
const read = (...path) => readFileSync(join(...path), "utf8");

test.each([
  ["justifies [kept]", "upheld"],
  ["justifies [kept, broken]", "violated"],
  ["justifies [broken] status: rejected", "unchecked"],
  ["", "unchecked"],
  ["justifies [speed]", "unchecked"],
  ["justifies [kept, speed]", "unchecked"],
  ["justifies [Ui]", "violated"],
  ["justifies [Db]", "upheld"],
  ["justifies [Log]", "unchecked"],
  ["justifies [Ends]", "upheld"],
  ["justifies [Sticks]", "violated"],
  ["justifies [Grows]", "unchecked"],
])("a decision with `%s` is %s", async (body, compliance) => {
  const root = shop(`system S { ${declarations} rationale D { ${body} } }`);
  const checked = await arch(root, "rationale --codebase src");
  expect(checked.exitCode).toBe(0);
  expect(checked.json().systems[0].rationales[0].compliance).toBe(compliance);
  expect((await arch(root, "rationale")).json().systems[0].rationales[0].compliance).toBe("unchecked");
});

test("the export has every field of the block, and fits the shipped schema", async () => {
  const root = shop(full);
  const printed = await arch(root, "rationale --codebase src");
  const [system, top] = printed.json().systems;
  expect(system.rationales[0]).toMatchObject({
    ...{ name: "ThinUI", id: "ADR-2", status: "accepted", discovered: "2026-01-31", source: "review" },
    ...{
      decided_because: ["One.", "# Two"],
      revisit_when: ["Never."],
      traces_to: ["REQ-1"],
      supersedes: ["Old"],
    },
    rejected_alternatives: [{ name: "views", reason: "a | b" }],
    recommendation: ["Soon.", "constraint next { !Ui.depends(Log) }"],
    violations: [{ file: "src/ui/a.ts", line: 1, constraint: "broken", target: "src/db/x.ts" }],
  });
  expect(top).toMatchObject({ name: "", rationales: [{ superseded_by: ["S.ThinUI"], in_force: false }] });
  expect(system.structural_constraints.map(({ status }) => status)).toEqual(["fail", "pass", "unchecked"]);
  expect(system.behavioral_obligations.map(({ status }) => status)).toEqual(["pass", "fail", "unchecked"]);

  const schema = JSON.parse(read(repository, "schemas/decisions.schema.json"));
  const fits = new Ajv({ allowUnionTypes: true }).compile(schema);
  expect(fits(printed.json())).toBe(true);
  expect(fits(JSON.parse(printed.stdout.replace('"violated"', '"fine"')))).toBe(false);
  expect(Object.keys(system.rationales[0])).toEqual(Object.keys(schema.definitions.rationale.properties));

  for (let round = 0; round < 2; round++)
    expect((await arch(root, "rationale --codebase src --output out/d.json")).exitCode).toBe(0);
  expect(read(root, "out/d.json")).toBe(printed.stdout);
});

test("debt in the baseline still violates, and --strict fails on it", async () => {
  const root = project({
    ...code,
    ".intentrc": '{ "codebase": "src" }',
    "s.intent": "constraint c { !ui.depends(db) } rationale D { justifies [c] }",
  });
  await arch(root, "baseline");
  expect((await arch(root, "check")).exitCode).toBe(0);
  const strict = await arch(root, "rationale --strict");
  expect([strict.exitCode, strict.json().systems[0].rationales[0].compliance]).toEqual([1, "violated"]);
});

test.each(["rationale D { justifies [nothing] }", "constraint c { !ui.depends(nowhere) }", "rationale {"])(
  "the broken spec `%s` writes nothing",
  async (spec) => {
    const root = shop(spec);
    const result = await arch(root, "rationale --codebase src --output d.json --format json");
    expect([result.exitCode, result.json().status, existsSync(join(root, "d.json"))]).toEqual([
      2,
      "error",
      false,
    ]);
  },
);

test("Markdown is a MADR page for each decision, and an index", async () => {
  const root = shop(full);
  await arch(root, "rationale --codebase src --format markdown --output adr/");
  expect(readdirSync(join(root, "adr")).sort()).toEqual(["adr-2-thin-ui.md", "index.md", "old.md"]);
  const page = read(root, "adr/adr-2-thin-ui.md");
  expect(parse(page.split("---\n")[1])).toEqual({ status: "accepted", date: "2026-01-31" });
  expect(page.match(/^#.*/gm)).toEqual([
    ...[
      "# ADR-2: ThinUI",
      "## Context and Problem Statement",
      "## Considered Options",
      "## Decision Outcome",
    ],
    ...["### Confirmation", "## Pros and Cons of the Options", "### views", "## More Information"],
  ]);
  for (const text of ["\\<b\\>SQL", "`src/ui/a.ts:1`", "Supersedes: [Old](old.md)"])
    expect(page).toContain(text);
  expect(read(root, "adr/index.md")).toContain(
    "| [ADR-2: ThinUI](adr-2-thin-ui.md) | S | accepted | violated |",
  );

  writeFiles(root, { "s.intent": "rationale Old {}" });
  const again = await arch(root, "rationale --format markdown --output adr/");
  expect([again.exitCode, again.stderr]).toEqual([0, expect.stringContaining("adr/adr-2-thin-ui.md")]);
});

test("any names give distinct files inside the folder", async () => {
  const root = shop(
    "system A { rationale X {} rationale Index {} rationale `../..` {} } system B { rationale X {} }",
  );
  await arch(root, "rationale --format markdown --output adr");
  expect(readdirSync(join(root, "adr")).sort()).toEqual([
    "a-x.md",
    "b-x.md",
    "decision.md",
    "index-2.md",
    "index.md",
  ]);
});

test.each([
  ["--format markdown --output adr", "adr/index.md"],
  ["--output adr/mine.json", "adr/mine.json"],
  ["--output adr", "adr/mine.json"],
])("%s leaves the user's %s alone, and writes nothing", async (args, file) => {
  const root = project({ "s.intent": "rationale D {}", [file]: '{ "mine": 1 }' });
  expect((await arch(root, `rationale ${args}`)).exitCode).toBe(2);
  expect([readdirSync(join(root, "adr")).length, read(root, file)]).toEqual([1, '{ "mine": 1 }']);
});
