import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Cache } from "../../src/cache/cache.js";
import { diskTree } from "../../src/files/disk.js";
import { type CodebaseOptions, openCodebase } from "../../src/graph/open.js";
import { project, writeFiles } from "../support/project.js";
import { empty, link, open, projectOf, readAll } from "./open.js";

const FILES = {
  "package.json": { workspaces: ["libs/*"] },
  "tsconfig.json": { extends: "./base.json" },
  "base.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
  "src/a.ts": ["./b", "@/b", "./new", "db", "kit", "later", "~/b"]
    .map((name) => `import "${name}";`)
    .join("\n"),
  "src/b.js": "export class B {}",
  "libs/db/package.json": { name: "db" },
  "kit/package.json": { name: "kit" },
  ...empty("libs/db/index.ts", "libs/db/other.ts", "kit/index.ts"),
};

function cachedRun(root: string, cacheFolder: string, options: Partial<CodebaseOptions> = {}) {
  const cache = new Cache(() => cacheFolder);
  const result = readAll(open(root, { cache, ...options }));
  cache.save(() => true);
  return result;
}

const write = (files: Record<string, string>) => (root: string) => writeFiles(root, files);

test.each<[string, (root: string) => void, Partial<CodebaseOptions>?]>([
  ["an edit", write({ "src/a.ts": 'import "@/b"' })],
  ["an edit that only moves imports", write({ "src/a.ts": `\n${FILES["src/a.ts"]}` })],
  ["a file that was missing", write({ "src/new.ts": "" })],
  ["a file that shadows another", write({ "src/b.ts": "" })],
  ["a removed file", (root) => rmSync(join(root, "src/b.js"))],
  ["a base tsconfig", write({ "base.json": "{}" })],
  ["a nearer tsconfig", write({ "src/tsconfig.json": "{}" })],
  ["a broken tsconfig", write({ "tsconfig.json": "{" })],
  ["a package's entry", write({ "libs/db/package.json": '{ "name": "db", "main": "other.ts" }' })],
  ["a new package", write({ "libs/x/package.json": '{ "name": "later" }', "libs/x/index.ts": "" })],
  ["a link in node_modules", (root) => link(root, "node_modules/kit", "../kit")],
  ["a .gitignore", write({ ".gitignore": "a.ts" })],
  ["aliases", () => {}, { aliases: { "~": "src" } }],
  ["the tsconfig option", write({ "other.json": "{}" }), { tsconfig: "other.json" }],
])("the cache notices %s", (_, change, options) => {
  const [root, cache] = [projectOf(FILES), project()];
  const before = cachedRun(root, cache);
  change(root);
  const expected = readAll(open(root, options));
  expect([expected.imports, expected.diagnostics]).not.toEqual([before.imports, before.diagnostics]);
  expect(cachedRun(root, cache, options)).toEqual(expected);
  expect(cachedRun(root, cache, options)).toEqual(expected);
});

test("a second run reads only the source that changed, and otherwise writes nothing", () => {
  const [root, cacheFolder] = [projectOf(FILES), join(project(), "cache")];
  // Files get a stamp only once they are a moment old.
  vi.useFakeTimers({ now: Date.now() + 60_000, toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const sourcesRead = () => {
    const tree = diskTree(root);
    const read = vi.spyOn(tree, "read");
    const cache = new Cache(() => cacheFolder);
    const codebase = openCodebase(tree, { roots: ["src"], cache });
    readAll(codebase);
    expect(codebase.symbols.mayName("src/a.ts", "Absent")).toBe(false);
    expect(codebase.symbols.declarationsIn("src/b.js")).toHaveLength(1);
    cache.save(() => true);
    return [...new Set(read.mock.calls.flat())].filter((path) => path.startsWith("src/"));
  };
  const inodes = () => readdirSync(cacheFolder).map((name) => statSync(join(cacheFolder, name)).ino);
  expect(sourcesRead()).toEqual(["src/a.ts", "src/b.js"]);
  const written = inodes();
  expect(sourcesRead()).toEqual([]);
  expect(inodes()).toEqual(written);
  writeFiles(root, { "src/b.js": "export class Longer {}" });
  expect(sourcesRead()).toEqual(["src/b.js"]);
});

test("symbols follow an edit that a run without symbols saw first", () => {
  const [root, cacheFolder] = [projectOf(FILES), project()];
  const cache = new Cache(() => cacheFolder);
  open(root, { cache }).symbols.declarationsIn("src/b.js");
  cache.save(() => true);
  writeFiles(root, { "src/b.js": "export class C {}" });
  cachedRun(root, cacheFolder);
  expect(
    open(root, { cache: new Cache(() => cacheFolder) }).symbols.declarationsIn("src/b.js"),
  ).toMatchObject([{ name: "C" }]);
});
