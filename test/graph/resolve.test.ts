import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { CodebaseOptions } from "../../src/graph/open.js";
import { writeFiles } from "../support/project.js";
import { empty, type Files, open, projectOf, readAll } from "./open.js";

/** `expected` maps each specifier to a file, to `pkg:name`, or to `?`. */
function resolves(
  name: string,
  files: Files,
  expected: Record<string, string>,
  {
    from = "src/main.ts",
    root = ".",
    ...options
  }: Partial<CodebaseOptions> & { from?: string; root?: string } = {},
) {
  test(name, () => {
    const folder = join(projectOf(files), root);
    const lines = Object.keys(expected).map((specifier) => `import ${JSON.stringify(specifier)};`);
    writeFiles(folder, { [from]: lines.join("\n") });
    const codebase = open(folder, options);
    const found = codebase
      .importsOf(from)
      .map((one) => [one.specifier, one.to ?? (one.package ? `pkg:${one.package}` : "?")]);
    expect(Object.fromEntries(found)).toEqual(expected);
    const misses = Object.values(expected).filter((target) => target === "?");
    const warnings = codebase.diagnostics().filter(({ undeclared }) => undeclared === undefined);
    expect(warnings.map(({ code }) => code)).toEqual(misses.map(() => "unresolved-import"));
  });
}

const paths = (map: object, rest = {}) => ({ compilerOptions: { paths: map }, ...rest });

describe("paths", () => {
  resolves(
    "code",
    {
      ...empty(
        "src/a.ts",
        "src/a.js",
        "src/b.mts",
        "src/c/index.jsx",
        "src/d.js",
        "src/d.d.ts",
        "src/e.d.ts",
        "src/index.ts",
        "src/f/x.js",
      ),
      "src/f/package.json": { main: "x.js" },
    },
    {
      "./a.js": "src/a.ts",
      "./b.mjs": "src/b.mts",
      "./b": "src/b.mts",
      "./c/": "src/c/index.jsx",
      "./d": "src/d.js",
      "./d.d.ts": "src/d.d.ts",
      "./e": "src/e.d.ts",
      ".": "src/index.ts",
      "./f": "src/f/x.js",
      "./none": "?",
    },
  );
  resolves(
    "assets and components",
    empty(
      "src/a.css",
      "src/a.css.d.ts",
      "src/b.svg",
      "src/b.d.svg.ts",
      "src/C.vue",
      "src/D.svelte",
      "src/D.svelte.ts",
      "src/e.svelte.ts",
      "public/logo.png",
    ),
    {
      "./a.css": "src/a.css",
      "./b.svg?raw": "src/b.svg",
      "./b.svg#icon": "src/b.svg",
      "!!raw-loader!./a.css": "src/a.css",
      "./C": "src/C.vue",
      "./D.svelte": "src/D.svelte",
      "./e.svelte": "src/e.svelte.ts",
      "/logo.png": "public/logo.png",
    },
  );
  resolves("Unicode form does not count, letter case does", empty("src/cafe\u0301.ts", "src/Db.ts"), {
    "./caf\u00e9": "src/cafe\u0301.ts",
    "./db": "?",
  });
  resolves(
    "rootDirs",
    { "tsconfig.json": { compilerOptions: { rootDirs: ["src", "gen"] } }, "gen/a.ts": "" },
    { "./a": "gen/a.ts" },
  );
});

resolves("packages", empty("node_modules/x/a.js"), {
  fs: "pkg:node:fs",
  "fs/promises": "pkg:node:fs",
  "node:test": "pkg:node:test",
  test: "pkg:test",
  "@a/b/c": "pkg:@a/b",
  "../node_modules/x/a": "pkg:x",
  "virtual:icons/home": "pkg:virtual:icons",
  "bun:test": "pkg:bun:test",
  "npm:@a/b@2/c": "pkg:@a/b",
  "npm:a@2/c": "pkg:a",
  "https://example.com/a?b": "pkg:https://example.com",
  "$app/stores": "pkg:$app",
  "@/x": "?",
  "~/x": "?",
  "#x": "?",
  "$lib/x": "?",
  "/x": "?",
});

