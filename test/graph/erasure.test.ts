import { describe, expect, it } from "vitest";
import { graph } from "../../src/commands/graph.js";
import { emittedImports } from "./emitted.js";
import { type Files, open, projectOf } from "./open.js";

const library = {
  "lib.ts": `export interface I {}  export type T = 1;  export class C {}  export const v = 1;
    export interface Both {}  export const Both = 1;
    export interface Merged {}  export namespace Merged { export const x = 1; }
    export default interface D {}  export const key = Symbol();`,
  "barrel.ts": `export * from "./lib"; export type { C as Marked } from "./lib"; export const { T } = { T: 1 };
    import { I } from "./lib"; export { I as J }; export * from "./barrel";`,
  "globals.d.ts": "declare const dec: any;",
};

/** Each has one import. */
const samples = [
  'import type { C } from "./lib";',
  'import { type C } from "./lib"; let a: C;',
  'import { type C, v } from "./lib"; v;',
  'import { type I, C } from "./lib"; let a: C;',
  'import "./lib";',
  'import D from "./lib"; let a: D;',
  'import * as all from "./lib"; let a: all.C; let b: typeof all.v;',
  'import * as all from "./lib"; let a: all.C; all.v;',
  'import { C } from "./lib"; let a: C = new C();',
  'import { C } from "./lib"; let a: C; const b = { C };',
  'import { C } from "./lib"; let a: C; const {} = C;',
  'import { C } from "./lib"; let a: C; const b = { C: 1 }.C;',
  'import { C } from "./lib"; class A extends C {}',
  'import { C } from "./lib"; class A extends Array<C> implements C {} interface B extends C {}',
  'import { C } from "./lib"; declare class A extends C {}',
  'import { C } from "./lib"; let a: C; const b = C<1>;',
  'import { key } from "./lib"; let a: typeof key; class A { [key] = 1 }',
  'import { Merged } from "./lib"; let a: Merged; export import x = Merged.x;',
  'import { I } from "./lib"; export async function f(): I {}',
  ...["I", "C", "Both", "Merged", "default", "type C"].map((name) => `export { ${name} } from "./lib";`),
  ...["I", "J", "T", "C", "Marked", "Missing"].map((name) => `export { ${name} } from "./barrel";`),
  ...["I", "C"].flatMap((name) =>
    [
      "export { X };",
      "export type { X };",
      "export default X;",
      "@dec class A { constructor(a: X) {} }",
      "class A { constructor(@dec a: number, b: X) {} }",
      "class A { @dec a: X | null; }",
      "class A { @dec a: X[]; @dec b: Array<X>; c: X; constructor(d: X) {} }",
      "class A { @dec f(...a: X[]) {} }",
      "class A { @dec f(): X {} }",
      "class A { @dec get a() { return 1; } set a(b: X) {} }",
    ].map((use) => `import { ${name} as X } from "./lib"; ${use}`),
  ),
  'export * from "./lib";',
  'export type * from "./lib";',
  'export * as all from "./lib";',
  'import { C as React } from "./lib"; let a: React; <p />;',
  'import { C as h } from "./lib"; let a: h; <p />;',
  '/** @jsx h */ import { C as h } from "./lib"; let a: h; <p />;',
  'import { C } from "./lib"; let a: C; <C />;',
];

const erasedIn = (files: Files, file: string) => {
  const codebase = open(projectOf({ ...library, ...files }));
  return codebase.importsOf(file).map((one) => codebase.isErased(one));
};

describe("erased imports", () => {
  it.each([
    {},
    { verbatimModuleSyntax: true },
    { emitDecoratorMetadata: true },
    { verbatimModuleSyntax: true, emitDecoratorMetadata: true },
    { jsxFactory: "h", jsxFragmentFactory: "h.Fragment" },
  ])("are those that tsc leaves out, with %o", (options) => {
    const base = {
      module: "esnext",
      target: "es2022",
      jsx: "react",
      noLib: true,
      strict: false,
      experimentalDecorators: true,
    };
    const root = projectOf({
      ...library,
      ...Object.fromEntries(samples.map((text, index) => [`s${index}.tsx`, text])),
      "tsconfig.json": { compilerOptions: { ...base, ...options } },
    });
    const emitted = emittedImports(root);
    const { imports } = graph({ cwd: root, codebase: ["."], cache: false });
    const ours = samples.filter((_, index) => imports.find(({ from }) => from === `s${index}.tsx`)!.erased);
    expect(ours).toEqual(samples.filter((_, index) => emitted.get(`s${index}.tsx`)!.length === 0));
  });

  const three =
    'import { type C } from "./lib"; import { I } from "./lib"; let a: I; export { T } from "./lib";';
  it.each([
    [{ compilerOptions: {} }, [true, true, true]],
    [{ compilerOptions: { isolatedModules: true } }, [true, true, false]],
    [{ compilerOptions: { preserveValueImports: true } }, [true, false, false]],
    [{ compilerOptions: { importsNotUsedAsValues: "preserve" } }, [false, false, false]],
    [{ compilerOptions: { importsNotUsedAsValues: "remove" } }, [true, true, true]],
    [{ extends: "not-installed/tsconfig.json" }, [false, false, false]],
  ])("follow the tsconfig %j", (config, expected) => {
    expect(erasedIn({ "tsconfig.json": config, "a.ts": three }, "a.ts")).toEqual(expected);
  });

  const script = '<script setup lang="ts">import { C as MyList } from "./lib"; let a: MyList;</script>';
  it.each([
    ["unused.ts", 'import { C } from "./lib";', false],
    ["broken.ts", 'import { C } from "./lib"; let a: C; }', false],
    ["a.js", 'export { I } from "./lib";', false],
    ["a.js", '/** @import { C } from "./lib" */ let a;', true],
    ["a.d.ts", 'import { C } from "./lib"; export class A extends C {}', true],
    ["a.vue", `${script}<template><p /></template>`, true],
    ["a.vue", `${script}<template><my-list /></template>`, false],
    ["a.vue", `<template>{{ new MyList() }}</template>${script}`, false],
    ["a.svelte", script, false],
  ])("in %s: %s", (file, text, expected) => {
    expect(erasedIn({ [file]: text }, file)).toEqual([expected]);
  });
});
