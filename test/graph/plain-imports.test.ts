import fc from "fast-check";
import { expect, test } from "vitest";
import { empty, open, projectOf } from "./open.js";

const STEMS = ["src/a", "src/a/index", "src/a.ios", "lib/a", "lib/dist/a", "lib/src/a", "gen/a"];
const FILES = STEMS.flatMap((stem) => [".ts", ".tsx", ".js", ".d.ts"].map((ending) => stem + ending));
const SPECIFIERS = ["./a", "../src/a", "./a/index", "../lib/a", "../lib/dist/a", "./linked/a"].flatMap(
  (path) => ["", ".js", ".ts", ".tsx"].map((ending) => path + ending),
);
const SETTINGS = [
  { "tsconfig.json": { compilerOptions: { rootDirs: ["gen", "src"] } } },
  { "tsconfig.json": { compilerOptions: { moduleSuffixes: [".ios", ""] } } },
  { "package.json": { browser: { "./src/a.ts": "./gen/a.ts" } }, "vite.config.ts": "export default {}" },
  { "package.json": { dependencies: { "react-native": "1" } } },
  {
    "lib/package.json": { name: "lib" },
    "lib/tsconfig.json": { compilerOptions: { outDir: "dist", rootDir: "src" } },
  },
  { "src/linked": "-> ../gen" },
];

// A query changes nothing of where an import leads, but only a specifier without one is settled by the listing.
test("a plain relative import leads where the whole resolver sends it", () => {
  const importing = (query: string) => SPECIFIERS.map((one) => `import "${one}${query}";`).join("\n");
  let resolved = 0;
  const property = fc.property(
    fc.subarray(FILES),
    fc.subarray(SETTINGS, { maxLength: 2 }),
    (files, settings) => {
      const sources = { "src/plain.ts": importing(""), "src/whole.ts": importing("?query") };
      const codebase = open(projectOf(Object.assign(empty(...files), sources, ...settings)));
      const targetsOf = (file: string) => codebase.importsOf(file).map(({ line, to }) => [line, to]);
      expect(targetsOf("src/plain.ts")).toEqual(targetsOf("src/whole.ts"));
      resolved += targetsOf("src/plain.ts").filter(([, to]) => to).length;
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
  expect(resolved).toBeGreaterThan(500);
});
