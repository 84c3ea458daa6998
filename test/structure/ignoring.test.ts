import { describe, expect, it } from "vitest";
import { printExpression } from "../../src/language/print.js";
import { findContradictions } from "../../src/structure/contradictions/contradictions.js";
import { validateRules } from "../../src/structure/validate.js";
import { findPermissions } from "../../src/structure/why/permissions.js";
import { project } from "../support/project.js";
import { open, outcome, specOf } from "./support.js";

const printed = (rules: string, before = "") =>
  specOf(`${before}\nconstraint c { ${rules} }`).constraints[0]!.rules.map(printExpression);

describe("ignoring", () => {
  it("reads a list of words, also before an operator", () => {
    expect(printed("acyclic(a) ignoring via((b | c)), aliased, lazy, types && a.depends(b)")).toEqual([
      "(acyclic(a) ignoring types, lazy, aliased, via(b | c)) && a.depends(b)",
    ]);
  });

  it.each([
    ["lazy.depends(b)", ""],
    ["lazy(b)", ""],
    ["relative in b", ""],
    ["lazy*.depends(b)", ""],
    ["lazy", "let lazy = true"],
    ["via(b)", "predicate via(x) { true }"],
  ])("leaves `%s` after a comma to the next rule", (next, before) => {
    expect(printed(`acyclic(a) ignoring types, ${next}`, before)).toEqual([
      "acyclic(a) ignoring types",
      next,
    ]);
  });

  it("leaves a word after a comma to an imported `let`", () => {
    const { spec } = open(
      project({
        "system.intent": 'import "./words.intent"\nconstraint c { acyclic(a) ignoring types, lazy }',
        "words.intent": "let lazy = true",
        "src/a.ts": "",
      }),
    );
    expect(spec.constraints[0]!.rules.map(printExpression)).toEqual(["acyclic(a) ignoring types", "lazy"]);
  });

  it("leaves a word after a comma to the next argument, unless it is in brackets", () => {
    const sources = { "a/x.ts": 'import("../lazy/y");', "lazy/y.ts": 'import "../b/z";', "b/z.ts": "" };
    const own = "predicate both(r, s) { r && !s.depends(b) } predicate just(r) { r }";
    expect(outcome("both(!a.depends(b) ignoring types, lazy)", sources, own)).toEqual(["lazy/y.ts:1"]);
    expect(outcome("just((!a.depends(lazy) ignoring types, lazy))", sources, own)).toEqual([]);
    expect(printed("just((acyclic(a) ignoring types, lazy))", own)).toEqual([
      "just((acyclic(a) ignoring types, lazy))",
    ]);
  });

  it("goes name by name for declarations", () => {
    const sources = {
      "ui/a.ts":
        'import { Pool, size } from "../db/x";\nexport class Typed { pool?: Pool }\nexport class Sized { n = size }',
      "db/x.ts": "export class Pool {}\nexport const size = 1;",
    };
    const under = (rule: string) => outcome(`${rule} ignoring types`, sources);
    expect(["!ui.references(Pool)", "!ui.depends(Pool)", "!Typed.depends(db)"].flatMap(under)).toEqual([]);
    for (const rule of ["!ui.references(size)", "!ui.depends(db)", "!Sized.depends(db)"])
      expect(under(rule)).toEqual(["ui/a.ts:1"]);
  });

  const chain = {
    "ui/a.ts": 'import "../api/b";',
    "api/b.ts": 'import "../db/c"; import "pg";',
    "db/c.ts": "",
  };

  it("takes `via` from a pattern's argument", () => {
    const spec = `pattern Gate { parameters { gate: Scope } constraint c { !ui.depends_transitively(db) ignoring via(gate) } }`;
    expect(outcome("true", chain, `${spec}\napplies Gate { gate: api }`)).toEqual([]);
    expect(outcome("true", chain, `${spec}\napplies Gate { gate: ui }`)).toEqual(["ui/a.ts:1"]);
  });

  it("refuses a `via` that could have no effect", () => {
    const faults = (text: string) => validateRules(specOf(text)).map(({ code }) => code);
    expect(faults("constraint c { !ui.depends(db) ignoring via(api) }")).toEqual(["type"]);
    expect(faults("predicate p(rule) { rule ignoring via(api) }")).toEqual([]);
    expect(outcome('!ui.depends_transitively(db) ignoring via(package("pg"))', chain)).toEqual(["type"]);
    expect(outcome("!ui.depends_transitively(db) ignoring via(nowhere)", chain)).toHaveLength(1);
  });

  it.each([
    ["lazy", "dynamic", 1],
    ["dynamic", "lazy", 0],
    ["relative", "aliased", 0],
    ["via(C)", "types", 0],
    ["types, via(C)", "types", 1],
    ["types", "via(C)", 0],
  ])("finds a contradiction of a need under %s and a ban under %s: %i", (need, ban, count) => {
    const spec =
      specOf(`component A { implements "a" } component B { implements "b" } component C { implements "c" }
      constraint need { A.depends_transitively(B) ignoring ${need} }
      constraint ban { !A.depends_transitively(B) ignoring ${ban} }`);
    expect(findContradictions(spec, ["src"])).toHaveLength(count);
  });

  it.each([
    ["relative", ["limited"]],
    ["aliased", ["limited"]],
    ["types", ["types-only"]],
    ["lazy", ["limited"]],
  ])("tells `why` what is left under %s", (word, expected) => {
    const text = `component Db { implements "db" } constraint c { !ui.depends(Db) ignoring ${word} }`;
    const { spec, codebase } = open(project({ "system.intent": text, "src/ui/a.ts": "", "src/db/c.ts": "" }));
    const { permissions } = findPermissions("src/ui/a.ts", spec, codebase);
    expect(permissions.filter(({ target }) => target.label === "Db").map(({ verdict }) => verdict)).toEqual(
      expected,
    );
  });
});
