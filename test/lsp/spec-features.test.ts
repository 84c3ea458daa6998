import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import type { CompletionItem, DocumentSymbol, Location, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { recordBaseline } from "../../src/commands/baseline.js";
import { check } from "../../src/commands/check.js";
import { project } from "../support/project.js";
import { startEditor } from "./client.js";

const MAIN = "system.intent";
const SPEC = `import "./more.intent"
system Shop {
    component Ui { implements "ui" }
    component Db {}
    constraint apart { !Ui.depends(Db) }
    constraint shadow { forall Ui in [Db]: !Ui.depends(package("pg")) }
    constraint named { !Db.references(Page) }
}
behavior Door {
    variables { opens: Nat = 0 }
    states { shut { initial: true } ajar }
    transitions {
        shut -> ajar on push where { opens < 2 } effect { opens = opens + 1 }
        ajar -> shut on pull
    }
    deadlock: allowed
    fairness { weak(on pull) }
    invariant counted { state == "ajar" => opens > 0 }
    applies Retry { max_attempts: 2 }
}
`;
const FILES = {
  ".intentrc": '{ "codebase": "src" }',
  "package.json": '{ "dependencies": { "pg": "8" }, "workspaces": ["libs/*"] }',
  "libs/a/package.json": '{ "name": "a", "nx": { "tags": ["type:ui"] } }',
  [MAIN]: SPEC,
  "adr.md": "# Apart\n",
  "more.intent": "constraint back { !Shop.Db.depends(Ui) }\n",
  "src/ui/page.ts": 'import "../db/row";\nexport class Page {}\n',
  "src/ui/form.ts": '// arch-allow apart: old\nimport "../db/row";\n',
  "src/db/row.ts": "export const row = 1;\n",
};

async function openShop() {
  const root = project(FILES);
  const editor = await startEditor(root);
  await editor.open(MAIN);
  const places = (found: Location[]) =>
    found.map(({ uri, range }) => `${relative(root, fileURLToPath(uri))}:${range.start.line + 1}`);
  return { root, editor, places };
}

function write({ changes = {} }: WorkspaceEdit) {
  for (const [uri, edits] of Object.entries(changes)) {
    const document = TextDocument.create(uri, "", 0, readFileSync(fileURLToPath(uri), "utf8"));
    writeFileSync(fileURLToPath(uri), TextDocument.applyEdits(document, edits));
  }
}

function verdicts(cwd: string) {
  const { constraints = [], behaviors = [], diagnostics } = check({ cwd, cache: false });
  return {
    constraints: constraints.map(({ status }) => status),
    behaviors: behaviors.map(({ checks, states }) => [checks.map(({ verdict }) => verdict), states]),
    diagnostics: diagnostics
      .filter(({ code }) => code !== "naming")
      .map(({ code }) => code)
      .sort(),
  };
}

test("completes what can stand at the cursor, in a text that does not parse", async () => {
  const { editor } = await openShop();
  const door = "behavior B { variables { n: Nat = 0 } states { a b } transitions { a -> b on go\n";
  const cases: [string, string[], string][] = [
    ["comp‸", ["component", "system"], "states"],
    ["component C { ‸ }", ["implements", "depends_only"], "system"],
    ["component C { depends_only [U‸\n}", ["Ui", "Db"], "apart"],
    ["constraint c { !Ui.‸ }", ["depends", "references"], "Db"],
    ["constraint c { !Ui.depends(‸\n}", ["Db", "files", "Page"], "opens"],
    ["constraint c { forall x in all: ‸", ["x", "acyclic"], "depends"],
    ["constraint c { !Shop.‸ }", ["Ui", "Db"], "Shop"],
    ["constraint c { !Ui.depends(Db) ignoring ‸ }", ["types"], "Db"],
    ['component C { implements "‸\n}', ["ui", "db"], "Ui"],
    ['let l = files("ui/‸")', ["ui/page.ts"], "db"],
    ['let l = package("‸', ["pg"], "ui"],
    ['let l = tagged("‸")', ["type:ui"], "pg"],
    ['import "‸"', ["./more.intent", "arch:hexagonal"], "./system.intent"],
    ["applies ‸", ["Retry", "Saga"], "Ui"],
    ["applies Retry { ‸ }", ["max_attempts", "backoff"], "Ui"],
    ["rationale R { justifies [‸] }", ["apart", "back"], "R"],
    ["behavior B { ‸ }", ["states", "transitions"], "component"],
    [`${door} b -> ‸\n} }`, ["a", "b", "self"], "shut"],
    [`${door} ‸\n} }`, ["a", "where"], "n"],
    [`${door} effect { ‸ } } }`, ["n", "emit"], "opens"],
    [`${door} where { n < ‸`, ["n", "size"], "Ui"],
    [`${door} } fairness { weak(on ‸) } }`, ["go"], "push"],
    ["// ‸", [], "component"],
  ];
  for (const [typed, wanted, unwanted] of cases) {
    const [before, after] = `${SPEC}${typed}`.split("‸") as [string, string];
    await editor.type(MAIN, before + after);
    const position = TextDocument.create("", "", 0, before).positionAt(before.length);
    const labels = (await editor.ask("completion", MAIN, "", { position })).map(
      ({ label }: CompletionItem) => label,
    );
    expect.soft(labels, typed).toEqual(expect.arrayContaining(wanted));
    expect.soft(labels, typed).not.toContain(unwanted);
  }
});

test("leads to declarations and code, and tells what a scope holds", async () => {
  const { editor, places } = await openShop();
  const definition = async (needle: string) => places(await editor.ask("definition", MAIN, needle));
  expect(await definition("Ui.depends(Db)")).toEqual(["system.intent:3"]);
  expect(await definition("Ui.depends(package")).toEqual(["system.intent:6"]);
  expect(await definition('ui" }')).toEqual(["src/ui/form.ts:1", "src/ui/page.ts:1"]);
  expect(await definition("./more")).toEqual(["more.intent:1"]);
  expect(await definition("Page")).toEqual(["src/ui/page.ts:2"]);
  expect(await definition("max_attempts")).toEqual([
    expect.stringMatching(/rules\/patterns\/Retry\.intent:\d+$/),
  ]);
  const uses = await editor.ask("references", MAIN, "Ui {", { context: { includeDeclaration: false } });
  expect(places(uses).sort()).toEqual(["more.intent:1", "system.intent:5"]);

  const hover = async (needle: string) => (await editor.ask("hover", MAIN, needle)).contents.value;
  expect(await hover("Ui.depends(Db)")).toBe('component Ui implements "ui"\n2 files:\n  src/ui/ (2 files)');
  expect(await hover('pg"')).toBe("package pg");
  await editor.type(MAIN, `${SPEC}let rows = files("**/row.ts")\nconstraint broken { ! }`);
  expect(await hover("**/row")).toBe("1 file:\n  src/db/row.ts");
  await editor.type(MAIN, `${SPEC}rationale R { record: "adr.md" }`);
  expect(await definition("adr.md")).toEqual(["adr.md:1"]);
});

test("outlines and formats a spec, and leaves a broken one and source files alone", async () => {
  const { editor } = await openShop();
  const [shop, door] = await editor.ask("documentSymbol", MAIN);
  const names = ({ children = [] }: DocumentSymbol) => children.map(({ name }) => name).join(" ");
  expect([names(shop), shop.range.end.line]).toEqual(["Ui Db apart shadow named", 7]);
  expect(names(door)).toBe("opens shut ajar push pull counted Retry");
  const options = { tabSize: 2, insertSpaces: true };
  await editor.type(MAIN, "let  a=[B,C]");
  expect(await editor.ask("formatting", MAIN, "", { options })).toMatchObject([
    { newText: "let a = [B, C]\n" },
  ]);
  await editor.type(MAIN, "let  a=[B,");
  expect(await editor.ask("formatting", MAIN, "", { options })).toEqual([]);
  await editor.open("src/db/row.ts");
  for (const method of ["formatting", "documentSymbol", "completion"])
    expect(await editor.ask(method, "src/db/row.ts", "row", { options })).toBeNull();
});

test("a rename reaches other specs, comments and the baseline, and a component keeps its folder", async () => {
  const { root, editor } = await openShop();
  recordBaseline({ cwd: root });
  const before = verdicts(root);
  const read = (file: string) => readFileSync(join(root, file), "utf8");
  for (const [needle, newName] of [
    ["apart", "no_db"],
    ["Db {", "Store"],
    ["Ui {", "Web"],
    ["ajar }", "open"],
  ]) {
    const edit = await editor.ask("rename", MAIN, needle, { newName });
    write(edit);
    await editor.type(MAIN, read(MAIN));
    for (const uri of Object.keys(edit.changes)) await editor.open(relative(root, fileURLToPath(uri)));
  }
  expect(verdicts(root)).toEqual(before);
  expect(read("more.intent")).toContain("!Shop.Store.depends(Web)");
  expect(read(MAIN)).toContain('component Store { implements "db" }');
  expect(read(MAIN)).toContain("forall Ui in [Store]: !Ui.depends");
  expect(read(MAIN)).toContain('state == "open"');
  expect(read("src/ui/form.ts")).toContain("arch-allow no_db: old");
  expect(JSON.parse(read("intent-baseline.jsonl").split("\n")[1]!)).toMatchObject({
    constraint: "no_db",
    rule: "!Web.depends(Store)",
    members: ["Web", "Store"],
  });
});

test("refuses a rename that it cannot do right", async () => {
  const { editor } = await openShop();
  const refuses = (needle: string, newName: string, why: RegExp) =>
    expect(editor.ask("rename", MAIN, needle, { newName })).rejects.toThrow(why);
  await refuses("Page", "Screen", /name of the code/);
  await refuses("Retry", "Again", /arch:patterns\/Retry/);
  await refuses("Db {", "Ui", /declared twice/);
  await refuses("Db {", "Page", /would clash/);
  await refuses("opens:", "shut", /would/);
  await refuses("push", "pull", /would/);
  await refuses("apart", "a.b", /cannot be a name/);
  await editor.type(MAIN, `${SPEC}constraint c { !Db.depends(U*) }`);
  await refuses("Ui {", "Web", /fits only one/);
  await editor.type(MAIN, `${SPEC}constraint c { !Db.depends( }`);
  await refuses("Ui {", "Web", /syntax error/);
});

test.each([
  ["shop", "shop.intent", []],
  ["orders", "orders.intent", ["cart", "awaiting_payment", "paid", "shipped", "cancelled"]],
  ["saga", "buggy.intent", []],
  ["queue", "buggy.intent", []],
])("renaming all that examples/%s declares keeps its verdicts", async (example, file, ofCode) => {
  const root = project();
  cpSync(join(import.meta.dirname, "../../examples", example), root, { recursive: true });
  writeFileSync(
    join(root, ".intentrc"),
    JSON.stringify({ specs: [file], ...(example !== "saga" && { codebase: "src" }) }),
  );
  const before = verdicts(root);
  expect(before.constraints.length + before.behaviors.length).toBeGreaterThan(0);
  const editor = await startEditor(root);
  await editor.open(file);
  const flatten = (symbols: DocumentSymbol[] = []): DocumentSymbol[] =>
    symbols.flatMap((one) => [one, ...flatten(one.children)]);
  const outline = async () => flatten(await editor.ask("documentSymbol", file));
  const refused: string[] = [];
  for (const at of (await outline()).keys()) {
    const { name, selectionRange } = (await outline())[at]!;
    const more = { position: selectionRange.start, newName: `${name}2` };
    await editor.ask("rename", file, "", more).then(write, () => refused.push(name));
    await editor.type(file, readFileSync(join(root, file), "utf8"));
  }
  expect(refused).toEqual(ofCode);
  expect((await outline()).filter(({ name }) => !name.endsWith("2")).map(({ name }) => name)).toEqual(ofCode);
  expect(verdicts(root)).toEqual(before);
});

test("a rename follows a node's members, and a choice into its fairness", async () => {
  const spec = (flag: string, choice: string) => `behavior Ring {
    nodes: 2
    local { ${flag}: Bool = false }
    states { on { initial: true } }
    transitions { on -> self on light(${choice} in 1..2) effect { node[${choice}].${flag} = true } }
    fairness { weak(on light(${choice})) }
    property lights { eventually(node[1].${flag}) }
}`;
  const root = project({ [MAIN]: spec("lit", "peer") });
  const editor = await startEditor(root);
  for (const [needle, newName] of Object.entries({ lit: "glows", peer: "other" })) {
    await editor.open(MAIN);
    write(await editor.ask("rename", MAIN, needle, { newName }));
  }
  expect(readFileSync(join(root, MAIN), "utf8")).toBe(spec("glows", "other"));
});
