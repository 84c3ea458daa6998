import { runInNewContext } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { errorCode } from "./system-error.js";

/**
 * Runs `work`, then `cleanUp`, even after Ctrl-C, which then takes its usual course. A listener for
 * SIGINT would not do: it waits for the event loop, and so would let a long search go on.
 */
export function withCleanUp(work: () => void, cleanUp: () => void): void {
  let isInterrupted = false;
  try {
    runInNewContext("work()", { work }, { breakOnSigint: isMainThread, displayErrors: false });
  } catch (thrown) {
    isInterrupted = errorCode(thrown) === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
    throw thrown;
  } finally {
    cleanUp();
    if (isInterrupted) process.kill(process.pid, "SIGINT");
  }
}
