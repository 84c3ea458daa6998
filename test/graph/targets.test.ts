import { describe, expect, test } from "vitest";
import { arch, placesIn } from "../support/arch.js";
import { writeFiles } from "../support/project.js";
import { empty, type Files, open, projectOf } from "./open.js";

const native = { "package.json": { dependencies: { "react-native": "0.76.0" } } };
const tsconfig = (compilerOptions) => ({ compilerOptions });

function targets(files: Files, from: string, specifier: string) {
  const codebase = open(projectOf({ ...files, [from]: `import "${specifier}";` }));
  return codebase.importsOf(from).map((one) => one.to ?? one.package);
}

async function check(rule: string, files: Files) {
  const root = projectOf({ "system.intent": `constraint c { ${rule} }`, ...files });
  return placesIn((await arch(root, "check --codebase . --format json")).json());
}

describe("platform files", () => {
  const all = ["x.ts", "x.ios.ts", "x.android.tsx", "x.native.js", "x.web.ts"];
  const files = { ...native, ...empty(...all) };

  test.each([
    ["a.ts", "./x", all],
    ["a.ts", "./x.ts", ["x.ts"]],
    ["a.ts", "./x.ios", ["x.ios.ts"]],
    ["a.ios.ts", "./x", ["x.ts", "x.ios.ts", "x.native.js"]],
    ["a.web.ts", "./x", ["x.ts", "x.web.ts"]],
    ["x.ios.ts", "./x", ["x.ts"]],
    ["x.native.js", "./x", ["x.ts"]],
  ])("%s imports %s", (from, specifier, expected) => {
    expect(targets(files, from, specifier)).toEqual(expected);
  });

  test("are ordinary files without React Native", () => {
    expect(targets(empty(...all), "a.ts", "./x")).toEqual(["x.ts"]);
  });

  test("need no plain file, as an index or behind an alias", () => {
    const indexes = ["src/x/index.ios.ts", "src/x/index.android.ts"];
    const aliased = {
      ...native,
      ...empty(...indexes),
      "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
    };
    expect(targets(aliased, "a.ts", "@/x")).toEqual(indexes);
    expect(targets(aliased, "a.android.ts", "./src/x")).toEqual([indexes[1]]);
  });

  test("count in the workspace packages that an app depends on, and in no others", () => {
    const workspace = {
      "package.json": { workspaces: ["*"] },
      "app/package.json": { name: "app", dependencies: { expo: "52", kit: "*" } },
      "kit/package.json": { name: "kit", main: "src/index", dependencies: { core: "*" } },
      "core/package.json": { name: "core" },
      "api/package.json": { name: "api" },
      ...empty(
        "kit/src/index.ios.ts",
        "kit/src/index.web.ts",
        "core/x.ts",
        "core/x.ios.ts",
        "api/x.ts",
        "api/x.ios.ts",
      ),
    };
    expect(targets(workspace, "app/a.ts", "kit")).toEqual(["kit/src/index.ios.ts", "kit/src/index.web.ts"]);
    expect(targets(workspace, "core/a.ts", "./x")).toEqual(["core/x.ts", "core/x.ios.ts"]);
    expect(targets(workspace, "api/a.ts", "./x")).toEqual(["api/x.ts"]);
  });

  test("each of `moduleSuffixes` counts, the compiler's first", () => {
    const suffixed = {
      "tsconfig.json": tsconfig({ moduleSuffixes: ["_b", "_a", ""] }),
      ...empty("x.ts", "x_a.ts", "x_b.ts"),
    };
    expect(targets(suffixed, "a.ts", "./x.js")).toEqual(["x_b.ts", "x_a.ts", "x.ts"]);
    expect(targets(suffixed, "x_b.ts", "./x")).toEqual(["x.ts"]);
  });

  test.each([
    'forall f in files("db/*"): !ui.depends(f)',
    '!ui.depends("db/x.android.ts")\n!ui.depends("db/x.ts")',
    'db.only_through("db/x.android.ts")',
    "!ui.depends_transitively(db)",
    "!ui.references(db)",
  ])("a version 1 baseline that knows only the plain file still excuses %s", async (rule) => {
    const root = projectOf({
      "system.intent": `constraint c { ${rule} }`,
      "ui/a.ts": 'import { x } from "../db/x";',
      ...Object.fromEntries(
        ["", ".android", ".ios"].map((suffix) => [`db/x${suffix}.ts`, "export const x = 1;"]),
      ),
    });
    const baseline = [
      { format: "arch-intent baseline", version: 1 },
      { constraint: "c", file: "ui/a.ts", target: "db/x.ts" },
    ];
    writeFiles(root, {
      "package.json": JSON.stringify(native["package.json"]),
      "intent-baseline.jsonl": baseline.map((line) => JSON.stringify(line)).join("\n"),
    });
    const report = (await arch(root, "check --codebase . --format json")).json();
    expect(placesIn(report)).toEqual([]);
  });

  test("rules about declarations see each of them", async () => {
    const code = {
      ...native,
      "ui/a.ts": 'import { pay } from "../db/x";\nexport const Screen = pay;',
      "db/x.ts": "export const pay = 1;",
      "db/x.ios.ts": "export const pay = 2;",
    };
    expect(await check('!ui.references("db/x.ios.ts")', code)).toEqual(["violation ui/a.ts:1"]);
    expect(await check('!Screen.depends("db/x.ios.ts")', code)).toEqual(["violation ui/a.ts:1"]);
  });

  test("an import that breaks a rule by several targets is reported once", async () => {
    const plain = {
      "system.intent": "constraint c { !ui.depends(db) }",
      "ui/a.ts": 'import "../db/x";',
      ...empty("db/x.ts", "db/x.ios.ts"),
    };
    expect(await check("!ui.depends(db)", { ...plain, ...native })).toEqual(["violation ui/a.ts:1"]);
  });
});

