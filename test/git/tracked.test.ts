import { join } from "node:path";
import { expect, test } from "vitest";
import { open, projectOf, readAll } from "../graph/open.js";
import { BAD, clean, committed, found, sh } from "./support.js";

const ignoring = {
  ...clean,
  ".gitignore": "build\n",
  "src/ui/build/é.ts": BAD,
  "src/ui/build/loose.ts": BAD,
};
const ADD = "git add -f src/ui/build/é.ts";
const tracked = [expect.stringContaining("src/ui/build/é.ts")];

test("a file counts from `git add -f` until `git rm --cached`, whatever is cached", async () => {
  const root = committed(ignoring);
  expect(await found(root, "")).toEqual([]);
  sh(root, ADD);
  for (const args of ["", "--staged", "--since HEAD"]) expect(await found(root, args)).toEqual(tracked);
  sh(root, "git rm -q --cached src/ui/build/é.ts");
  expect(await found(root, "")).toEqual([]);
});

test.each([
  ["version 3", `${ADD}; touch new; git add -N new`],
  ["version 4", `touch ${"a".repeat(200)}; git add -A; ${ADD}; git update-index --index-version 4`],
  ["two files", `${ADD}; git update-index --split-index`],
  ["SHA-256", `rm -rf .git; git init -q --object-format=sha256; git add -A; ${ADD}`],
])("an index of %s is read", (_, script) => {
  const { files } = open(committed(ignoring, script));
  expect(files.filter((file) => file.includes("build"))).toEqual(["src/ui/build/é.ts"]);
});

test("a broken index tracks nothing", () => {
  expect(open(committed(ignoring, `${ADD}; echo DIRC > .git/index`)).files.join()).not.toContain("build");
});

test("a worktree has its own index and the shared excludes", async () => {
  const script = `${ADD}; git commit -qm more; git worktree add -q other; git rm -q --cached src/ui/build/é.ts
    mkdir -p .git/info; echo scratch.ts >> .git/info/exclude; echo "$BAD" > other/src/ui/scratch.ts`;
  const worktree = join(committed(ignoring, script), "other");
  for (const args of ["", "--staged"]) expect(await found(worktree, args)).toEqual(tracked);
});

test("a submodule's index says what is tracked in it", () => {
  const inner = committed(ignoring, `${ADD}; git commit -qm more`);
  const root = committed(clean, `git -c protocol.file.allow=always submodule add -q "${inner}" lib`);
  expect(open(root).files).toContain("lib/src/ui/build/é.ts");
});

test.each([
  ["generated/", "./generated/client", "src/generated/client.ts"],
  ["generated/", "@/generated", "src/generated/index.ts"],
  ["*.gen.ts", "./routes.gen", "src/routes.gen.ts"],
  ["*.gen.ts", "./routes.gen.js", "src/routes.gen.ts"],
  ["env.js", "./env.js", "src/env.js"],
  ["*.js", "./gone.js", undefined],
  ["generated/", "./gone", undefined],
])("with %s ignored, the absent %s is %s", (pattern, specifier, expected) => {
  const root = projectOf({ ".gitignore": pattern, "src/a.ts": `import "${specifier}";` });
  const { imports, diagnostics } = readAll(open(root, { aliases: { "@": "src" } }));
  expect(imports.map(({ to }) => to)).toEqual([expected]);
  expect(diagnostics).toHaveLength(expected ? 0 : 1);
});

test.each([
  ["db", "src/db"],
  ['"out"', "out"],
])(
  "the scope %s holds a file that is yet to be generated, though its folder is absent",
  async (scope, folder) => {
    const root = projectOf({
      ".gitignore": folder,
      "system.intent": `constraint wall { !ui.depends(${scope}) }`,
      "src/ui/a.ts": `import "../../${folder}/client";`,
    });
    expect(await found(root, "--codebase src")).toEqual([expect.stringContaining("src/ui/a.ts")]);
  },
);
