import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { layeringViolation, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

test("imports load files and packages once each, also in a cycle", () => {
  const cwd = project({
    ...layeringViolation,
    "system.intent":
      'import "./design/a.intent" import "team-rules/rules.intent" constraint layering { apart(ui, db) }',
    "design/a.intent": 'import "../system.intent" component Ui { implements "src/ui" }',
    "node_modules/team-rules/rules.intent": "predicate apart(a, b) { !a.depends(b) }",
  });
  expect(placesIn(check({ cwd }))).toEqual(["violation src/ui/a.ts:1"]);
});

test("a system reaches another by its name, or by `uses`", () => {
  const cwd = project({
    ...layeringViolation,
    "system.intent": `system Data { component Store { implements "src/db" } }
      system A { constraint named { !ui.depends(Data.Store) } }
      system B { uses Data  constraint used { !ui.depends(Store) } }`,
  });
  const violations = check({ cwd }).diagnostics.filter(({ severity }) => severity !== "hint");
  expect(violations.map(({ constraint }) => constraint)).toEqual(["named", "used"]);
});

test.each([
  ['import "./gone.intent"', "unknown-name"],
  ['import "arch:nothing"', "unknown-name"],
  ['import "https://example.com/rules.intent"', "unsupported"],
  ['import pattern Saga from "example.com/org/patterns@v1"', "unsupported"],
  ['import pattern Gone from "./s.intent"', "unknown-pattern"],
  ["component A { } component A { }", "duplicate"],
  ["system S { uses T  component A { } }", "unknown-name"],
  ["system S { components [A, B]  component A { } }", "unknown-name"],
  ["rationale R { justifies [nothing] }", "unknown-name"],
  ["system S { }", "no-spec"],
])("%s is refused", (text, code) => {
  const report = check({ cwd: project({ "s.intent": text }) });
  expect([report.status, ...placesIn(report)]).toEqual(["error", `${code} s.intent:1`]);
});
