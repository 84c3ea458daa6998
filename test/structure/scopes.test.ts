import { expect, it } from "vitest";
import { checkStructure, findComponentFiles } from "../../src/structure/check.js";
import { Evaluator } from "../../src/structure/evaluator.js";
import { project } from "../support/project.js";
import { check, codebaseOf, open, outcome, specOf } from "./support.js";

const sources = {
  "shell/main.ts": 'import "./old/menu";',
  "shell/main.test.ts": 'import "../mail-queue/send";',
  "shell/old/menu.ts": 'import "./item";',
  "shell/old/item.ts": "",
  "mail-queue/send.ts": "export class SendJob {}",
  "pages/(site)/[slug]/page.ts": "export class PageJob {}",
  "cafe\u0301/menu.ts": "",
  "../tools/seed.ts": 'import "../src/shell/main";',
};
const components = `
component Shell { implements ["shell", "!**/*.test.ts"]  component Old { implements "src/shell/old" } }
component MailQueue {}
component Jobs { contains [PageJob] }
let outer = [Shell, MailQueue]`;

it.each([
  ["all", 3, 5],
  ["Shell", 1, 3],
  ["Shell.Old", 1, 2],
  ["shell", 1, 4],
  ["menu", 2, 2],
  ["café", 1, 1],
  ["outer | Shell", 2, 4],
  ["*Job", 2, 2],
  ["{ x | x matches M* }", 1, 1],
  ["{ x | x.depends(Shell.Old) }", 1, 3],
  ['{ f in files("shell/**") | f matches main* }', 2, 2],
  ['"shell/*"', 1, 4],
  ['files("shell/*")', 2, 2],
  ['files("shell", "!shell/old")', 2, 2],
  ['folders("*")', 4, 7],
  ['"pages/(site)/[slug]"', 1, 1],
  ['files("pages/(site)/**")', 1, 1],
  ['"shell\\\\old"', 1, 2],
  ['"tools"', 1, 1],
  ["all \\ Shell", 2, 2],
  ["Shell \\ Shell.Old", 1, 1],
  ["all & outer", 2, 4],
  ["*Job & pages", 1, 1],
  ["pages & *Job", 1, 1],
])("%s has %i members in %i files", (scope, members, files) => {
  const rule = `check count(${scope}) == ${members}\ncheck (${scope}).files == ${files}`;
  expect(check(`${components}\nconstraint sizes { ${rule} }`, sources).diagnostics).toEqual([]);
});

it.each([
  ["!Shell.depends(Shell.Old)", ["shell/main.ts:1"]],
  ["!Shell.Old.depends(all)", []],
  ['!"tools".depends(Shell)', ["tools/seed.ts:1"]],
  ['forall f in files("shell/**"): exists c in all: c.contains(f)', ["shell/main.test.ts:1"]],
  ['files("shell/**") in all', ["shell/main.test.ts:1"]],
  ['!Shell.depends([*Nothing, package("none")])', []],
  ["forall c in outer: forall j in *Job & c: j matches Send*", []],
  ["forall c in [Shell]: forall j in *Job & c: j matches Send*", ["empty-scope"]],
  ["!*Nothing.depends(Shell)", ["empty-scope"]],
  ["forall x in Shell & MailQueue: true", ["empty-scope"]],
  ['!Shell.depends(["gone", Shel])', ["empty-scope", "unknown-name"]],
  ['!["shell", "!shell"].depends(pages)', ["empty-scope"]],
  ["true || Shell.depends(Missing)", ["unknown-name"]],
  ['false => !Shell.depends(folders("gone/*"))', ["empty-scope"]],
  ['!package("pg").depends(Shell)', ["empty-scope"]],
  ['!Shell.depends(global("fetch"))', ["type"]],
])("%s", (rule, expected) => expect(outcome(rule, sources, components)).toEqual(expected));

it("checks a component or a `let` that no rule uses, and suggests a spelling", () => {
  expect(
    check('component A { implements "shel" }\ncomponent Pagess {}\nlet spare = [shelll]', sources)
      .diagnostics,
  ).toMatchObject([
    { code: "empty-scope", line: 1, help: 'did you mean "shell"?' },
    { code: "unknown-name", line: 2, help: expect.stringContaining("`pages`") },
    { code: "unknown-name", line: 3, help: "did you mean `shell`?" },
  ]);
});

it("counts an ignored file that is imported as part of its folder", () => {
  const generated = {
    ".gitignore": "client.ts",
    "db/client.ts": "",
    "db/a.ts": 'import "./client";',
    "ui/a.ts": 'import "../db/client";',
  };
  expect(outcome("!ui.depends(db)  db.depends_only([])", generated)).toEqual(["ui/a.ts:1"]);
});

it("lists each component's files", () => {
  const spec = 'component A { component B { implements "b" } }';
  const opened = open(project({ "system.intent": spec, "src/b/x.ts": "", "src/c.ts": "" }));
  expect([...findComponentFiles(new Evaluator(opened.spec, opened.codebase)).values()]).toEqual([
    new Set(["src/b/x.ts"]),
    new Set(["src/b/x.ts"]),
  ]);
});

it("follows 20,000 files in a ring, without symbols or a listing of the project", () => {
  const size = 20_000;
  const files = Array.from({ length: size }, (_, index) => `src/m${index % 1000}/f${index}.ts`);
  const ring = files.map((from, index) => ({ from, to: files[(index + 1) % size] }));
  const text = `${Array.from({ length: 1000 }, (_, index) => `component C${index} { implements "src/m${index}" }`).join("\n")}
constraint ring { acyclic(files("**")) }
constraint parts { acyclic(all) }
constraint far { !"m0/f0.ts".depends_transitively("m999/f19999.ts") }
constraint owned { forall f in files("**"): exists c in all: c.contains(f) }
constraint small { forall f in files("**"): f.fan_in == 1 && f.depends_only(files("**")) }`;
  const { diagnostics } = checkStructure(new Evaluator(specOf(text), codebaseOf(files, ring)), "2030-06-15");
  expect(diagnostics.map(({ constraint, chain }) => [constraint, chain?.length])).toEqual([
    ["far", size],
    ["parts", expect.toSatisfy((length: number) => length > 1000)],
    ["ring", size + 1],
  ]);
});

it("takes a name for a `let` before a component", () => {
  const sources = {
    "app/main.ts": 'import "../old/a";\nimport "../next/a";',
    "old/a.ts": "",
    "next/a.ts": "",
  };
  const declarations = 'component Store { implements "old" }  let Store = "next"';
  expect(outcome("!app.depends(Store)", sources, declarations)).toEqual(["app/main.ts:2"]);
});
