/** Files that are saved in another way give the same result. Huge, deep and broken ones end in a verdict or a clear error. */
import { expect, test } from "vitest";
import { placesIn } from "../support/arch.js";
import { INPUTS, runOn } from "../support/inputs.js";
import { project, writeFiles } from "../support/project.js";

const SAVED_AS: Record<string, (text: string) => string | Buffer> = {
  "UTF-16 with CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "Windows-1252 with CR": (text) => Buffer.from(text.replaceAll("\n", "\r"), "latin1"),
};

test.each(Object.keys(INPUTS))("%s is read alike, however it is saved", (path) => {
  const cwd = project(INPUTS[path]!.beside);
  const resultOf = (contents: string | Buffer) => {
    writeFiles(cwd, { [path]: contents });
    const report = runOn(path, cwd);
    return JSON.stringify([placesIn(report), "plan" in report && report.plan]);
  };
  const { text } = INPUTS[path]!;
  const expected = resultOf(text);
  expect(expected).toMatch(/violation|constraint/);
  for (const [name, save] of Object.entries(SAVED_AS)) expect(resultOf(save(text)), name).toBe(expected);
});

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const nested = (call: string) => `${`${call}(`.repeat(40)}1${")".repeat(40)}`;
const DEEP = "[".repeat(50_000);
const IMPORT = 'import "../db/x";\n';
const ALLOW = "// arch-allow layering: soon\n";
const ALIAS = 'module.exports = { resolve: { alias: { "~db": "./src/db", z } } };';

test.each([
  ["an unclosed comment", "src/ui/b.mdx", `{/* a\n\n${IMPORT}`, "violation src/ui/b.mdx:3"],
  ["an unclosed template", "src/ui/b.mdx", `<A b="{\`" />\n\n${IMPORT}`, "violation src/ui/b.mdx:3"],
  [
    "a deep list",
    "src/ui/b.mdx",
    `${lines(60, (n) => `${"  ".repeat(n)}- a`)}\n${IMPORT}`,
    "violation src/ui/b.mdx:62",
  ],
  ["a million lines", "src/ui/b.mdx", "\n".repeat(1_000_001), "limit src/ui/b.mdx"],
  ["an unclosed comment", "src/ui/b.css", '\n/* a\n@import "../db/x.css";', "source-syntax src/ui/b.css:2"],
  [
    "deep blocks",
    "src/ui/b.scss",
    `${"a{".repeat(50_000)}\n@use "../db/x.css";`,
    "violation src/ui/b.scss:2",
  ],
  ["too many comments", "src/ui/b.ts", ALLOW.repeat(100_000) + IMPORT, "limit src/ui/b.ts:10001"],
  [
    "comments in a comment",
    "src/ui/b.ts",
    `/*${ALLOW.repeat(50_000)}*/${IMPORT}`,
    "violation src/ui/b.ts:50001",
  ],
  ["a no-break space", "src/ui/b.ts", ALLOW.replaceAll(" ", "\u00a0"), "unused-allow src/ui/b.ts:1"],
  [
    "objects that double",
    "webpack.config.js",
    `const f = (o) => ({ a: o, b: o }), z = c ? ${nested("f")} : ${nested("f")};${ALIAS}`,
    "limit webpack.config.js",
  ],
  [
    "a long chain of calls",
    "webpack.config.js",
    `a${".b()".repeat(20_000)};${ALIAS}`,
    "violation src/ui/a.ts:1",
  ],
  ["over 2 MB", "webpack.config.js", " ".repeat(2 ** 21) + ALIAS, "config webpack.config.js"],
  [
    "a pattern that backtracks",
    "src/ui/b.ts",
    `require.context("../db", true, /${"(.?)+".repeat(200)}!/);`,
    "limit src/ui/b.ts",
  ],
  [
    "a pattern that is slow to compile",
    "jest.config.json",
    `{ "moduleNameMapper": {\n"^${"(.?|.?|.?)".repeat(40)}!": "./$1" } }`,
    "limit jest.config.json:2",
  ],
  ["a fault after a lone CR", "package.json", '{\r"a" 1 }', "config package.json:2"],
  ["deep brackets", "deno.json", DEEP, "config deno.json:1"],
  ["deep brackets", "tsconfig.base.json", DEEP, "limit tsconfig.base.json"],
  ["deep brackets", "src/ui/project.json", DEEP, "config src/ui/project.json:1"],
  ["deep brackets", ".eslintrc.yml", `a: ${DEEP}`, "config .eslintrc.yml"],
  ["deep brackets", "madr.md", `---\na: ${DEEP}\n---\n## Decision\n${DEEP}`, "violation src/ui/a.ts:1"],
  ["over 1 MB", "madr.md", " ".repeat(2 ** 20 + 1), "limit s.intent:4"],
  [
    "overrides that multiply",
    ".eslintrc.json",
    `${'{ "files": ["a", "b"], "overrides": ['.repeat(40)}${"]}".repeat(40)}`,
    "config .eslintrc.json",
  ],
])("%s in %s", (_, path, text, expected) => {
  const cwd = project({ ...INPUTS[path]!.beside, [path]: text });
  expect(placesIn(runOn(path, cwd))).toContain(expected);
});
