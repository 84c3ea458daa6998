import { describe, expect, it } from "vitest";
import { checkStructure } from "../../src/structure/check.js";
import { Evaluator } from "../../src/structure/evaluator.js";
import { findUncoveredFiles } from "../../src/structure/uncovered.js";
import { check, codebaseOf, outcome, specOf } from "./support.js";

describe("a name that fits a folder and a declaration", () => {
  const sources = {
    "order-book/a.ts": 'import "../db/x";',
    "db/x.ts": "",
    "types.ts": "export type OrderBook = 1;",
  };

  it("is the folder, as a component", () => {
    expect(outcome("!OrderBook.depends(db)", sources, "component OrderBook {}")).toEqual([
      "order-book/a.ts:1",
    ]);
  });

  it("costs no symbols, as a component", () => {
    const spec = specOf("component Ui {} component Db {} constraint c { !Ui.depends(Db) !ui.depends(db) }");
    const codebase = codebaseOf(["src/db/x.ts", "src/ui/a.ts"], [{ from: "src/ui/a.ts", to: "src/db/x.ts" }]);
    const { diagnostics } = checkStructure(new Evaluator(spec, codebase), "");
    expect(diagnostics.map(({ code }) => code)).toEqual(["violation"]);
  });

  it("is a warning when bare, unless the declaration lies in the folder", () => {
    expect(outcome("!OrderBook.depends(db)", sources)).toEqual(["ambiguous-name"]);
    const inside = { "order-book/a.ts": "export type OrderBook = 1;", "db/x.ts": "" };
    expect(outcome("!OrderBook.depends(db)", inside)).toEqual([]);
  });
});

describe("a name glob", () => {
  const sources = {
    "domain/a.ts":
      'import { SqlClient as Sql } from "sql";\nimport { WebClient } from "web";\nnew Sql(WebClient);',
    "db/x.ts": "export class OwnClient {}",
    "app/m.ts": 'import { OwnClient } from "../db/x";\nnew OwnClient();',
  };

  it.each([
    ["!domain.references(*Client)", ["domain/a.ts:1", "domain/a.ts:2"]],
    ["!domain.depends(*Client)", ["domain/a.ts:1", "domain/a.ts:2"]],
    ["!domain.references(*Client \\ WebClient)", ["domain/a.ts:1"]],
    ["!domain.references(*Client \\ Web*)", ["domain/a.ts:1"]],
    ['!domain.references(*Client & package("web"))', ["domain/a.ts:2"]],
    ['!domain.references(*Client) allow { exception: [Sql*] reason: "r" }', ["domain/a.ts:2"]],
  ])("fits names from packages in `%s`", (rule, expected) => {
    expect(outcome(rule, sources)).toEqual(expected);
  });

  it.each([
    "check count(*Client) == 1",
    "forall c in *Client: !c.depends(domain)",
    "app.references(*Client)",
  ])("keeps to the project's own in `%s`", (rule) => expect(outcome(rule, sources)).toEqual([]));
});

describe("what lies outside the project", () => {
  const spellings = ["name", "window.name", "globalThis.name", "self.name"];

  it.each(spellings)("global(%j) fits every spelling", (pattern) => {
    const sources = Object.fromEntries(spellings.map((use, index) => [`a/${index}.ts`, `${use}.length;`]));
    expect(outcome(`!a.references(global("${pattern}"))`, sources)).toHaveLength(spellings.length);
  });

  it("does not take `window.*` for every global", () => {
    const sources = { "a/bare.ts": "Math.PI;", "a/window.ts": "window.name;" };
    expect(outcome('!a.references(global("window.*"))', sources)).toEqual(["a/window.ts:1"]);
  });

  const banned = (scope: string) => outcome(`!a.references(${scope})`, { "a/x.ts": "" });

  it.each(["react#memo", "@a/b/c#d", "pg@8", "@a/b@1", "pg,mysql", "(pg|mysql)*", "@a/[bc]*"])(
    "refuses package(%j)",
    (name) => expect(banned(`package("${name}")`)).toEqual(["type"]),
  );

  it.each(["node:fs/promises", "@a/*", "#imports", "~icons/*", "$app/*", "npm:pg@8", "a/[id]", "socket.io"])(
    "takes package(%j)",
    (name) => expect(banned(`package("${name}")`)).toEqual([]),
  );

  it.each(["process.env[KEY]", "window?.name", "a#b", "node:fs", "a..b"])("refuses global(%j)", (name) => {
    expect(banned(`global("${name}")`)).toEqual(["type"]);
  });

  it.each(["$", "process.env.MY-KEY", "*Storage"])("takes global(%j)", (name) => {
    expect(banned(`global("${name}")`)).toEqual([]);
  });
});

describe("a member that is cut", () => {
  const sources = { "shop/pages/p.ts": 'import "../utils/u";', "shop/utils/u.ts": 'import "../pages/p";' };

  it("is told apart in the message, and known to a baseline by its whole", () => {
    const rule = 'acyclic([Shop & "**/pages", Shop \\ "**/pages"])';
    const [cycle] = check(`component Shop {} constraint c { ${rule} }`, sources).diagnostics;
    expect(cycle!.message).toContain('Shop & "**/pages" -> Shop \\ "**/pages"');
    expect(cycle).toMatchObject({ subject: "Shop", components: ["Shop"] });
    expect(cycle!.tangle![0]!.between).toEqual(["Shop", "Shop"]);
  });

  it("keeps the target of a failed check", () => {
    const rule = 'forall p in shop & "**/pages": check p.files == 0';
    const [failure] = check(`constraint c { ${rule} }`, sources).diagnostics;
    expect(failure!.message).toContain('for p = shop & "**/pages"');
    expect(failure!.target).toMatch(/for p = shop$/);
  });
});

describe("files in no component", () => {
  const hints = (spec: string) => {
    const files = ["lib/a", "lib/b", "lib/c", "main", "other/d", "ui/x"].map((name) => `src/${name}.ts`);
    const edges = [1, 2, 3].map((index) => ({ from: files[index]!, to: "src/ui/x.ts" }));
    const codebase = codebaseOf(files, [...edges, { from: "src/other/d.ts", to: "src/lib/a.ts" }]);
    return findUncoveredFiles(new Evaluator(specOf(spec), codebase));
  };

  it("are one hint for each folder that imports a component", () => {
    expect(hints("component Ui {}").map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
      "hint: src/lib/b.ts imports Ui, but is in no component; src/lib has 1 more such file",
      "hint: src/main.ts imports Ui, but is in no component",
    ]);
  });

  it("leave out what a component has excluded", () => {
    const spec = 'component Ui {} component Lib { implements ["lib", "!lib/b.ts", "!lib/c.ts"] }';
    expect(hints(spec).map(({ file }) => file)).toEqual(["src/main.ts", "src/other/d.ts"]);
  });

  it("are none in a spec without components", () => {
    expect(hints("constraint c { acyclic(all) }")).toEqual([]);
  });
});
