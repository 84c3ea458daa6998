import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { translateCruiserConfig } from "../../src/adopt/cruiser/read.js";
import { openProject } from "../../src/config/project.js";
import { structural } from "../../src/commands/check.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { project, repository, writeFiles } from "../support/project.js";

const cruiser = join(repository, "node_modules/dependency-cruiser");
const imports = (...specifiers) => specifiers.map((one) => `import "${one}";\n`).join("");
const installed = (name) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0", main: "index.js" }),
  [`node_modules/${name}/index.js`]: "",
});

const code = {
  "package.json": JSON.stringify({
    dependencies: { pg: "1", "pg-pool": "1" },
    devDependencies: { "@t/kit": "1", "pg-pool": "1", peer: "1" },
    peerDependencies: { peer: "1" },
    optionalDependencies: { maybe: "1" },
  }),
  ...installed("pg"),
  ...installed("pg-pool"),
  ...installed("@t/kit"),
  ...installed("stray"),
  ...installed("peer"),
  ...installed("maybe"),
  "src/v12/packages.ts": imports("peer", "maybe"),
  "src/v12/core.ts": imports("os"),
  "src/v12/alone.ts": "",
  "src/v2/old.ts": imports("stray", "../db/pool"),
  "src/vx/old.ts": imports("../db/pool"),
  "src/main.ts": imports("./ui/page", "./features/cart/index"),
  "src/ui/page.ts": imports(
    "../db/pool",
    "../db-tools/seed",
    "node:fs",
    "fs/promises",
    "./page.test",
    "../gen/api",
  ),
  "src/ui/lazy.ts":
    'import type { Row } from "../db/row";\nexport const load = (_: Row) => import("../db/pool");\n',
  "src/ui/page.test.ts": imports("./other.spec", "@t/kit"),
  "src/ui/other.spec.ts": "",
  "src/db/pool.ts": imports("pg", "pg-pool", "@t/kit", "path"),
  "src/db/row.ts": "export type Row = string;\n",
  "src/db-tools/seed.ts": imports("../db/pool"),
  "src/gen/api.ts": imports("../db/pool"),
  "src/features/cart/index.ts": imports("./inner", "../user/inner", "../user/index"),
  "src/features/cart/inner.ts": imports("../../db/pool"),
  "src/features/user/index.ts": imports("./inner"),
  "src/features/user/inner.ts": imports("./index"),
};

function translated(config, files = {}, file = "rules.json") {
  const root = project({
    ...code,
    [file]: typeof config === "string" ? config : JSON.stringify(config),
    ...files,
  });
  return { root, ...translateCruiserConfig(new Workspace(openProject({ cwd: root })), file) };
}

function checked({ root, spec, config }) {
  writeFiles(root, { "system.intent": spec, ".intentrc": JSON.stringify(config) });
  const { diagnostics } = structural({ cwd: root, cache: false });
  expect(
    diagnostics.filter(({ code }) => code !== "violation"),
    spec,
  ).toEqual([]);
  return diagnostics;
}

const ui = { path: "^src/ui/" };
const feature = { path: "^src/features/([^/]+)/" };
const forbidden = Object.entries({
  folder: [ui, { path: "^src/db/" }],
  prefix: [ui, { path: "^src/db" }],
  unanchored: [{ pathNot: ["gen", "tools"] }, { path: "pool\\.ts$" }],
  overlapping: [{}, { path: "[.](?:spec|test)[.](js|tsx?)$" }],
  shallow: [{ path: "^src/[^/]+$" }, { path: "(^|/)index\\.ts$" }],
  lookahead: [{ path: "^src/(?!ui/|gen/)" }, { path: "^src/db/.+" }],
  inner_lookahead: [ui, { pathNot: "^src/(db(?!-tools)|ui)|^src/gen/" }],
  no_types: [ui, { path: "^src/db/", dependencyTypesNot: ["type-only"] }],
  no_dynamic: [ui, { path: "^src/db/", dynamic: false }],
  core: [{}, { dependencyTypes: ["core"], pathNot: "^path$" }],
  one_core: [{}, { path: "^fs$" }],
  one_package: [{}, { path: "node_modules/pg/" }],
  packages: [{}, { path: "^node_modules/(pg|@t)" }],
  dev: [{ pathNot: "\\.test\\.ts$" }, { dependencyTypes: ["npm-dev"] }],
  undeclared: [{}, { dependencyTypes: ["npm-no-pkg", "npm-unknown"] }],
  shipped: [{}, { dependencyTypes: ["npm", "npm-peer", "npm-optional"] }],
  npm: [{}, { dependencyTypes: ["npm"] }],
  peer: [{}, { dependencyTypes: ["npm-peer"] }],
  maybe: [{}, { dependencyTypes: ["npm-optional"] }],
  dev_alone: [{}, { dependencyTypes: ["npm-dev"], dependencyTypesNot: ["npm-peer"] }],
  repeated: [{}, { moreThanOneDependencyType: true }],
  once: [{}, { moreThanOneDependencyType: false }],
  not_dev: [{}, { path: "node_modules", dependencyTypesNot: ["npm-dev"] }],
  named_dev: [{}, { path: "node_modules/(pg|@t/kit)/", dependencyTypes: ["npm-dev"] }],
  part_of_name: [{}, { path: "pg" }],
  local: [{ path: "^src/v2/" }, { dependencyTypes: ["local"] }],
  digits: [{ path: "^src/v[0-9]+/" }, { path: "^src/\\w{2}/" }],
  choices: [{ path: "^src/(ui|db)/" }, { path: "^src/", pathNot: "^src/$1/" }],
  inside_own: [{ path: "^(src/features/[^/]+)/inner" }, { path: "^$1/index\\.ts$" }],
  only_db: [{ path: "^src/(db|db-tools)/" }, { pathNot: "^src/db/" }],
  siblings: [feature, { path: "^src/features/[^/]+/", pathNot: "^src/features/$1/" }],
  doors: [feature, { path: "^src/features/", pathNot: ["^src/features/$1/", "index\\.ts$"] }],
  groups: [{ path: "(^src/features/)([^/]+)/" }, { path: "^$1", pathNot: "$1$2" }],
}).map(([name, [from, to]]) => ({ name, severity: "error", from, to }));

