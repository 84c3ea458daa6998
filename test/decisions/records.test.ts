import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { checkFile } from "../../src/commands/check-file.js";
import { formatNames } from "../../src/report/formats.js";
import { explained } from "../../src/report/notes.js";
import { LiveWorkspace } from "../../src/workspace/live.js";
import { arch, layeringViolation, placesIn } from "../support/arch.js";
import { project, repository, writeFiles } from "../support/project.js";

const PAGE = "docs/adr/0003-offline.md";
const RULE = "constraint pure { !ui.depends(db) }";
const nygard = (decision = "Work **offline**.", status = "Accepted") =>
  `# Offline\n\nDate: 2026-02-01\n\n## Status\n\n${status}\n\n## Context\n\nNo.\n\n## Decision\n\n${decision}\n\n## Consequences\n\nNo.\n`;
const OUTCOME =
  "## Decision Drivers\n\n* No.\n\n## Decision Outcome\n\nWork\n[offline](x.md). <!-- no -->\n\n### Consequences\n\n* No.\n";

function recorded(page = nygard(), clauses = "", path = PAGE) {
  return project({
    ...layeringViolation,
    ".intentrc": '{ "codebase": "src" }',
    ".gitignore": "node_modules",
    "system.intent": `${RULE}\nrationale Offline { record: "${path}" justifies [pure] ${clauses} }`,
    [PAGE]: page,
  });
}
const exported = async (cwd: string) => (await arch(cwd, "rationale")).json().systems[0].rationales[0];
const checked = async (cwd: string, flags = "") => (await arch(cwd, `check -f json ${flags}`)).json();
const quoteIn = (report) => report.diagnostics[0].reasons[0].text;
function commit(cwd: string) {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const args of ["init -q", "add -A", "commit -qm start"])
    execFileSync("git", [...identity, ...args.split(" ")], { cwd });
}

test.each([
  ["Nygard", nygard()],
  [
    "CRLF and a BOM",
    `\uFEFF---\nstatus: Accepted\ndate: 2026-02-01\n---\n# Offline\n${OUTCOME}`.replaceAll("\n", "\r\n"),
  ],
  ["MADR 2", `# Offline\n\n* Status: Accepted <!-- optional -->\n* Date: 2026-02-01\n\n${OUTCOME}`],
  ["MADR 3 and 4", `---\n# optional\nstatus: "Accepted"\ndate: 2026-02-01\n---\n\n# Offline\n\n${OUTCOME}`],
  ["bold labels", `Offline\n===\n\n**Status:** ✅ Accepted\n**Date**: 2026-02-01\n\n${OUTCOME}`],
  ["a table", `# Offline\n\n| | |\n|-|-|\n| Status | Accepted |\n| Date | 2026-02-01 |\n\n${OUTCOME}`],
  ["a heading in code", nygard().replace("No.", "```\n## Decision\nNo.\n```")],
  ["subsections alone", nygard("### How\n\nWork offline.")],
])("a page is read: %s", async (_, page) => {
  expect(await exported(recorded(page))).toMatchObject({
    status: "Accepted",
    discovered: "2026-02-01",
    decided_because: ["Work offline."],
    record: { file: PAGE, title: "Offline" },
    compliance: "violated",
  });
});

test.each([
  [nygard("X", "Accepted\n\nSuperceded by [4. Online](0004.md)"), false],
  [nygard("X", "~~Accepted~~ Deprecated"), false],
  [`---\nstatus: superseded by [ADR-4](0004.md)\n---\n# T\n${OUTCOME}`, false],
  [`# T\n\n- Status: accepted\n\n${OUTCOME}\n## Links\n\n- Superseded by [4](0004.md)`, false],
  [nygard("X", "Accepted\n\nSupersedes [2. Old](0002.md)"), true],
  [nygard("Superseded by nothing."), true],
  [`---\nstatus: [\n---\n# T\n${OUTCOME}`, true],
])("the page tells whether it is in force: %#", async (page, inForce) => {
  expect((await exported(recorded(page))).in_force).toBe(inForce);
});

test("what the block states wins, and the export fits the schema", async () => {
  const cwd = recorded(
    nygard("X", "Rejected"),
    'status: accepted discovered: "May" decided because { "Mine." }',
  );
  expect(await exported(cwd)).toMatchObject({
    status: "accepted",
    discovered: "May",
    decided_because: ["Mine."],
  });
  const schema = JSON.parse(readFileSync(join(repository, "schemas/decisions.schema.json"), "utf8"));
  expect(new Ajv({ allowUnionTypes: true }).validate(schema, (await arch(cwd, "rationale")).json())).toBe(
    true,
  );
});

