/** Picks the files that show a broken set-up: one in a batch, and each one in an editor. */
import type { Pace } from "./pace.js";

/** A batch does not rest this long between two files. */
const PAUSE_MS = 2000;

/** Call it for every file, with the message that is due there, if any. It tells whether to show it. */
export function announcer(): (file: string, pace: Pace, message: string | undefined) => boolean {
  const files = new Set<string>();
  const bearers = new Map<string, string>();
  let last = { file: "", time: -Infinity };
  return (file, pace, message) => {
    const isFixPass = pace === "same-callback" && file === last.file;
    if ((files.has(file) && !isFixPass) || performance.now() - last.time > PAUSE_MS) {
      files.clear();
      bearers.clear();
    }
    files.add(file);
    last = { file, time: performance.now() };
    if (message === undefined) return false;
    if (!bearers.has(message)) bearers.set(message, file);
    return bearers.get(message) === file || isLintingText();
  };
}

/** Editors call `lintText`, and only the stack shows it. */
function isLintingText(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return /\blintText\b/.test(stack);
}