const allowed = [
  { from: {}, to: { dependencyTypes: ["core"], pathNot: "^fs" } },
  { from: { path: "^src/ui/" }, to: { dependencyTypes: ["npm", "npm-peer", "npm-optional"] } },
  { from: { path: "^src/([^/]+)/" }, to: { path: "^src/$1/" } },
  { from: { path: "^src/db/" }, to: { path: "node_modules/pg/" } },
];

const onModules = {
  forbidden: [
    { name: "reaches", from: { path: "^src/features/" }, to: { path: "^src/db/", reachable: true } },
    { name: "orphans", from: { orphan: true, pathNot: "\\.d\\.ts$" }, to: {} },
    { name: "dead", from: { path: "^src/main\\.ts$" }, to: { path: "^src/", reachable: false } },
  ],
  required: [{ name: "needs", module: { path: "inner\\.ts$" }, to: { path: "^src/db/" } }],
};

function cruised(root) {
  const args = [join(cruiser, "bin/dependency-cruise.mjs"), "src", "-c", "rules.json", "-T", "json"];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" })).summary.violations;
}

const distinct = (lines) => [...new Set(lines)].sort();

describe("flags what dependency-cruiser flags", { timeout: 60_000 }, () => {
  test.each([
    { tsPreCompilationDeps: true },
    { exclude: "^src/gen/", doNotFollow: "node_modules|tools" },
    { tsPreCompilationDeps: true, includeOnly: "^src/(ui|db|features)/" },
  ])("imports, with %j", (options) => {
    const translation = translated({ forbidden, allowed, options });
    // dependency-cruiser does read a file that it must not follow if the command line names its folder.
    const theirs = cruised(translation.root)
      .filter(({ from }) => !(options.doNotFollow && from.includes("tools")))
      .map(({ rule, from, to }) => {
        const target = to.replace(/^node_modules\/(.*)\/index.js$/, "$1").replace("/promises", "");
        return `${rule.name.replaceAll("-", "_")} ${from} ${target}`;
      });
    const ours = checked(translation).map(
      ({ constraint, file, target }) => `${constraint} ${file} ${target.replace("node:", "")}`,
    );
    expect(theirs.length).toBeGreaterThan(10);
    expect(distinct(ours)).toEqual(distinct(theirs));
  });

  test.each([{ exclude: "node_modules" }, { includeOnly: "^src/(v|ui)" }])("orphans, with %j", (options) => {
    const forbidden = [{ name: "orphans", from: { orphan: true }, to: {} }];
    const translation = translated({ forbidden, options: { ...options, tsPreCompilationDeps: true } });
    const theirs = cruised(translation.root).map(({ from }) => from);
    expect(theirs).toContain("src/v12/packages.ts");
    expect(distinct(checked(translation).map(({ file }) => file))).toEqual(distinct(theirs));
  });

  test("modules, for `orphan`, `reachable` and `required`", () => {
    const translation = translated({ ...onModules, options: { tsPreCompilationDeps: true } });
    const theirs = cruised(translation.root).map(({ rule, from }) => `${rule.name} ${from}`);
    const ours = checked(translation).map(({ constraint, file }) => `${constraint} ${file}`);
    expect(distinct(theirs.map((line) => line.split(" ")[0]))).toEqual([
      "dead",
      "needs",
      "orphans",
      "reaches",
    ]);
    expect(distinct(ours)).toEqual(distinct(theirs));
  });

  test("cycles, for `via`, `viaOnly` and `viaNot`", () => {
    const limits = { via: { via: "^src/b" }, only: { viaOnly: "^src/[ab]" }, not: { viaNot: "^src/b" } };
    const rules = Object.entries(limits).map(([name, to]) => ({
      name,
      from: {},
      to: { circular: true, ...to },
    }));
    const pair = (one, other) => ({
      [`src/${one}.ts`]: imports(`./${other}`),
      [`src/${other}.ts`]: imports(`./${one}`),
    });
    const files = { ...pair("a1", "b1"), ...pair("b2", "c2"), ...pair("a3", "c3") };
    const translation = translated({ forbidden: rules, options: { tsPreCompilationDeps: true } }, files);
    const cycle = (file) => /\d/.exec(file)?.[0] ?? "user";
    const theirs = cruised(translation.root).map(({ rule, from }) => `${rule.name} ${cycle(from)}`);
    const ours = checked(translation).map(({ constraint, file }) => `${constraint} ${cycle(file)}`);
    expect(distinct(theirs)).toEqual(["not 3", "not user", "only 1", "via 1", "via 2"]);
    expect(distinct(ours)).toEqual(distinct(theirs));
  });
});

