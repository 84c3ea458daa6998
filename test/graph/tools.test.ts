import { describe, expect, test } from "vitest";
import { diskTree } from "../../src/files/disk.js";
import type { CodebaseOptions } from "../../src/graph/open.js";
import { toolchainFinder } from "../../src/graph/resolve/toolchain.js";
import { empty, type Files, open, projectOf } from "./open.js";

type Options = Partial<CodebaseOptions> & { from?: string };

function read(files: Files, specifiers: string[], { from = "src/main.ts", ...options }: Options = {}) {
  const text = specifiers.map((specifier) => `import ${JSON.stringify(specifier)};`).join("\n");
  const codebase = open(projectOf({ "src/db/rows.ts": "", ...files, [from]: text }), options);
  const found = codebase
    .importsOf(from)
    .map((one) => [one.specifier, one.to ?? (one.package ? `pkg:${one.package}` : "?")]);
  const notes = codebase.diagnostics();
  return { targets: Object.fromEntries(found), notes, faults: notes.filter(({ code }) => code === "config") };
}

/** `expected` maps each specifier to a file, to `pkg:name`, or to `?`. */
function resolves(name: string, files: Files, expected: Record<string, string>, options?: Options) {
  test(name, () => {
    const { targets, faults } = read(files, Object.keys(expected), options);
    expect(targets).toEqual(expected);
    expect(faults).toEqual([]);
  });
}

const ROWS = "src/db/rows.ts";
const vite = (alias: string, before = "") => ({
  "vite.config.ts": `${before}\nexport default { resolve: { alias: ${alias} } };`,
});

describe("constants in a bundler's config", () => {
  for (const [before, alias] of [
    ['const src = path.resolve(__dirname, "src");', '{ "@db": path.join(src, "db") }'],
    ["const r = (p) => resolve(__dirname, p);", '{ "@db": r("src/db") }'],
    [
      "function r(...ways) { const top = process.cwd(); return join(top, ...ways); }",
      '{ "@db": r("src", "db") }',
    ],
    ["", '{ "@db": `${import.meta.dirname}/src/db` }'],
    ["", '{ "@db": __dirname + "/src/db" }'],
    [
      "const __dirname2 = dirname(fileURLToPath(import.meta.url));",
      '{ "@db": resolve(__dirname2, "src/db") }',
    ],
    ["", '{ "@db": new URL("./src/db/", import.meta.url).pathname }'],
    ['const more = { "@db": "./src/db" };', '{ "@db": "./none", ...more }'],
    [
      'const names = { db: "@db" }; const { db } = names;',
      '{ [db]: require("path").join(__dirname, "src/db") }',
    ],
    ["", '{ ...(isProd ? { "@db": "./src/db" } : {}) }'],
    ['const more = [{ find: "@db", replacement: resolve("src/db") }];', "[...more]"],
    ["", '[{ find: /^@(\\w+)\\//, replacement: resolve(__dirname, "src/$1") + "/" }]'],
    ["", '{ "@db": ["./none", "./src/db"], fs: false }'],
  ] as const)
    resolves(`${before} ${alias}`, vite(alias, before), { "@db/rows": ROWS });

  resolves(
    "in a function, where the inner name wins",
    {
      "vite.config.js": `const to = "./none";
      export default defineConfig(() => { const to = "./src/db"; const alias = { "@db": to }; return { resolve: { alias } }; });`,
    },
    { "@db/rows": ROWS },
  );
  resolves(
    "by assignment and by chain",
    {
      "package.json": {},
      "vue.config.js": `module.exports = { chainWebpack(c) { c.resolve.alias.set("#a", "./src/db").set("#b", "./src"); },
      configureWebpack(c) { c.resolve.alias["#c"] = "./src/db"; c.resolve.modules.push("src"); } };`,
    },
    { "#a/rows": ROWS, "#b/db/rows": ROWS, "#c/rows": ROWS, "db/rows": ROWS, "@/db/rows": ROWS },
  );
  resolves(
    "in a folder with no package.json",
    {
      "apps/a/project.json": {},
      "apps/a/vite.config.ts":
        'export default { resolve: { alias: { "@db": join(__dirname, "../../src/db") } } }',
    },
    { "@db/rows": ROWS },
    { from: "apps/a/src/main.ts" },
  );
});

