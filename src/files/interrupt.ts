import { createContext, runInContext } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { once } from "../collections/memoize.js";
import { errorCode } from "./system-error.js";

/** Making a context takes longer than writing a file. */
const context = once(() => createContext());

/**
 * Runs `work`, then `cleanUp`, even after Ctrl-C, which then takes its usual course. A listener for
 * SIGINT would not do: it waits for the event loop, and so would let a long search go on.
 */
export function withCleanUp(work: () => void, cleanUp: () => void): void {
  let isInterrupted = false;
  try {
    runInContext("work()", Object.assign(context(), { work }), {
      breakOnSigint: isMainThread,
      displayErrors: false,
    });
  } catch (thrown) {
    isInterrupted = errorCode(thrown) === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
    throw thrown;
  } finally {
    cleanUp();
    if (isInterrupted) process.kill(process.pid, "SIGINT");
  }
}
