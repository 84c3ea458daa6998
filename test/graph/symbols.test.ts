import { describe, expect, test } from "vitest";
import type { CodeSymbol } from "../../src/graph/codebase.js";
import { extractFacts } from "../../src/graph/facts/extract.js";
import { readSpelling } from "../../src/graph/facts/symbols/spelling.js";
import { linkSymbols } from "../../src/graph/symbols/link.js";

/** `./name` is the file `name.tsx`, and any other specifier a package. */
function link(texts: Record<string, string>) {
  const files = Object.keys(texts);
  const facts = new Map(files.map((file) => [file, extractFacts(file, texts[file]!, { symbols: true })]));
  const importsOf = (from: string) =>
    facts.get(from)!.imports.map(({ specifier, form, ...rest }) => ({
      ...rest,
      from,
      specifier,
      dynamic: form === "dynamic",
      ...(specifier.startsWith("./") ? { to: `${specifier.slice(2)}.tsx` } : { package: specifier }),
    }));
  return linkSymbols({
    files,
    factsOf: (file) => facts.get(file),
    spellingOf: (file) => readSpelling(texts[file]!),
    hasImport: (file, specifier) => importsOf(file).some((one) => one.specifier === specifier),
    importsOf: (file) => importsOf(file).map((one) => [one]),
  });
}

const library = {
  "lib.tsx": "export class A {} export interface B {} export default function C() {}",
  "barrel.tsx":
    'export * from "./ring"; export * as ns from "./lib"; export { default as D } from "./lib"; export { default as Redis } from "ioredis"',
  "ring.tsx":
    'export * from "./barrel"; export * from "./lib"; export * from "pg"; export { X } from "./ring"',
  "whole.tsx": "class W {} export = W",
  "cjs.tsx": 'class E {} module.exports = { E, f() {}, ...require("./lib") }; exports.g = () => 1',
  "anonymous.tsx": "export default class {}",
  "script.d.ts": "declare class Ambient {}",
  "augment.tsx": "export {}; declare global { var added: number }",
};
const withMain = (text: string) => link({ ...library, "main.tsx": text });
const label = (symbol: CodeSymbol) =>
  "package" in symbol ? `${symbol.package}:${symbol.name}` : symbol.name;
const listed = (names: string[]) => [...new Set(names)].sort().join(" ");

describe("uses", () => {
  test.each([
    ['import { A as Z } from "./barrel"', "A"],
    ['import Z from "./lib"', "C"],
    ['import { D, X } from "./barrel"', "C"],
    ['import Z from "./anonymous"', "default"],
    ['import * as n from "./lib"', ""],
    ['import * as n from "./lib"; n["A"]; let b: n.B', "A B"],
    ['import * as n from "./lib"; const { A } = n', "A"],
    ['import * as n from "./lib"; use(n)', "A B C"],
    ['import * as n from "./lib"; import Z = n.A', "A"],
    ['import * as n from "./barrel"; <n.ns.A />', "A"],
    ['import { ns } from "./barrel"; ns.A', "A"],
    ['export * from "./lib"', "A B"],
    ['export * as n from "./lib"', "A B C"],
    ['let b: import("./lib").B', "B"],
    ['const { A } = await import("./lib")', "A"],
    ['(await import("./lib")).A', "A"],
    ['import("./lib").then(({ A }) => A)', "A"],
    ['import("./lib").then((m) => m.default)', "C"],
    ['lazy(() => import("./lib"))', "A B C"],
    ['require("./lib"); await import("./lib")', ""],
    ['import Z = require("./whole")', "W"],
    ['import Z from "./whole"', "W"],
    ['const { E, A } = require("./cjs")', "A E"],
    ['import m from "./cjs"; m.f(); m.g()', "f g"],
    ['import { Pool as P } from "pg"', "pg:Pool"],
    ['import pg from "pg"; new pg.Pool()', "pg:Pool pg:pg"],
    ['import { Pool } from "./barrel"', "pg:Pool"],
    ['import { Redis as R } from "./barrel"', "ioredis:Redis"],
    ['import Cache from "ioredis"', "ioredis:Cache ioredis:Redis"],
    ["new Ambient(globalThis.added)", "Ambient added"],
  ])("%s", (text, expected) => {
    expect(
      listed(
        withMain(text)
          .usesIn("main.tsx")
          .map((use) => label(use.symbol)),
      ),
    ).toBe(expected);
  });

  test("a use has its place, import and holder", () => {
    const symbols = withMain(
      'import { A } from "./lib"; import "pg";\nexport const f = () => [A, import("zod")];',
    );
    const [holder] = symbols.declarationsIn("main.tsx");
    expect(symbols.usesIn("main.tsx")).toMatchObject([
      { line: 1, column: 10, via: { to: "lib.tsx" }, within: undefined },
      { line: 2, column: 25, via: { to: "lib.tsx" }, within: holder },
    ]);
    expect(symbols.importsUsedBy(holder!).map(({ specifier }) => specifier)).toEqual(["./lib", "zod"]);
  });

  test("a template uses members of a namespace", () => {
    const symbols = link({
      ...library,
      "a.vue": '<script setup>import * as n from "./lib"</script><n.A /><!-- n.B -->',
    });
    expect(symbols.usesIn("a.vue").map((use) => label(use.symbol))).toEqual(["A"]);
  });

  test.each(["*", "{ A }"])(
    "a long ring of export %s",
    (clause) => {
      const length = 20_000;
      const texts = Array.from({ length }, (_, index) => [
        `${index}.tsx`,
        `export ${clause} from "./${index + 1}"`,
      ]);
      const symbols = link({
        ...Object.fromEntries(texts),
        [`${length}.tsx`]: 'export class A {} export * from "./0"',
      });
      expect(texts.filter(([file]) => symbols.usesIn(file!)[0]?.symbol.name === "A")).toHaveLength(length);
    },
    60_000,
  );
});

