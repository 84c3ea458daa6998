import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { extractFacts } from "../../src/graph/facts/extract.js";
import { isSourceFile } from "../../src/files/source-kinds.js";

const read = (path: string, text: string) => extractFacts(path, text, { symbols: false });
const imports = (path: string, text: string) =>
  read(path, text).imports.map(
    ({ specifier, form, typeOnly }) => `${form}${typeOnly ? " type" : ""} ${specifier}`,
  );
const places = (path: string, text: string) =>
  read(path, text).imports.map(({ specifier, line, column }) => `${specifier} ${line}:${column}`);

test("code is told from assets by extension", () => {
  const code = ["a.ts", "a.d.mts", "a.cjs", "a.jsx", "a.vue", "a.svelte", "a.astro"];
  expect([...code, "a.json", "a.css", "a.mtsx", "ts"].filter(isSourceFile)).toEqual(code);
});

describe("imports", () => {
  test.each([
    ['import "x"', "import x"],
    ['import {} from "x"', "import x"],
    ['import a, { type B } from "x"', "import x"],
    ['import { a, type B } from "x"', "import x"],
    ['import type from "x"', "import x"],
    ['import { type A, type B } from "x"', "import type x"],
    ['import type * as a from "x"', "import type x"],
    ['export * from /* why */ "x"', "import x"],
    ['export type * as a from "x"', "import type x"],
    ['export { type A } from "x"', "import type x"],
    ['import a = require("x")', "require x"],
    ['import type a = require("x")', "require type x"],
    ["function f() { return require(`x`) }", "require x"],
    ['module.require("x")', "require x"],
    ['const load = createRequire(import.meta.url); load("x")', "require x"],
    ['createRequire(import.meta.url)("x")', "require x"],
    ['class A { m() { import("x", { with: {} }) } }', "dynamic x"],
    ['let a: typeof import("x")', "import type x"],
    ['declare module "m" { import a from "x" }', "import x"],
    ['/// <reference path="x" />', "reference type x"],
  ])("%s", (text, expected) => expect(imports("a.ts", text)).toEqual([expected]));

  test.each([
    '// import "x"',
    "const a = 'require(\"x\")'",
    'require.resolve("x"); a.require("x")',
    '/** @type {import("x").T} */ let a',
  ])("none in %s", (text) => expect(imports("a.ts", text)).toEqual([]));

  test("JavaScript may hold JSX, octals and JSDoc types", () => {
    const text =
      '/** @import { A } from "a" */\n/** @param {import("b").B} b */\nconst f = (b) => <p n={0777} />;\n/** @typedef {import("c").C} C */';
    expect(imports("a.js", text)).toEqual(["import type a", "import type b", "import type c"]);
    expect(read("a.js", text).syntaxFault).toBeUndefined();
  });

  test("the place is that of the specifier", () => {
    expect(read("a.ts", '// \u2028\r\nimport {\r\n} from "./x";\r\n')).toEqual({
      lines: 3,
      outline: [["*"]],
      imports: [{ specifier: "./x", line: 3, column: 8, endColumn: 13, form: "import", typeOnly: false }],
    });
  });
});

describe("components", () => {
  test.each([
    [
      "a.vue",
      '<script>import "a"</script>\n<script setup lang="ts" generic="T extends A<B>">\nimport "b"</script>',
      ["a 1:16", "b 3:8"],
    ],
    ["a.vue", '<!-- <script>import "no"</script> -->\n<script src="./a.ts" />', ["./a.ts 2:13"]],
    [
      "a.vue",
      '<template><p title="<script>">it\'s {{ "<script>" }}</p></template>\n<script>import "a"</script>',
      ["a 2:16"],
    ],
    [
      "a.svelte",
      '<script type="application/ld+json">{"a": 1}</script>\n<script module>import "a" // end</script><script>import "b"</script>',
      ["a 2:23", "b 2:57"],
    ],
    [
      "a.astro",
      '---\nimport "a";\nconst b: string = "<script>";\n---\n<script>import "b"</script>',
      ["a 2:8", "b 5:16"],
    ],
  ])("%s: %s", (path, text, expected) => {
    expect(places(path, text)).toEqual(expected);
    expect(read(path, text).syntaxFault).toBeUndefined();
  });

  test("a script that never ends is a fault", () => {
    expect(read("a.vue", '<script>\nimport "a"')).toMatchObject({
      imports: [{ specifier: "a" }],
      syntaxFault: { line: 1 },
    });
  });
});

describe("bad input", () => {
  test("imports after a fault still count", () => {
    const text = 'import "a";\nconst o = {\nimport type { B } from "b";\nrequire("c")';
    expect(imports("a.ts", text)).toEqual(["import a", "import type b", "require c"]);
    expect(read("a.ts", text).syntaxFault?.line).toBe(3);
  });

  test.each([" + a", ".a", ".a()"])("20,000 times %s", (link) => {
    const facts = extractFacts("a.ts", `export const b = require("x")${link.repeat(20_000)}`, {
      symbols: true,
    });
    expect(facts.syntaxFault).toBeUndefined();
    expect(facts.imports).toHaveLength(1);
  });

  test("nesting that overflows the parser is a fault", () => {
    const facts = extractFacts("a.ts", `import "a"; ${"[".repeat(50_000)}${"]".repeat(50_000)}`, {
      symbols: true,
    });
    expect(facts).toMatchObject({ imports: [{ specifier: "a" }], syntaxFault: { line: 1 } });
  });

  test("any text gives plain JSON, with the same imports whether or not symbols are read", () => {
    const words =
      '<script> </script> <!-- --- import export default from require class extends const function namespace declare global type module.exports await /** */ @import a . , = => * "x" \' ` ( ) { } [ ] < > : \n'.split(
        " ",
      );
    const texts = fc
      .array(fc.constantFrom(...words), { maxLength: 30, size: "max" })
      .map((parts) => parts.join(" "));
    const property = fc.property(fc.constantFrom("a.ts", "a.js", "a.vue", "a.astro"), texts, (path, text) => {
      const facts = extractFacts(path, text, { symbols: true });
      expect(JSON.parse(JSON.stringify(facts))).toEqual(facts);
      expect(facts.imports).toEqual(read(path, text).imports);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
