import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import typescript from "typescript-eslint";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { arch, layeringViolation } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";
import { eslintIn, problems, recommended } from "./support.js";

const BAD = 'import "../db/x";\n';
const AT_IMPORT = "arch/violation src/ui/a.ts:1:8";
const specWith = (rules) => ({ "system.intent": `system S { constraint layering { ${rules} } }` });

function editor(files = {}, config = [recommended], options = {}) {
  const cwd = project({ ...layeringViolation, ...files });
  const eslint = eslintIn(cwd, config, options);
  return {
    cwd,
    eslint,
    lint: async (pattern = ".") => problems(cwd, await eslint.lintFiles(pattern)),
    type: async (filePath, text) => problems(cwd, await eslint.lintText(text, { filePath })),
  };
}

test("a violation spans the specifier, and tells the constraint, the decision and the help", async () => {
  const { eslint } = editor({
    "why.intent":
      'system S { rationale Thin { decided because { "Screens {{ text }} change." } justifies [layering] } }',
  });
  const [{ messages }] = await eslint.lintFiles("src/ui/a.ts");
  expect(messages).toMatchObject([{ severity: 2, line: 1, column: 8, endLine: 1, endColumn: 17 }]);
  expect(messages[0].message).toMatch(
    /^layering: .*\nrule: .*\nwhy: Thin: Screens {{ text }} change.*\nhelp: /,
  );
});

test.each([
  ["allow", specWith('!ui.depends(db) allow { exception: ["src/ui/a.ts"] reason: "old" }'), []],
  ["severity", specWith("severity: warning\n!ui.depends(db)"), ["arch/warning src/ui/a.ts:1:8"]],
  ["an unresolved import", { "src/ui/a.ts": 'import "./gone";' }, ["arch/warning src/ui/a.ts:1:8"]],
  ["exclude", { ".intentrc": "exclude: src/ui/a.ts", "src/ui/b.ts": "" }, []],
  ["a comment", { "src/ui/a.ts": `let a: 1;\n// eslint-disable-next-line arch/violation\n${BAD}` }, []],
  ["no other plugin's comment", { "src/ui/a.ts": `${BAD}let a: 1; // eslint-disable-line x/y` }, [AT_IMPORT]],
])("honours %s", async (_, files, expected) => {
  expect(await editor(files).lint()).toEqual(expected);
});

describe("parsers", () => {
  const own = { languageOptions: { parser: typescript.parser }, rules: { "no-debugger": 2 } };
  test.each([
    ["before", [own, recommended]],
    ["after", [recommended, own]],
  ])("one that is configured %s ours is kept, with its errors", async (_, config) => {
    const { type } = editor({}, config);
    expect(await type("src/db/x.ts", "let a: 1;\ndebugger;")).toEqual(["no-debugger src/db/x.ts:2:1"]);
    expect(await type("src/db/x.ts", "let a: ;")).toEqual([expect.stringMatching(/^null /)]);
    expect(await type("src/db/v.vue", "<template><br></template><script>1</script>")).toEqual([]);
  });

  test("other rules leave alone a file that has none", async () => {
    const { lint } = editor({ "src/db/x.ts": "let a: string = `  \n`;" }, [
      recommended,
      { rules: { "no-trailing-spaces": 2 } },
    ]);
    expect(await lint()).toEqual([AT_IMPORT]);
  });

  test("broken JavaScript is still a parsing error", async () => {
    expect(await editor().type("src/db/y.js", "let a: 1;")).toEqual(["null src/db/y.js:1:6"]);
  });

  test("a processor's blocks are not judged", async () => {
    const processor = {
      preprocess: (text) => [{ text, filename: "0.js" }],
      postprocess: (all) => all.flat(),
    };
    const { lint } = editor({ "src/ui/b.ts": BAD }, [recommended, { files: ["**/b.ts"], processor }]);
    expect(await lint()).toEqual([AT_IMPORT]);
  });
});

describe("unsaved text", () => {
  test.each([
    ["src/ui/a.ts", `\n${BAD}`, "2:8"],
    ["src/ui/a.ts", `\uFEFF ${BAD}`, "1:9"],
    ["src/ui/a.ts", `let a: 1;\r\n\r\n${BAD}`, "3:8"],
    ["src/ui/new/deep/b.tsx", 'import "../../../db/x";\n<p />;', "1:8"],
    ["src/ui/b.jsx", `${BAD}<p />;`, "1:8"],
    ["src/ui/b.vue", `<template><p /></template>\n<script setup lang="ts">\n${BAD}</script>`, "3:8"],
    ["src/ui/b.svelte", `<script>\n${BAD}</script>\n<p>{a}</p>`, "2:8"],
  ])("is judged in %s: %j", async (file, text, place) => {
    expect(await editor().type(file, text)).toEqual([`arch/violation ${file}:${place}`]);
  });

  test("counts for its own file, and is then forgotten", async () => {
    const { type, lint } = editor(specWith('acyclic(files("src/**"))'));
    expect(await type("src/db/x.ts", 'import "../ui/a";')).toEqual(["arch/violation src/db/x.ts:1:8"]);
    expect(await lint()).toEqual([]);
  });

  test("is found through a link to the project", async () => {
    const link = join(project(), "link");
    symlinkSync(editor().cwd, link);
    const results = await eslintIn(link).lintText(`\n${BAD}`, { filePath: "src/ui/a.ts" });
    expect(problems(link, results)).toEqual(["arch/violation src/ui/a.ts:2:8"]);
  });
});

