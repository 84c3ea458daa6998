import fc from "fast-check";
import { expect, test } from "vitest";
import { extractFacts } from "../../src/graph/facts/extract.js";
import { damaged, outside, sampling } from "../support/edits.js";
import { INPUTS } from "../support/inputs.js";

const CODE = `import A, { type B, c as d } from "./a";
export * as e from "./e";
const { f, ...g } = require("./f");
export default class H<T> extends A implements B { @d() #i = import("./i").then(({ j }) => j); }
export namespace K { export enum L { M = 1 } }
module.exports.n = (o = process.env.P) => \`\${g[o]}\`;
`;
const SAMPLES = {
  "a.ts": `/// <reference path="./r.d.ts" />\n${CODE}import q = require("q");\nexport = q;`,
  "a.jsx": `/** @import { R } from "./r" */\nimport S from "./s";\nexport const T = () => <S.U {...v}>w</S.U>;`,
  "a.vue": `<template><A v-if="a > 1">{{ "<script>" }}</A></template>\n<script setup lang="ts">\n${CODE}</script>`,
  "a.svelte": `<script module src="./m.js"></script><!-- x -->\n<script lang="ts">\n${CODE}</script>\n{#if a}<A b={c} />{/if}`,
  "a.astro": `---\n${CODE}---\n<A {...b} />{/* c */}<script>import "./t"</script><style>a{}</style>`,
  ...Object.fromEntries(
    Object.entries(INPUTS).flatMap(([path, { text }]) =>
      path.startsWith("src/ui/b.") ? [[path, text]] : [],
    ),
  ),
};

test(
  "a mutated source file is read without a crash, and all that is found lies within it",
  { timeout: 0 },
  () => {
    const property = fc.property(damaged(SAMPLES, 6), ({ path, text }) => {
      const { imports, allowComments = [], syntaxFault = {} } = extractFacts(path, text, { symbols: true });
      expect(outside(text, [...imports, ...allowComments, syntaxFault])).toEqual([]);
    });
    fc.assert(property, sampling(900));
  },
);

test.each(["/** @import-->", "/** @param a-*/ let a;"])("%s does not hang the compiler", (comment) => {
  const { imports } = extractFacts("a.js", `import("./a-b");\n${comment}`, { symbols: true });
  expect(imports).toMatchObject([{ specifier: "./a-b" }]);
});

test("an empty reference hides no import", () => {
  const { imports } = extractFacts("a.ts", '/// <reference path="" />\nimport "./a";', { symbols: true });
  expect(imports).toMatchObject([{ specifier: "./a", line: 2 }]);
});
