/** The ways in which a rule could pass without having been checked. */
import { expect, it } from "vitest";
import { check, outcome } from "./support.js";

const sources = {
  ".gitignore": "generated/",
  "ui/page.ts": 'import "pg";\nimport "../generated/client";\nimport "../theme/dark.css";',
  "ui/job.ts": "export class MailJob {}",
  "generated/client.ts": 'import "../ui/job";',
  "theme/dark.css": "",
};

it.each([
  ["!theme.depends(ui)", ["empty-scope"]],
  ["!generated.depends(ui)", ["empty-scope"]],
  ["theme.depends_only([])", ["empty-scope"]],
  ['forall f in files("theme/*"): !f.references(ui)', ["empty-scope"]],
  ['forall f in files("**"): !f.references(MailJob) || true', []],
  ['theme.only_through("theme/dark.css")', []],
  ["![*Job, *Jbo].depends(theme)", ["empty-scope"]],
  ["!(*Job | *Task).depends(theme)", []],
  ["!ui.depends(all)", ["empty-scope"]],
  ['!ui.depends(package("./pg"))', ["type"]],
  ['ui.depends_only([files("**"), package("*", "!pg")])', ["type"]],
  ['!ui.depends(package("{pg,mysql}"))', ["type"]],
  ['!ui.references(global("fetch()"))', ["type"]],
  ["acyclic(ui)", ["empty-scope"]],
  ['acyclic(folders("u*"))', []],
])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));

it.each([
  ['"UI"', "error", "src/ui"],
  ['files("src/Ui/*.ts")', "error", "src/ui/job.ts"],
  ["mailJob", "error", "`MailJob`"],
  ["*JOB", "warning", "`MailJob`"],
  ['package("PG")', "warning", "`pg`"],
])("says that %s differs in letter case", (target, severity, other) => {
  expect(check(`constraint c { !ui.depends(${target}) }`, sources).diagnostics).toMatchObject([
    { severity, message: expect.stringContaining(`${other} differs only in letter case`) },
  ]);
});

it.each([
  ["Lbi", "did you mean `Lib`?"],
  ['"pg"', 'for the package, write `package("pg")`'],
])("helps with the target %s", (target, help) => {
  const files = { "ui/page.ts": 'import "pg";', "lib/text.ts": "" };
  const spec = `component Ui {}  component Lib {}  constraint c { !Ui.depends(${target}) }`;
  expect(check(spec, files).diagnostics).toMatchObject([{ help }]);
});

it.each([
  ["lodahs", ["`lodahs` fits nothing; the code imports `lodash`"]],
  ["@nestjs", ["`@nestjs` fits nothing; it is a scope, not a package"]],
  ["preact", []],
  ["@nestjs/cli", []],
])("tells a slip from a package that is not used yet: %s", (name, messages) => {
  const files = { "ui/page.ts": 'import "lodash"; import "react"; import "@nestjs/core";' };
  const { diagnostics } = check(`constraint c { !ui.depends(package("${name}")) }`, files);
  expect(diagnostics.map(({ message }) => message)).toEqual(messages);
});

it.each([
  ['!web.depends(package("@shop/db"))', ["web/page.ts:1"]],
  ['!web.references(package("@shop/*"))', ["web/page.ts:1"]],
  ['web.depends_only([package("@shop/db")])', []],
  ['!web.depends(package("*", "cache"))', []],
])("takes a workspace, and no alias, for a package: %s", (rule, expected) => {
  const workspaces = {
    "../package.json": '{ "workspaces": ["src/*"] }',
    "db/package.json": '{ "name": "@shop/db", "main": "index.ts" }',
    "db/index.ts": "export const pool = 1;",
    "web/package.json": '{ "name": "@shop/web" }',
    "web/tsconfig.json": '{ "compilerOptions": { "baseUrl": "." } }',
    "web/page.ts": 'import { pool } from "@shop/db";\nimport "cache";',
    "web/cache.ts": "",
  };
  expect(outcome(rule, workspaces)).toEqual(expected);
});
