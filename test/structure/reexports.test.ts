import { describe, expect, it } from "vitest";
import { check, outcome } from "./support.js";

const BAN = "!ui.depends(db) through reexports";
const behind = {
  "db/x.ts": "export function query() {} export interface Row {} export default 1;",
  "shared/text.ts": "export function pad() {}",
};
const STARS = 'export * from "../db/x"; export * from "./text";';
const sources = (importer: string, barrel = STARS) => ({
  ...behind,
  "ui/a.ts": importer,
  "shared/index.ts": barrel,
});
const GUILTY = ["ui/a.ts:1"];

describe("through reexports", () => {
  it.each([
    'import { NAME } from "../shared";',
    'import { NAME as other } from "../shared";',
    'export { NAME } from "../shared";',
    'import * as shared from "../shared"; shared.NAME(); // shared',
    'import * as s from "../shared"; s["NAME"](); const o = { s: 1 }; o.s;',
    'import * as s from "../shared"; const { NAME } = s;',
    'import * as s from "../shared"; type T = typeof s.NAME;',
    'import s = require("../shared"); s.NAME();',
    'type T = typeof import("../shared").NAME;',
    'const { NAME } = require("../shared");',
    'const s = require("../shared"); s.NAME();',
    'require("../shared").NAME();',
    'const f = require("../shared").NAME;',
    'async function f() { const { NAME } = await import("../shared"); }',
    '(await import("../shared")).NAME();',
    'import("../shared").then((m) => m.NAME());',
  ])("follows only the name of %s", (text) => {
    expect(outcome(BAN, sources(text.replace("NAME", "query")))).toEqual(GUILTY);
    expect(outcome(BAN, sources(text.replace("NAME", "pad")))).toEqual([]);
  });

  it.each([
    'import "../shared";',
    'import("../shared");',
    'export * from "../shared";',
    'import * as s from "../shared"; s.pad(); use(s);',
    'import * as s from "../shared"; s.pad(); use({ s });',
    'import * as s from "../shared"; s.pad(); s[key]();',
    'import * as s from "../shared"; s.pad(); export { s };',
    'export const s = require("../shared"); s.pad();',
    'const { pad, ...rest } = require("../shared");',
  ])("takes every name in %s", (text) => {
    expect(outcome(BAN, sources(text))).toEqual(GUILTY);
  });

  it.each([
    'export { query as run } from "../db/x"; export const pad = 1;',
    'export { default as run } from "../db/x"; export const pad = 1;',
    'export * as run from "../db/x"; export const pad = 1;',
    'import { query } from "../db/x"; export { query as run }; export const pad = query;',
    'import * as run from "../db/x"; export { run }; export const pad = 1;',
    'const { query } = require("../db/x"); module.exports = { run: query, pad() {} };',
    'exports.run = require("../db/x").query; exports.pad = 1;',
    'const x = require("../db/x"); module.exports.run = x.query; exports.pad = 1;',
    'module.exports = { run: require("../db/x"), ...require("./text") };',
  ])("sees through %s", (barrel) => {
    expect(outcome(BAN, sources('import { run } from "../shared";', barrel))).toEqual(GUILTY);
    expect(outcome(BAN, sources('import { pad } from "../shared";', barrel))).toEqual([]);
  });

  it("minds defaults, shadowed names and rings", () => {
    const [named, first] = ['import { query } from "../shared";', 'import d from "../shared";'];
    expect(outcome(BAN, sources(first))).toEqual([]);
    expect(outcome(BAN, sources(first, 'import d from "../db/x"; export default d;'))).toEqual(GUILTY);
    expect(outcome(BAN, sources(first, 'module.exports = require("../db/x");'))).toEqual(GUILTY);
    expect(outcome(BAN, sources(named, `${STARS} export const query = 1;`))).toEqual([]);
    const ring = { ...sources(named, 'export * from "./b";'), "shared/b.ts": `export * from "."; ${STARS}` };
    expect(outcome(BAN, ring)).toEqual(GUILTY);
  });

  it("leads on to a package unless the project has the name, and to an asset", () => {
    const barrel =
      'export * from "pg/lib"; export * from "./text"; export { default as logo } from "../db/l.svg";';
    const taking = (name: string) => ({
      ...sources(`import { ${name} } from "../shared";`, barrel),
      "db/l.svg": "",
    });
    const rule = '!ui.depends(package("pg/lib")) through reexports';
    expect(outcome(rule, taking("Pool"))).toEqual(GUILTY);
    expect(outcome(rule, taking("pad"))).toEqual([]);
    expect(outcome(BAN, taking("logo"))).toEqual(GUILTY);
  });

  it("goes name by name under `ignoring types`", () => {
    const mixed = sources('import { Row, pad } from "../shared"; const row: Row = pad();');
    expect(outcome(BAN, mixed)).toEqual(GUILTY);
    expect(outcome(`${BAN} ignoring types`, mixed)).toEqual([]);
    expect(outcome("!ui.depends(db) ignoring types through reexports && true", mixed)).toEqual([]);
  });

  it("holds a declaration to the names that it uses", () => {
    const both = sources(
      'import { query, pad } from "../shared";\nclass Bad { a = query }\nclass Good { a = pad }',
    );
    expect(outcome("!Bad.depends(db) through reexports", both)).toEqual(GUILTY);
    expect(outcome("!Good.depends(db) through reexports", both)).toEqual([]);
  });

  it("goes on by an import that a barrel also uses itself", () => {
    const rule = "!ui.depends_transitively(db) through reexports";
    const passing = 'import { query } from "../db/x"; export { query }; export const pad = ';
    expect(outcome(rule, sources('import { pad } from "../shared";', `${passing}1;`))).toEqual([]);
    expect(outcome(rule, sources('import { pad } from "../shared";', `${passing}query;`))).toEqual(GUILTY);
  });

  it("follows `depends_only [..]`, and shows the name's way", () => {
    const spec = `component Shared { implements "shared" }
component Ui { implements "ui" depends_only [Shared] through reexports }`;
    const code = sources('import { run } from "../shared";', 'export { query as run } from "../db/x";');
    expect(check(spec, code).diagnostics.filter(({ code }) => code === "violation")).toMatchObject([
      {
        message: expect.stringContaining(
          "src/db/x.ts (`query` as `run`, re-exported by src/shared/index.ts)",
        ),
        target: "src/db/x.ts",
        chain: ["src/ui/a.ts", "src/shared/index.ts", "src/db/x.ts"],
      },
    ]);
  });
});

describe("the hint of a re-exported target", () => {
  const code = sources('import { query } from "../shared";');
  it.each([
    "!ui.depends(db)",
    "ui.depends_only([shared])",
    "true => !ui.depends(db)",
    'forall f in files("ui/*"): !f.depends(db) && !ui.depends(db)',
  ])("is given once for %s", (rule) => {
    expect(outcome(rule, code)).toEqual(["reexported-target"]);
  });

  it.each([
    "!ui.depends(db) => true",
    "!ui.depends(db) || true",
    "!ui.depends(db) <=> true",
    "!ui.depends([db, shared])",
    '!ui.depends(db) allow { exception: [db] reason: "agreed" }',
    '!ui.depends([db, shared]) allow { exception: [shared] reason: "agreed" }',
  ])("is not given for %s", (rule) => {
    expect(outcome(rule, code)).not.toContain("reexported-target");
  });
});
