import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Cache } from "../../src/cache/cache.js";
import { empty, type Files, open, projectOf } from "./open.js";

const FILES: Files = {
  "package.json": { name: "app", workspaces: ["packages/*"], dependencies: { dayjs: "1" } },
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
  "packages/words/package.json": { name: "@shop/words", exports: { "./*": "./src/*.ts" } },
  "src/p/a.ts": "export const a = 1; export const other = 2;",
  ...empty(
    "src/p/b.ts",
    "src/p/c.css",
    "src/p/.hidden.ts",
    "src/p/deep/index.ts",
    "packages/words/src/en.ts",
  ),
};
const [A, B, CSS, DEEP] = ["src/p/a.ts", "src/p/b.ts", "src/p/c.css", "src/p/deep/index.ts"];

const openWith = (code: string, files: Files = {}) =>
  open(projectOf({ ...FILES, "src/main.ts": code, ...files }));

/** The targets, and then the codes of what is reported. */
function outcome(code: string, files?: Files) {
  const codebase = openWith(code, files);
  const targets = codebase.importsOf("src/main.ts").flatMap((one) => one.to ?? one.package ?? []);
  return [...targets, ...codebase.diagnostics().map((one) => one.code)];
}

describe("targets", () => {
  test.each([
    ['import.meta.glob("./p/*.ts")', [A, B]],
    ['import.meta.glob<X>(["./p/**/*.ts", "./p/a.*", "!**/b.ts"])', [A, DEEP]],
    ['import.meta.glob(["@/p/*.{ts,css}", "!./p/a.ts"])', [B, CSS]],
    ['import.meta.glob("/src/p/?.ts")', [A, B]],
    ['import.meta.glob("./*.ts", { base: "./p/deep" })', [DEEP]],
    ['import.meta.glob("./*.css", { base: "/src/p" })', [CSS]],
    ['import.meta.glob("./p/*n.ts", { exhaustive: true })', ["src/p/.hidden.ts"]],
    ['import.meta.glob(["./*.ts", "./none/*.ts"])', []],
    ['import.meta.glob("~/p/*.ts")', ["unresolved-import"]],
    ["import.meta.glob(globs)", ["computed-import"]],
    ['require.context("./p")', [A, B, CSS, DEEP]],
    ['require.context("@/p/", false, /\\.ts$/g)', [A, B]],
    ['require.context("./p", true, /^\\.\\/a$/)', [A]],
    ['import.meta.webpackContext("./p", { regExp: /\\.ts$/, exclude: /p\\/b/ })', [A, DEEP]],
    ['require.context("./p", true, /none/)', []],
    ['require.context("./none")', ["unresolved-import"]],
    ['require.context("./p", true, filter)', ["computed-import"]],
    ["import(`./p/${x}.js`)", [A, B, DEEP]],
    ["import(`@/p/${x}.css?inline`)", [CSS]],
    ['require("./p/d" + x)', [DEEP]],
    ["import(`@shop/words/${x}`)", ["packages/words/src/en.ts"]],
    ["import(`dayjs/locale/${x}.js`)", ["dayjs"]],
    ["import(`./p/${x}.vue`)", ["unresolved-import"]],
    ["import(`./none/${x}.ts`)", ["unresolved-import"]],
    ["import(`../../${x}.ts`)", ["unresolved-import"]],
    ['import(x ? "./p/a" : y || "./p/b")', [A, B, "computed-import"]],
    ['require(path.join(__dirname, "p", "a"))', [A]],
    ['require(require.resolve("./p/a"))', [A]],
    ['const dir = "./p"; const file = `${dir}/b`; import(file)', [B]],
    ['const file = "./p/a"; (file) => import(file)', ["computed-import"]],
    ['let file = "./p/a"; import(file)', ["computed-import"]],
    ["const a = b + b, b = a + a; import(a)", ["computed-import"]],
    ["require(path.resolve(__dirname, x))", ["computed-import"]],
    ["import(`plugin-${x}`)", ["computed-import"]],
    ["import(`@shop/${x}`)", ["computed-import"]],
    ['new Worker(new URL("./p/a.js", import.meta.url))', [A]],
    ['new Worker(path.join(__dirname, "p/a.js")); new Worker("./p/b.ts")', [A]],
    ['new URL("p/c.css", import.meta.url)', [CSS]],
    ["new URL(`./p/${x}.css`, import.meta.url)", [CSS]],
    ['import(new URL("./p/a.ts", import.meta.url).href)', [A]],
    [
      'new URL("./p/deep", import.meta.url); new URL("./out.txt", import.meta.url); new URL("./p/a.ts", x)',
      [],
    ],
    ['vi.mock("./p/a"); jest.requireActual("@/p/b"); server.mock("./p/c.css")', [A, B]],
    ['vi.mock(import("./p/a"))', [A]],
    ['jest.mock("./none", () => 1, { virtual: true })', []],
    ['process.getBuiltinModule?.("fs"); (window as any).require("dayjs")', ["node:fs", "dayjs"]],
    ['export {}; declare module "./p/a" {} declare module "*.svg" {}', [A]],
    ['declare module "dayjs" {}', []],
    ['/// <reference types="dayjs/plugin" />', ["dayjs"]],
  ])("%s", (code, expected) => expect(outcome(code)).toEqual(expected));

  test("under Vite a variable does not span folders", () => {
    const files = { "package.json": { devDependencies: { vite: "7" } } };
    expect(outcome("import(`./p/${x}.ts`)", files)).toEqual([A, B]);
  });

  test.each(["*".repeat(70_000), "[z-a]", "{a,(", "\\\\"])("a senseless glob fits nothing: %#", (glob) => {
    expect(outcome(`import.meta.glob("./p/${glob}")`)).toEqual(glob.length > 9 ? ["unresolved-import"] : []);
  });

  test("a link to a folder above is not followed", () => {
    expect(outcome('import.meta.glob("./p/**/*.ts")', { "src/p/up": "-> .." })).toEqual([A, B, DEEP]);
  });

  test("a cached run sees a new file and a changed option", () => {
    const root = projectOf({ ...FILES, "src/main.ts": 'require.context("./p", false, /\\.css$/)' });
    const targets = () => {
      const cache = new Cache(() => join(root, "node_modules/.cache"));
      const found = open(root, { cache }).importsOf("src/main.ts");
      cache.save(() => true);
      return found.map((one) => one.to);
    };
    expect(targets()).toEqual([CSS]);
    writeFileSync(join(root, "src/p/d.css"), "");
    expect(targets()).toEqual([CSS, "src/p/d.css"]);
    writeFileSync(join(root, "src/main.ts"), 'require.context("./p", false, /\\.ts$/)');
    expect(targets()).toEqual([A, B]);
  });
});