describe("scoping", () => {
  const mentionsA = (code: string) =>
    withMain(`import { A } from "./lib"; function f() { ${code} }`)
      .usesIn("main.tsx")
      .some((use) => use.within && use.symbol.name === "A");

  test.each([
    "({ A })",
    "<A />",
    "class K { constructor(@Inject(A) A) {} }",
    "class K { [A]() {} }",
    "{ let A } A",
    "let A; let b: A",
    "type A = 1; A",
    "(b = A) => { var A }",
    "type T = 1 extends infer A ? 1 : A",
    "let b: typeof A",
    "const { b = A } = c",
  ])("%s mentions A", (code) => expect(mentionsA(code)).toBe(true));

  test.each([
    "(A) => A",
    "function g<A>(b: A) {}",
    "A; { var A }",
    "A(); function A() {}",
    "try {} catch ({ A }) { A }",
    "for (const A of b) A",
    "(class A { b: A }); (function A() { A })",
    "type T = 1 extends infer A ? A : 1",
    "type T = { [A in B]: A } | [A: 1] | ((A) => A is 1)",
    "A: for (;;) break A",
    "b.A; ({ A: 1 }); const { A: c } = d; <p A='A' />",
    "enum E { A, B = A }",
    "namespace N { export const A = 1 } namespace N { A }",
  ])("%s does not", (code) => expect(mentionsA(code)).toBe(false));
});

test.each([
  ["process?.env.KEY", "process.env.KEY"],
  ['(process as any)["env"]', "process.env"],
  ["const { env } = process; env.KEY", "process.env process.env.KEY"],
  ["let env; ({ env } = process)", "process.env"],
  ["const g = globalThis; g.fetch()", "fetch globalThis globalThis.fetch"],
  ["import.meta.env.MODE", "import.meta.env.MODE"],
  ["declare const process: any; process.env", "process.env"],
  ["declare namespace Path {} const Path = 1; Path", ""],
  ["interface fetch {} fetch()", "fetch"],
  ['import process from "node:process"; process.env; (fetch) => fetch(<div />, [] as const)', ""],
])("globals of %s", (text, expected) => {
  expect(
    listed(
      withMain(text)
        .globalsIn("main.tsx")
        .map((use) => use.path),
    ),
  ).toBe(expected);
});

test.each([
  ["class X extends A implements n.B {}", "A B"],
  ["class X extends mix(A) {}", "A"],
  ["const X = class extends A {}", "A"],
  ["const { A: Z } = n; class X extends Z {}", "A"],
  ["class X { m() { return class extends A {} } }", ""],
  ['import React from "react"; class X extends React.Component<B> {}', "react:Component"],
  ["interface X extends B {}", "B"],
  ["type X = A & (B & {})", "A B"],
  ["type X = A | B[]", ""],
  ["type X<B> = B", ""],
  ["const X: Readonly<B> = {}", "B"],
  ["const X = Object.freeze(({} as const) satisfies B)", "B"],
  ["const X = {} as B", ""],
])("bases of %s", (text, expected) => {
  const symbols = withMain(`import { A, B } from "./lib"; import * as n from "./lib"; ${text}`);
  const declaration = symbols.declarationsIn("main.tsx").find(({ name }) => name === "X");
  expect(listed(symbols.basesOf(declaration!).map(label))).toBe(expected);
});

test("declarations that share a name are one, and what is required is none", () => {
  const symbols = withMain('interface A {}\nclass A {\n}\nconst { b, c: [d] } = f(), e = require("./lib");');
  expect(symbols.declarationsIn("main.tsx")).toMatchObject([
    { name: "A", kind: "class", line: 2, column: 7, lines: 3 },
    { name: "b", kind: "variable" },
    { name: "d", kind: "variable" },
  ]);
});
