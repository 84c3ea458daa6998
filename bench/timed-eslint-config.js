/** typescript-eslint's `recommended` and ours, with a clock around ours alone: `TIMING` would slow every rule. */
import { writeFileSync } from "node:fs";
import tseslint from "typescript-eslint";
import { PLUGIN_TIME } from "./shell.js";

const loadingStart = performance.now();
const { default: arch } = await import("../dist/eslint.js");
const milliseconds = { loading: performance.now() - loadingStart, firstFile: 0, otherFiles: 0 };

// The rules do all their work in `create`. The first call checks the whole project.
for (const rule of Object.values(arch.rules)) {
  const { create } = rule;
  rule.create = (context) => {
    const start = performance.now();
    const listeners = create(context);
    milliseconds[milliseconds.firstFile === 0 ? "firstFile" : "otherFiles"] += performance.now() - start;
    return listeners;
  };
}
process.on("exit", () => writeFileSync(PLUGIN_TIME, JSON.stringify(milliseconds)));

export default [...tseslint.configs.recommended, arch.configs.recommended];