describe("constants in another file", () => {
  for (const [before, file, text] of [
    [
      'import { alias } from "./cfg/a.js";',
      "cfg/a.ts",
      'export const alias = { "@db": join(__dirname, "../src/db") };',
    ],
    ['import alias from "./cfg/a.json";', "cfg/a.json", '{ "@db": "./src/db" }'],
    [
      'const { db } = require("./cfg/a"), alias = { "@db": db };',
      "cfg/a.js",
      'module.exports = { db: resolve("src/db") };',
    ],
    [
      'import * as all from "./cfg"; const alias = all.make();',
      "cfg/index.js",
      'const f = () => ({ "@db": "./src/db" }); export { f as make };',
    ],
  ] as const)
    resolves(before, { ...vite("alias", before), [file]: text }, { "@db/rows": ROWS });
});

describe("tools", () => {
  resolves(
    "webpack's modules, but not those of its loaders",
    {
      "webpack.common.js":
        'module.exports = { resolve: { modules: ["src", "node_modules"] }, resolveLoader: { modules: ["src/db"] } }',
    },
    { "db/rows": ROWS, rows: "pkg:rows" },
  );

  const plugins = [
    ["module-resolver", { root: ["./lib/*"], alias: { "@db": "./src/db", "^#(.+)": "./src/\\1" } }],
  ];
  for (const [file, text] of Object.entries({
    ".babelrc": `// JSON5\n{ plugins: ${JSON.stringify(plugins).replaceAll('"', "'")}, }`,
    "babel.config.js": `module.exports = (api) => ({ env: { test: { plugins: ${JSON.stringify(plugins)} } } });`,
    "package.json": { babel: { plugins } },
  }))
    resolves(
      `Babel in ${file}`,
      { [file]: text, "lib/x/util2.js": "" },
      { "@db/rows": ROWS, "#db/rows": ROWS, util2: "lib/x/util2.js" },
    );

  const moduleNameMapper = {
    "\\.(css|svg)$": "<rootDir>/file.js",
    "^@/db/rows$": "<rootDir>/__mocks__/rows.js",
    "^vscode$": "<rootDir>/__mocks__/rows.js",
    "^@/(.*)$": ["<rootDir>/none/$1", "<rootDir>/$1"],
    "^@rows$": "<rootDir>/db/rows",
    "^@mocks/(.*)$": "<rootDir>/__mocks__/$1",
  };
  const jest = { rootDir: "src", moduleNameMapper, modulePaths: ["<rootDir>"] };
  for (const [file, text] of Object.entries({
    "package.json": { jest },
    "jest.config.js": `module.exports = ${JSON.stringify(jest)}`,
  }))
    resolves(
      `Jest in ${file}, without its stubs`,
      { [file]: text, ...empty("src/file.js", "src/a.css", "src/__mocks__/rows.js") },
      {
        "@/db/rows": ROWS,
        "@rows": ROWS,
        "db/rows": ROWS,
        "@/a.css": "src/a.css",
        vscode: "pkg:vscode",
        "@mocks/rows": "src/__mocks__/rows.js",
      },
    );

  resolves(
    "module-alias",
    { "package.json": { _moduleAliases: { "@db": "src/db" }, _moduleDirectories: ["src"] } },
    { "@db/rows": ROWS, "db/rows": ROWS },
  );

  for (const part of ["main", "renderer"])
    resolves(
      `electron-vite's ${part}`,
      {
        "electron.vite.config.ts": `export default { main: { resolve: { alias: { "@": resolve("src/main") } } },
        renderer: { resolve: { alias: { "@": resolve("src/renderer") } } } }`,
        ...empty("src/main/a.ts", "src/renderer/a.ts"),
      },
      { "@/a": `src/${part}/a.ts` },
      { from: `src/${part}/b.ts` },
    );

  resolves(
    "Deno's imports",
    {
      "deno.jsonc": `{ // comment
      "imports": { "@db/": "./src/db/", "sql": "npm:pg@8", "@std/path": "jsr:@std/path@^1", "oak/": "https://example.com/oak/" } }`,
    },
    {
      "@db/rows.ts": ROWS,
      sql: "pkg:pg",
      "@std/path/join": "pkg:@std/path",
      "oak/mod.ts": "pkg:https://example.com",
    },
  );
  const scoped = {
    "deno.json": { importMap: "maps/map.json" },
    "maps/map.json": { imports: { db: "../src/db/rows.ts" }, scopes: { "../old/": { db: "../old/db.ts" } } },
    "old/db.ts": "",
  };
  resolves("Deno's importMap", scoped, { db: ROWS });
  resolves("Deno's scopes", scoped, { db: "old/db.ts" }, { from: "old/a.ts" });
  resolves(
    "Deno's workspace",
    {
      "deno.json": { workspace: ["./libs/*", "./app/"] },
      "libs/a/deno.json": { name: "@s/a", exports: { ".": "./mod.ts", "./x": "./y.ts" } },
      "libs/b/package.json": { name: "@s/b", main: "index.ts" },
      "app/deno.json": { name: "@s/app", exports: "./mod.ts" },
      ...empty("libs/a/mod.ts", "libs/a/y.ts", "libs/b/index.ts", "app/mod.ts"),
    },
    {
      "@s/a": "libs/a/mod.ts",
      "jsr:@s/a@1/x": "libs/a/y.ts",
      "@s/b": "libs/b/index.ts",
      "@s/app": "app/mod.ts",
    },
  );

  resolves(
    "a supplier of virtual modules",
    { "package.json": { devDependencies: { "unplugin-icons": "22" } } },
    { "~icons/a/b": "pkg:unplugin-icons", "~pages": "?" },
  );
});

