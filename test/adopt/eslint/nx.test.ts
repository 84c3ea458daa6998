import { expect, test } from "vitest";
import { arch } from "../../support/arch.js";
import { project, writeFiles } from "../../support/project.js";
import { later, library, marked, workspace } from "./nx-fixture.js";

async function flagged(root) {
  const { diagnostics } = (await arch(root, "check --format json")).json();
  expect(diagnostics.filter(({ code }) => !["violation", "unresolved-import"].includes(code))).toEqual([]);
  const violations = diagnostics.filter(({ code }) => code === "violation");
  return [...new Set(violations.map(({ file, line }) => `${file}:${line}`))].sort();
}

async function translate(options, files, name = "@nx/enforce-module-boundaries") {
  const root = project({
    "nx.json": "{}",
    "tsconfig.base.json": '{ "compilerOptions": { "paths": { "@s/*": ["./libs/*/src/index.ts"] } } }',
    ".eslintrc.json": JSON.stringify({ ignorePatterns: ["**/*"], rules: { [name]: ["error", options] } }),
    ...files,
  });
  const report = (await arch(root, "init --yes --from .eslintrc.json --format json")).json();
  return { root, messages: report.diagnostics.map(({ message }) => message).join("\n") };
}

test("the spec flags what Nx does, also for a tag that comes into use later", async () => {
  const root = project(workspace);
  expect((await arch(root, "init --yes --from eslint.config.js")).exitCode).toBe(0);
  // Nx reports each import of a cycle; a spec reports the cycle once.
  const expected = (files) => marked(files).filter((place) => place !== "libs/pong/src/index.ts:1");
  expect(await flagged(root)).toEqual(expected(workspace));
  writeFiles(root, later);
  expect(await flagged(root)).toEqual(expected({ ...workspace, ...later }));
});

test("with one library and no options, the built-in bans wait for the projects to come", async () => {
  const { root } = await translate({}, library("a", [], []), "@nrwl/nx/enforce-module-boundaries");
  expect(await flagged(root)).toEqual([]);
  const more = { ...library("b", [], ['"@s/a";', '"../../a/src"; //!']) };
  writeFiles(root, more);
  expect(await flagged(root)).toEqual(marked(more));
});

test("`allow` may take away every target of a rule", async () => {
  const options = { allow: ["@s/b"], depConstraints: [{ sourceTag: "*", onlyDependOnLibsWithTags: ["x"] }] };
  const { root } = await translate(options, { ...library("a", [], ['"@s/b";']), ...library("b", [], []) });
  expect(await flagged(root)).toEqual([]);
});

test("a quote in a tag stays text", async () => {
  const tag = 'a") } "';
  const files = { ...library("a", [tag], ['"@s/b"; //!']), ...library("b", ["b"], []) };
  const { root } = await translate(
    { depConstraints: [{ sourceTag: tag, onlyDependOnLibsWithTags: [] }] },
    files,
  );
  expect(await flagged(root)).toEqual(marked(files));
});

test.each([
  [{ enforceBuildableLibDependency: true }, "option `enforceBuildableLibDependency` is not translated"],
  [
    { depConstraints: [{ sourceTag: "/^(?!a)/", onlyDependOnLibsWithTags: [] }] },
    "cannot be written with `*`",
  ],
  [
    { depConstraints: [{ sourceTag: "a", onlyDependOnLibsWithTags: "b" }] },
    "depConstraints.0.onlyDependOnLibsWithTags",
  ],
  [
    { depConstraints: [{ sourceTag: "*", bannedExternalImports: ["a b"] }] },
    "cannot be the name of a package",
  ],
  [{ allow: ["("] }, "is not a regular expression"],
])("what does not translate is listed: %j", async (options, reason) => {
  const { messages } = await translate(options, library("a", ["a"], []));
  expect(messages).toContain(reason);
});

test.each([
  ['!tagged("gone").depends(projects("a"))', "empty-scope"],
  ['!optional("libs").depends(projects("a"))', "type"],
])("only `optional` lets a tag fit nothing, and it takes no path: %s", async (rule, code) => {
  const root = project({
    "nx.json": "{}",
    ...library("a", ["a"], []),
    "a.intent": `system S { constraint c { ${rule} } }`,
  });
  expect((await arch(root, "check --format json")).json().diagnostics).toMatchObject([{ code }]);
});
