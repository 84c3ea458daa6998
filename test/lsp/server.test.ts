import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { project, repository, writeFiles } from "../support/project.js";
import { startEditor } from "./client.js";

const SPEC = `system Shop {
    component Web { implements "src/web" }
    component Db { implements "src/db" }
    constraint layering { !Web.depends(Db) ignoring types }
    constraint inward { !Db.depends_transitively(Web) }
    rationale OneDoor {
        decided because { "Tables change often." }
        justifies [layering]
    }
}
`;
const BAD = 'import { rows } from "../db/rows";\nconsole.log(rows);\n';
const SHOP = {
  "shop.intent": SPEC,
  "src/web/page.ts": "export {};\n",
  "src/db/rows.ts": 'import "../util";\nexport const rows = 1;\nexport class Row {}\n',
  "src/util.ts": "export {};\n",
};
const BROKEN = { "src/web/page.ts": ["layering"] };

const counter = (limit: number, bound = 3) => `system S {
    behavior Count {
        variables { n: Int = 0 }
        states { on { initial: true } }
        deadlock: allowed
        transitions { on -> self on tick where { n < ${bound} } effect { n = n + 1 } }
        invariant small { n <= ${limit} }
    }
}
`;

const soon = (assertion: () => void) => vi.waitFor(assertion, { timeout: 30_000, interval: 10 });

/** Waits until these are the codes that the editor shows, by file. */
function shows(editor, expected: Record<string, string[]>) {
  const codes = () =>
    Object.entries<{ code: string }[]>(editor.diagnostics).map(([file, list]) => [
      file,
      list.map(({ code }) => code),
    ]);
  return soon(() => expect(Object.fromEntries(codes())).toEqual(expected));
}

function tellOf(editor, ...files: string[]) {
  const changes = files.map((file) => ({ uri: editor.uri(file), type: 2 }));
  return editor.notify("workspace/didChangeWatchedFiles", { changes });
}

test("ends with 0 when it is told to", async () => {
  const editor = await startEditor(project());
  await editor.request("shutdown");
  await editor.notify("exit");
  expect(await editor.exited).toBe(0);
});

describe("diagnostics", () => {
  test("of unsaved texts are those that `arch check` gives once they are saved", async () => {
    const editor = await startEditor(project(SHOP));
    const steps: Record<string, string>[] = [
      { "src/web/page.ts": `${BAD}import "./gone";\n`, "src/web/new.ts": BAD },
      { "src/util.ts": 'import "./web/page";\n' },
      { "shop.intent": SPEC.replace("depends(Db)", "depends(Dbb)") },
      { "shop.intent": SPEC.replace("{ !Web", "{ { !Web") },
      { "shop.intent": SPEC, ".intentrc": '{ "lint": { "unresolved-import": "error" } }' },
      { "count.intent": counter(2) },
      { ".intentrc": '{ "codebas": 1 }' },
    ];
    const saved = project(SHOP);
    for (const step of steps) {
      for (const [file, text] of Object.entries(step)) await editor.open(file, text);
      writeFiles(saved, step);
      const call = [join(repository, "dist/arch.cjs"), "check", "--format", "json"];
      const report = JSON.parse(spawnSync(process.execPath, call, { cwd: saved, encoding: "utf8" }).stdout);
      const expected = report.diagnostics.map(
        ({ file, line, column, severity, message }) => `${file}:${line}:${column} ${severity} ${message}`,
      );
      const shown = () =>
        Object.entries(editor.diagnostics).flatMap(([file, list]) =>
          list.map(({ range: { start }, severity, message }) => {
            const level = { 1: "error", 2: "warning", 4: "hint" }[severity!];
            return `${file}:${start.line + 1}:${start.character + 1} ${level} ${(message as string).split("\n")[0]}`;
          }),
        );
      expect(expected).not.toEqual([]);
      await soon(() => expect(shown().sort()).toEqual(expected.sort()));
    }
  });

  test("show in a closed file that an edit breaks, and go when it is mended or discarded", async () => {
    const editor = await startEditor(project(SHOP));
    await editor.open("src/util.ts");
    for (const undo of [() => editor.type("src/util.ts", ""), () => editor.close("src/util.ts")]) {
      await editor.type("src/util.ts", 'import "./web/page";\n');
      await shows(editor, { "src/db/rows.ts": ["inward"], "src/util.ts": ["uncovered-file"] });
      await undo();
      await shows(editor, {});
    }
  });

  test("keep several projects apart, also as folders leave the window", async () => {
    const root = project();
    writeFiles(join(root, "a"), { ...SHOP, "package.json": "{}", "src/web/page.ts": BAD });
    writeFiles(join(root, "b"), { ...SHOP, ".intentrc": "{" });
    const editor = await startEditor(root);
    await editor.open("a/src/util.ts");
    await editor.open("b/src/util.ts");
    await shows(editor, { "a/src/web/page.ts": ["layering"], "b/.intentrc": ["config"] });
    await editor.close("b/src/util.ts");
    const event = { added: [], removed: [{ uri: editor.uri("."), name: "root" }] };
    await editor.notify("workspace/didChangeWorkspaceFolders", { event });
    await shows(editor, { "a/src/web/page.ts": ["layering"] });
  });

  test("name files as the editor does, where it came through a link", async () => {
    const link = join(project(), "link");
    symlinkSync(project({ ...SHOP, "src/web/page.ts": BAD }), link);
    await shows(await startEditor(link), BROKEN);
  });
});

