import { expect, test } from "vitest";
import { eslintIn, problems } from "../eslint/support.js";
import { arch, layeringViolation, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

const json = JSON.stringify;
const importing = (...names: string[]) => names.map((name) => `import "${name}";\n`).join("");
const app = (names: string[], files = {}) =>
  project({
    ...layeringViolation,
    "package.json": json({ dependencies: { react: "19" } }),
    "src/ui/a.ts": importing(...names),
    ...files,
  });
const rule = (text: string) => ({ "more.intent": `constraint more { ${text} }` });
const check = async (root: string, flags = "") => (await arch(root, `check --format json ${flags}`)).json();

test.each<[string, string, object, boolean]>([
  ["undeclared", "left-pad", {}, true],
  ["declared", "react/jsx-runtime", {}, false],
  ["built in", "fs/promises", {}, false],
  ["supplied by a runtime", "bun:test", {}, false],
  ["installed", "left-pad", { "node_modules/left-pad/index.js": "" }, false],
  [
    "known by its types",
    "@a/b",
    { "package.json": json({ devDependencies: { "@types/a__b": "1" } }) },
    false,
  ],
  ["in a project that declares nothing", "left-pad", { "package.json": "{}" }, false],
  [
    "beside aliases that are computed",
    "left-pad",
    { "package.json": "{}", "vite.config.js": "export default { resolve: { alias: load() } }" },
    true,
  ],
  [
    "missing from an import map",
    "left-pad",
    { "package.json": "{}", "deno.json": json({ imports: { a: "npm:a" } }) },
    true,
  ],
  ["named by a rule", "@aws/s3", rule('!db.depends(package("@aws/*"))'), false],
  ["only under a rule about all packages", "left-pad", rule('!db.depends(package("*"))'), true],
  ["external", "left-pad/sub", { ".intentrc": "external: left-pad" }, false],
  [
    "declared by a neighbour",
    "left-pad",
    {
      "package.json": json({ workspaces: ["kit"] }),
      "kit/package.json": json({ name: "kit", dependencies: { "left-pad": "1" } }),
    },
    false,
  ],
])("a bare import that is %s", async (_, specifier, files, isWarned) => {
  expect(placesIn(await check(app([specifier], files)))).toEqual(
    isWarned ? ["unresolved-import src/ui/a.ts:1"] : [],
  );
});

test("`external` makes a package of what does not resolve, and of nothing that does", async () => {
  const config = { external: ["~glyphs/*", "@db/*"], aliases: { "@db": "src/db" } };
  const root = app(["~glyphs/star", "@db/x"], { ".intentrc": json(config) });
  const { imports, diagnostics } = (await arch(root, "graph --format json")).json();
  expect([imports.map((one) => one.to ?? one.package), diagnostics]).toEqual([
    ["~glyphs", "src/db/x.ts"],
    [],
  ]);
});

test.each([
  ["@db/x", /"aliases": \{.*?\}/, ["violation src/ui/a.ts:1"]],
  ["~glyphs/star", /"external": \[.*?\]/, []],
  ["left-pad/sub", /"external": \[.*?\]/, []],
])("the line that is suggested for %s settles it", async (specifier, line, expected) => {
  const [{ help }] = (await check(app([specifier]))).diagnostics;
  expect(placesIn(await check(app([specifier], { ".intentrc": `{ ${line.exec(help)![0]} }` })))).toEqual(
    expected,
  );
});

const MANY = [...Array.from({ length: 50 }, (_, index) => `~glyphs/g${index}`), "./gone"];

test.each(["text", "markdown", "html"])("%s shows each cause once", async (format) => {
  const { stdout } = await arch(app(MANY), `check --format ${format}`);
  expect(stdout).toContain("50 imports like this");
  expect(stdout).toContain("src/ui/a.ts:3:8, and 47 more");
  expect(stdout).toContain("./gone");
  expect(stdout).not.toContain("g7");
  expect(stdout).toContain("51 unresolved imports");
});

test.each(["why src/ui/a.ts", "why ui db", "diagram"])(
  "`%s` gives one line about warnings",
  async (command) => {
    const { stderr, exitCode } = await arch(app(MANY), `${command} --codebase src`);
    expect([stderr, exitCode]).toEqual(["warnings: 51 unresolved-import. `arch graph` shows them.\n", 0]);
  },
);

test.each([
  ["off", 0, [], []],
  ["hint", 0, ["hint", "hint"], []],
  ["error", 1, ["error", "error"], ["arch/violation src/db/x.ts:1:7", "arch/violation src/ui/a.ts:1:8"]],
])("the level %s holds for every entry point", async (level, exit, severities, inEslint) => {
  const lint = { "unresolved-import": level, "source-syntax": level };
  const root = app(["./gone"], { ".intentrc": json({ lint }), "src/db/x.ts": "const = ;" });
  for (const command of ["check", "graph"]) {
    const { exitCode, json: report } = await arch(root, `${command} --strict --format json`);
    const { diagnostics, summary } = report();
    expect([exitCode, diagnostics.map(({ severity }) => severity), summary.unresolved]).toEqual([
      exit,
      severities,
      1,
    ]);
  }
  expect(problems(root, await eslintIn(root).lintFiles("src"))).toEqual(inEslint);
});

test("a hint is counted, and printed only on request", async () => {
  const root = app(["./gone"], { ".intentrc": "lint: { unresolved-import: hint }" });
  expect((await arch(root, "check")).stdout).toMatch(/^Passed: 1 hint \(see arch check --hints\)\. /);
  expect((await arch(root, "check --format github")).stdout).not.toContain("::notice");
  expect((await arch(root, "check --hints")).stdout).toMatch(/^hint\[unresolved-import\]/);
});
