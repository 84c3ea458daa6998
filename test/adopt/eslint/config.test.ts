import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import { describe, expect, test } from "vitest";
import { main } from "../../../src/cli/program.js";
import { arch } from "../../support/arch.js";
import { project } from "../../support/project.js";

const RULE = "@nx/enforce-module-boundaries";
const on = `{ "${RULE}": "error" }`;
const off = `{ "${RULE}": "off" }`;
const warn = `{ "${RULE}": 1 }`;

/** Each of these reaches into another project, so it is flagged wherever the rule is on. */
const probes = ["a/x.js", "a/x.test.js", "a/deep/y.js", "a/z.mjs", "c/x.js"];
const code = {
  "nx.json": "{}",
  ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}/project.json`, "{}"])),
  "b/index.js": "",
  ...Object.fromEntries(
    probes.map((file) => [file, `import "${"../".repeat(file.split("/").length - 1)}b/index.js";`]),
  ),
};

async function translate(files) {
  const root = project({ ...code, ...files });
  const report = (
    await arch(root, ["init", "--yes", "--format", "json", "--from", Object.keys(files)[0]!])
  ).json();
  return {
    root,
    status: report.status,
    messages: report.diagnostics.map(({ message }) => message).join("\n"),
  };
}

async function severities(root) {
  const { diagnostics, status } = (await arch(root, "check --format json")).json();
  expect(status).not.toBe("error");
  return probes
    .map(
      (probe) =>
        diagnostics.find((one) => one.code === "violation" && one.file === probe)?.severity[0] ?? "-",
    )
    .join("");
}

test.each([
  `{ rules: ${on} }`,
  `{ rules: ${on} }, { files: ["**/*.test.js"], rules: ${off} }`,
  `{ files: ["a/*"], rules: ${on} }`,
  `{ files: ["**/*.js", "**/*.none"], ignores: ["a/deep/**"], rules: ${on} }, { files: ["c/**"], rules: ${warn} }`,
  `{ files: [["a/**", "**/*.js"], "c/*.js"], rules: ${on} }`,
  `{ files: [["a/**", "!**/*.test.js"]], rules: ${on} }`,
  `{ ignores: ["a/**", "!a/x.js"], rules: ${on} }`,
  `{ ignores: ["a/deep", "c/"] }, { rules: ${on} }`,
  `{ ignores: ["a/*", "!a/x.js"] }, { rules: ${on} }`,
  `{ basePath: "a", files: ["*.js"], rules: ${on} }`,
  `{ rules: ${on} }, { files: ["a/**"], rules: ${off} }, { files: ["**/x.js"], rules: ${warn} }`,
  `{ files: ["none/**"], rules: ${on} }, { files: ["c/**"], rules: ${on} }`,
])("the rule holds where ESLint applies it: %s", async (blocks) => {
  const plugin = '{ plugins: { "@nx": { rules: { "enforce-module-boundaries": { create: () => ({}) } } } } }';
  const { root } = await translate({ "eslint.config.cjs": `module.exports = [${plugin}, ${blocks}];` });
  const eslint = new ESLint({ cwd: root });
  const configs = await Promise.all(probes.map((probe) => eslint.calculateConfigForFile(probe)));
  expect(await severities(root)).toBe(
    configs.map((config) => "-we"[config?.rules?.[RULE]?.[0] ?? 0]).join(""),
  );
});

test.each([
  [
    "overrides",
    {
      ".eslintrc": `// note\n{ "rules": ${on}, "overrides": [{ "files": "*.js", "excludedFiles": "x.js", "rules": ${off} }] }`,
    },
    "e--ee",
  ],
  [
    "YAML",
    {
      ".eslintrc.yml": `rules:\n  "${RULE}": warn\nignorePatterns: [deep/]`,
      ".eslintignore": "# note\n/c\n",
    },
    "ww-w-",
  ],
  ["package.json", { "package.json": `{ "eslintConfig": { "rules": ${on} } }` }, "eeeee"],
  [
    "extends in an override",
    {
      ".eslintrc.json": '{ "overrides": [{ "files": "a/**", "extends": ["./base", "eslint:recommended"] }] }',
      "base.json": `{ "overrides": [{ "files": "x.js", "rules": ${on} }] }`,
    },
    "e----",
  ],
  [
    "an installed plugin's config",
    {
      ".eslintrc.cjs": 'module.exports = { extends: "plugin:shop/all" };',
      "node_modules/eslint-plugin-shop/index.js": `exports.configs = { all: { rules: ${on} } };`,
    },
    "eeeee",
  ],
  [
    "defineConfig",
    {
      "eslint.config.ts": `import { defineConfig, globalIgnores } from "eslint/config"; const base: object = { rules: ${on} }; export default defineConfig(globalIgnores(["c"]), { files: ["**/x.js"], extends: [base] });`,
    },
    "e----",
  ],
  [
    "tseslint.config",
    {
      "eslint.config.mjs": `import ts from "typescript-eslint"; import gone from "gone"; const more = await import("gone/more"); export default ts.config(...ts.configs.strict, gone.configs.all, more.default, { ...gone.configs.base, rules: { ...gone.rules, ...${on} } });`,
    },
    "eeeee",
  ],
  [
    "FlatCompat",
    {
      "eslint.config.mjs": `import { FlatCompat } from "@eslint/eslintrc"; import { dirname } from "path"; import { fileURLToPath } from "node:url"; import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);\nconst __dirname = dirname(fileURLToPath(import.meta.url)); const compat = new FlatCompat({ baseDirectory: __dirname }); export default [...compat.extends("next"), ...compat.config({ rules: ${on} }).map((one) => ({ ...one, files: ["c/**"] }))];`,
    },
    "----e",
  ],
  [
    "a wrapper that gives a Promise",
    {
      "eslint.config.js": `import wrap from "wrap"; export default wrap({ rules: ${on} });`,
      "node_modules/wrap/index.js": "module.exports = async (...blocks) => blocks;",
    },
    "eeeee",
  ],
  [
    "a workspace that is not linked",
    {
      "eslint.config.js": 'import base from "@shop/lint/base"; export default base;',
      "package.json": '{ "workspaces": ["lint"] }',
      "lint/package.json": '{ "name": "@shop/lint", "exports": { "./base": "./all.js" } }',
      "lint/all.js": `import gone from "gone"; export default [gone, { rules: ${on} }];`,
    },
    "eeeee",
  ],
  [
    "`ignores` beside `extends` as the block's own",
    {
      "eslint.config.js": `import gone from "gone"; export default [{ rules: ${on} }, { ignores: ["a/**"], extends: [gone] }, { ignores: ["c/**"], rules: gone.rules }];`,
    },
    "eeeee",
  ],
])("it reads %s", async (_, files, expected) => {
  expect(await severities((await translate(files)).root)).toBe(expected);
});