describe("other tsconfigs", () => {
  const paths = (map: object, rest = {}) => ({ compilerOptions: { paths: map }, ...rest });
  resolves(
    "Nx's base, for a library with none",
    { "tsconfig.base.json": paths({ "@s/db": [ROWS] }) },
    { "@s/db": ROWS },
    { from: "libs/a/index.ts" },
  );
  resolves(
    "those beside the owner that include the file, which replace no package",
    {
      "package.json": { dependencies: { pg: "8" } },
      "tsconfig.json": {},
      "tsconfig.app.json": paths({ "#a": [ROWS], pg: [ROWS] }, { include: ["src"] }),
      "tsconfig.e2e.json": paths({ "#b": [ROWS] }, { include: ["e2e"] }),
    },
    { "#a": ROWS, "#b": "?", pg: "pkg:pg" },
  );
});

describe("what cannot be read", () => {
  const computed = vite('{ "@db": find("db") }');
  test("a computed alias is a warning at its place, and its imports are no packages", () => {
    const { targets, faults } = read(computed, ["@db/rows"]);
    expect(targets).toEqual({ "@db/rows": "?" });
    expect(faults).toMatchObject([{ severity: "warning", file: "vite.config.ts", line: 2, column: 45 }]);
  });
  resolves("`aliases` settles it", computed, { "@db/rows": ROWS }, { aliases: { "@db": "src/db" } });
  resolves(
    "`paths` settles it",
    { ...computed, "tsconfig.json": { compilerOptions: { paths: { "@db/*": ["./src/db/*"] } } } },
    { "@db/rows": ROWS },
  );

  const doubling = Array.from({ length: 60 }, (_, n) => `const a${n + 1} = [...a${n}, ...a${n}];`).join("");
  test.each<[string, Files]>([
    ["a syntax error", { "vite.config.ts": "export default {{" }],
    ["broken JSON", { "deno.json": '{ "imports": ' }],
    ["a missing import map", { "deno.json": { importMap: "none.json" } }],
    [
      "a computed mapper",
      { "jest.config.js": 'x = { moduleNameMapper: { "^@/(.*)$": find(), "\\\\.css$": find() } }' },
    ],
    ["a bad pattern", { "jest.config.json": { moduleNameMapper: { "^(": "$1" } } }],
    ["a circle of constants", vite('{ "@db": a }', "const a = b, b = a;")],
    [
      "a file that imports itself",
      vite('{ "@db": a }', 'import { b as a } from "./vite.config"; export const b = a;'),
    ],
    ["endless recursion", vite('{ "@db": f() }', "const f = () => f() + f();")],
    ["a variable that changes", vite('{ "@db": to }', 'let to = "./src"; to = other();')],
    ["constants that double", vite('{ "@db": a60 }', `const a0 = ["./x"];${doubling}`)],
    ["a broken tsconfig beside the owner", { "tsconfig.json": {}, "tsconfig.old.json": "{ x" }],
  ])("%s is one warning", (_, files) => {
    expect(read(files, []).faults).toMatchObject([{ severity: "warning", line: expect.any(Number) }]);
  });

  test.each(["preset()", "{ ...preset }", "[...preset()]", '{ [name]: "./src" }'])(
    "the names in %s are unknown",
    (alias) => {
      const [toolchain] = toolchainFinder(diskTree(projectOf(vite(alias))), () => ["."])(".");
      expect(toolchain).toMatchObject({ unreadAliases: { file: "vite.config.ts", line: 2 }, faults: [] });
    },
  );
});