test("a path is read from the root, and one with ./ or ../ from the spec's folder", async () => {
  const spec = `${RULE} rationale A { record: "${PAGE}" } rationale B { record: "../${PAGE}" }`;
  const cwd = project({ "intent/a.intent": spec, [PAGE]: nygard() });
  const { rationales } = (await arch(cwd, "rationale")).json().systems[0];
  expect(rationales.map(({ record }) => record.file)).toEqual([PAGE, PAGE]);
});

test.each(["docs/adr/0003-ofline.md", "docs/adr", "https://example.com/a.md", ""])(
  "%j is an error at its place",
  async (path) => {
    const report = await checked(recorded(nygard(), "", path));
    expect([report.status, placesIn(report)]).toEqual(["error", ["missing-record system.intent:2"]]);
  },
);

test("a page without a title is not named after its first section", async () => {
  const { record } = await exported(recorded(OUTCOME));
  expect(record).toEqual({ file: PAGE, line: 7 });
});

test("a page with no decision is a warning", async () => {
  const { diagnostics } = await checked(recorded(nygard("<!-- to do -->")));
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ code: "empty-record", severity: "warning", line: 2 }),
  );
});

test.each(formatNames)("%s quotes the page as text, and tells where it is", async (format) => {
  const hostile = "Work offline <img src=x onerror=y> \\[a](b) \u001b[2J\n::error::x";
  const { stdout } = await arch(
    recorded(nygard(hostile).replace("Offline", "T <img src=x>")),
    `check -f ${format}`,
  );
  expect(stdout).toContain("Work offline");
  expect(stdout).toContain(PAGE);
  expect(stdout).not.toContain("\u001b");
  expect(stdout).not.toMatch(/^\s*::error::x/m);
  if (["html", "markdown", "junit"].includes(format)) expect(stdout).not.toMatch(/(?<!\\)<img/);
});

test("a changed page shows in a cached run and in what ESLint is told, but not under --staged", async () => {
  const cwd = recorded();
  commit(cwd);
  const live = new LiveWorkspace({ cwd });
  const told = () => explained(checkFile(live, join(cwd, "src/ui/a.ts")).diagnostics[0]);
  expect(told()).toContain(`Work offline.  (system.intent:2)\n     See "Offline"  (${PAGE}:15)`);
  expect(quoteIn(await checked(cwd))).toBe("Work offline.");
  writeFiles(cwd, { [PAGE]: nygard("word ".repeat(200)) });
  live.invalidate();
  expect(told()).toContain("word word");
  expect(quoteIn(await checked(cwd))).toBe(`${"word ".repeat(80)}…`);
  expect(quoteIn(await checked(cwd, "--staged"))).toBe("Work offline.");
});

test("--since quotes the page of a rule that was dropped along with it", async () => {
  const cwd = recorded();
  commit(cwd);
  rmSync(join(cwd, PAGE));
  writeFiles(cwd, {
    "system.intent": "constraint other { !db.depends(ui) }",
    "src/ui/b.ts": 'import "../db/x";',
  });
  const report = await checked(cwd, "--since HEAD");
  expect([placesIn(report), quoteIn(report)]).toEqual([["rule-weakened src/ui/b.ts:1"], "Work offline."]);
});

test("compiled obligations hold their pages", async () => {
  const spec = `behavior Door {
    states { open { initial: true } shut { terminal: true } }
    transitions { open -> shut on close }
    property stays { always(open) }
  }
  rationale Offline { record: "${PAGE}" justifies [Door] }`;
  const cwd = project({ "system.intent": spec, [PAGE]: nygard() });
  await arch(cwd, "compile --output out");
  rmSync(join(cwd, PAGE));
  expect(quoteIn((await arch(cwd, "verify --obligations out -f json")).json())).toBe("Work offline.");
});

test("the Markdown export links to the page, and nothing overwrites it", async () => {
  const page = `${nygard()}\n<!-- Generated by \`arch rationale\`. Edit the .intent file, and not this. -->\n`;
  const cwd = recorded(page, 'id: "0003"');
  const read = (file: string) => readFileSync(join(cwd, file), "utf8");
  await arch(cwd, "rationale -f markdown --output out");
  expect(read("out/0003-offline.md")).toContain(`[Offline](../${PAGE})`);
  await arch(cwd, "doc --output site");
  expect(read("site/decisions/0003-offline.md")).toContain(`[Offline](../../${PAGE})`);
  await arch(cwd, "rationale -f markdown --output docs/adr");
  expect(readdirSync(join(cwd, "docs/adr"))).toEqual(["0003-offline.md", "index.md"]);
  expect(read("docs/adr/index.md")).toContain("(0003-offline.md)");
  for (const command of ["rationale", "check"])
    expect((await arch(cwd, `${command} -f markdown --output ${PAGE}`)).exitCode).toBe(2);
  expect(read(PAGE)).toBe(page);
});
