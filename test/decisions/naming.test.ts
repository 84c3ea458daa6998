import { expect, test } from "vitest";
import { check, lint } from "../../src/index.js";
import { placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const code = { "src/ui/a.ts": 'import "../db/x";\n', "src/db/x.ts": "", "src/api/b.ts": "" };

test("`supersedes` takes an id that is a number", () => {
  const spec = `constraint apart { !ui.depends(db) }
    rationale Old { id: 1 justifies [apart] }  rationale New { id: 2 supersedes [1] justifies [apart] }`;
  expect(check({ cwd: project({ ...code, "s.intent": spec }) }).diagnostics[0].decisions).toEqual(["New"]);
});

test("`justifies` covers each application of a pattern", () => {
  const spec = `pattern Apart { parameters { from: Scope } constraint c { !from.depends(db) } }
    applies Apart { from: api }  applies Apart { from: ui }  rationale D { justifies [Apart] }`;
  expect(check({ cwd: project({ ...code, "s.intent": spec }) }).diagnostics[0].decisions).toEqual(["D"]);
});

test("decisions cannot supersede one another", () => {
  const spec =
    "rationale A { supersedes [B] }\nrationale B { supersedes [C] }\nrationale C { supersedes [A] }";
  expect(placesIn(lint({ cwd: project({ "s.intent": spec }) }))).toContain("cycle s.intent:1");
});
