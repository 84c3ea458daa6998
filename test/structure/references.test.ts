import { expect, test } from "vitest";
import { outcome } from "./support.js";

const json = JSON.stringify;
const sources = {
  "../.gitignore": "src/generated",
  "../package.json": json({
    workspaces: ["src/libs/*"],
    dependencies: { "react-native": "1", firebase: "1" },
  }),
  "generated/client.ts": "export class Client {}",
  "db/pool.ts": "export class Pool {} export const size = 1;",
  "db/old.js": "export function query() {}",
  "db/old.d.ts": "export interface Row {} export function query(): Row;",
  "db/whole.js": "module.exports = function connect() {};",
  "db/whole.d.ts": "export interface Link {} export default function connect(): Link;",
  "db/umd.js": "(function (out) { out.run = 1; })(exports);",
  "db/seed.json": "{}",
  "db/theme.css": "",
  "db/Panel.vue": '<script setup>import "firebase";</script>',
  "native/button.ios.ts": "export class Button {}",
  "native/button.android.ts": "export class Button {}",
  "libs/orm/package.json": json({ name: "@shop/orm", main: "index.ts" }),
  "libs/orm/index.ts": 'export * from "./model";',
  "libs/orm/model.ts": "export class Model {}",
  "shared/named.ts": `export { default as Panel } from "../db/Panel.vue"; export { Button } from "../native/button";
    export { getDoc } from "firebase/firestore"; export { getAuth } from "firebase/auth"; export const own = 1;`,
  "shared/stars.ts": `export * from "../generated/client"; export * from "../native/button"; export * from "../db/old";
    export * from "@shop/orm"; export const own = 1;`,
  "shared/mixins.ts": `export const Timed = (Base) => class extends Base {};
    export function Paged(item) { abstract class Page { item = item } return Page as unknown; }
    export function Second(item, Base) { return class extends Base {}; }
    export function Hidden(item) { const Base = item; return class extends Base {}; }
    export function Either(item) { if (item) return item; return class {}; }`,
};
const breaks = (rule: string, text: string, file = "ui/a.ts") => {
  const found = outcome(rule, { ...sources, [file]: text });
  expect(found.filter((one) => one !== `${file}:1`)).toEqual([]);
  return found.length > 0;
};

test.each([
  ["Panel", 'import P from "../db/Panel.vue"', true],
  ["*anel", 'import { Panel as P } from "../shared/named"', true],
  ["Panel", 'import { own } from "../shared/named"', false],
  ["db", 'import seed from "../db/seed.json"', true],
  ["db", 'import "../db/theme.css"', true],
  ["db", 'import "../db/pool"', false],
  ["db", 'import { run } from "../db/umd"', true],
  ["db", 'import { missing } from "../db/pool"', true],
  ["generated", 'import * as all from "../generated/client"', true],
  ["generated", 'import { Client } from "../shared/stars"', true],
  ["generated", 'import { own } from "../shared/stars"', false],
  ["Row", 'import { query, type Row } from "../shared/stars"', true],
  ["Link", 'import connect, { type Link } from "../db/whole"', true],
  ["Pool", 'import.meta.glob("../db/*.ts")', true],
  ["Pool", "import(`../db/${name}.ts`)", true],
  ["Pool", 'require(old ? "../db/old" : "../db/pool")', true],
  ["db", 'new Worker(new URL("../db/pool.ts", import.meta.url))', true],
  ["db", 'vi.mock("../db/pool")', true],
  ["Pool", 'vi.mock("../db/pool")', false],
  ["db", 'export {}; declare module "../db/pool" {}', true],
  ...["ios", "android"].flatMap((platform) =>
    ["native/button", "shared/named", "shared/stars"].map(
      (from) => [`"native/button.${platform}.ts"`, `import { Button } from "../${from}"`, true] as const,
    ),
  ),
  ['package("firebase/firestore")', 'import { getDoc } from "../shared/named"', true],
  ['package("firebase/firestore")', 'import { getAuth } from "../shared/named"', false],
  ['package("@shop/orm")', 'import { Model } from "../shared/stars"', true],
  ['package("@shop/orm")', 'import { Model } from "../libs/orm"', false],
  ["Pool", 'const [{ size }] = await Promise.all([import("../db/pool")])', false],
  ["Pool", 'const [, db] = await Promise.all([1, import("../db/pool")]); db.Pool', true],
  ["Pool", 'const [...all] = await Promise.all([import("../db/pool")])', true],
  ["Pool", 'const [{ size, ...rest }] = await Promise.all([import("../db/pool")])', true],
  ["Pool", 'Promise.all([import("../db/pool")]).then(([db]) => db.size)', false],
  ["Pool", 'Promise.all([import("../db/pool")]).then(([{ Pool }]) => 1)', true],
  ['global("fetch")', "var root = (typeof self === 'object' && self) || this; root.fetch()", true],
  ['global("fetch")', "const { fetch: get } = mock ?? globalThis", true],
  ['global("fetch")', "(a ? window : global).fetch()", true],
  ['global("fetch")', "(window, self) => (a ? window : self).fetch()", false],
  ['global("process.env")', "const p = a ? undefined : process; p.env", true],
  ['global("require")', 'require("../db/pool")', true],
  ['global("require")', '(require) => require("../db/pool")', false],
])("references(%s) in %s: %s", (target, text, expected) => {
  expect(breaks(`!ui.references(${target})`, text)).toBe(expected);
});

