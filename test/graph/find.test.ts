import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { empty, open, projectOf, readAll } from "./open.js";

const code = (files: readonly string[]) => files.filter((file) => file.endsWith(".ts"));

describe("ignored files", () => {
  test("dot-folders are code; node_modules and .git are not", () => {
    const root = projectOf(
      empty(".storybook/a.ts", "node_modules/x/a.ts", "p/node_modules/a.ts", ".git/a.ts"),
    );
    expect(code(open(root).files)).toEqual([".storybook/a.ts"]);
  });

  test("agree with git on any two nested .gitignore files", () => {
    const paths = [
      "a.ts",
      "gen/a.ts",
      "Gen/b.ts",
      "p/a.ts",
      "p/b.ts",
      "p/gen/a.ts",
      "p/gen/b.ts",
      "p/q/gen/b.ts",
    ];
    const rules = [
      "gen",
      "/gen",
      "gen/",
      "gen/*",
      "a.ts",
      "*.ts",
      "p/gen",
      "**/q",
      "q/**",
      "*",
      "*/",
      "/a.ts",
    ];
    const file = fc.array(fc.constantFrom(...rules, ...rules.map((rule) => `!${rule}`)), { maxLength: 3 });
    const property = fc.property(file, file, (outer, inner) => {
      const root = projectOf({
        ...empty(...paths),
        ".gitignore": outer.join("\n"),
        "p/.gitignore": inner.join("\n"),
      });
      const git = (...args: string[]) => execFileSync("git", args, { cwd: root, encoding: "utf8" });
      git("init", "-q", "--template=");
      const listed = git("ls-files", "-o", "--exclude-per-directory=.gitignore").split("\n");
      expect(code(open(root).files)).toEqual(code(listed).sort());
    });
    fc.assert(property, { seed: 1, numRuns: 40, examples: [[["gen", "a.ts"], ["!gen"]]] });
  });

  test.each([
    ["count up to the git root", { ".git/HEAD": "" }, ["a.ts"]],
    ["do not count outside the repository", { "apps/web/.git": "" }, ["a.ts", "dist/a.ts", "gen/a.ts"]],
  ])("those above the project %s", (_, marker, expected) => {
    const files = empty("apps/web/a.ts", "apps/web/dist/a.ts", "apps/web/gen/a.ts");
    const root = projectOf({ ...files, ...marker, ".gitignore": "dist\n/apps/web/gen" });
    expect(code(open(join(root, "apps/web")).files)).toEqual(expected);
  });

  test("a root or a project that is asked for is scanned although ignored", () => {
    const root = projectOf({ ".gitignore": "work", ...empty(".git/HEAD", "work/lib/a.ts") });
    expect(open(root, { roots: ["work/lib"] }).files).toEqual(["work/lib/a.ts"]);
    expect(open(join(root, "work")).files).toEqual(["lib/a.ts"]);
  });

  test("an ignored file can be a target, but is not read", () => {
    const codebase = open(
      projectOf({ ".gitignore": "gen", "a.ts": 'import "./gen/b"', "gen/b.ts": 'import "../a"' }),
    );
    expect(codebase.importsOf("a.ts")[0].to).toBe("gen/b.ts");
    expect(codebase.importsOf("gen/b.ts")).toEqual([]);
  });
});

test.each([
  [["**/*.test.ts"], ["src/(old)/b.ts", "src/a.ts"]],
  [["(old)", "./src/a.ts"], ["src/a.test.ts"]],
  [["src\\(old)\\"], ["src/a.test.ts", "src/a.ts"]],
  [["src", "!**/b.ts"], ["src/(old)/b.ts"]],
])("exclude %j", (exclude, expected) => {
  const root = projectOf(empty("src/a.ts", "src/a.test.ts", "src/(old)/b.ts"));
  expect(open(root, { roots: ["src"], exclude }).files).toEqual(expected);
});

describe("links", () => {
  test("a file counts once, under its real path", () => {
    const root = projectOf({
      "src/a.ts": 'import "./alias"; import "./shared/c"',
      ...empty("src/b.ts", "shared/c.ts", "other/d.ts"),
      "src/alias.ts": "-> b.ts",
      "src/shared": "-> ../shared",
      "src/up": "-> ..",
      "shared/back": "-> ../src",
    });
    const codebase = open(root, { roots: ["src", "src/a.ts"] });
    expect(codebase.files).toEqual(["shared/c.ts", "src/a.ts", "src/b.ts"]);
    expect(code(codebase.projectFiles())).toEqual(["other/d.ts", "shared/c.ts", "src/a.ts", "src/b.ts"]);
    expect(codebase.importsOf("src/a.ts").map(({ to }) => to)).toEqual(["src/b.ts", "shared/c.ts"]);
  });

  test("a file outside the project is named by its link", () => {
    const root = projectOf({
      "app/a.ts": 'import "./kit/b"',
      "app/kit": "-> ../kit",
      "kit/b.ts": 'import "../app/a"',
    });
    const { imports } = readAll(open(join(root, "app")));
    expect(imports.map(({ from, to }) => `${from} ${to}`)).toEqual(["a.ts kit/b.ts", "kit/b.ts a.ts"]);
  });
});

test("a source file over the size limit is an error", () => {
  expect(() => readAll(open(projectOf({ "big.js": " ".repeat(2 ** 24 + 1) })))).toThrow(
    /big.js is larger than 16 MB/,
  );
});

test("progress counts the source files of the roots", () => {
  const steps: string[] = [];
  readAll(
    open(projectOf(empty("a.ts", "b.js", "c.css")), {
      onProgress: (done, total) => steps.push(`${done}/${total}`),
    }),
  );
  expect(steps).toEqual(["1/2", "2/2"]);
});

test("a source file with too many tokens is an error, but long text and comments are few", () => {
  const text = `import "pg"; x = "${"a ".repeat(2e6)}";\n/* ${"a ".repeat(2e6)} */`;
  const codebase = open(projectOf({ "dense.js": "a;".repeat(1.6e6), "text.js": text }));
  expect(() => codebase.importsOf("dense.js")).toThrow(/more than 3 million tokens/);
  expect(codebase.importsOf("text.js")).toMatchObject([{ package: "pg" }]);
});

test.skipIf(process.platform === "win32")("a named pipe is refused, not waited for or skipped", () => {
  const root = projectOf({});
  execFileSync("mkfifo", ["a.ts", "events"], { cwd: root });
  expect(() => readAll(open(root))).toThrow(/a.ts: it is a named pipe/);
  expect(readAll(open(root, { exclude: ["a.ts"] })).diagnostics).toEqual([]);
});
