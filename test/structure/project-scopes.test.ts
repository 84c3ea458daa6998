import { describe, expect, it } from "vitest";
import { territoryOf } from "../../src/overview/territory.js";
import { Evaluator } from "../../src/structure/evaluator.js";
import { findRegion } from "../../src/structure/why/names.js";
import { findPermissions } from "../../src/structure/why/permissions.js";
import { project } from "../support/project.js";
import { check, checkAt, open, outcome } from "./support.js";

const json = JSON.stringify;
const rootWith = (rule: string, files: Record<string, string>) =>
  project({ "system.intent": `constraint tested { ${rule} }`, ...files });
const found = (rule: string, files: Record<string, string>) =>
  checkAt(rootWith(rule, files)).diagnostics.map(({ code, file, line }) =>
    code === "violation" ? `${file}:${line}` : `${code} ${file}:${line}`,
  );

function verdicts(rule: string, files: Record<string, string>, file: string) {
  const { spec, codebase } = open(rootWith(rule, files));
  const { permissions } = findPermissions(file, spec, codebase);
  return Object.fromEntries(permissions.map(({ target, verdict }) => [target.label, verdict]));
}

describe("projects and tags", () => {
  const files = {
    "package.json": json({ name: "root", workspaces: ["src/*", "libs/*"] }),
    "src/shop/package.json": json({ name: "@s/shop", nx: { name: "shop", projectType: "application" } }),
    "src/shop/main.ts": 'import "../../libs/dates";\nimport "./admin/page";\nimport "../../libs/ui";',
    "src/shop/admin/project.json": '{ // Nx allows this\n"tags": ["scope:admin"] }',
    "src/shop/admin/page.ts": "",
    "src/shop/locales/project.json": json({ title: "Project" }),
    "libs/dates/package.json": json({ name: "@s/dates", nx: { tags: ["type:util"] } }),
    "libs/dates/index.ts": 'import "../../src/shop/main";',
    "libs/ui/package.json": "{}",
    "libs/ui/turbo.json": json({ tags: ["type:ui"] }),
    "libs/ui/index.ts": "",
    "libs/ui/fixture/package.json": json({ name: "fixture", workspaces: ["*"] }),
    "libs/ui/fixture/a/package.json": json({ name: "a" }),
  };

  it("lists them", () => {
    expect(open(rootWith("true", files)).codebase.projects()).toEqual({
      all: [
        { name: "@s/dates", packageName: "@s/dates", folder: "libs/dates", tags: ["type:util"] },
        { name: "ui", folder: "libs/ui", tags: ["type:ui"] },
        { name: "shop", packageName: "@s/shop", folder: "src/shop", tags: [], projectType: "application" },
        { name: "admin", folder: "src/shop/admin", tags: ["scope:admin"] },
      ],
      tags: ["scope:admin", "type:ui", "type:util"],
      faults: [],
    });
  });

  it.each([
    ['!projects("shop").depends(tagged("type:*"))', ["src/shop/main.ts:1", "src/shop/main.ts:3"]],
    ['!projects("@s/shop").depends(projects("libs/*", "!ui"))', ["src/shop/main.ts:1"]],
    ['!projects("src/shop").depends(tagged("scope:admin"))', ["src/shop/main.ts:2"]],
    ['!projects("libs/*").depends(tagged("projectType:application"))', ["libs/dates/index.ts:1"]],
    ['check count(projects("*")) == 4  check count(tagged("*")) == 3', []],
    ['!projects("shop").depends(tagged("type:utils"))', ["empty-scope system.intent:1"]],
    ['!projects("shop").depends(projects("fixture"))', ["empty-scope system.intent:1"]],
    ['!projects("shop").depends(projects("ui", "!ui"))', ["empty-scope system.intent:1"]],
  ])("%s", (rule, expected) => expect(found(rule, files).sort()).toEqual(expected));

  it.each([
    ["src/shop/admin/project.json", '{\n"tags": [1 2] }'],
    ["libs/ui/turbo.json", '{\n"tags": "type:ui" }'],
  ])("refuses a broken %s", (file, text) => {
    const reported = found('acyclic(projects("*"))', { ...files, [file]: text });
    expect(new Set(reported)).toEqual(new Set([`config ${file}:2`]));
  });

  it("gives them to diagrams and to why", () => {
    const { spec, codebase } = open(rootWith('acyclic(projects("*"))', files));
    const { components, owners } = territoryOf(new Evaluator(spec, codebase));
    expect(components.map(({ name }) => name)).toEqual(["@s/dates", "ui", "shop", "admin"]);
    expect(owners.get("src/shop/admin/page.ts")).toEqual(["admin"]);
    expect(findRegion("@s/dates", "@s/dates", spec, codebase)?.files).toContain("libs/dates/index.ts");
  });

  it("tells what a file may import", () => {
    expect(verdicts('!projects("shop").depends(tagged("type:ui"))', files, "src/shop/main.ts")).toMatchObject(
      {
        ui: "forbidden",
        shop: "allowed",
      },
    );
  });
});

