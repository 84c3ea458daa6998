import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { project } from "../support/project.js";

const sources = {
  ".intentrc": "codebase: [src, tools]",
  "tools/run.ts": "",
  "src/web/a.ts": 'import type { Used } from "../app";\nimport "node:fs";\nexport type A = Used;',
  "src/app/index.ts": "export class Used {}\nexport class Spare {}",
  "src/db/x.ts": "",
};

function hints(spec: string, more = {}, codebase?: string[]) {
  const cwd = project({ ...sources, "s.intent": spec, ...more });
  const { diagnostics } = check({ cwd, codebase, cache: false });
  expect(diagnostics.filter(({ code, severity }) => severity === "error" && code !== "violation")).toEqual(
    [],
  );
  return diagnostics
    .filter(({ code, severity }) => code === "unused-dependency" && severity === "hint")
    .map(({ column, endColumn }) => spec.slice(column! - 1, endColumn! - 1));
}

test.each([
  ["component Web { depends_only [app, db] }", ["db"]],
  ["constraint c { web.depends_only([app, db]) ignoring types }", ["db"]],
  ["constraint c { web.depends_only([Used, Spare]) }", ["Spare"]],
  ['constraint c { web.depends_only([app, package("fs"), package("zod")]) }', ['package("zod")']],
  ['constraint c { db.depends_only([package("zod")]) }', []],
  ["constraint c { web.depends_only([web, app, db]) }", ["db"]],
  ["constraint c { [web, db].depends_only([app]) }", []],
  ["constraint c { forall x in [web]: x.depends_only([app, db]) }", []],
  ["let base = [app, db]  constraint c { web.depends_only([base]) }", []],
  ["predicate p(x) { x.depends_only([app, db]) }  constraint c { p(web) }", []],
  ['import "arch:clean"  constraint c { framework_free(db, [package("zod"), package("pg")]) }', []],
])("%s", (spec, expected) => expect(hints(spec)).toEqual(expected));

test("gives no hint where some of the code went unseen", () => {
  const spec = "component Web { depends_only [app, db] }";
  expect(hints(spec, {}, ["src", "tools"])).toEqual(["db"]);
  expect(hints(spec, {}, ["src"])).toEqual([]);
  expect(hints(spec, { "src/web/b.ts": 'import "./gone";' })).toEqual([]);
  expect(hints(spec, { "src/web/b.ts": "export const load = (name: string) => import(name);" })).toEqual([]);
});