test.each([
  ['import.meta.glob("./p/a.ts")', "dynamic"],
  ['import.meta.glob("./p/a.ts", { eager: true })', ""],
  ['import.meta.globEager("./p/a.ts")', ""],
  ['require.context("./p")', ""],
  ['require.context("./p", true, /a/, "lazy")', "dynamic"],
  ['jest.requireActual("./p/a")', "dynamic"],
  ['export {}; declare module "./p/a" {}', "typeOnly"],
  ['const f = () => require("./p/a")', "lazy"],
  ['(function () { require("./p/a") }).call(this)', ""],
])("the kind of %s", (code, kind) => {
  const [first] = openWith(code).importsOf("src/main.ts");
  expect((["dynamic", "typeOnly", "lazy"] as const).filter((mark) => first![mark]).join()).toBe(kind);
});

test("a computed import is a hint at its expression, and no import", () => {
  const codebase = openWith("import(pick(\n1))");
  expect(codebase.importsOf("src/main.ts")).toEqual([]);
  expect(codebase.diagnostics()).toMatchObject([{ severity: "hint", line: 1, column: 8, endColumn: 13 }]);
});

describe("symbols", () => {
  test.each([
    ['const { a } = import.meta.glob("./p/*.ts", { eager: true })', ["a", "other", "src/p/b.ts"]],
    ['vi.mock("./p/a").a; new URL("./p/a.ts", import.meta.url).a', ["src/p/a.ts", "src/p/a.ts"]],
    ['const { a } = jest.requireActual("./p/a")', ["a"]],
    ['const { a } = await vi.importActual("./p/a")', ["a"]],
  ])("%s", (code, expected) => {
    const uses = openWith(code).symbols.usesIn("src/main.ts");
    expect(uses.filter((use) => use.via).map((use) => use.symbol.name)).toEqual(expected);
  });

  test("a loader is still a use of its global", () => {
    const { symbols } = openWith('const fs = process.getBuiltinModule("fs")');
    expect(symbols.globalsIn("src/main.ts").map((use) => use.path)).toEqual(["process.getBuiltinModule"]);
  });

  test.each([
    ['export const all = import.meta.glob("./p/*.ts")', [A, B]],
    ['export const url = new URL("./p/b.ts", import.meta.url)', [B]],
  ])("the declaration holds the imports of %s", (code, expected) => {
    const { symbols } = openWith(code);
    const [declaration] = symbols.declarationsIn("src/main.ts");
    expect(symbols.importsUsedBy(declaration!).map((one) => one.to)).toEqual(expected);
  });
});