describe("declared packages", () => {
  const files = {
    "package.json": json({ workspaces: ["src/*"], dependencies: { pg: "8" } }),
    "src/db/package.json": json({ name: "@s/db", main: "index.ts", dependencies: { pg: "8" } }),
    "src/db/index.ts":
      'export { Pool } from "pg";\nconst run = 1;\nexport { run as query };\nexport const other = 2;',
    "src/ui/package.json": json({
      name: "@s/ui",
      main: "b.ts",
      peerDependencies: { react: "19" },
      devDependencies: { react: "19", vitest: "4", "@types/estree": "1", "unplugin-fonts": "1" },
    }),
    "src/ui/b.ts": "",
    "src/ui/a.ts": [
      'import "pg/lib";',
      'import { query } from "@s/db";',
      'import "estree";',
      'import "vitest";',
      'import type { Node } from "estree";',
      ...["react", "fs", "node:test", "bun:test", "virtual:x", "unfonts.css", "@s/ui", "../db"].map(
        (name) => `import "${name}";`,
      ),
    ].join("\n"),
  };

  it.each([
    ["!ui.depends(undeclared_packages())", [1, 2, 3]],
    ["!ui.depends(undeclared_packages()) through reexports", [1, 2, 3]],
    ['!ui.depends(undeclared_packages() \\ package("pg", "@s/*"))', [3]],
    ["!ui.depends_transitively(undeclared_packages())", [1, 2, 3]],
    ["!ui.depends(dev_packages())", [4, 5]],
    ["!ui.depends(dev_packages()) ignoring types", [4]],
    ['!ui.depends(listed_in("peerDependencies"))', [6]],
    ['!ui.depends(listed_in("devDependencies", "optionalDependencies"))', [4, 5, 6]],
    ['!ui.depends(listed_in("optionalDependencies"))', []],
    ['!ui.depends(listed_in("devDependencies") & listed_in("peerDependencies"))', [6]],
    ['!ui.depends(package("node:*") \\ (package("node:*") \\ package("fs")))', [7]],
    [
      '!ui.depends((package("node:*") \\ package("fs")) | (package("node:*") \\ package("node:test")))',
      [7, 8],
    ],
    ['!ui.depends(package("node:*") & (package("node:*") \\ package("fs")))', [8]],
    ['!ui.depends([package("node:*") \\ package("fs"), package("node:*")])', [7, 8]],
    ['package("pg") in (package("pg", "fs") \\ package("fs"))', []],
    ['!(package("node:*") in (package("node:*") \\ package("fs")))', []],
    ['count(package("pg", "fs") \\ package("fs") \\ package("pg")) == 0', []],
    ['!ui.depends(export_of("@s/db", "query"))', [2]],
    ['!ui.references(export_of("@s/db", "query"))', [2]],
    ['!ui.references(export_of("@s/db", "other"))', []],
  ])("%s", (rule, lines) => expect(found(rule, files)).toEqual(lines.map((line) => `src/ui/a.ts:${line}`)));

  it("calls a cut by the name of its `let`", () => {
    const spec = 'let linted = "ui/a.ts"\nconstraint c { !(ui & linted).depends(package("fs")) }';
    expect(checkAt(project({ ...files, "system.intent": spec })).diagnostics[0].message).toContain(
      "ui & linted ",
    );
  });

  it("refuses a misspelt section", () => {
    const [fault] = checkAt(rootWith('!ui.depends(listed_in("peerDependences"))', files)).diagnostics;
    expect(fault).toMatchObject({ code: "unknown-name", help: "did you mean `peerDependencies`?" });
  });

  it("names the package.json to change", () => {
    const helps = (rule: string) => checkAt(rootWith(rule, files)).diagnostics.map(({ help }) => help);
    expect(helps("!ui.depends(undeclared_packages())")[1]).toContain(
      'add "@s/db" to the dependencies of src/ui/package.json',
    );
    expect(helps("!ui.depends(dev_packages())")[0]).toContain('move "vitest" from devDependencies');
  });

  it("tells what a file may import", () => {
    expect(
      verdicts("!ui.depends([undeclared_packages(), dev_packages()])", files, "src/ui/b.ts"),
    ).toMatchObject({
      "undeclared packages": "forbidden",
      "dev packages": "forbidden",
      "other packages": "allowed",
    });
  });
});

