import { describe, expect, test } from "vitest";
import { extractFacts } from "../../src/graph/facts/extract.js";
import { arch, placesIn } from "../support/arch.js";
import { empty, open, projectOf, readAll } from "./open.js";

const factsOf = (path: string, text: string) => extractFacts(path, text, { symbols: false });

describe("imports are found", () => {
  test.each([
    ["a.css", `@import "a"; @IMPORT url(b) layer(x);\n@import url( 'c' ) supports(content: "no");`, "a b c"],
    ["a.css", `/* @import "no"; */ p { content: '@import "no"'; background: url(//x/no.png) }`, ""],
    ["a.css", `@import url(https://x.test/a); @import "//x.test/b"; @import"a"`, "a"],
    [
      "a.css",
      `@value x, y from "a"; @value z: "no"; p { composes: q r from "b"; composes: s from global }`,
      "a b",
    ],
    ["a.css", `@reference "a"; @plugin "b"; @config "./c.js";`, "a b ./c.js"],
    [
      "a.scss",
      `// it's @import "no";\n@use "sass:math"; @use "a" with ($x: "no"); @forward "b" show c;`,
      "a b",
    ],
    [
      "a.scss",
      `@import "a", // one\n 'b'; p { @import "c"; @include meta.load-css("d") } @import "#{$x}";`,
      "a b c d",
    ],
    ["a.scss", `p { a: url(//x/#{f($y)}.png); b: "#{f(\n'"')}" } #{$s} { } @import "a";`, "a"],
    [
      "a.sass",
      `/* open\n  @import no\n// it's\n  @import no\n@import a/b, c\n@use "d"\np\n  e: "no"`,
      "a/b c d",
    ],
    ["a.less", `@import (reference, once) "a"; @use: "no"; @plugin "no"; .@{x} { }`, "a"],
    [
      "a.vue",
      `<script>import "a"</script><style lang="scss">// it's\n@use "b";</style><style src="c" />`,
      "a b c",
    ],
    ["a.svelte", `<!-- <style>@import "no";</style> --><style>@import "a";</style>`, "a"],
    ["a.astro", `---\nimport "a"\n---\n<style lang="stylus">// it's\n@import "no"</style>`, "a"],
    [
      "a.mdx",
      `---\nx: |\n\nimport "no"\n---\nimport A from "a"\nexport { b } from "b"\n\nWe\nimport "no"`,
      "a b",
    ],
    ["a.mdx", '````js\n```\n\nimport "no"\n````\n\n- ~~~\n  import "no"\n  ~~~\n\nimport "a"', "a"],
    ["a.mdx", '<A\n  code={`\n\nimport "no"\n`}\n/>\n\n{/*\n\nimport "no"\n\n*/}\n\nimport "a"', "a"],
    ["a.mdx", '<A>\n```js\n\nimport "no"\n```\n</A>\n\n# B\nimport "a"', "a"],
    ["a.mdx", `import {\r\n\r\n  a } from "a"\r\n\r\nexport const B = () => <p>\n\n</p>\n\nimportant`, "a"],
  ])("%s: %j", (path, text, expected) => {
    const { imports, syntaxFault } = factsOf(path, text);
    expect(imports.map(({ specifier }) => specifier).join(" ")).toBe(expected);
    expect(syntaxFault).toBeUndefined();
    for (const { specifier, line, column, endColumn } of imports)
      expect(text.split("\n")[line - 1].slice(column - 1, endColumn - 1)).toContain(specifier);
  });

  test.each([
    ["a.css", `@import "a";\np {`],
    ["a.css", `@import "a";\n}`],
    ["a.less", `@import "a";\n/* open`],
    ["a.scss", `p {\n a: "open\n} @import "a";`],
    ["a.vue", `<style>@import "a";\np {</style>`],
    ["a.mdx", `import "a"\nexport const = (\n\n# Text`],
  ])("in spite of a fault in %s: %j", (path, text) => {
    expect(factsOf(path, text)).toMatchObject({ imports: [{ specifier: "a" }], syntaxFault: { line: 2 } });
  });
});

test.each([
  ["scss", "near", "src/_near.scss"],
  ["scss", "near.scss", "src/_near.scss"],
  ["scss", "./theme", "src/theme/_index.scss"],
  ["scss", "@/theme", "src/theme/_index.scss"],
  ["scss", "~@/near", "src/_near.scss"],
  ["scss", "src/near", "src/_near.scss"],
  ["scss", "~bootstrap/scss/grid", "bootstrap"],
  ["scss", "pkg:bootstrap", "bootstrap"],
  ["scss", "../node_modules/bootstrap/scss/grid", "bootstrap"],
  ["scss", "kit", "kit/main.scss"],
  ["scss", "kit/colors", "kit/_colors.scss"],
  ["scss", "./script", undefined],
  ["less", "mixins", "src/mixins.less"],
  ["css", "plain.css?inline", "src/plain.css"],
  ["css", "/src/plain.css", "src/plain.css"],
  ["css", "tailwindcss", "tailwindcss"],
])("in %s, %s leads to %s", (ending, specifier, expected) => {
  const root = projectOf({
    "package.json": { workspaces: ["kit"], dependencies: { bootstrap: "5", tailwindcss: "4", kit: "*" } },
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "kit/package.json": { name: "kit", main: "index.js", sass: "main.scss" },
    ...empty("kit/index.js", "kit/main.scss", "kit/_colors.scss", "src/near.ts", "src/script.ts"),
    ...empty("src/_near.scss", "src/theme/_index.scss", "src/mixins.less", "src/plain.css"),
    [`src/a.${ending}`]: `@import "${specifier}";`,
  });
  const { imports, diagnostics } = readAll(open(root));
  expect(imports.map((one) => one.to ?? one.package)).toEqual([expected]);
  expect(diagnostics.map(({ code }) => code)).toEqual(expected ? [] : ["unresolved-import"]);
});

test("in Less, an optional import may be absent, and one with a variable is a hint", () => {
  const root = projectOf({
    "a.less": '@import (optional) "./gone";\n@import (optional) "b";\n@import "@{theme}/c";',
    "b.less": "",
  });
  const { imports, diagnostics } = readAll(open(root));
  expect(imports.map(({ to }) => to)).toEqual(["b.less"]);
  expect(diagnostics).toMatchObject([{ code: "computed-import", line: 3 }]);
});

test("rules see these imports, but the files are not counted as code", async () => {
  const root = projectOf({
    "system.intent":
      "constraint wall { !ui.depends(db) }\nconstraint size { ui.files == 3 && ui.lines == 1 }",
    "src/ui/a.ts": "export {};\n",
    "src/ui/b.css": '@import "../db/x.css";',
    "src/ui/c.mdx": 'import "../db/x";',
    ...empty("src/db/x.css", "src/db/x.ts"),
  });
  const report = (await arch(root, "check --codebase src --format json")).json();
  expect(placesIn(report)).toEqual([expect.stringContaining("b.css"), expect.stringContaining("c.mdx")]);
});