describe.each([
  ["tells of changes", undefined],
  ["cannot watch", {}],
])("with an editor that %s", (_, capabilities) => {
  const changed = (editor, ...files: string[]) => capabilities ?? tellOf(editor, ...files);

  test("follows a branch switch, and files that come and go", async () => {
    const root = project({ ...SHOP, "src/web/page.ts": BAD });
    const git = (...args: string[]) =>
      execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], { cwd: root });
    git("init", "-qb", "one");
    git("add", ".");
    git("commit", "-qm", "one");
    git("checkout", "-qb", "bare");
    git("rm", "-qr", "shop.intent", "src");
    git("commit", "-qm", "bare");
    git("checkout", "-q", "one");
    const editor = await startEditor(root, capabilities);
    await shows(editor, BROKEN);
    for (const [branch, expected] of Object.entries({ bare: {}, one: BROKEN })) {
      git("checkout", "-q", branch);
      await changed(editor, "shop.intent", "src");
      await shows(editor, expected);
    }
    writeFiles(root, { "src/web/deep/more.ts": 'import "../../db/rows";\n' });
    await changed(editor, "src/web/deep/more.ts");
    await shows(editor, { ...BROKEN, "src/web/deep/more.ts": ["layering"] });
    rmSync(join(root, "src/web/deep"), { recursive: true });
    await changed(editor, "src/web/deep");
    await shows(editor, BROKEN);
  });

  test.each([
    ["intent.config.mjs", "shared.mjs"],
    ["intent.config.ts", "shared.ts"],
    ["intent.config.cjs", "shared.cjs"],
  ])("follows a module that %s imports", async (config, name) => {
    const [isCommonJs, shared] = [config.endsWith(".cjs"), `tools/${name}`];
    const exporting = (value: string) => `${isCommonJs ? "module.exports =" : "export default"} ${value};\n`;
    const importing = isCommonJs ? `const all = require("./${shared}");` : `import all from "./${shared}";`;
    const root = project({
      ...SHOP,
      "src/web/page.ts": BAD,
      [config]: `${importing}\n${exporting("all")}`,
      [shared]: exporting('{ codebase: "src" }'),
    });
    const editor = await startEditor(root, capabilities);
    await shows(editor, BROKEN);
    for (const [value, expected] of [
      ['{ codebase: "nowhere" }', { [config]: ["config"] }],
      ['{ codebase: "src" }', BROKEN],
      ["{", { [config]: ["config"] }],
      ['{ codebase: "src" }', BROKEN],
    ] as const) {
      writeFiles(root, { [shared]: exporting(value) });
      await changed(editor, shared);
      await shows(editor, expected);
    }
  });
});

test("a config can neither write into the protocol nor end the server, and runs only as saved", async () => {
  const noisy = `console.log("noise"); require("fs").writeSync(1, "noise");
    require("child_process").execFileSync(process.execPath, ["-p", "'noise'"], { stdio: "inherit" });
    setTimeout(() => { throw new Error("late"); });\n`;
  const root = project({ ...SHOP, "src/web/page.ts": BAD, ".intentrc.cjs": `${noisy}process.exit(1);` });
  const editor = await startEditor(root);
  await editor.open(".intentrc.cjs");
  await shows(editor, { ".intentrc.cjs": ["config"] });
  await editor.type(".intentrc.cjs", 'console.log("half-typed")');
  await editor.ask("hover", ".intentrc.cjs");
  await editor.type(".intentrc.cjs", `${noisy}module.exports = {};`);
  await editor.save(".intentrc.cjs");
  await shows(editor, BROKEN);
  expect(editor.output.stdout).not.toContain("noise");
  expect(editor.output.stderr).toContain("noise");
  expect(editor.output.stderr).not.toContain("half-typed");
});

