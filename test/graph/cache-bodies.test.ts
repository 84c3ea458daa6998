import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sh } from "../git/support.js";
import { project, writeFiles } from "../support/project.js";
import { CACHE, letFilesSettle, report } from "./cache-project.js";

const IMPORT = 'import { Store } from "../db/store";\n';
const PADDING = `export const padding = "${"x".repeat(300)}";\n`;
const LAYERS = '!"src/ui".depends("src/db")';

function projectWith(rule: string) {
  return project({
    "package.json": "{}",
    ".gitignore": "node_modules\n",
    // Or the first run would change the listing, by making this folder for the cache.
    "node_modules/.keep": "",
    "system.intent": `system S { constraint rule { ${rule} } }`,
    "src/db/store.ts": "export class Store {}\n",
    "src/db/index.ts": "export const Store = 1;\n",
    "src/ui/page.ts": `${IMPORT}export let page: Store;\n${PADDING}`,
  });
}

describe.each([
  { files: "new", args: "" },
  { files: "settled", args: "" },
  { files: "staged", args: "--staged" },
])("an edit of $files files below their imports", ({ files, args }) => {
  async function reportsAround(rule: string, ...texts: string[]) {
    if (files === "settled") letFilesSettle();
    const root = projectWith(rule);
    const stage = () => files === "staged" && sh(root, "git init -q && git add -A");
    stage();
    const reports = [await report(root, args)];
    for (const text of texts) {
      writeFiles(root, { "src/ui/page.ts": text });
      stage();
      reports.push(await report(root, args));
      expect(reports.at(-1)).toEqual(await report(root, `${args} --no-cache`));
    }
    return reports.map(({ status }) => status);
  }

  test("keeps the verdict of an import rule, until the import goes", async () => {
    const texts = [`${IMPORT}const a = 1;`, `${IMPORT}const a = 2;`, "const a = 2;", `${IMPORT}const a = 2;`];
    expect(await reportsAround(LAYERS, ...texts)).toEqual(["fail", "fail", "fail", "pass", "fail"]);
  });

  test.each([
    ["erasure", `${LAYERS} ignoring types`, "new Store();"],
    ["symbols", '!"src/ui".references(global("fetch"))', 'fetch("");'],
    ["length", 'check "src/ui".lines < 6', "a();\nb();\nc();\nd();\n"],
    ["a late import", '!"src/ui".depends("src/db/index.ts")', 'void import("../db");'],
  ])("is seen by a rule about %s", async (_, rule, added) => {
    const text = `${IMPORT}export let page: Store;\n${PADDING}${added}`;
    expect(await reportsAround(rule, text)).toEqual(["pass", "fail"]);
  });
});

test("an edit that changes no import opens no graph, and one that adds an import does", async () => {
  letFilesSettle();
  const root = projectWith(LAYERS);
  const factsFile = () => statSync(join(root, CACHE, "facts")).mtimeMs;
  const first = await report(root);
  const written = factsFile();
  writeFiles(root, { "src/db/store.ts": "export class Store {\n  size = 0;\n}\n" });
  expect(await report(root)).toEqual(first);
  expect(factsFile()).toBe(written);
  writeFiles(root, { "src/db/store.ts": 'import "./index";\nexport class Store {}\n' });
  expect((await report(root)).summary.imports).toBe(first.summary.imports + 1);
  expect(factsFile()).not.toBe(written);
});

test("a syntax error below the imports is told only when a rule reads the file's symbols", async () => {
  const codesUnder = async (rule: string) => {
    const root = projectWith(rule);
    writeFiles(root, { "src/ui/page.ts": `import "react";\n${PADDING}const text = \`\nfetch("");\n` });
    return (await report(root)).diagnostics.map(({ code }) => code);
  };
  expect(await codesUnder(LAYERS)).not.toContain("source-syntax");
  expect(await codesUnder('!"src/ui".references(global("fetch"))')).toContain("source-syntax");
});
