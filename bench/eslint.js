/**
 * What the plugin adds to a run of typescript-eslint. Two runs differ by more than that, so the time is
 * taken inside one: loading the plugin and running its rules, against all the rest.
 */
import { readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { requireSame, timed } from "./measure.js";
import { PLUGIN_TIME } from "./shell.js";
import { arch } from "./tools.js";

const ESLINT = join(import.meta.dirname, "../node_modules/eslint/bin/eslint.js");
const CONFIG = join(import.meta.dirname, "timed-eslint-config.js");

export function lintWithPlugin({ root }) {
  const importers = timed(arch(root, "--no-cache")).found.map((edge) => edge.split(" -> ")[0]);
  rmSync(join(root, "node_modules/.cache/arch-intent"), { recursive: true, force: true });
  const { seconds, found } = timed({
    cwd: root,
    command: [process.execPath, ESLINT, "--config", CONFIG, "--format", "json", "src"],
    found: (output) =>
      JSON.parse(output)
        .filter(({ messages }) => messages.some(({ ruleId }) => ruleId === "arch/violation"))
        .map(({ filePath }) => relative(root, filePath)),
  });
  requireSame("ESLint", found, importers);
  const parts = JSON.parse(readFileSync(PLUGIN_TIME, "utf8"));
  console.error("  milliseconds in the plugin:", parts);
  const ours = { seconds: (parts.loading + parts.firstFile + parts.otherFiles) / 1000 };
  return { ours, other: { name: "the rest of the run", seconds: seconds - ours.seconds } };
}