describe("a search", () => {
  test("runs on opening and on saving, and its verdict goes when the spec changes", async () => {
    const editor = await startEditor(project({ "s.intent": counter(2) }));
    await shows(editor, { "s.intent": ["counterexample"] });
    await editor.open("s.intent");
    await editor.type("s.intent", counter(1));
    await shows(editor, {});
    await editor.save("s.intent");
    await shows(editor, { "s.intent": ["counterexample"] });
  });

  test("lets typing go on, and can be cancelled", async () => {
    const endless = counter(2e9, 2e9).replace("where {", "where { (forall i in 1..9000: i + n > 0) &&");
    const root = project({ ...SHOP, "s.intent": endless, ".intentrc": '{ "maxStates": 2000000000 }' });
    const editor = await startEditor(root, { window: { workDoneProgress: true } });
    const progress = () => [
      ...editor.output.stdout.matchAll(/"token":"(.*?)","value":{"kind":"(begin|end)"/g),
    ];
    await soon(() => expect(progress()).toHaveLength(1));
    await editor.open("src/web/page.ts", BAD);
    await shows(editor, BROKEN);
    expect(progress()).toHaveLength(1);
    await editor.notify("window/workDoneProgress/cancel", { token: progress()[0]![1] });
    await soon(() => expect(progress().map((match) => match[2])).toEqual(["begin", "end"]));
  });
});

test("a hover on an import gives the rule and the decision, broken, excused or kept", async () => {
  const editor = await startEditor(project(SHOP));
  for (const [text, verdict] of [
    [BAD, "layering: "],
    [`// arch-allow layering: for now\n${BAD}`, "excused by allow"],
    ['import type { Row } from "../db/rows";\n', "Web -> Db: no violation"],
  ]) {
    await editor.open("src/web/page.ts", text);
    const { value } = (await editor.ask("hover", "src/web/page.ts", "../db")).contents;
    for (const part of [verdict, "rule: !Web.depends(Db)", "OneDoor: Tables change often."])
      expect(value).toContain(part);
  }
  await editor.type("src/web/page.ts", BAD);
  expect(await editor.ask("hover", "src/web/page.ts", "console")).toBeNull();
});

describe("a quick fix", () => {
  /** The text after each fix whose title has these words. */
  async function fixed(editor, title: string, file: string, text: string) {
    await editor.open(file, text);
    const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
    const actions = await editor.ask("codeAction", file, "", { range, context: { diagnostics: [] } });
    await editor.close(file);
    const document = TextDocument.create("", "", 0, text);
    return actions
      .filter((action) => action.title.includes(title))
      .map(({ edit }) => TextDocument.applyEdits(document, edit.changes[editor.uri(file)]));
  }

  test("corrects a misspelt name", async () => {
    const editor = await startEditor(project(SHOP));
    for (const [right, wrong] of [
      ["!Web.", "!Wbe."],
      ['"src/web"', '"src/wep"'],
      [".depends(", ".depend("],
      ["[layering]", "[layerng]"],
    ])
      expect(await fixed(editor, "Change", "shop.intent", SPEC.replace(right!, wrong!))).toEqual([SPEC]);
    const allowed = (name: string) => `// arch-allow ${name}: for now\n${BAD}`;
    expect(await fixed(editor, "Change", "src/web/page.ts", allowed("layerin"))).toEqual([
      allowed("layering"),
    ]);
  });

  test("is `import type` only where that suffices", async () => {
    const tsconfig = JSON.stringify({ compilerOptions: { verbatimModuleSyntax: true } });
    const editor = await startEditor(project({ ...SHOP, "tsconfig.json": tsconfig }));
    const fix = (text: string, file = "src/web/page.ts") => fixed(editor, "import type", file, text);
    const use = ' from "../db/rows";\nexport let row: Row;\n';
    expect(await fix(`import { Row, type rows }${use}`)).toEqual([`import type { Row, rows }${use}`]);
    expect(await fix(`import { Row }${use}new Row();`)).toEqual([]);
    expect(await fix(`import { Row }${use}export { Row };`)).toEqual([]);
    expect(await fix(`import Row, { type rows }${use}`)).toEqual([]);
    expect(await fix('import "../db/rows";')).toEqual([]);
    expect(await fix('import { P } from "../web/page";\nexport let p: P;', "src/db/x.ts")).toEqual([]);
  });

  test("inserts `arch-allow` where it would count", async () => {
    const editor = await startEditor(project(SHOP));
    const fix = (text: string) => fixed(editor, "arch-allow", "src/web/page.ts", text);
    const comment = "// arch-allow layering: TODO give the reason";
    const long = 'import {\r\n  rows,\r\n} from "../db/rows";\r\n';
    expect(await fix(long)).toEqual([`${comment}\r\n${long}`]);
    expect(await fix('{\n  import("../db/rows");\n}')).toEqual([
      `{\n  ${comment}\n  import("../db/rows");\n}`,
    ]);
    expect(await fix('`\n${import("../db/rows")}`')).toEqual([]);
    await editor.open(".intentrc", '{ "inlineAllow": false }');
    expect(await fix(BAD)).toEqual([]);
  });
});
