import { join } from "node:path";
import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { writeFiles } from "../support/project.js";
import { BAD, clean, committed, found, sh, under } from "./support.js";

const indebted = { ...clean, "src/ui/a.ts": BAD };
const ADD = 'echo "$BAD" > src/ui/b.ts';
const IN_B = ["violation src/ui/b.ts:1"];

test.each([
  ["old debt on another line", '(echo; echo "$BAD") > src/ui/a.ts', []],
  ["a new violation", ADD, IN_B],
  ["a committed one", `${ADD}; git add -A; git commit -qm b`, IN_B],
  ["a second of the same", 'echo "$BAD" >> src/ui/a.ts', ["violation src/ui/a.ts:2"]],
  [
    "a fix that main has made since",
    "git checkout -q main; echo > src/ui/a.ts; git commit -qam fix; git checkout -q topic",
    [],
  ],
  ["a renamed file", "git mv src/ui/a.ts src/ui/c.ts", []],
  ["a file renamed without git", "mv src/ui/a.ts src/ui/c.ts", []],
  ["a renamed target", "mkdir src/db/x; git mv src/db/x.ts src/db/x/index.ts", []],
  ["a renamed spec", "git mv system.intent new.intent", []],
  [
    "a new rule",
    "echo 'system S { constraint strict { !ui.depends(db) } }' > more.intent",
    ["violation src/ui/a.ts:1"],
  ],
  [
    "a broken spec",
    "echo 'system S { constraint c { !ui.depends(nope) } }' > more.intent",
    ["unknown-name more.intent:1"],
  ],
])("%s", async (_, script, expected) => {
  expect(await found(committed(indebted, `git checkout -qb topic; ${script}`), "--since main")).toEqual(
    expected,
  );
});

test("a move that breaks a rule is new", async () => {
  const root = committed({ ...clean, "src/jobs/b.ts": BAD }, "git mv src/jobs/b.ts src/ui");
  expect(await found(root, "--since HEAD")).toEqual(IN_B);
});

test("a base with a broken spec excuses nothing, and says so", async () => {
  const root = committed({ ...indebted, "system.intent": "{" });
  writeFiles(root, indebted);
  expect(await found(root, "--since HEAD")).toEqual(["since", "violation src/ui/a.ts:1"]);
});

test("combines with --staged in a subfolder, and counts what it excuses", async () => {
  const root = committed(under("app", indebted), `cd app; git mv src/ui/a.ts src/ui/c.ts; ${ADD}`);
  const report = (await arch(join(root, "app"), "check --staged --since HEAD -f json")).json();
  expect(report).toMatchObject({ status: "pass", summary: { excused: { since: 1 } } });
  expect(await found(join(root, "app"), "--since HEAD")).toEqual(IN_B);
});

test("one old violation does not excuse two, through the baseline and the base", async () => {
  const root = committed(indebted);
  expect((await arch(root, "baseline")).exitCode).toBe(0);
  sh(root, 'echo "$BAD" >> src/ui/a.ts');
  expect(await found(root, "--since HEAD")).toEqual([
    "baseline-grown intent-baseline.jsonl:2",
    "violation src/ui/a.ts:2",
  ]);
});

test("excuses a counterexample only for the check that had one", async () => {
  const spec = (more: string) =>
    `behavior B { states { a { initial: true } b { terminal: true } } transitions { a -> b on go }\ninvariant old { a }\n${more} }`;
  const root = committed({ "b.intent": spec("") });
  writeFiles(root, { "b.intent": spec("invariant fresh { !b }") });
  expect(await found(root, "--since HEAD")).toEqual(["counterexample b.intent:3"]);
});

test.each([
  [".", "nope", "git fetch origin"],
  [".", "--all", "git fetch origin"],
  ["shallow", "origin/main", "git fetch --unshallow"],
])("in %s, --since=%s is refused with the fix", async (folder, ref, fix) => {
  const root = committed(
    clean,
    'git checkout -qb topic; git commit -qm b --allow-empty; git clone -q --depth 1 --no-single-branch "file://$PWD" shallow',
  );
  const { exitCode, stdout } = await arch(join(root, folder), ["check", `--since=${ref}`]);
  expect(exitCode).toBe(2);
  expect(stdout).toContain(fix);
});

test("a name that stood for nothing at the base stops no other rule from excusing", async () => {
  const more = "system S { constraint later { !jobs.depends(db) } }";
  const root = committed({ ...indebted, "more.intent": more }, 'mkdir src/jobs; echo "$BAD" > src/jobs/j.ts');
  expect(await found(root, "--since HEAD")).toEqual(["violation src/jobs/j.ts:1"]);
});

test("a renamed folder keeps its debts, and the last file to leave one for another does not", async () => {
  const files = {
    "system.intent": 'constraint c { !folders("src/ui/*").depends(db) }',
    "src/ui/cart/a.ts": 'import "../../db/x";',
    "src/ui/pay/b.ts": "",
    "src/db/x.ts": "",
  };
  expect(await found(committed(files, "git mv src/ui/cart src/ui/basket"), "--since HEAD")).toEqual([]);
  expect(
    await found(committed(files, "mv src/ui/cart/a.ts src/ui/pay; rmdir src/ui/cart"), "--since HEAD"),
  ).toEqual(["violation src/ui/pay/a.ts:1"]);
});

const wall = (rules: string) => ({ "system.intent": `constraint wall { ${rules} }`, "src/mail/x.ts": "" });
const WEAKENED = ["rule-weakened src/ui/b.ts:1"];

test.each([
  ["drops the target", wall("!ui.depends(mail)"), WEAKENED],
  ["adds an exception", wall('!ui.depends(db) allow { exception: [ui] reason: "now" }'), WEAKENED],
  ["excludes the file", { ".intentrc": "exclude: src/ui/b.ts" }, WEAKENED],
  ["widens the rule", wall("!ui.depends([db, mail])"), IN_B],
])("a change that adds a violation and %s", async (_, change, expected) => {
  const root = committed({ ...indebted, ...wall("!ui.depends(db)") }, ADD);
  writeFiles(root, change);
  expect(await found(root, "--since HEAD")).toEqual(expected);
});

test("loosening a rule is no news where the change does not break it", async () => {
  const root = committed({ ...indebted, ...wall("!ui.depends(db)") });
  writeFiles(root, wall("!ui.depends(mail)"));
  expect(await found(root, "--since HEAD")).toEqual([]);
});
