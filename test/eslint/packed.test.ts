import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { layeringViolation } from "../support/arch.js";
import { installPacked } from "../support/packed.js";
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

describe("oxlint", () => {
  function oxlint(files) {
    const rules = { "arch/violation": "error", "arch/warning": "warn", "arch/setup": "error" };
    const jsPlugins = [{ name: "arch", specifier: "arch-intent/eslint" }];
    const cwd = project({
      ...layeringViolation,
      ".oxlintrc.json": JSON.stringify({ jsPlugins, rules }),
      ...files,
    });
    installPacked(cwd);
    const { stdout } = node(
      cwd,
      join(repository, "node_modules/oxlint/bin/oxlint"),
      "--format",
      "json",
      "src",
    );
    return JSON.parse(stdout)
      .diagnostics.map(({ code, filename }) => `${code} ${filename}`)
      .filter((problem) => !problem.startsWith("unicorn"));
  }

  test("reports a violation", () => {
    expect(oxlint({})).toEqual(["arch(violation) src/ui/a.ts"]);
  });

  test("reports a broken spec beside a comment that switches a file off", () => {
    const broken = { "system.intent": "system {", "src/db/x.ts": "/* eslint-disable */\nexport {};" };
    expect(oxlint(broken)).toContain("arch(setup) src/ui/a.ts");
  });
});
