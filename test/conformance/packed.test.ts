import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installPacked } from "../support/packed.js";
import { project, repository } from "../support/project.js";

const main = `
import * as testing from "arch-intent/testing";
import { driver } from "./test/driver.js";

const { exhaustive }: testing.BehaviorTestResult = await testing.testBehavior({ behavior: "Order", driver });
console.log(exhaustive, ...Object.keys(testing));

// @ts-expect-error a driver reads only what its state has
export const wrong: typeof driver = { ...driver, read: () => ({ attempts: "many" }) };
`;

test("the packed entry compiles under strict, and runs with no test runner", () => {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: [],
    skipDefaultLibCheck: true,
  };
  const cwd = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"] }),
    "main.ts": main,
  });
  cpSync(join(repository, "examples/orders"), cwd, { recursive: true });
  installPacked(cwd);
  const output = (script: string) => {
    const { stdout, stderr } = spawnSync(process.execPath, [script], { cwd, encoding: "utf8" });
    return stdout + stderr;
  };
  expect(output(join(repository, "node_modules/typescript/bin/tsc"))).toBe("");
  expect(output("main.js")).toBe("true replayTrace testBehavior\n");
});