test.each([
  [
    { ".eslintrc.json": `{ "extends": "airbnb", "rules": ${on} }` },
    "pass",
    "could not read `eslint-config-airbnb`",
  ],
  [
    {
      "eslint.config.js": `import tags from "gone"; export default [{ rules: { "${RULE}": [2, { depConstraints: [...tags] }] } }];`,
    },
    "error",
    "come from something that could not be read",
  ],
  [
    { ".eslintrc.json": `{ "rules": ${on} }`, "a/.eslintrc.json": `{ "rules": ${off} }` },
    "pass",
    "`a/.eslintrc.json` are not translated",
  ],
  [{ ".eslintrc.json": `{ "rules": ${off} }` }, "error", "switches on no rule that translates"],
  [{ ".eslintrc.json": `{ "rules": { "${RULE}": "loud" } }` }, "error", "severity"],
  [{ ".eslintrc.json": '{ "extends": "./.eslintrc.json" }' }, "error", "extends itself"],
  [
    {
      "eslint.config.js": `export default [{ files: ["new/**"], rules: ${on} }, { files: ["a/**"], rules: ${on} }];`,
    },
    "pass",
    "for `new/**` is not translated",
  ],
  [{ ".eslintrc.json": "{ nope" }, "error", "cannot read .eslintrc.json"],
  [{ "eslint.config.js": "export default [{ files: 1 }];" }, "error", "files: Invalid type"],
  [{ "eslint.config.js": "export default [{" }, "error", "cannot read eslint.config.js"],
])("it says what it could not read: %j", async (files, expected, reason) => {
  const { status, messages } = await translate(files);
  expect(messages).toContain(reason);
  expect(status).toBe(expected);
});

describe("a plain init", () => {
  const script = `require("fs").writeFileSync(__dirname + "/ran", ""); module.exports = [{ rules: ${on} }];`;

  test.each([
    ["eslint.config.cjs", script, true],
    [".dependency-cruiser.cjs", script, true],
    ["eslint.config.cjs", script.replace(RULE, "no-var"), false],
  ])("under --yes names %s if it has such rules, and does not run it", async (file, text, isOffered) => {
    const root = project({ ...code, [file]: text });
    const { stdout } = await arch(root, "init --yes");
    expect(stdout.includes(`arch init --from ${file}`)).toBe(isOffered);
    expect(existsSync(join(root, "ran"))).toBe(false);
  });

  test.each([
    ["y", true],
    ["", false],
  ])("on a terminal takes %j for whether to translate", async (answer, isTranslated) => {
    const root = project({ ...code, "eslint.config.cjs": script });
    const stream = { write: () => true };
    const ask = async (question) => (question.includes("Translate") ? answer : "y");
    await main(["init"], { cwd: root, env: {}, stdout: stream, stderr: stream, ask, exitCode: 0 });
    expect(readFileSync(join(root, "architecture.intent"), "utf8").includes("Translated from")).toBe(
      isTranslated,
    );
    expect(existsSync(join(root, "ran"))).toBe(isTranslated);
  });
});