describe.each(["lintText", "lintFiles"])("the very next %s, of another file, notices", (call) => {
  const text = 'import "../mid";\n';
  const files = {
    ...specWith("!ui.depends_transitively(db)"),
    "src/ui/a.ts": text,
    "src/ui/b.ts": "",
    "src/mid/index.ts": BAD,
  };
  test.each([
    ["a spec", (cwd) => writeFiles(cwd, specWith("!db.depends(ui)")), []],
    ["a config", (cwd) => writeFiles(cwd, { ".intentrc": "exclude: src/ui/a.ts" }), []],
    ["a baseline", (cwd) => arch(cwd, "baseline"), []],
    ["an edit", (cwd) => writeFiles(cwd, { "src/mid/index.ts": "" }), []],
    ["a new file", (cwd) => writeFiles(cwd, { "src/mid.ts": "" }), []],
    ["a removal", (cwd) => rmSync(join(cwd, "src/mid/index.ts")), ["arch/warning src/ui/a.ts:1:8"]],
  ])("%s", async (_, change, expected) => {
    // Files are known by their stamps only once they are old enough.
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
    onTestFinished(() => void vi.useRealTimers());
    const { cwd, lint, type } = editor(files);
    const ask = (file) => (call === "lintText" ? type(file, files[file]) : lint(file));
    expect(await ask("src/ui/a.ts")).toEqual([AT_IMPORT]);
    await ask("src/ui/b.ts");
    await change(cwd);
    expect(await ask("src/ui/a.ts")).toEqual(expected);
  });
});

test("a file that is rewritten in the middle of a large batch is judged by its new text", async () => {
  // Files are known by their stamps only once they are old enough, and no look is due while the clock stands.
  vi.useFakeTimers({ toFake: ["Date", "performance"], now: Date.now() + 60_000 });
  onTestFinished(() => void vi.useRealTimers());
  const many = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`src/db/${n}.ts`, ""]));
  const { cwd, lint } = editor({ ...many, "src/ui/b.ts": "" });
  await lint("src/ui/a.ts");
  await lint("src/ui/a.ts");
  writeFiles(cwd, { "src/ui/b.ts": BAD });
  expect(await lint("src/ui/b.ts")).toEqual(["arch/violation src/ui/b.ts:1:8"]);
});

describe("a broken set-up", () => {
  const many = Object.fromEntries(Array.from({ length: 250 }, (_, n) => [`src/db/${n}.ts`, ""]));
  const setup = [expect.stringMatching(/^arch\/setup /)];

  test("is one message in each batch, and one on each file of an editor, until it is mended", async () => {
    const { cwd, lint, type } = editor({ ...many, "system.intent": "system {" });
    expect([await lint(), await lint()]).toEqual([setup, setup]);
    expect([await type("src/new.ts", ""), await type("src/other.ts", "")]).toEqual([setup, setup]);
    writeFiles(cwd, layeringViolation);
    expect(await lint()).toEqual([AT_IMPORT]);
  });

  test("is not hidden by a comment that switches off the first files", async () => {
    const silent = Object.fromEntries(Object.keys(many).map((path) => [path, "/* eslint-disable */"]));
    const { lint } = editor({
      ...silent,
      "src/db/x.ts": "/* eslint-disable */",
      "system.intent": "system {",
    });
    expect((await lint()).filter((problem) => problem.startsWith("arch/"))).toEqual([
      "arch/setup src/ui/a.ts:1:1",
    ]);
  });

  test.each([
    [specWith("!ui.depends(dbb)"), {}, /system\.intent:1:\d+: .*dbb/],
    [{ ".intentrc": "codebas: src" }, {}, /\.intentrc:1:1: .*\nhelp: .*codebase/],
    [{}, { specs: "none.intent" }, /none\.intent/],
    [{}, { spec: "a.intent" }, /settings\.arch\.spec/],
  ])("is told with its place: %j %j", async (files, settings, message) => {
    const { eslint } = editor(files, [recommended, { settings: { arch: settings } }]);
    const [{ messages }] = await eslint.lintText("", { filePath: "src/ui/a.ts" });
    expect(messages.find(({ ruleId }) => ruleId === "arch/setup")?.message).toMatch(message);
  });
});

test("a package is checked by its own spec, or else by that of the working directory", async () => {
  const inPackage = (name, files) =>
    Object.fromEntries(
      Object.entries({ ...files, "package.json": "{}" }).map(([path, text]) => [`${name}/${path}`, text]),
    );
  const { lint } = editor({
    ...inPackage("own", { ...layeringViolation, ...specWith("severity: warning\n!ui.depends(db)") }),
    ...inPackage("plain", { "ui/a.ts": BAD, "db/x.ts": "" }),
  });
  expect(await lint()).toEqual([
    "arch/violation plain/ui/a.ts:1:8",
    AT_IMPORT,
    "arch/warning own/src/ui/a.ts:1:8",
  ]);
});

test("settings name the specs", async () => {
  const config = [recommended, { settings: { arch: { specs: "other/b.intent", codebase: ["src"] } } }];
  const { lint } = editor(
    { "other/b.intent": 'constraint c { severity: warning\n!"ui".depends("db") }' },
    config,
  );
  expect(await lint()).toEqual(["arch/warning src/ui/a.ts:1:8"]);
});

test("a member that the behaviour lacks is reported as it is typed", async () => {
  const { type } = editor({
    "system.intent": "behavior Order { implements Status  states { open { initial: true } } }",
    "src/status.ts": 'export type Status = "open";',
  });
  expect(await type("src/status.ts", 'export type Status =\n"open" | "lost";')).toEqual([
    "arch/violation src/status.ts:2:10",
  ]);
});
