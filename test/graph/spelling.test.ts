import { expect, test, vi } from "vitest";
import { diskTree } from "../../src/files/disk.js";
import { openCodebase } from "../../src/graph/open.js";
import { outcome } from "../structure/support.js";
import { open, projectOf, readAll } from "./open.js";

test.each([
  ["a.ts", "class P\\u006fol {}", "Pool"],
  ["a.ts", "class P\\u{6f}ol {}", "P*l"],
  ["a.js", 'exports["P\\x6f\\157\\l"] = 1;', "Pool"],
  ["a.js", 'exports["Po\\\r\nol"] = 1;', "Pool"],
  ["a.ts", "class Cafe\u0301s {}", "Caf\u00e9s"],
  ["a.ts", "class Caf\u00e9s {}", "Cafe\u0301s"],
  ["a.ts", "class\u00a0Pool {}", "Pool"],
  ["a.ts", "class Db2Pool {}", "*2Pool"],
  ["a.ts", "class IPool {}", "[A-Z]Pool"],
  ["a.js", "module.exports = () => 1;", "def*"],
  ["Pool.vue", "<template />", "Pool"],
  ["a.ts", "fetch(url);", "window.fetch"],
  ["a.ts", "const { env } = process; env.KEY;", "process.env.KEY"],
])("%s with %j may name %s", (file, text, pattern) => {
  expect(open(projectOf({ [file]: text })).symbols.mayName(file, pattern)).toBe(true);
});

test.each(["Pool", "*Pool", "Size*", "PoolSize.max"])(
  "a file that spells only PoolSize cannot name %s",
  (pattern) => {
    expect(open(projectOf({ "a.ts": "class PoolSize {}" })).symbols.mayName("a.ts", pattern)).toBe(false);
  },
);

test.each([
  "class Pool {}",
  "/*\nexport {};\n*/ class Pool {}",
  'import("./main"); class Pool {}',
  "import Alias = Other.Name; class Pool {}",
  "export {}; declare global /* for all */ { class Pool {} }",
])("%j declares a name that other files see", (text) => {
  const sources = { "db/pool.ts": text, "db/main.ts": "", "ui/view.ts": "export const pool = new Pool();" };
  expect(outcome("!ui.references(db)", sources)).toEqual(["ui/view.ts:1"]);
});

test("what a statement settles about erasure is told without reading the file again", () => {
  const tree = diskTree(projectOf({ "a.ts": 'import type { B } from "./b"; import("./b");', "b.ts": "" }));
  const codebase = openCodebase(tree, { roots: ["."] });
  const { imports } = readAll(codebase);
  const read = vi.spyOn(tree, "read");
  expect(imports.map((one) => codebase.isErased(one))).toEqual([true, false]);
  expect(read).not.toHaveBeenCalled();
});
