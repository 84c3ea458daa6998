import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { decodeText } from "./decode.js";
import { withCleanUp } from "./interrupt.js";
import { describeCause } from "./system-error.js";

/** Writes the whole file or nothing, and makes the folders that lead to it. A file that is replaced keeps its mode. */
export function writeAtomically(path: string, contents: string | Uint8Array, mode?: number): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, contents);
    mkdirSync(dirname(path), { recursive: true });
    replace(existing ? realpathSync(path) : path, contents, mode ?? existing?.mode);
  } catch (thrown) {
    throw cannotWrite(path, thrown);
  }
}

function replace(path: string, contents: string | Uint8Array, mode: number | undefined): void {
  const temporary = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  withCleanUp(
    () => {
      writeFileSync(temporary, contents, { mode });
      renameSync(temporary, path);
    },
    () => rmSync(temporary, { force: true }),
  );
}

/** Writes a file that we generate, unless one that is not ours stands there. */
export function writeGenerated(path: string, text: string, isOurs: (existing: string) => boolean): void {
  refuseForeign(path, isOurs);
  writeAtomically(path, text);
}

export function refuseForeign(path: string, isOurs: (existing: string) => boolean): void {
  let existing: string;
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    existing = decodeText(readFileSync(path));
  } catch (thrown) {
    throw cannotWrite(path, thrown);
  }
  if (existing.trim() === "" || isOurs(existing)) return;
  const help = "move or delete it, or choose another --output";
  throw new Refusal(error("io", `${path} was not written by arch, and so is not overwritten`, {}, help));
}

function cannotWrite(path: string, thrown: unknown): Refusal {
  return new Refusal(error("io", `cannot write ${path}: ${describeCause(thrown)}`));
}