describe("aliases", () => {
  resolves(
    "paths",
    {
      "tsconfig.json": paths({
        "@app/*": ["./none/*", "./src/*"],
        "@*": ["./src/*"],
        "*": ["./types/*"],
        react: ["./node_modules/preact/compat"],
      }),
      "package.json": { dependencies: { "@nest/core": "1", pg: "1" } },
      ...empty("src/a.ts", "src/A.vue", "src/a.css", "types/pg.d.ts", "types/own.d.ts"),
    },
    {
      "@app/a": "src/a.ts",
      "@app/A.vue": "src/A.vue",
      "@app/a.css?inline": "src/a.css",
      "@app/none": "?",
      "@nest/core": "pkg:@nest/core",
      lodash: "pkg:lodash",
      pg: "pkg:pg",
      own: "types/own.d.ts",
      react: "pkg:preact",
    },
  );
  resolves(
    "baseUrl",
    {
      "jsconfig.json": { compilerOptions: { baseUrl: "src" } },
      "package.json": { dependencies: { firebase: "1" } },
      ...empty("src/constants.js", "src/db/a.css", "src/firebase/a.js"),
    },
    {
      constants: "src/constants.js",
      "db/a.css": "src/db/a.css",
      "db/none": "?",
      "firebase/app": "pkg:firebase",
      path: "pkg:node:path",
    },
  );
  resolves(
    "of a bundler",
    { ...empty("src/a.ts", "src/index.ts", "lib/B.vue"), "package.json": { dependencies: { preact: "1" } } },
    {
      "@/a": "src/a.ts",
      "@": "src/index.ts",
      "@b/c": "pkg:@b/c",
      "lib/B.vue": "lib/B.vue",
      "lib/none": "?",
      react: "pkg:preact",
    },
    { aliases: { "@": "./src/", "lib/*": "lib/*", react: "preact/compat" } },
  );
  resolves(
    "imports in package.json",
    {
      "package.json": {
        imports: {
          "#*": "./dist/*.js",
          "#css/*": "./src/*.css",
          "#env": { browser: "./src/b.ts", default: "./src/a.ts" },
          "#pg": "pg",
        },
      },
      ...empty("src/a.ts", "src/b.ts", "dist/a.js", "src/a.css"),
    },
    { "#a": "src/a.ts", "#css/a": "src/a.css", "#env": "src/a.ts", "#pg": "pkg:pg", "#none": "?" },
  );
});

describe("the tsconfig that owns a file", () => {
  const both = empty("one/x.ts", "two/x.ts");
  const one = { "@/*": ["./one/*"] };
  const two = { "@/*": ["./two/*"] };
  resolves(
    "is the reference that includes it",
    {
      ...both,
      "tsconfig.json": { files: [], references: [{ path: "a.json" }, { path: "b.json" }] },
      "a.json": paths(one, { include: ["src"], exclude: ["**/main.ts"] }),
      "b.json": paths(two, { include: ["src/**/*.ts"] }),
    },
    { "@/x": "two/x.ts" },
  );
  resolves(
    "is further up if the nearest leaves it out",
    {
      ...both,
      "tsconfig.json": paths(two),
      "src/tsconfig.json": paths({ "@/*": ["../one/*"] }, { include: ["lib"] }),
    },
    { "@/x": "two/x.ts" },
  );
  resolves(
    "is the nearest if none includes it",
    { ...both, "tsconfig.json": paths(one, { include: ["one"] }) },
    { "@/x": "one/x.ts" },
  );
  resolves(
    "is the one that the options name",
    { ...both, "tsconfig.json": paths(one), "b.json": paths(two) },
    { "@/x": "two/x.ts" },
    { tsconfig: "b.json" },
  );
  resolves(
    "may extend a package",
    {
      ...both,
      "tsconfig.json": { extends: "base" },
      "node_modules/base/tsconfig.json": paths({ "@/*": ["${configDir}/one/*"] }),
    },
    { "@/x": "one/x.ts" },
  );
  resolves(
    "may extend a workspace package that is not installed",
    {
      ...both,
      "package.json": { workspaces: ["config"] },
      "tsconfig.json": { extends: "@x/config/base.json" },
      "config/package.json": { name: "@x/config" },
      "config/base.json": paths({ "@/*": ["../two/*"] }),
    },
    { "@/x": "two/x.ts" },
  );
});

