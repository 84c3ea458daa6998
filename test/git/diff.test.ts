import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { writeFiles } from "../support/project.js";
import { BAD, clean, committed, sh } from "./support.js";

const SPEC = `component Ui { implements "src/ui" }
component Db { implements "src/db" }
component Mail { implements "src/mail" }
constraint wall { !Ui.depends(Db) }
rationale Thin { decided because { "Screens stay thin." } justifies [wall] }
`;
const files = {
  ...clean,
  "package.json": '{ "dependencies": { "pg": "8" } }',
  "system.intent": SPEC,
  "src/mail/m.ts": "export const mail = 1;\n",
};
const indebted = { ...files, "src/ui/a.ts": BAD };
const edit = (from: string, to: string) => ({ "system.intent": SPEC.replace(from, to) });

async function told(root: string, flags = "") {
  const { stdout, stderr, exitCode } = await arch(root, `diff HEAD ${flags}`.trim());
  expect([exitCode, stderr]).toEqual([0, ""]);
  return stdout.replace(/since \w{7}/, "since BASE");
}

async function changes(before: Record<string, string>, after: Record<string, string>) {
  const root = committed(before);
  writeFiles(root, after);
  return (await told(root)).match(/(?<=^ {2})\w.*/gm)?.map((line) => line.replace(/ +/, " ")) ?? [];
}

const NOTHING = "No change to the architecture since BASE.\n";

test("dependencies, packages and debt come and go", async () => {
  const using = { ...files, "src/ui/a.ts": `${BAD}import "pg";\n` };
  expect(await changes(files, using)).toEqual([
    "added wall: src/ui/a.ts:1 -> src/db/x.ts",
    "added Ui -> Db (1 import, breaks a rule): src/ui/a.ts:1 -> src/db/x.ts",
    "added pg (in Ui; new to the code): src/ui/a.ts:2",
  ]);
  expect(await changes(using, files)).toEqual([
    "paid wall: src/ui/a.ts -> src/db/x.ts",
    "removed Ui -> Db (1 import): src/ui/a.ts:1 -> src/db/x.ts",
    "removed pg (in Ui; gone from the code): src/ui/a.ts:2",
  ]);
});

test.each([
  ["nothing", ""],
  ["a file", "mv src/ui/a.ts src/ui/b.ts"],
  ["a folder", `git mv src/ui src/screens; sed -i.old 's,src/ui,src/screens,' system.intent`],
  ["a component", "sed -i.old s/Ui/Screens/g system.intent"],
  ["a constraint", "sed -i.old s/wall/fence/g system.intent"],
  ["the spec", "git mv system.intent other.intent"],
])("renaming %s tells nothing", async (_, script) => {
  expect(await told(committed(indebted, script))).toBe(NOTHING);
});

test("renaming a folder that a rule names tells nothing", async () => {
  const script = "git mv src/ui src/screens; sed -i.old s/ui/screens/ system.intent";
  expect(await told(committed({ ...clean, "src/ui/a.ts": BAD }, script))).toBe(NOTHING);
});

test.each([
  [edit("(Db)", "(Db) ignoring types"), "weakened wall: !Ui.depends(…) gains ignoring types"],
  [
    edit("(Db)", '(Db) allow { from: ["src/ui/a.ts"] reason: "old" }'),
    'weakened wall: !Ui.depends(…) gains allow from: "src/ui/a.ts" reason: "old"',
  ],
  [edit("wall {", "wall { severity: warning "), "weakened wall: severity: warning; was error"],
  [edit("(Db)", "([Db, Mail])"), "tightened wall: !Ui.depends(…) gains Mail"],
  [edit("(Db)", "(Mail)"), "changed wall: !Ui.depends(…) gains Mail, drops Db"],
  [edit("!Ui.depends(Db)", "acyclic(all)"), "changed wall: acyclic(all); was !Ui.depends(Db)"],
  [{ "system.intent": SPEC.replace(/constraint[^]*/, "") }, "removed wall: !Ui.depends(Db)"],
  [
    { "src/ui/a.ts": `// arch-allow wall: soon\n${BAD}` },
    "weakened wall: gains arch-allow at src/ui/a.ts:1: soon",
  ],
  [
    { ".intentrc": "lint: { unresolved-import: off }" },
    "weakened config lint: unresolved-import: off; was its default",
  ],
])("an edit of a rule is told, and pays no debt: %#", async (after, expected) => {
  expect(await changes(indebted, after)).toEqual([expected]);
});

