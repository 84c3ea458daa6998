import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { translateEslintConfig } from "../../src/adopt/eslint/translate.js";
import { structural } from "../../src/commands/check.js";
import { openProject } from "../../src/config/project.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { labelFindings, writeAllPairs } from "../support/all-pairs.js";
import { project, repository, writeFiles } from "../support/project.js";

function translate(eslintrc, files) {
  const root = project({ ...files, "package.json": "{}", ".eslintrc.json": JSON.stringify(eslintrc) });
  return { root, ...translateEslintConfig(new Workspace(openProject({ cwd: root })), ".eslintrc.json") };
}

function translateAndCheck(eslintrc, files, later = {}) {
  const { root, spec, config } = translate(eslintrc, files);
  writeFiles(root, { ...later, "system.intent": spec, ".intentrc": JSON.stringify(config) });
  const found = structural({ cwd: root, cache: false }).diagnostics.filter(
    ({ severity }) => severity !== "hint",
  );
  expect(
    found.filter(({ code }) => code !== "violation"),
    spec,
  ).toEqual([]);
  const places = found.map(({ file, line }) => `${file}:${line}`);
  return { spec, found, places };
}

describe("the spec flags the imports that the real rule flagged, in files that came later too", () => {
  const folder = join(repository, "fixtures/eslint-rules");
  test.each(readdirSync(folder))("%s", (name) => {
    const fixture = JSON.parse(readFileSync(join(folder, name), "utf8"));
    const { files, labels } = writeAllPairs([...fixture.files, ...fixture.later], fixture);
    const { found, spec } = translateAndCheck(
      fixture.config,
      writeAllPairs(fixture.files, fixture).files,
      files,
    );
    expect(labelFindings(found, labels), spec).toEqual(fixture.flagged);
  });
});

const code = {
  "src/ui/a/x.ts": 'import "../../db/b/y";\n',
  "src/db/b/y.ts": "",
  "src/db/c/z.ts": "",
  "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@data/*": ["./src/db/*"] } } }),
};
const settings = {
  "boundaries/elements": [
    { type: "ui", pattern: "src/ui/*", capture: ["name"] },
    { type: "db", pattern: "src/db/*", capture: ["name"] },
  ],
};
const policy = (one) => ({ "boundaries/dependencies": [2, { default: "allow", rules: [one] }] });
const message = "Ask the service.";

test.each([
  policy({ from: "ui", disallow: "db", message }),
  { "import-x/no-restricted-paths": [2, { zones: [{ target: "src/ui", from: "src/db", message }] }] },
  { "@typescript-eslint/no-restricted-imports": [2, { patterns: [{ group: ["**/db/**"], message }] }] },
])("a failure gives the rule's message: %j", (rules) => {
  const { found, places } = translateAndCheck({ settings, rules }, code);
  expect(places).toEqual(["src/ui/a/x.ts:1"]);
  expect(JSON.stringify(found)).toContain(message);
});

test.each([
  [policy({ from: "ui", disallow: "db", importKind: "type" }), "a ban on type imports alone"],
  [policy({ from: "ui", disallow: [["db", { name: "!${from.name}" }]] }), "the values that it has today"],
  [
    policy({ from: "ui", disallow: { to: { element: { parent: { type: "db" } } } } }),
    "`parent` has no counterpart",
  ],
  [policy({ from: 7, disallow: "db" }), "7 should be a string"],
  [{ "boundaries/no-private": 2 }, "no element lies inside another"],
  [
    { "import/no-restricted-paths": [2, { zones: [{ target: "src/ui", from: "src/gone" }] }] },
    '"src/gone" fits no file',
  ],
  [{ "import/no-cycle": [2, { maxDepth: 1 }] }, "`maxDepth` is left out"],
  [{ "no-restricted-imports": [2, { patterns: ["@data/*"] }] }, "is taken for a package"],
  [{ "no-restricted-imports": [2, { patterns: ["../*"] }] }, "how a relative import is spelt"],
  [{ "no-restricted-imports": [2, { patterns: [{ regex: "^pg" }] }] }, "`regex` has no counterpart"],
])("what is not exact is listed: %j", (rules, reason) => {
  const { diagnostics } = translate({ settings, rules }, code);
  expect(diagnostics.map((one) => one.message).join("\n")).toContain(reason);
});

test("no-cycle passes over type imports, and over dynamic ones if it is told to", () => {
  const files = {
    "a.ts": 'import "./b";\n',
    "b.ts": 'import("./a");\n',
    "c.ts": 'import "./d";\nexport type C = 1;\n',
    "d.ts": 'import type { C } from "./c";\n',
  };
  const check = (options) => translateAndCheck({ rules: { "import/no-cycle": [2, options] } }, files).places;
  expect(check({})).toEqual(["a.ts:1"]);
  expect(check({ allowUnsafeDynamicCyclicDependency: true })).toEqual([]);
});

test("allowTypeImports lets a type through, in the files that the rule is on for", () => {
  const rules = { "no-restricted-imports": [2, { paths: [{ name: "pg", allowTypeImports: true }] }] };
  const text = 'import type { Row } from "pg";\nimport "pg";\n';
  const { places } = translateAndCheck(
    { overrides: [{ files: ["ui/**"], rules }] },
    { "ui/a.ts": text, "db/a.ts": text },
  );
  expect(places).toEqual(["ui/a.ts:2"]);
});
