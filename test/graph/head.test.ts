import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { extractFacts } from "../../src/graph/facts/extract.js";
import { findEndOfHead } from "../../src/graph/facts/head.js";
import { compareReadings } from "./readings.js";

const TOP = '"use client";\nimport A, { b } from "./a";\nimport * as N from "./n";\nconst first = 1;\n';
/** Long enough to be worth leaving out. */
const TAIL = `\nconst last = "${"x".repeat(200)}";\n`;

const IMPORTING = [
  'import "./z";',
  'import\n * as z from "./z";',
  'export\n* from "./z";',
  'export\n// * import a\n * from "./z";',
  'export * as z from"./z";',
  'export * as "z"from"./z";',
  'export * as /* c */ z\nfrom /* d */ "./z";',
  'export {\n z, // import a\n} from "./z";',
  '/*\n * import a */ export * from "./z";',
  '/*\n// import a */ import "./z";',
  'first\n * 2; import "./z";',
  'first\n * import("./z");',
  'first\n * require("./z");',
  'const t = `\n// import ${import("./z")}\nconst u = `;',
  'import z = require("./z");',
  'type Z = import("./z").Z;',
  'import.defer("./z");',
  '(require as any)("./z");',
  'require?.("./z");',
  'module.require("./z");',
  '__non_webpack_require__("./z");',
  'require.context("./z");',
  'process.getBuiltinModule("./z");',
  'load("./z");\nconst load = createRequire(here);',
  'function f() { require(LATE); }\nconst LATE = "./z";',
  '(function () { require("./z"); })\n/** c */\n();',
  'if (first) require("./y");\nelse require("./z");',
  'describe("z", () => {\nit("y", () => require("./z"));\n});',
  'vi.mock("./z");',
  'vi.importActual<Z>("./z");',
  'jest.unstable_mockModule("./z");',
  'jest.createMockFromModule("./z");',
  'import.meta\n.glob("./z");',
  'import.meta.webpackContext("./z");',
  'new URL("./z", import.meta.url);',
  'new SharedWorker(__dirname + "/z");',
  'declare module "./z" {}',
];
const OTHERS = [
  "// arch-allow layers: for now\n",
  "export import E = N.e;",
  "export { b };",
  "export { /** {@link first} */ first, b as c };",
  "export type { A };",
  "export default A;",
  "export default (N as any).c;",
  "export default function () { return N.d; }",
  "export = A;",
  "exports.f = b;",
  "module.exports = { b };",
  "Object.assign(exports, N);",
  '/**\n * Comes from "there", by import.\n * ```ts import.meta.vitest\n * import {\n *  a,\n * } from "b"\n * ```\n */',
  '// import { a } from "b"',
  "const from = ['from'];",
];

test.each(IMPORTING)("a late import is read: %j", (code) => {
  const text = TOP + code + TAIL;
  expect(extractFacts("a.ts", text, {}).imports.at(-1)?.specifier).toBe("./z");
  expect(compareReadings("a.ts", text)).toEqual([]);
});

test.each([
  ["a.js", '/** @import { Z } from "./z" */\nlet z;'],
  ["a.js", '/** @type {import("./z").Z} */\nlet z;'],
  ["a.ts", 'declare module "./z" {}\nexport const z = 1;'],
  ["a.ts", '/// <reference path="./z" />'],
])("%s with only %j has an import", (path, code) => {
  expect(extractFacts(path, code + TAIL, {}).imports).toMatchObject([{ specifier: "./z" }]);
});

test.each(OTHERS)("%j reads the same from the head", (code) => {
  expect(compareReadings("a.ts", TOP + code + TAIL)).toEqual([]);
});

test("examples and prose are left out of the head", () => {
  expect(findEndOfHead(TOP + OTHERS.slice(2).join("\n") + TAIL)).toBe(TOP.indexOf("const"));
});

test("a fault is reported only in the head, whatever else is read", () => {
  for (const extras of [{}, { symbols: true }, { erasure: true }]) {
    expect(extractFacts("a.ts", `${TOP}const = ;${TAIL}`, extras).syntaxFault).toBeUndefined();
    expect(extractFacts("a.ts", `const = ;\n${TOP}${TAIL}`, extras).syntaxFault).toMatchObject({ line: 1 });
  }
});

test.each(["src", "fixtures", "examples"])(
  "the files of %s read the same from their heads",
  { timeout: 0 },
  (folder) => {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((name) => join(folder, name))
      .filter(
        (file) => /\.[cm]?[jt]sx?$/.test(file) && !file.includes("node_modules") && statSync(file).isFile(),
      );
    expect(files.length).toBeGreaterThan(0);
    const differing = files.filter(
      (file) => compareReadings(file, readFileSync(file, "utf8") + TAIL).length > 0,
    );
    expect(differing).toEqual([]);
  },
);

test("a mutated source reads the same from its head", { timeout: 0 }, () => {
  const pieces = [..."{}()\"'`/*;\n\r ", "/*", "*/", "//", "${", "\n * ", "\n// ", "\nconst c = 1\n", "/**/"];
  const property = fc.property(
    fc.constantFrom("a.ts", "a.tsx", "a.js"),
    fc.array(fc.constantFrom(...IMPORTING, ...OTHERS, ...OTHERS, "const d = 1;"), { maxLength: 4 }),
    fc.array(fc.tuple(fc.nat(999), fc.nat(2), fc.constantFrom("", ...pieces)), { maxLength: 3 }),
    (path, statements, edits) => {
      const body = edits.reduce((text, [at, cut, piece]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + piece + text.slice(start + cut);
      }, statements.join("\n"));
      expect(compareReadings(path, TOP + body + TAIL)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000), unbiased: true });
});