test("a stylesheet references what it imports", () => {
  expect(breaks("!ui.references(db)", '@import "../db/theme.css";', "ui/a.css")).toBe(true);
});

test("as a subject, a component is all of its file", () => {
  expect(outcome('!Panel.depends(package("firebase"))', sources)).toEqual(["db/Panel.vue:1"]);
});

test.each([
  ["Pool", "class X extends m.Timed(Pool) {}", true],
  ["Pool", "class X extends m.Paged(Pool) {}", false],
  ["Pool", "class X extends m.Timed(m.Paged(Pool)) {}", false],
  ["Pool", "class X extends m.Paged(m.Timed(Pool)) {}", false],
  ["Pool", "class X extends m.Second(Pool, Object) {}", false],
  ["Pool", "class X extends m.Second(Object, Pool) {}", true],
  ["Pool", "class X extends m.Hidden(Pool) {}", true],
  ["Pool", "class X extends m.Either(Pool) {}", true],
  ["Pool", "class X extends unknown(Pool) {}", true],
  ["Pool", "function make() { class X extends Pool {} }", true],
  ["Pool", "namespace N { class X extends Pool {} }", true],
  ["Pool", "class X { make() { return class extends Pool {} } }", true],
  ["Pool", "register(class implements Pool {})", true],
  ["Pool", "function make(): Pool {}", false],
  ["Pool", "interface make extends Pool {} function make() {}", false],
  ["generated", 'import { Client } from "../generated/client"; class X extends Client {}', true],
  ['package("@shop/orm")', 'import { Model } from "../shared/stars"; class X extends Model {}', true],
  ['package("@shop/orm")', 'import { Model } from "@shop/orm"; class X extends Pool {}', false],
])("implements(%s) in %s: %s", (target, text, expected) => {
  const imports = 'import { Pool } from "../db/pool"; import * as m from "../shared/mixins";';
  expect(breaks(`!ui.implements(${target})`, imports + text)).toBe(expected);
});

test("a class in a function belongs to that function, and one in a class does not", () => {
  const text = `import { Pool } from "../db/pool";
    function make() { return class extends Pool {}; }
    class Outer { make() { return class extends Pool {}; } }`;
  const files = { ...sources, "ui/a.ts": text };
  expect(outcome("![make, Outer].implements(Pool)", files)).toEqual(["ui/a.ts:2"]);
  expect(outcome("!ui.implements(Pool)", files)).toEqual(["ui/a.ts:2", "ui/a.ts:3"]);
});
