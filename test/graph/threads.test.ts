import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatReport, graph } from "../../src/index.js";
import { project, repository } from "../support/project.js";

test("the built command, which parses this much on several threads, agrees with one thread", () => {
  const padding = `/* ${"x".repeat(100_000)} */\n`;
  const files = Array.from({ length: 120 }, (_, n) => [
    `src/f${n}.ts`,
    `${padding}import "./f${(n * 7) % 120}";\n${n % 9 ? "" : "let = ;"}`,
  ]);
  const cwd = project({
    ...Object.fromEntries(files),
    "src/deep.ts": `${padding}x = ${"[".repeat(400)}require("./f1")${"]".repeat(400)}`,
  });
  const args = [join(repository, "dist/arch.cjs"), "graph", "--no-cache", "--format", "json"];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect(JSON.parse(stdout).imports).toHaveLength(121);
  expect(stdout).toBe(formatReport(graph({ cwd, cache: false }), "json"));
});