describe("a workspace package resolves to its source", () => {
  const workspace = { "package.json": { workspaces: ["libs/*"] } };
  const db = (fields: object) => ({
    "libs/db/package.json": { name: "db", ...fields },
    "libs/db/src/index.ts": "",
  });
  const source = { db: "libs/db/src/index.ts" };
  resolves(
    "with yarn's object form",
    { "package.json": { workspaces: { packages: ["./libs/db/"] } }, ...db({}) },
    source,
  );
  resolves(
    "with pnpm",
    {
      "pnpm-workspace.yaml": "packages: ['libs/**', '!**/test/**']",
      ...db({}),
      "libs/test/x/package.json": { name: "x" },
    },
    { ...source, x: "pkg:x" },
  );
  resolves(
    "in a dot-folder",
    { "package.json": { workspaces: [".*/*"] }, ".a/b/package.json": { name: "b" }, ".a/b/index.ts": "" },
    { b: ".a/b/index.ts" },
  );
  resolves("with lerna", { "lerna.json": { packages: ["libs/*"] }, ...db({}) }, source);
  resolves(
    "with file:",
    { "package.json": { dependencies: { other: "file:libs/db" } }, ...db({}) },
    { other: source.db, db: "pkg:db" },
  );
  resolves("with a link alone", { "node_modules/db": "-> ../libs/db", ...db({}) }, source);
  resolves(
    "by its own name",
    {
      "package.json": { name: "me", exports: { "./a": "./dist/a.js" } },
      "tsconfig.json": { compilerOptions: { baseUrl: "." } },
      ...empty("src/a.ts", "dist/a.js"),
    },
    { "me/a": "src/a.ts" },
  );
  resolves(
    "but not a dependency of the same name",
    { "package.json": { name: "pg", dependencies: { pg: "8" } }, "src/index.ts": "" },
    { pg: "pkg:pg" },
  );
  resolves(
    "from inside one package",
    { ...workspace, ...db({}), "libs/web/package.json": { name: "web" } },
    { db: "../db/src/index.ts" },
    { root: "libs/web" },
  );
  resolves(
    "when a bundler builds it",
    {
      ...workspace,
      ...db({
        exports: {
          ".": "./dist/db.esm.js",
          "./*": { types: "./dist/types/*.d.ts", import: "./dist/esm/*.mjs" },
          "./a.css": "./dist/a.css",
        },
      }),
      ...empty(
        "libs/db/dist/db.esm.js",
        "libs/db/dist/types/pool.d.ts",
        "libs/db/src/pool/index.tsx",
        "libs/db/src/a.css",
      ),
    },
    { ...source, "db/pool": "libs/db/src/pool/index.tsx", "db/a.css": "libs/db/src/a.css", "db/none": "?" },
  );
  resolves(
    "by outDir and rootDir",
    {
      ...workspace,
      ...db({ main: "target/api.js" }),
      "libs/db/tsconfig.build.json": { compilerOptions: { outDir: "target", rootDir: "code" } },
      ...empty("libs/db/code/api.ts", "libs/db/target/api.js"),
    },
    {
      db: "libs/db/code/api.ts",
      "db/target/api": "libs/db/code/api.ts",
      "../libs/db/target/api.js": "libs/db/code/api.ts",
    },
  );
  resolves(
    "when asked for as npm:itself",
    { "package.json": { workspaces: ["libs/*"], dependencies: { db: "npm:db" } }, ...db({}) },
    source,
  );
  resolves(
    "but not another package under its name",
    { "package.json": { workspaces: ["libs/*"], dependencies: { db: "npm:pg@8" } }, ...db({}) },
    { db: "pkg:db" },
  );
  resolves(
    "when `paths` leads to its build",
    { ...db({}), "tsconfig.json": paths({ db: ["./libs/db/dist"] }), "libs/db/dist/index.d.ts": "" },
    source,
  );
  resolves(
    "when it is plain JavaScript",
    {
      ...workspace,
      "libs/db/package.json": { name: "db", main: "lib/index.js", types: "lib/index.d.ts" },
      ...empty("libs/db/lib/index.js", "libs/db/lib/index.d.ts"),
    },
    { db: "libs/db/lib/index.js" },
  );
});

describe("a fresh clone", () => {
  resolves(
    "of SvelteKit",
    {
      "svelte.config.js": 'export default { kit: { alias: { "$db/*": "src/db/*" } } }',
      "jsconfig.json": { extends: "./.svelte-kit/tsconfig.json" },
      ...empty("src/lib/index.js", "src/db/a.js"),
    },
    { $lib: "src/lib/index.js", "$db/a": "src/db/a.js", "./$types": "pkg:@sveltejs/kit", "$lib/no": "?" },
  );
  resolves("of Nuxt", empty("nuxt.config.ts", "app/a.vue", "server/b.ts", "shared/c.ts"), {
    "~/a.vue": "app/a.vue",
    "~~/server/b": "server/b.ts",
    "#shared/c": "shared/c.ts",
    "#app": "pkg:nuxt",
    "#components": "?",
  });
  resolves("of Nuxt without app/", empty("nuxt.config.ts", "a.ts"), { "@/a": "a.ts" });
  resolves(
    "of Nuxt with srcDir",
    { "nuxt.config.ts": 'f({ srcDir: "src/" })', "src/a.ts": "" },
    { "~/a": "src/a.ts" },
  );
  resolves("of Docusaurus", empty("docusaurus.config.js", "src/a.js", "src/theme/Own.js"), {
    "@site/src/a": "src/a.js",
    "@theme/Own": "src/theme/Own.js",
    "@theme/Layout": "pkg:@docusaurus/core",
  });
  resolves(
    "with a bundler's aliases",
    {
      "package.json": { dependencies: { pg: "8", preact: "10" } },
      "vite.config.ts": `export default { resolve: { alias: {
        "@": fileURLToPath(new URL("./src", import.meta.url)), db: path.resolve(__dirname, "src", "db"),
        pg: "./src/db", react: "preact/compat",
      } } }`,
      "webpack.config.js": 'x = { alias: [{ find: "@store", replacement: "/src/db" }] }',
      "src/db/index.ts": "",
    },
    {
      "@/db": "src/db/index.ts",
      db: "src/db/index.ts",
      "@store/index": "src/db/index.ts",
      "db/none": "?",
      "~/db": "?",
      pg: "pkg:pg",
      react: "pkg:preact",
    },
  );
});

