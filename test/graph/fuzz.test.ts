import fc from "fast-check";
import { expect, test } from "vitest";
import { extractFacts } from "../../src/graph/facts/extract.js";

const CODE = `import A, { type B, c as d } from "./a";
export * as e from "./e";
const { f, ...g } = require("./f");
export default class H<T> extends A implements B { @d() #i = import("./i").then(({ j }) => j); }
export namespace K { export enum L { M = 1 } }
module.exports.n = (o = process.env.P) => \`\${g[o]}\`;
`;
const SAMPLES = Object.entries({
  "a.ts": `/// <reference path="./r.d.ts" />\n${CODE}import q = require("q");\nexport = q;`,
  "a.jsx": `/** @import { R } from "./r" */\nimport S from "./s";\nexport const T = () => <S.U {...v}>w</S.U>;`,
  "a.vue": `<template><A v-if="a > 1">{{ "<script>" }}</A></template>\n<script setup lang="ts">\n${CODE}</script>`,
  "a.svelte": `<script module src="./m.js"></script><!-- x -->\n<script lang="ts">\n${CODE}</script>\n{#if a}<A b={c} />{/if}`,
  "a.astro": `---\n${CODE}---\n<A {...b} />{/* c */}<script>import "./t"</script><style>a{}</style>`,
});
const PIECES = [
  ..."<>{}()[]\"'`/\\*.,;=@#\n\r\0\u2028\ud800",
  ..."<script>,</script>,<!--,-->,---,{{,${,/*,import ,export ,require(,default ,class ,from ".split(","),
];

const anyEdit = fc.record({
  at: fc.nat(999),
  cut: fc.oneof(fc.nat(3), fc.nat(80)),
  piece: fc.constantFrom("", ...PIECES),
  times: fc.constantFrom(1, 1, 1, 1, 2, 12),
});

function edited(text: string, { at, cut, piece, times }) {
  const start = at % (text.length + 1);
  return text.slice(0, start) + piece.repeat(times) + text.slice(start + cut);
}

/** `FUZZ_RUNS` asks for a longer search. */
const numRuns = Number(process.env.FUZZ_RUNS ?? 400);

test("a mutated source file is read without a crash, and its imports lie within it", { timeout: 0 }, () => {
  const property = fc.property(
    fc.constantFrom(...SAMPLES),
    fc.array(anyEdit, { minLength: 1, maxLength: 6 }),
    ([path, sample], edits) => {
      const text = edits.reduce(edited, sample);
      const { imports, lines } = extractFacts(path, text, { symbols: true });
      expect(imports.filter(({ line, column }) => !(line >= 1 && line <= lines && column >= 1))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns, unbiased: true });
});

test.each(["/** @import-->", "/** @param a-*/ let a;"])("%s does not hang the compiler", (comment) => {
  const { imports } = extractFacts("a.js", `import("./a-b");\n${comment}`, { symbols: true });
  expect(imports).toMatchObject([{ specifier: "./a-b" }]);
});

test("an empty reference hides no import", () => {
  const { imports } = extractFacts("a.ts", '/// <reference path="" />\nimport "./a";', { symbols: true });
  expect(imports).toMatchObject([{ specifier: "./a", line: 2 }]);
});
