import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { lintCodes } from "../../src/lint/codes/catalogue.js";
import { everyCode } from "../../src/lint/explain.js";
import { lintRules } from "../../src/lint/registry.js";
import { arch, placesIn } from "../support/arch.js";
import { project, repository } from "../support/project.js";

const linted = (spec: string, options = {}, files = {}) =>
  lint({ cwd: project({ "m.intent": spec, ...files }), ...options });
const codesIn = (report) => report.diagnostics.map(({ code }) => code);
const everything = { pedantic: true, hints: true };

test.each([...lintCodes])("%s: its examples hold, and it can be turned off", (code, rule) => {
  const { severity, wrong, right } = rule;
  expect(linted(wrong, everything).diagnostics).toContainEqual(expect.objectContaining({ code, severity }));
  expect(codesIn(linted(wrong)).includes(code)).toBe(!rule.pedantic && severity !== "hint");
  expect(codesIn(linted(wrong, { ...everything, disable: [code] }))).not.toContain(code);
  expect(codesIn(linted(right, everything))).not.toContain(code);
  expect(codesIn(linted(right))).toEqual([]);
});

test("each rule has a file of its name", () => {
  const files = readdirSync(join(repository, "src/lint/rules")).map((name) => name.replace(".ts", ""));
  expect(files.sort()).toEqual(Object.keys(lintRules).sort());
});

test("our own specs are clean", () => {
  expect(
    placesIn(
      lint({
        cwd: repository,
        specs: ["architecture.intent", "examples/shop", "examples/saga/fixed.intent"],
      }),
    ),
  ).toEqual([]);
});

test.each(["lint", "check", "verify", "plan"])("%s tells all faults in one run", async (command) => {
  const spec = `behavior A { states { a } }
    behavior A { states { a { initial: true } } }
    rationale R { justifies [Nothing] }`;
  const { json } = await arch(project({ "m.intent": spec }), `${command} -f json`);
  expect(placesIn(json())).toEqual([
    "no-initial-state m.intent:1",
    "duplicate m.intent:2",
    "unknown-name m.intent:3",
  ]);
});

test.each([
  ["n < 3", "n >= 3", false],
  ["n < 3", "n > 2", false],
  ["3 > n", "!(n < 3)", false],
  ["p", "!p", false],
  ["p == true", "p == false", false],
  ["n < limit", "n >= limit", false],
  ["n < m", "m <= n", false],
  ['s == "a"', 's == "b"', false],
  ["p && n > 1", "!p || n == 0", false],
  ["n < 1", "n != 0", false],
  ["n % 2 == 0", "n % 2 == 1", false],
  ["n in {1, 2}", "n == 3", false],
  ["low()", "n > 5", false],
  ["n <= 3", "n >= 3", true],
  ["n < limit", "n > 0", true],
  ["p", "n > 0", true],
  ["n < m", "true", true],
  ['s != "a"', 's != "b"', true],
  ["p || n > 1", "!p", true],
])("the guards %s and %s overlap: %s", (first, second, overlap) => {
  const report = linted(`behavior M {
    parameters { limit: Nat { default: 3 } }
    variables { n: Nat = 0  m: Nat = 0  p: Bool = false  s: String = "a" where { in: {"a", "b", "c"} } }
    function low(): Bool { n < 2 }
    states { a { initial: true } y z }
    transitions { a -> y on go where { ${first} }  a -> z on go where { ${second} } } }`);
  expect(codesIn(report)).toEqual(overlap ? ["overlapping-guards"] : []);
});

test.each([
  ["constraint c { acyclic(all) }", []],
  ["constraint c { !*Repo.depends(ui) }", []],
  ["constraint c { !UserRepo.Cache.depends(ui) }", []],
  ["rationale R { justifies [UserRepo] }", []],
  ["constraint c { !db.depends(ui) }", ["unused-component", "unused-component"]],
])("a component beside `%s` gives %j", (rest, codes) => {
  expect(codesIn(linted(`component UserRepo { component Cache { implements "c" } }\n${rest}`))).toEqual(
    codes,
  );
});

describe("turning rules off", () => {
  test.each([
    ["constraint a { } // arch-ignore empty-block\nconstraint b { }", ["empty-block m.intent:2"]],
    ["// arch-ignore naming, empty-block -- to come\n// more\nconstraint a { }", []],
    ["// arch-ignore naming\nconstraint a { }", ["empty-block m.intent:2"]],
    ['constraint a { description "// arch-ignore empty-block" }', ["empty-block m.intent:1"]],
    ["constraint a { true } // arch-ignore empty-blok", ["unknown-rule m.intent:1"]],
    ["constraint a { true } // arch-ignore", ["unknown-rule m.intent:1"]],
  ])("%j", (spec, places) => expect(placesIn(linted(spec))).toEqual(places));

  test.each([
    ["empty-block: off", "pass", []],
    ["empty-block: hint", "pass", []],
    ["empty-block: error", "error", ["empty-block m.intent:1"]],
    ["empty-blok: off", "error", ["config .intentrc:1"]],
  ])("the config says %s", (setting, status, places) => {
    const report = linted("constraint a { }", {}, { ".intentrc": `lint: { ${setting} }` });
    expect([report.status, placesIn(report)]).toEqual([status, places]);
  });

  test("an error is silenced in lint alone", async () => {
    const root = project({
      "m.intent": "behavior A { states { a } }",
      ".intentrc": "lint: { no-initial-state: off }",
    });
    const exitCodes = [];
    for (const call of ["lint", "check", "plan", "lint --disable nonsense"])
      exitCodes.push((await arch(root, call)).exitCode);
    expect(exitCodes).toEqual([0, 2, 2, 2]);
  });

  test("an installed spec is not held to the project's style", () => {
    const files = { "node_modules/rules/a.intent": "component bad_name { }" };
    expect(placesIn(linted('import "rules/a.intent"\nconstraint c { true }', {}, files))).toEqual([]);
  });
});

describe("explain", () => {
  test("knows every code in the source", () => {
    const source = readdirSync(join(repository, "src"), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => readFileSync(join(repository, "src", name), "utf8"))
      .join("\n");
    const uses = source.matchAll(/(?:\b(?:error|warning|hint|fault|fail)\(\s*|\bcode(?::| =) )"([a-z-]+)"/g);
    const emitted = new Set([...uses].map(([, code]) => code));
    expect(emitted).toContain("unresolved-import");
    for (const { code } of everyCode()) emitted.delete(code);
    expect([...emitted]).toEqual([]);
  });

  test("lists every lint rule with its summary", async () => {
    const { stdout } = await arch(repository, "explain");
    const [section] = stdout.split("Other codes:");
    const listed = [...section.matchAll(/^ {2}(\S+) +(.+)$/gm)].map(([, code, summary]) => [code, summary]);
    expect(listed).toEqual([...lintCodes].map(([code, { summary }]) => [code, summary]));
  });

  test.each([
    ["explain", 0, /naming .*\n[^]*stale-baseline/],
    ["explain naming", 0, /Wrong:\n.*web_shop[^]*Right:\n.*WebShop/],
    ["explain empty-scope", 0, /fits no file/],
    ["explain nameing", 2, /did you mean `naming`/],
  ])("arch %s", async (call, code, text) => {
    const { stdout, stderr, exitCode } = await arch(repository, call);
    expect(stdout + stderr).toMatch(text);
    expect(exitCode).toBe(code);
  });
});
