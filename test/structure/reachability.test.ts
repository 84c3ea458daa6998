import { expect, test } from "vitest";
import { check, outcome } from "./support.js";

const sources = {
  "main.ts": 'import "./live";\nimport type { T } from "./types";\nimport { a } from "./lib";\na();',
  "live.ts": "",
  "types.ts": "export type T = 1;",
  "lib/index.ts": 'export * from "./a";\nexport * from "./b";',
  "lib/a.ts": "export const a = () => 1;",
  "lib/b.ts": "export const b = 1;",
  "script.ts": 'import "node:fs";',
  "alone.ts": 'import "./alone";',
  "logo.svg": "",
};
const dead = ["alone.ts:1", "script.ts:1"];

test.each([
  ['files("**").reachable_from("main.ts")', dead],
  ['forall f in files("**"): f.reachable_from("main.ts")', dead],
  ['files("**").reachable_from("main.ts") ignoring types', [...dead, "types.ts:1"]],
  ['lib.reachable_from("main.ts") through reexports', ["lib/b.ts:1"]],
  ['lib.reachable_from("lib/index.ts") through reexports', []],
  ['lib.reachable_from("main.ts") ignoring via("lib/index.ts")', ["lib/a.ts:1", "lib/b.ts:1"]],
  ['files("**").reachable_from("main.ts") allow { exception: ["script.ts"] reason: "x" }', ["alone.ts:1"]],
  ['lib.reachable_from(package("react"))', ["empty-scope"]],
  ['no_orphans(files("**"))', ["alone.ts:1"]],
  ['no_orphans("live.ts")', []],
  ['no_orphans(files("**")) ignoring types', ["alone.ts:1", "types.ts:1"]],
  ['no_orphans(package("react"))', ["empty-scope"]],
])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));

test("says where the search began, and what to do", () => {
  expect(check('constraint c { "script.ts".reachable_from("main.ts") }', sources).diagnostics).toMatchObject([
    {
      message: "no chain of imports leads from src/main.ts to src/script.ts",
      help: expect.stringContaining("delete it if it is dead"),
    },
  ]);
});

test.each([
  "lib.reachable_from(live)",
  "reachable_from(lib, live)",
  "alone.no_orphans()",
  "no_orphans(alone)",
])("a user's own predicate wins in %s", (rule) => {
  const own = "predicate reachable_from(a, b) { !a.depends(b) }  predicate no_orphans(a) { !a.depends(lib) }";
  expect(outcome(rule, sources, own)).toEqual([]);
});