const options = { tsPreCompilationDeps: true };

test("keeps the name, the severity and the comment, as text", () => {
  const comment = 'No "loops" \\ }\nconstraint x { false }';
  const rules = [{ name: "no-circular", comment, from: {}, to: { circular: true } }];
  const translation = translated({
    forbidden: [...rules, { name: "a\n}", to: { license: "GPL" } }],
    options,
  });
  expect(checked(translation)).toMatchObject([
    { constraint: "no_circular", severity: "warning", decisions: ["why_no_circular"] },
  ]);
});

test("a project file with node_modules in its name does not spoil the usual pattern", () => {
  const config = { forbidden: [forbidden[0]], options: { ...options, doNotFollow: "node_modules" } };
  expect(translated(config, { "doc/no-node_modules.png": "" }).diagnostics).toEqual([]);
});

test("a rule between sibling folders holds for a folder that comes later", () => {
  const translation = translated({ forbidden: forbidden.filter(({ name }) => name === "siblings"), options });
  expect(translation.diagnostics).toEqual([]);
  writeFiles(translation.root, { "src/features/new/a.ts": imports("../cart/inner") });
  expect(checked(translation).map(({ file }) => file)).toContain("src/features/new/a.ts");
});

const later = {
  "src/new/a.ts": imports("../db/pool", "../next/b.e2e", "../../apps/one/x"),
  "src/next/b.e2e.ts": imports("pg", "@t/kit", "left-pad"),
  "src/next/package.json": JSON.stringify({
    dependencies: { "left-pad": "1" },
    devDependencies: { pg: "1" },
  }),
  "apps/one/x.ts": imports("./y", "../two/x"),
  "apps/one/y.ts": "",
  "apps/two/x.ts": "",
};

test.each([
  [{ path: "^src/new/" }, { path: "^src/db/" }, "src/new/a.ts src/db/pool.ts"],
  [{ path: "^src/new/|^src/v12/" }, { path: "^src/db/" }, "src/new/a.ts src/db/pool.ts"],
  [{}, { path: "\\.e2e\\.ts$" }, "src/new/a.ts src/next/b.e2e.ts"],
  [{}, { path: "left" }, "src/next/b.e2e.ts left-pad"],
  [{ path: "^src/next/" }, { dependencyTypes: ["npm-dev"] }, "src/next/b.e2e.ts pg"],
  [{ path: "^src/next/" }, { dependencyTypes: ["npm-no-pkg"] }, "src/next/b.e2e.ts @t/kit"],
  [{ path: "^apps/([^/]+)/" }, { path: "^apps/", pathNot: "^apps/$1/" }, "apps/one/x.ts apps/two/x.ts"],
])("a rule from %j to %j holds for code that comes later", (from, to, finding) => {
  const translation = translated({ forbidden: [{ from, to }], options });
  expect(translation.diagnostics).toEqual([]);
  expect(checked(translation)).toEqual([]);
  writeFiles(translation.root, later);
  expect(checked(translation).map(({ file, target }) => `${file} ${target}`)).toEqual([finding]);
});

