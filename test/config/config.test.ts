import { readFileSync } from "node:fs";
import { join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { configSchema } from "../../src/config/schema.js";
import { placesIn } from "../support/arch.js";
import { project, repository, writeFiles } from "../support/project.js";

const code = {
  "design/rules.intent": 'constraint layering { !"ui".depends("db") }',
  "lib/ui/a.ts": 'import "../db/x";',
  "lib/db/x.ts": "",
};
const settings = '{ "specs": "design", "codebase": "lib" }';

test.each([
  [".intentrc", "specs: [design]\ncodebase: lib"],
  [".intentrc", settings],
  [".intentrc.json", `\ufeff${settings}`],
  [".intentrc.yml", Buffer.from('\ufeffspecs: "design/*.intent"\r\ncodebase: .\\lib\\', "utf16le")],
  [".intentrc.json", '// ours\n{ "specs": "design/**/*.intent", /* a, } */ "codebase": ["lib",], }'],
  [".intentrc", '{\n  // ours\n  "specs": "design",\n  "codebase": "lib"\n}'],
  [".intentrc", "{ specs: design/**/*.intent, codebase: lib }"],
  [".config/intentrc.json", settings],
  [".intentrc.cjs", `module.exports = ${settings}`],
  ["intent.config.js", `export default ${settings}`],
  ["intent.config.mjs", `export default ${settings}`],
  [
    "intent.config.ts",
    `import type { Config } from "arch-intent"; export default ${settings} satisfies Config`,
  ],
  ["package.json", `{ "intent": ${settings} }`],
])("%s is found from a subfolder", (file, text) => {
  const root = project({ ...code, [file]: text });
  expect(placesIn(check({ cwd: join(root, "lib/ui") }))).toEqual(["violation lib/ui/a.ts:1"]);
});

test("a script that changes is read again by the same process", () => {
  const cwd = project({ ...code, "intent.config.mjs": `export default ${settings}` });
  expect(check({ cwd }).status).toBe("fail");
  writeFiles(cwd, { "intent.config.mjs": 'export default { specs: "gone" }' });
  expect(check({ cwd }).status).toBe("error");
});

test("aliases and exclude reach the graph", () => {
  const cwd = project({
    ...code,
    ".intentrc": 'specs: design\ncodebase: lib\nexclude: ["**/a.ts"]\naliases: { "$db": lib/db }',
    "lib/ui/b.ts": 'import "$db/x";',
  });
  expect(placesIn(check({ cwd }))).toEqual(["violation lib/ui/b.ts:1"]);
});

test.each([
  [".intentrc", "specs: design\nexclued: []", "config .intentrc:2", /did you mean `exclude`/],
  [".intentrc", "specs: design\ncodebase: 3", "config .intentrc:2", /codebase.*expected/],
  [".intentrc", "specs: design\ncodebase: Lib", "config .intentrc:2", /letter case/],
  [".intentrc", "specs: design\ntsconfig: gone.json", "config .intentrc:2", /no tsconfig/],
  [".intentrc", "specs: desing", "no-spec .intentrc:1", /did you mean `design`/],
  [".intentrc", "specs: design\n  codebase: [", "config .intentrc:2", /cannot read/],
  [".intentrc.json", '{\n"specs": "design"\n"codebase": "lib" }', "config .intentrc.json:3", /cannot read/],
  ["intent.config.cjs", 'throw new Error("no")', "config intent.config.cjs:1", /cannot read/],
  [
    "intent.config.ts",
    "type A = 1;\n\nexport default { specs: };",
    "config intent.config.ts:3",
    /Unexpected token/,
  ],
  [
    "intent.config.ts",
    "type A = 1;\n\nexport default { specs };",
    "config intent.config.ts:3",
    /specs is not defined/,
  ],
  ["intent.config.cjs", "module.exports = Promise.resolve({})", "config intent.config.cjs", /Promise/],
  ["intent.config.mjs", "export default Promise.reject(1)", "config intent.config.mjs", /Promise/],
  ["intent.config.ts", "export default (async () => ({}))()", "config intent.config.ts", /Promise/],
  ["intent.config.ts", "export default { lint: Promise.resolve({}) }", "config intent.config.ts", /Promise/],
  ["intent.config.ts", "export default () => ({})", "config intent.config.ts", /not a function/],
  ["intent.config.cjs", "module.exports = async () => ({})", "config intent.config.cjs", /not a function/],
  ["intent.config.mjs", "export default new Map()", "config intent.config.mjs", /not a Map/],
])("%s holding %j is refused", (file, text, place, words) => {
  const report = check({ cwd: project({ ...code, [file]: text }) });
  expect([report.status, ...placesIn(report)]).toEqual(["error", place]);
  expect(JSON.stringify(report.diagnostics)).toMatch(words);
});

test("the example config is valid", () => {
  const cwd = project({
    ".intentrc": readFileSync(join(repository, ".intentrc.example")),
    "architecture.intent": "constraint c { ui.depends(db) }",
    "src/ui/a.ts": 'import "@/db/x";',
    "src/db/x.ts": "",
  });
  expect(check({ cwd })).toMatchObject({ status: "pass", diagnostics: [] });
});

test("the shipped JSON Schema is current (npm run schemas)", () => {
  const shipped = JSON.parse(readFileSync(join(repository, "schemas/config.schema.json"), "utf8"));
  expect(shipped).toEqual(toJsonSchema(configSchema));
});

test("a config that differs only in letter case is pointed out", () => {
  const cwd = project({ ...code, "conf/arch.yaml": "" });
  expect(check({ cwd, config: "conf/Arch.yaml" }).diagnostics).toMatchObject([
    { code: "config", help: "`conf/arch.yaml` differs only in letter case" },
  ]);
});

test("YAML aliases that would explode are never expanded", () => {
  const levels = Array.from({ length: 30 }, (_, n) => `  - &a${n + 1} [*a${n}, *a${n}, *a${n}]`);
  const cwd = project({ ...code, ".intentrc": ["exclude:", "  - &a0 x", ...levels].join("\n") });
  expect(check({ cwd }).status).toBe("error");
});
