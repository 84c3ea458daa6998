import { describe, expect, it } from "vitest";
import { check, outcome } from "./support.js";

const sources = {
  "red/new.ts": 'import "../green/leaf";',
  "red/old.ts": 'import "../green/leaf";',
  "green/leaf.ts": "",
  "blue/sky.ts": "",
};
const imports = ["red/new.ts:1", "red/old.ts:1"];
const predicates = `
predicate uses(a, b) { a.depends(b) }
predicate small(scope, limit) { check scope.files <= limit }
predicate usesAll(x) { forall y in [green, blue]: x.depends(y) }`;

it.each([
  ["red.depends(green) && red.depends(blue)", ["rule"]],
  ["red.depends(green) || red.depends(blue)", []],
  ["!red.depends(green) || red.depends(blue)", [...imports, "rule"]],
  ["!(red.depends(green) && red.depends(blue))", []],
  ["!(red.depends([green, blue]) && true)", []],
  ["!red.depends([green, blue])", imports],
  ["!!red.depends([green, blue])", []],
  ["!!red.depends(*Nothing)", ["rule"]],
  ["red.depends(green) => green.depends(blue)", ["rule"]],
  ["red.depends(blue) => false", []],
  ["!(red.depends(green) => true)", ["rule"]],
  ["red.depends(blue) <=> green.depends(blue)", []],
  ["red.depends(green) <=> green.depends(blue)", ["rule"]],
  ["!(red.depends(green) <=> red.depends(leaf))", imports],
  ["if red.depends(blue) then true else !red.depends(green)", imports],
  ["exists x in [green, blue]: red.depends(x)", []],
  ["!(exists x in [green, blue]: red.depends(x))", imports],
  ["forall x in [red, blue]: forall y in [red, blue]: x != y => x.depends(y)", ["rule", "rule"]],
  ["!acyclic([red, green])", ["rule"]],
  ["red.uses(green)", []],
  ["!uses(red, [green, blue])", imports],
  ["small(green, 1) && small(red, 1)", ["rule"]],
  ["forall y in [red]: usesAll(y)", ["rule"]],
])("%s", (rule, expected) => expect(outcome(rule, sources, predicates)).toEqual(expected));

it("reports what a predicate lacks at its call", () => {
  const { diagnostics } = check(`${predicates}\nconstraint c {\nuses(red, blue) }`, sources);
  expect(diagnostics).toMatchObject([{ line: 6, message: "red must depend on blue, but does not" }]);
});

describe("allow", () => {
  const allow = (exception: string, more = "") =>
    `allow { exception: [${exception}] reason: "Moving" ${more} }`;

  it.each([
    [`!red.depends(green) ${allow("old")}`, ["red/new.ts:1"]],
    [`!red.depends(green) ${allow("leaf")}`, []],
    [`!red.depends(green) ${allow("blue")}`, [...imports, "unused-allow"]],
    [`!red.depends(green) ${allow("red", 'expires: "2030-06-15"')}`, []],
    [`!red.depends(green) ${allow("red", 'expires: "2030-06-14"')}`, ["expired-allow"]],
    [`!red.depends(green) ${allow("olde")}`, ["unknown-name"]],
    [`[red, blue].depends(green) ${allow("blue")}`, []],
    [`red.depends(blue) ${allow("old")}`, ["rule", "unused-allow"]],
    [`(red.depends(green) => blue.depends(green)) ${allow("red")}`, ["rule", "unused-allow"]],
    [`(forall f in files("red/*"): f.fan_out == 0) ${allow("old")}`, ["rule"]],
  ])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));

  it("excuses the cycles through an exception, and no other of the tangle", () => {
    const knot = { "a.ts": 'import "./b";', "b.ts": 'import "./a";\nimport "./c";', "c.ts": 'import "./b";' };
    expect(outcome(`acyclic(files("**")) ${allow("a")}`, knot)).toEqual(["b.ts:2"]);
    expect(outcome(`acyclic(files("**")) ${allow("b")}`, knot)).toEqual([]);
  });

  it("reports the nearest end of a chain that is not excused", () => {
    const fork = {
      "top/a.ts": 'import "../mid/b";',
      "mid/b.ts": 'import "../low/near";\nimport "./c";',
      "mid/c.ts": 'import "../low/far";',
      "low/near.ts": 'import "./far";',
      "low/far.ts": "",
    };
    const ends = (rule: string) =>
      check(`constraint c { ${rule} }`, fork).diagnostics.map(({ chain }) => chain?.slice(2));
    expect(ends("!top.depends_transitively([far, near])")).toEqual([["src/low/near.ts"]]);
    expect(ends(`!top.depends_transitively(low) ${allow("near")}`)).toEqual([
      ["src/mid/c.ts", "src/low/far.ts"],
    ]);
    expect(ends(`!top.depends_transitively(low) ${allow("near, far")}`)).toEqual([]);
  });

  it("counts rules and excuses, and gives each constraint a status", () => {
    const result = check(
      `constraint excused { !red.depends(green) ${allow("red")} }
       constraint soft { severity: warning  !old.depends(green) }
       constraint budget { p99(search) < 20ms }`,
      sources,
    );
    expect(result).toMatchObject({
      summary: { rules: 2, excused: { allow: 2 } },
      diagnostics: [{ severity: "warning", constraint: "soft" }],
    });
    expect(result.constraints.map(({ status }) => status)).toEqual(["pass", "fail", "unchecked"]);
  });
});
