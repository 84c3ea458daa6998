import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project } from "../support/project.js";
import { BAD, clean, committed, found, sh, under } from "./support.js";

const IN_A = ["violation src/ui/a.ts:1"];
const STAGE = 'echo "$BAD" > src/ui/a.ts; git add -A';

describe("--staged", () => {
  test.each([
    ["a staged fault that the disk has lost", `${STAGE}; echo > src/ui/a.ts`, IN_A],
    ["a fault that is not staged", 'echo "$BAD" > src/ui/a.ts', []],
    ["files that the disk lacks", `${STAGE}; rm -r src system.intent`, IN_A],
    ["an untracked source", 'echo "$BAD" > src/ui/b.ts', []],
    ["an intent to add", "echo '{' > more.intent; echo '{' > .intentrc; git add -N .", []],
    ["an untracked spec and config", "echo '{' > more.intent; echo '{' > .intentrc", []],
    ["an ignored spec", "echo more.intent >> .gitignore; git add -A; echo '{' > more.intent", []],
    ["an unstaged edit of the spec", `${STAGE}; echo '{' > system.intent`, IN_A],
    ["an unstaged .gitignore", `${STAGE}; echo a.ts >> .gitignore`, IN_A],
    [
      "a staged config",
      `echo 'exclude: [src/ui/b.ts]' > .intentrc; echo "$BAD" > src/ui/b.ts; git add -A; rm .intentrc`,
      [],
    ],
    [
      "an import of an untracked file",
      `echo 'import "./b";' > src/ui/a.ts; git add -A; echo > src/ui/b.ts`,
      ["unresolved-import src/ui/a.ts:1"],
    ],
    [
      "an import of a generated file",
      `echo 'import "./gen/b.gen";' > src/ui/a.ts; echo '*.gen.ts' >> .gitignore; git add -A; mkdir src/ui/gen; echo > src/ui/gen/b.gen.ts`,
      [],
    ],
    [
      "a generated tsconfig",
      `echo .nuxt >> .gitignore; mkdir .nuxt; echo '{"compilerOptions":{"paths":{"~/*":["../src/*"]}}}' > .nuxt/tsconfig.json; echo '{"extends":"./.nuxt/tsconfig.json"}' > tsconfig.json; echo 'import "~/db/x";' > src/ui/a.ts; git add -A`,
      IN_A,
    ],
    [
      "a file assumed unchanged",
      `${STAGE}; git update-index --assume-unchanged src/ui/a.ts; echo > src/ui/a.ts`,
      IN_A,
    ],
    [
      "a sparse checkout",
      `${STAGE}; git commit -qm bad; git sparse-checkout set --sparse-index src/db`,
      IN_A,
    ],
    [
      "spaces and accents",
      `echo "$BAD" > 'src/ui/é b.ts'; git add -A; rm src/ui/é*`,
      ["violation src/ui/é b.ts:1"],
    ],
    [
      "autocrlf",
      `git config core.autocrlf true; printf '\\r\\nimport "../db/x";\\r\\n' > src/ui/a.ts; git add -A`,
      ["violation src/ui/a.ts:2"],
    ],
    [
      "links",
      `ln -s db src/store; ln -s loop src/loop; echo 'import "../store/x";' > src/ui/a.ts; git add -A; rm src/store`,
      IN_A,
    ],
    [
      "a link from node_modules",
      `echo '{"name":"db","main":"x.ts"}' > src/db/package.json; echo 'import "db";' > src/ui/a.ts; git add -A; mkdir node_modules; ln -s ../src/db node_modules/db; rm -r src/db`,
      IN_A,
    ],
    [
      "a submodule",
      `git init -q src/ui/sub; cd src/ui/sub; echo 'import "../../db/x";' > s.ts; git add -A; git commit -qm s; echo > s.ts; cd ../../..; git add -A`,
      ["violation src/ui/sub/s.ts:1"],
    ],
    [
      "a conflict",
      "git checkout -qb other; echo 1 > f; git add f; git commit -qm 1; git checkout -q main; echo 2 > f; git add f; git commit -qm 2; git merge other || true",
      ["git"],
    ],
  ])("%s", async (_, script, expected) => {
    expect(await found(committed(clean, script), "--staged")).toEqual(expected);
  });

  test("needs a repository, and no commit", async () => {
    const root = project({ ...clean, "src/ui/a.ts": BAD });
    expect(await found(root, "--staged")).toEqual(["git"]);
    sh(root, "git init -q; git add -A");
    expect(await found(root, "--staged")).toEqual(IN_A);
  });

  test("works in a subfolder of a worktree", async () => {
    const root = committed(
      under("app", clean),
      `git worktree add -q wt; cd wt/app; ${STAGE}; echo > src/ui/a.ts`,
    );
    expect(await found(join(root, "wt/app/src"), "--staged")).toEqual(IN_A);
    expect(await found(join(root, "app"), "--staged")).toEqual([]);
  });

  test("quotes the staged line, writes nothing, and leaves the disk's verdict alone", async () => {
    const root = committed(clean, `${STAGE}; echo > src/ui/a.ts`);
    const before = sh(root, "git status --short --ignored");
    expect((await arch(root, "check --staged")).stdout).toContain(BAD);
    expect(sh(root, "git status --short --ignored")).toBe(before);
    expect(await found(root, "")).toEqual([]);
    expect(await found(root, "--staged")).toEqual(IN_A);
  });
});

describe("appended file names", () => {
  const files = {
    ...clean,
    "src/ui/a.ts": BAD,
    "other.intent": "system S { constraint up { !db.depends(ui) } }",
    LICENSE: "",
    "old.txt": "",
  };

  test.each([
    ["src/db/x.ts ROOT/package.json LICENSE", IN_A],
    ["src/gone.ts old.txt", IN_A],
    ["src/db/x.ts other.intent", IN_A],
    ["--staged ROOT/other.intent", IN_A],
    ["other.intent", []],
    ["--staged --spec other.intent system.intent src/ui/a.ts", []],
    ["src/db/x.ts sistem.intent", ["no-spec"]],
    ["--staged system.intnet", ["no-spec"]],
    ["--staged desing", ["no-spec"]],
  ])("%s", async (args, expected) => {
    const root = committed(files, "git rm -q old.txt");
    expect(await found(root, args.replace("ROOT", root))).toEqual(expected);
  });
});
