import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { layeringViolation } from "../support/arch.js";
import { project, repository } from "../support/project.js";
import { installWith, problems } from "./support.js";

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
const parser = pathToFileURL(join(repository, "node_modules/@typescript-eslint/parser/dist/index.js"));
const withParser = `{ files: ["**/*.ts"], languageOptions: { parser: (await import("${parser}")).default }, rules: { "no-debugger": 2 } }`;

describe.each(["eslint9", "eslint"])("%s", (eslint) => {
  test.each([
    ["alone", "arch.configs.recommended", []],
    ["after a parser", `${withParser}, arch.configs.recommended`, ["no-debugger src/ui/a.ts:3:1"]],
  ])("runs the packed plugin %s", (_, configs, others) => {
    const cwd = project({
      ...layeringViolation,
      "src/ui/a.ts": 'import "../db/x";\nexport const a: number = 1;\ndebugger;\n',
      "eslint.config.mjs": `import arch from "arch-intent/eslint";\nexport default [${configs}];`,
    });
    const { status, stdout, stderr } = node(
      cwd,
      installWith(cwd, eslint),
      "src",
      "--cache",
      "--format",
      "json",
    );
    expect([status, stderr]).toEqual([1, ""]);
    expect(problems(cwd, JSON.parse(stdout))).toEqual(["arch/violation src/ui/a.ts:1:8", ...others]);
  });

  test("takes the shipped types in defineConfig", () => {
    const cwd = project({
      "eslint.config.mts": `import arch from "arch-intent/eslint";
        import { defineConfig } from "eslint/config";
        export default defineConfig(arch.configs.recommended, { plugins: { arch }, extends: [arch.configs.recommended] });
        // @ts-expect-error
        arch.configs.missing;`,
    });
    installWith(cwd, eslint);
    const tsc = join(repository, "node_modules/typescript/bin/tsc");
    const flags = "--noEmit --strict --skipLibCheck --module nodenext --lib es2023".split(" ");
    expect(node(cwd, tsc, ...flags, "eslint.config.mts")).toMatchObject({ status: 0, stdout: "" });
  });
});