resolves(
  "an alias into the package's own build",
  {
    "tsconfig.json": { compilerOptions: { outDir: "dist", rootDir: "src", paths: { "@/*": ["./dist/*"] } } },
    ...empty("src/a.ts", "dist/a.js", "src/b.ts"),
  },
  { "@/a": "src/a.ts", "@/b": "src/b.ts" },
);

resolves("a path of any depth", {}, { [`./${"a/".repeat(20_000)}b`]: "?" });

resolves(
  "a pnpm workspace saved with CR line breaks",
  { "pnpm-workspace.yaml": "packages:\r  - db\r", "db/package.json": { name: "db" }, "db/index.ts": "" },
  { db: "db/index.ts" },
);

test.each<[Files, string, RegExp]>([
  [
    { "package.json": { dependencies: { pg: "workspace:*" } } },
    "warning unresolved-import a.ts:1",
    /no package of the/,
  ],
  [
    { "package.json": { name: "app" }, "b.ts": 'import "App"' },
    "warning unresolved-import b.ts:1",
    /letter case/,
  ],
  [
    { "tsconfig.json": { extends: "./Base.json" }, "base.json": {} },
    "error config tsconfig.json:1",
    /letter case/,
  ],
  [
    { "tsconfig.json": { compilerOptions: { baseUrl: "." } }, "b.ts": 'import "Db/x"', "db/x.ts": "" },
    "warning unresolved-import b.ts:1",
    /letter case/,
  ],
  [
    { "b.ts": 'import "db/x"', "src/db/x.ts": "" },
    "warning unresolved-import b.ts:1",
    /means `src\/db\/x.ts`/,
  ],
  [{ "tsconfig.json": '{\n"compilerOptions": {' }, "error config tsconfig.json:2", /is broken/],
  [{ "tsconfig.json": { extends: "./b.json" }, "b.json": "\n\n{ ]" }, "error config b.json:3", /is broken/],
  [{ "tsconfig.json": { extends: "./tsconfig.json" } }, "error config tsconfig.json:1", /Circularity/],
  [{ "tsconfig.json": { extends: "./none.json" } }, "error config tsconfig.json:1", /`none.json`/],
  [{ "tsconfig.json": paths({ "@/*": "src/*" }) }, "error config tsconfig.json:1", /not a list/],
  [{ "tsconfig.json": { extends: "@x/base" } }, "warning config tsconfig.json:1", /`@x\/base`/],
  [{ "tsconfig.json": { extends: "./.nuxt/tsconfig.json" } }, "warning config tsconfig.json:1", /\.nuxt/],
  [{ "package.json": '{\n"name": oops }' }, "error config package.json:2", /not valid JSON/],
  [{ "pnpm-workspace.yaml": "a: 1\na: 2" }, "error config pnpm-workspace.yaml:2", /not valid YAML/],
  [{ "b.ts": "\nconst = ;" }, "warning source-syntax b.ts:2", /does not parse/],
  [
    { "b.ts": 'import "./db/x.js"', "Db/x.ts": "" },
    "warning unresolved-import b.ts:1",
    /`Db\/x.ts` differs only in letter case/,
  ],
])("%j is reported", (files, summary, words) => {
  const { diagnostics } = readAll(open(projectOf({ "a.ts": 'import "pg"', ...files })));
  expect(diagnostics.map((one) => `${one.severity} ${one.code} ${one.file}:${one.line}`)).toEqual([summary]);
  expect(`${diagnostics[0].message} ${diagnostics[0].help}`).toMatch(words);
});

test("options that this compiler does not know are no fault", () => {
  const files = {
    "a.ts": "",
    "tsconfig.json": { compilerOptions: { target: "es2099", novel: true } },
    "p/a.ts": "",
    "p/tsconfig.json": "",
  };
  expect(readAll(open(projectOf(files))).diagnostics).toEqual([]);
});