test("a new exception is told beside a stricter list", async () => {
  expect(await changes(files, edit("(Db)", "([Db, Mail]) ignoring types"))).toEqual([
    "weakened wall: !Ui.depends(…) gains ignoring types",
    "tightened wall: !Ui.depends(…) gains Mail",
  ]);
});

test("an import that stays is not paid when its file moves and its rule is replaced", async () => {
  const root = committed({ ...indebted, "src/ui/b.ts": "" }, "git mv src/ui/a.ts src/mail");
  writeFiles(root, edit("!Ui.depends(Db)", "acyclic(all)"));
  expect(await told(root)).not.toContain("paid");
});

test("an excluded violation is not paid", async () => {
  const found = await changes({ ...indebted, "src/ui/b.ts": "" }, { ".intentrc": "exclude: src/ui/a.ts" });
  expect(found[0]).toBe('weakened config exclude: gains "src/ui/a.ts"');
  expect(found.join()).not.toContain("paid");
});

test("a rule that goes with its decision still quotes it", async () => {
  const root = committed(files);
  writeFiles(root, { "system.intent": SPEC.replace(/constraint[^]*/, "") });
  expect(await told(root)).toContain("why: Thin: Screens stay thin.");
});

test("states, transitions and claims", async () => {
  const door = (states: string, transitions: string, rest = "") => ({
    "system.intent": `behavior Door { states { shut { initial: true } ${states} } transitions { ${transitions} } ${rest} }`,
  });
  const before = door("open", "shut -> open on push open -> shut on pull", "property p { eventually(open) }");
  expect(await changes(before, door("open stuck", "shut -> open on push open -> stuck on jam"))).toEqual([
    "removed Door.p: eventually(open)",
    "added Door (state): stuck, terminal",
    "added Door (transition): open -> stuck on jam",
    "removed Door (transition): open -> shut on pull",
  ]);
  expect(await changes(door("open", "shut -> open on push"), door("ajar", "shut -> ajar on push"))).toEqual(
    [],
  );
});

test.each([
  ["no spec", "git rm -q system.intent"],
  ["spec or config is broken", "echo '{' > system.intent"],
  ["spec or config is broken", "echo 'nonsense: 1' > .intentrc; git add .intentrc"],
])("a base with %s is held to today's", async (note, script) => {
  const root = committed(indebted, `${script}; git commit -qam break; rm -f .intentrc`);
  writeFiles(root, { "system.intent": SPEC, "src/ui/b.ts": 'import "../mail/m";' });
  const text = await told(root);
  expect(text).toContain(note);
  expect(text).toContain("Ui -> Mail");
  expect(text).not.toMatch(/Ui -> Db|Violations/);
});

test("a component whose code is new to a base with no spec", async () => {
  const root = committed(
    files,
    "git rm -qr system.intent src/mail; git commit -qm less; git checkout -q HEAD~ .",
  );
  writeFiles(root, { "src/ui/b.ts": 'import "../mail/m";' });
  expect(await told(root)).toContain("Ui -> Mail");
});

test("--staged takes the index, and JSON has a version", async () => {
  const root = committed(files, 'echo "$BAD" > src/ui/a.ts');
  expect(await told(root, "--staged")).toBe(NOTHING);
  sh(root, "git add -A");
  await arch(root, "baseline");
  expect(JSON.parse(await told(root, "--format json"))).toMatchObject({
    version: 1,
    debts: [{ change: "added", constraint: "wall", file: "src/ui/a.ts", line: 1, inBaseline: true }],
    dependencies: [{ change: "added", from: "Ui", to: "Db", status: "debt" }],
  });
});

test("Markdown draws the change, keeps names as text, and fits a comment", async () => {
  const root = committed(files);
  const rules = Array.from(
    { length: 300 },
    (_, index) => `constraint c${index} { !Db.depends(package("${"é".repeat(300)}${index}")) }`,
  );
  writeFiles(root, {
    "system.intent": SPEC.replaceAll("Ui", '`<b>"x`') + rules.join("\n"),
    "src/ui/a.ts": BAD,
  });
  const page = await told(root, "--format markdown");
  expect(page).toContain('```mermaid\nflowchart LR\n  n0["#60;b#62;#34;x"]\n  n1["Db"]\n  n0 ==>');
  expect(page).toContain("And 260 more added.");
  expect(Buffer.byteLength(page)).toBeLessThan(65_536);
});

test("a wrong ref or spec is exit 2", async () => {
  const root = committed(files);
  expect(await arch(root, "diff nope")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("diff: git knows no"),
  });
  writeFiles(root, { "system.intent": "{" });
  expect((await arch(root, "diff HEAD --format json")).json().status).toBe("error");
});