test.each([
  [{ dependencyTypes: ["aliased"] }, "src/db/row.ts"],
  [{ dependencyTypesNot: ["aliased"] }, "src/db/pool.ts"],
])("tells aliased imports from relative ones for %j", (to, target) => {
  const translation = translated(
    { forbidden: [{ from: { path: "^src/a\\.ts$" }, to }], options },
    {
      "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./src/*"] } } }),
      "src/a.ts": imports("@/db/row", "./db/pool"),
    },
  );
  expect(checked(translation)).toMatchObject([{ target }]);
});

test("`couldNotResolve` sets the level of unresolved-import, unless `includeOnly` hid such imports", () => {
  const rules = [{ severity: "error", to: { couldNotResolve: true } }];
  expect(translated({ forbidden: rules, options }).config.lint).toEqual({ "unresolved-import": "error" });
  const hidden = translated({ forbidden: rules, options: { ...options, includeOnly: "^src" } });
  expect(hidden.config.lint).toBeUndefined();
  expect(hidden.diagnostics).toMatchObject([{ message: expect.stringContaining("never fails") }]);
});

test("looks for orphans only in the folders that package.json's scripts cruise", () => {
  const scripts = { deps: "tsc && depcruise -c rules.json ./src" };
  const files = { "package.json": JSON.stringify({ scripts }), "jest.config.js": "" };
  const translation = translated({ forbidden: [{ from: { orphan: true } }], options }, files);
  expect(checked(translation).map(({ file }) => file)).toEqual(["src/v12/alone.ts"]);
});

test.each([
  [{ to: { couldNotResolve: true, pathNot: "^virtual:" } }, "holds for every import"],
  [{ to: { dependencyTypes: ["npm-bundled"] } }, "cannot single out"],
  [{ to: { dependencyTypes: ["deprecated"] } }, "deprecated"],
  [{ to: { path: "^src/(db/)+pool" } }, "no glob says"],
  [{ from: { path: "^src/(.+)\\.ts$" }, to: { path: "^src/$1\\.css$" } }, "neither fixed text"],
  [{ to: { path: "(" } }, "not a regular expression"],
  [{ to: { path: "pool.ts$" } }, "read as a dot"],
  [{ to: { path: "node_modules/pg/lib/" } }, "inside a package"],
  [{ to: { dependencyTypes: ["type-only"] } }, "cannot single out"],
  [{ to: { moreUnstable: true } }, "`moreUnstable`"],
  [{ from: ui, to: { circular: true } }, "wholly in"],
])("says in a warning and in the spec what becomes of %j", (rule, reason) => {
  const translation = translated({ forbidden: [forbidden[0], { name: "odd", ...rule }], options });
  expect(translation.diagnostics).toMatchObject([
    { code: "not-translated", message: expect.stringContaining(reason) },
  ]);
  expect(translation.spec).toContain("// rule `odd` is not translated");
  checked(translation);
});

test("says so where `ignoring types` leaves out more than `type-only` did", () => {
  const config = { forbidden: forbidden.filter(({ name }) => name === "no_types"), options };
  const unmarked = { "src/ui/typed.ts": 'import { Pool } from "../db/pool";\nexport let pool: Pool;' };
  expect(translated(config).diagnostics).toEqual([]);
  expect(translated(config, unmarked).diagnostics).toMatchObject([
    { message: expect.stringContaining("src/ui/typed.ts:1") },
  ]);
});

const own = JSON.stringify({ extends: "./base", forbidden: [{ name: "folder", severity: "warn" }] });

test.each([
  ["rules.js", `module.exports = ${own};`],
  ["rules.cjs", `module.exports = ${own};`],
  ["rules.mjs", `export default ${own};`],
  ["rules.json", `// a comment\n${own}`],
])("reads %s and what it extends", (file, text) => {
  const { spec } = translated(
    text,
    { "base.json": JSON.stringify({ forbidden: [forbidden[0]], options }) },
    file,
  );
  expect(spec).toMatch(/constraint folder \{\s+severity: warning\s+!"src\/ui".depends\("src\/db"\)\s+\}/);
});

test("reads dependency-cruiser's presets where it is installed", () => {
  const root = project({
    "a.js": "",
    "rules.json": '{ "extends": "dependency-cruiser/configs/recommended" }',
  });
  const translate = () => translateCruiserConfig(new Workspace(openProject({ cwd: root })), "rules.json");
  expect(translate).toThrow("install it first");
  mkdirSync(join(root, "node_modules"));
  symlinkSync(cruiser, join(root, "node_modules/dependency-cruiser"), "junction");
  expect(translate().spec).toContain("acyclic(");
});

test.each([
  ["{", "cannot read rules.json"],
  ["{}", "no `forbidden`"],
  ['{ "extends": "./rules" }', "extends itself"],
  ['{ "forbidden": [{ "from": { "path": 1 } }] }', "forbidden.0.from.path"],
])("refuses %s", (text, message) => {
  expect(() => translated(text)).toThrow(message);
});
