import { expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const code = { "src/ui/a.ts": 'import "../db/x";\n', "src/ui/form/b.ts": "", "src/db/x.ts": "" };
const parts = 'component Ui { implements "src/ui" } component Db { implements "src/db" }';
const rule = "constraint apart { !Ui.depends(Db) }";
const decided = (name, rest = "") => `rationale D { decided because { "So." } justifies [${name}] ${rest} }`;
const stuck = (name) =>
  `behavior ${name} { states { a { initial: true } b c { terminal: true } } transitions { a -> b on go } }`;
const fine = (name, rest = "") =>
  `behavior ${name} { states { a { initial: true } c { terminal: true } } transitions { a -> c on go } ${rest} }`;

async function run(spec, command = "check", files = {}) {
  return (await arch(project({ ...code, ...files, "s.intent": spec }), `${command} --format json`)).json();
}

test.each([
  ["its constraint", `${parts} ${rule} ${decided("apart")}`, true],
  ["its subject", `${parts} ${rule} ${decided("Ui")}`, true],
  ["its target", `${parts} ${rule} ${decided("Db")}`, false],
  [
    "a component with the clause",
    `component Ui { implements "src/ui" depends_only [] } ${decided("Ui")}`,
    true,
  ],
  ["the clause", `component Ui { implements "src/ui" depends_only [] } ${decided("Ui.depends_only")}`, true],
  [
    "a component around the constraint",
    `component Db { implements "src/db" constraint c { !ui.depends(db) } } ${decided("Db")}`,
    true,
  ],
  [
    "a component around the subject",
    `component All { ${parts} } constraint c { !All.Ui.depends(All.Db) } ${decided("All")}`,
    true,
  ],
  [
    "a namesake constraint",
    `system A { ${parts} ${rule} } system B { constraint apart { !db.depends(ui) } ${decided("apart")} }`,
    false,
  ],
  ["a namesake component", `system A { ${parts} ${rule} } system B { ${parts} ${decided("Ui")} }`, false],
  [
    "a subject in another system",
    `system A { ${parts} ${decided("Ui")} } system B { ${parts} constraint c { !A.Ui.depends(Db) } }`,
    true,
  ],
  ["it, but is deprecated", `${parts} ${rule} ${decided("apart", "status: deprecated")}`, false],
  [
    "it, but is superseded",
    `${parts} ${rule} ${decided("apart", 'id: "7"')} rationale E { supersedes ["7"] }`,
    false,
  ],
  [
    "it, with a successor only proposed",
    `${parts} ${rule} ${decided("apart")} rationale E { status: proposed supersedes [D] }`,
    true,
  ],
  ["its behaviour", `${stuck("M")} ${decided("M")}`, true],
  [
    "its behaviour, which has a namesake",
    `system A { ${stuck("M")} ${decided("M")} } system B { ${fine("M")} }`,
    true,
  ],
  ["a namesake behaviour", `system A { ${stuck("M")} } system B { ${fine("M")} ${decided("M")} }`, false],
  [
    "a part, where the whole's own property fails",
    `${fine("P")} behavior W composes [P] { property p { always(a) } } ${decided("P")}`,
    false,
  ],
  ["an invariant", `invariant sums { 1 > 2 } ${decided("sums")}`, true],
])("a failure, and a decision that justifies %s", async (_, spec, isQuoted) => {
  const report = await run(spec);
  expect(report.status).toBe("fail");
  const failures = report.diagnostics.filter(({ severity }) => severity === "error");
  expect(failures.map(({ reasons }) => reasons)).toEqual([
    isQuoted ? [{ decision: "D", text: "So.", file: "s.intent", line: 1 }] : undefined,
  ]);
});

test("a part's failure is quoted in its composition", async () => {
  const { diagnostics } = await run(`${stuck("P")} behavior W composes [P] {} ${decided("P")}`);
  expect(
    diagnostics.find(({ code, behavior }) => code === "counterexample" && behavior === "W").decisions,
  ).toEqual(["D"]);
});

test.each(["Ui", "Db"])("a cycle is a failure of its member %s", async (name) => {
  const report = await run(`${parts} constraint c { acyclic(all) } ${decided(name)}`, "check", {
    "src/db/x.ts": 'import "../ui/a";',
  });
  expect(report.diagnostics.map(({ decisions }) => decisions)).toEqual([["D"]]);
});

test.each([
  ["rationale Older {}\nrationale B { supersedes [Oldr] }", "unknown-name", "`Older`"],
  ['rationale A { id: "ADR-1" }\nrationale B { supersedes ["ADR-2"] }', "unknown-name", "`ADR-1`"],
  ["\nrationale B { supersedes [B] }", "cycle", "replaces"],
  ["rationale A { id: 1 }\nrationale B { id: 1 }", "duplicate", "s.intent:1"],
])("%s is refused", async (spec, code, help) => {
  const report = await run(spec, "verify");
  expect(placesIn(report)).toEqual([`${code} s.intent:2`]);
  expect(report.diagnostics[0].help).toContain(help);
});