describe("branches of a package", () => {
  const branches = {
    types: "./t.ts",
    browser: "./b.ts",
    "react-native": "./r.ts",
    node: "./n.ts",
    default: "./d.ts",
  };
  const workspace = (log: object, app: object = {}) => ({
    "package.json": { workspaces: ["*"] },
    "log/package.json": { name: "log", ...log },
    "app/package.json": { name: "app", ...app },
    ...empty("log/t.ts", "log/b.ts", "log/r.ts", "log/n.ts", "log/d.ts"),
  });
  const vite = empty("app/vite.config.ts");
  const metro = { dependencies: { "react-native": "0.76.0" } };
  const custom = (name: string) => ({ "app/tsconfig.json": tsconfig({ customConditions: [name] }) });
  const fields = { main: "d.ts", browser: "b.ts", "react-native": "r.ts" };

  test.each([
    ["no bundler", workspace({ exports: branches }), "t n"],
    ["Vite", { ...workspace({ exports: branches }), ...vite }, "t b"],
    ["Vite at the root", { ...workspace({ exports: branches }), ...empty("vite.config.ts") }, "t b n"],
    ["Next.js", { ...workspace({ exports: branches }), ...empty("app/next.config.js") }, "t b"],
    ["Metro", workspace({ exports: branches }, metro), "t r"],
    ["a platform in customConditions", { ...workspace({ exports: branches }), ...custom("browser") }, "t"],
    [
      "a custom branch",
      { ...workspace({ exports: { node: "./n.ts", edge: "./b.ts", default: "./d.ts" } }), ...custom("edge") },
      "b",
    ],
    ["an unrelated custom condition", { ...workspace({ exports: branches }), ...custom("edge") }, "t n"],
    ["main fields, no bundler", workspace(fields), "d"],
    ["main fields, Vite", { ...workspace(fields), ...vite }, "d b"],
    ["main fields, Metro", workspace(fields, metro), "d r"],
    ["a browser map", { ...workspace({ main: "d.ts", browser: { "./d.ts": "./b.ts" } }), ...vite }, "d b"],
  ])("%s", (_, files, expected) => {
    expect(targets(files, "app/a.ts", "log")).toEqual(expected.split(" ").map((name) => `log/${name}.ts`));
  });

  test("a branch of `imports` may be a package", () => {
    const files = { "package.json": { imports: { "#db": { node: "pg", default: "./x.ts" } } }, "x.ts": "" };
    expect(targets(files, "a.ts", "#db")).toEqual(["x.ts", "pg"]);
  });
});

describe("a dependency that is an alias", () => {
  const asking = (address: string, rest = {}) => ({
    "package.json": { dependencies: { sql: address }, ...rest },
  });
  const catalog = { sql: "npm:pg@8" };

  describe.each([
    ["npm:", asking("npm:pg@^8.0.0")],
    ["pnpm's catalog", { ...asking("catalog:"), "pnpm-workspace.yaml": "catalog:\n  sql: npm:pg@8\n" }],
    ["Bun's named catalog", asking("catalog:db", { workspaces: { catalogs: { db: catalog } } })],
    [
      "workspace:",
      {
        ...asking("workspace:pg@*", { workspaces: ["lib"] }),
        "lib/package.json": { name: "pg" },
        "lib/sub.ts": "",
      },
    ],
  ])("by %s", (_, manifests) => {
    const files = { ...manifests, "ui/a.ts": 'import "sql/sub";' };
    test.each(["sql", "pg", "pg/sub"])("is package(%s)", async (name) => {
      expect(await check(`!ui.depends(package("${name}"))`, files)).toEqual(["violation ui/a.ts:1"]);
      expect(await check(`ui.depends_only([package("${name}")])`, files)).toEqual([]);
    });
  });

  test("is referenced through a barrel", async () => {
    const files = {
      ...asking("npm:pg"),
      "ui/a.ts": 'import { Pool } from "../all";',
      "all.ts": 'export { Pool } from "sql";',
    };
    expect(await check('!ui.references(package("pg"))', files)).toEqual(["violation ui/a.ts:1"]);
  });

  test.each(["npm:8.1.0", "npm:^8", "npm:sql@1"])("%s is none", (address) => {
    const [one] = open(projectOf({ ...asking(address), "a.ts": 'import "sql";' })).importsOf("a.ts");
    expect([one.package, one.aliasOf]).toEqual(["sql", undefined]);
  });
});
