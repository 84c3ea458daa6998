import { expect, test } from "vitest";
import { plan } from "../../src/commands/plan.js";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const design = `
  component A { implements "a" }
  component B { implements "b"  component Inner { implements "elsewhere" } }
  component C { implements "c" }
  component Sub { implements "a/sub" }
  component Anywhere { implements "**/*.service.ts" }
  let backs = [B, C]
  predicate apart(x, y) { !x.depends(y) }`;

function errorsOf(rules: string) {
  const spec = `${design}\nconstraint c {\n${rules.replaceAll("; ", "\n")}\n}`;
  const { diagnostics } = plan({ cwd: project({ "m.intent": spec }) });
  return [...new Set(diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code))];
}

test.each([
  "A.depends(B); !A.depends(B)",
  "A.depends(C); apart(A, backs)",
  "Sub.depends(B.Inner); !A.depends(B)",
  "A.depends(C); A.depends_only([B])",
  'A.depends(package("pg")); A.depends_only([package("zod")])',
  'A.depends(package("@db/pg")); !A.depends(package("@db/*"))',
  "A.depends(B); !A.depends_transitively(B)",
  'A.depends("b/x.ts"); "b/x.ts".depends(C); !A.depends_transitively(C)',
  "A.depends_transitively(C); A.depends_only([B]); B.depends_only([])",
  "C.depends(A); layered([A, B, C])",
  "B.depends(C); independent(backs)",
  'A.depends("c/deep"); C.only_through("c/index.ts")',
  "A.depends(B); B.depends(C); C.depends(A); acyclic([A, B, C])",
  "A.contains(Repo); !A.contains(Repo)",
  'A.references(global("fetch")); !A.references(global("fetch"))',
  "A.implements(Port); !A.implements(Port)",
  "check A.files > 10; check A.files <= 2 * 5",
  "check A.lines < 0",
  "check A.files < B.files; check B.files < A.files",
  "check count(all) > 9",
  "A.depends(B); forall x in all: !x.depends(B)",
  "C.depends(B); forall x in all \\ B: x matches C* => !x.depends(B)",
  "exists x in backs: A.depends(x); A.depends_only([])",
  "A.depends(B) || A.depends(C); !A.depends(backs)",
  "A.depends(B); A.depends(B) => B.depends(C); !B.depends(C)",
  "A.depends(B) <=> A.depends(C); A.depends(B); !A.depends(C)",
  "A.depends(B) ignoring types; !A.depends(B)",
  'A.depends(B); !A.depends(B) allow { exception: [C] reason: "old" }',
  'A.depends(C); A.depends_only([B, package("zod")])',
  'A.depends(package("pg")); !A.depends(package("*"))',
  "no_orphans(A); !no_orphans(A)",
  'acyclic(files("**")) ignoring types; !(acyclic(files("**")) ignoring types)',
  'files("**").reachable_from(A); !files("**").reachable_from(A)',
  "B.reachable_from(A); !A.depends_transitively(B)",
  "B.reachable_from(A); A.depends_only([])",
  'tagged("ui").depends(projects("db")); !tagged("ui").depends(projects("db"))',
  'forall f in files("a/*"): f.depends(B); !files("a/*").depends(B)',
  'A.depends(export_of("react", "memo")); !A.depends(export_of("react", "memo"))',
  'A.depends(listed_in("dependencies")); !A.depends(listed_in("dependencies"))',
  "A.depends(dev_packages()); !A.depends(dev_packages())",
  'check count(directive("use client")) > 2; check count(directive("use client")) < 2',
])("no codebase meets %s", (rules) => expect(errorsOf(rules)).toEqual(["contradiction"]));

test.each([
  "A.depends(B); !B.depends(A)",
  "A.depends(B); !Sub.depends(B)",
  "A.depends(B); !A.depends(B.Inner)",
  "A.depends(B); !A.depends(B) ignoring types",
  'A.depends(B); !A.depends(B) allow { exception: [Sub] reason: "old" }',
  "A.depends(Anywhere); A.depends_only([B])",
  "A.depends(C); A.depends_only([Anywhere])",
  "A.depends(Repo); A.depends_only([B])",
  'A.depends("src/b"); A.depends_only([B])',
  'A.depends(package("pg")); A.depends_only([B])',
  "A.depends(B); B.depends(C); !A.depends_transitively(C)",
  "A.depends_transitively(C); !A.depends(C); A.depends_only([B])",
  "A.depends(C); layered([A, B, C])",
  'A.depends(C); C.only_through("c/index.ts")',
  "A.depends(B); B.depends(A); acyclic([A, B]) ignoring types",
  'A.depends(B); B.depends(A); acyclic(files("**"))',
  "check A.files >= 10; check A.files <= 10; check B.files < 3",
  "A.depends(B) || A.depends(C); !A.depends(B)",
  "A.depends(B) => A.depends(C); !A.depends(C)",
  "exists x in *Repo: A.depends(x); A.depends_only([])",
  "A.depends(B) }\nconstraint soft { severity: warning; !A.depends(B)",
  'A.depends(B); A.depends_only([package("@shop/b")])',
  'A.depends(package("b")); A.depends_only([B, package("zod")])',
  'A.depends("c/index.ts"); C.only_through(package("@shop/c"))',
  'A.depends_transitively(package("pg")); A.depends_only([package("@shop/b")])',
  'A.depends(package("@shop/b")); !A.depends(package("*"))',
  'A.depends(B); !A.depends(B) allow { to: [package("@shop/b")] reason: "old" }',
  'A.depends(package("react")); !A.depends(package("react", "memo"))',
  "C.depends(Sub); C.depends_only([[A, Sub] \\ A])",
  "A.depends(Repo); B.depends(Repo); forall r in Repo: !A.depends(r) || !B.depends(r)",
  "check Repo.lines > 7; forall r in Repo: check r.lines < 5",
  'optional(tagged("ui")).depends(B); !optional(tagged("ui")).depends(B)',
  'directive("use client").depends(B); !directive("use client").depends(B)',
  "no_orphans(A); !no_orphans(B)",
  "no_orphans(A); !(no_orphans(A) ignoring types)",
  '!no_orphans(A); no_orphans(A) allow { exception: [Sub] reason: "old" }',
  "B.reachable_from(A); !(B.reachable_from(A) ignoring via(C))",
  "B.reachable_from([A, C]); !A.depends_transitively(B)",
  'B.reachable_from(A) allow { exception: [B] reason: "old" }; !A.depends_transitively(B)',
])("some codebase meets %s", (rules) => expect(errorsOf(rules)).toEqual([]));

test("a contradiction names both rules and their places", async () => {
  const spec = "component Web { depends_only [] }\ncomponent Db { }\nconstraint wiring { Web.depends(Db) }";
  const { json, exitCode } = await arch(project({ "m.intent": spec }), "plan -f json");
  expect([exitCode, placesIn(json())]).toEqual([2, ["contradiction m.intent:3"]]);
  expect(json().diagnostics[0].message).toMatch(/wiring, m.intent:3.*Web.depends_only, m.intent:1/);
});

test("the behaviours are searched, and a fault that lint finds too is told once", () => {
  const spec =
    "behavior M { states { a { initial: true } stuck z { terminal: true } }\ntransitions { a -> stuck on go } }";
  const report = plan({ cwd: project({ "m.intent": spec }) });
  expect(report.status).toBe("fail");
  expect(report.diagnostics.map(({ code }) => code).sort()).toEqual(["counterexample", "unreachable-state"]);
});
