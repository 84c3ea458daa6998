/** Tells which of the user's files a config script may read, without running it, since it may be broken. */
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const SCRIPT = /\.[cm]?[jt]s$/;
const RELATIVE_PATH = /(?<=["'`])\.\.?\/[^"'`\n]+(?=["'`])/g;
const ENDINGS = ["", ".ts", ".js", ".mjs", ".cjs", "/index.ts", "/index.js"];

export function isScript(path: string): boolean {
  return SCRIPT.test(path);
}

/** The absolute paths that the script and the scripts it names spell out. Some may not exist. */
export function findScriptImports(script: string): string[] {
  const paths = new Set([script]);
  for (const path of paths) {
    for (const file of [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, "ts")]) {
      const text = isScript(file) ? readIfThere(file) : undefined;
      if (text === undefined) continue;
      paths.add(file);
      for (const [named] of text.matchAll(RELATIVE_PATH)) paths.add(resolve(dirname(file), named));
    }
  }
  return [...paths];
}

function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}