describe("an export of a package", () => {
  const sources = {
    "kit/index.ts": 'export { forwardRef as wrap } from "react";',
    "ui/a.ts": 'import { wrap } from "../kit";',
    "ui/b.ts": 'import React from "react";\nReact.forwardRef();',
    "ui/c.ts": 'import { memo, useState } from "react";',
    "ui/d.ts": 'import { forwardRef } from "preact";\nimport "Legacy";',
  };

  it.each([
    ['!ui.depends(package("react", "forwardRef"))', ["ui/a.ts:1", "ui/b.ts:1"]],
    ['!ui.references(package("react", "forward*Ref"))', ["ui/a.ts:1", "ui/b.ts:1"]],
    ['!ui.references(package("react", "createRef"))', []],
    ['!ui.depends([export_of("react", "use*"), package("preact")])', ["ui/c.ts:1", "ui/d.ts:1"]],
    ['!ui.depends(export_of("react", "default"))', ["ui/b.ts:1"]],
    ['"ui/{c,d}.ts".depends_only([export_of("react", "*")])', ["ui/d.ts:1", "ui/d.ts:2"]],
    ['!ui.depends(package("preact", "knex"))', ["ui/d.ts:1"]],
    ['!ui.depends(package("preact", "JSONStream"))', ["ui/d.ts:1"]],
    ['!ui.depends(package("preact", "Legacy"))', ["ui/d.ts:1", "ui/d.ts:2"]],
    ['![kit, ui].depends(package("react", "memo"))', ["ambiguous-name", "ui/c.ts:1"]],
  ])("%s", (rule, expected) => expect(outcome(rule, sources).sort()).toEqual(expected));

  it("is told apart from the rest of the package", () => {
    const rule = '!ui.depends(package("react", "forwardRef"))';
    expect(verdicts(rule, { "src/ui/a.ts": "" }, "src/ui/a.ts")).toEqual({
      "forwardRef of package react": "forbidden",
      "other packages": "allowed",
    });
  });
});

describe("directives", () => {
  const sources = {
    "a.tsx": '// A form.\n"use strict";\n\'use client\'\nimport "./db/x";',
    "late.ts": 'import "./db/x";\n"use client";',
    "b.tsx": '"use client";\nimport "../lib/save";',
    "../lib/save.ts": '"use server";\nimport "../src/db/x";',
    "db/x.ts": "",
  };

  it.each([
    ['!directive("use client").depends_transitively(db)', ["a.tsx:4", "b.tsx:2"]],
    ['!directive("use client").depends_transitively(db) ignoring via(directive("use server"))', ["a.tsx:4"]],
    ['!directive("use cache").depends(db)', []],
    ['![directive("use cache") & files("**"), "!a.tsx"].depends(db)', []],
    ['forall f in directive("use cache"): !f.depends(db)', []],
  ])("%s", (rule, expected) => expect(outcome(rule, sources)).toEqual(expected));

  it("does not turn a user's predicate of that name into a scope", () => {
    const spec = 'predicate directive(a) { !a.depends(db) }\nconstraint c { directive("late.ts") }';
    expect(check(spec, sources).diagnostics.map(({ file }) => file)).toEqual(["src/late.ts"]);
  });
});
