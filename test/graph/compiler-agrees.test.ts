import { join, relative } from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { writeFiles } from "../support/project.js";
import { empty, type Files, open, projectOf } from "./open.js";

const FROM = "src/main.ts";
const tsconfig = (compilerOptions: object, rest = {}) => ({
  "tsconfig.json": { compilerOptions: { moduleResolution: "bundler", ...compilerOptions }, ...rest },
});
const aliasTo = (target: string) => ({ compilerOptions: { paths: { "@/*": [target] } } });
const installed = (fields: object, ...files: string[]) => ({
  "libs/db/package.json": { name: "db", ...fields },
  "node_modules/db": "-> ../libs/db",
  ...empty(...files.map((file) => `libs/db/${file}`)),
});

/** The answer of the compiler, with the project's real options and its node_modules. */
function byCompiler(root: string, specifier: string) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const { options } = ts.getParsedCommandLineOfConfigFile(join(root, "tsconfig.json"), {}, host)!;
  const from = join(root, FROM);
  const mode = ts.getImpliedNodeFormatForFile(from, undefined, host, options);
  const { resolvedModule } = ts.resolveModuleName(specifier, from, options, host, undefined, undefined, mode);
  return relative(root, resolvedModule!.resolvedFileName).replaceAll("\\", "/");
}

test.each<[string, Files, string[]]>([
  [
    "`extends` of a list, and of a package's `exports` with `${configDir}`",
    {
      ...tsconfig({}, { extends: ["./first", "base/strict"] }),
      "first.json": aliasTo("./lib/*"),
      "node_modules/base/package.json": { name: "base", exports: { "./strict": "./configs/s.json" } },
      "node_modules/base/configs/s.json": aliasTo("${configDir}/src/*"),
      ...empty("src/a.ts", "lib/a.ts"),
    },
    ["@/a"],
  ],
  [
    "`extends` of a linked package's `tsconfig` field",
    {
      ...tsconfig({}, { extends: "db" }),
      ...installed({ tsconfig: "base.json" }, "code/a.ts"),
      "libs/db/base.json": aliasTo("./code/*"),
    },
    ["@/a"],
  ],
  [
    "`paths` with fallbacks, suffixes and a catch-all",
    {
      ...tsconfig({ paths: { "@/*": ["./no/*", "./src/*"], "@/*.gen": ["./gen/*"], "*": ["./vendor/*"] } }),
      ...empty("src/a.ts", "gen/b.ts", "vendor/c.ts"),
    },
    ["@/a", "c"],
  ],
  ["`rootDirs`", { ...tsconfig({ rootDirs: ["src", "gen"] }), ...empty("gen/a.ts") }, ["./a"]],
  [
    "`moduleSuffixes`",
    {
      ...tsconfig({ moduleSuffixes: [".ios", ""], paths: { "@/*": ["./src/*"] } }),
      "package.json": { imports: { "#*": "./src/*.js" } },
      ...installed({ main: "main.js" }, "main.ts", "main.ios.ts"),
      ...empty("src/a.ts", "src/a.ios.ts"),
    },
    ["./a", "@/a", "#a", "db"],
  ],
  [
    "`typesVersions`, and a folder with a package.json",
    {
      ...tsconfig({}),
      ...installed(
        { typesVersions: { "<4": { "*": ["old/*"] }, "*": { pool: ["code/p.ts"] } } },
        "old/pool.ts",
        "code/p.ts",
        "code/q.ts",
      ),
      "libs/db/query/package.json": { types: "../code/q.ts" },
    },
    ["db/pool", "db/query"],
  ],
  [
    "`exports` with conditions, patterns, null and fallbacks",
    {
      ...tsconfig({ customConditions: ["dev"] }),
      ...installed(
        {
          exports: {
            ".": { node: "./n.ts", dev: { require: "./r.ts", import: "./i.ts" }, default: "./n.ts" },
            "./*": "./all/*.ts",
            "./x/*.js": ["./none/*.js", "./near/*.js"],
            "./hidden/*": null,
            "./hidden/open": { browser: null, default: "./r.ts" },
          },
        },
        ...["n.ts", "r.ts", "i.ts", "all/a/b.ts", "near/c.ts"],
      ),
    },
    ["db", "db/a/b", "db/x/c.js", "db/hidden/open"],
  ],
  ...["module", "commonjs"].map((type): [string, Files, string[]] => [
    `\`imports\` and one's own name, in Node's ${type} mode`,
    {
      ...tsconfig({ module: "nodenext", moduleResolution: "nodenext", outDir: "out", rootDir: "src" }),
      "package.json": {
        name: "app",
        type,
        exports: { "./a": "./out/a.js" },
        imports: { "#x": { node: { import: "./out/a.js", require: "./src/b.js" } }, "#db/*": "db/*.js" },
      },
      ...installed({}, "c.ts"),
      ...empty("src/a.ts", "src/b.ts"),
    },
    ["#x", "#db/c", "app/a"],
  ]),
])("the compiler agrees on %s", (_, files, specifiers) => {
  const root = projectOf(files);
  writeFiles(root, { [FROM]: specifiers.map((specifier) => `import "${specifier}";`).join("\n") });
  const codebase = open(root);
  const firsts = specifiers.map((_, index) =>
    codebase.importsOf(FROM).find(({ line }) => line === index + 1),
  );
  expect(firsts.map((one) => one?.to)).toEqual(specifiers.map((one) => byCompiler(root, one)));
  expect(codebase.diagnostics()).toEqual([]);
});
