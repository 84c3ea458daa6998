import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { describeCause } from "./system-error.js";

/** Writes the whole file or nothing, and makes the folders that lead to it. */
export function writeAtomically(path: string, contents: string | Uint8Array, mode?: number): void {
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, contents, { mode });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (thrown) {
    throw new Refusal(error("io", `cannot write ${path}: ${describeCause(thrown)}`));
  }
}
