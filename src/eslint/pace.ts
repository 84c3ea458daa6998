/** ESLint tells a rule nothing of where a run begins or ends, but the event loop does. */

/**
 * How a file follows the one before it.
 *
 * `lintFiles` lints each file in the callback of its own read, and many of those fall in one turn of the
 * loop: `same-turn`. A later call cannot look like that. If it does no I/O, as `lintText`, it comes in the
 * `same-callback`; if it reads a file, the loop has to turn, and it comes `later`.
 */
export type Pace = "same-callback" | "same-turn" | "later";

/** One turn can be long, and other programs write meanwhile. */
const LONGEST_TURN_MS = 5000;

export function paceMeter(): () => Pace {
  let isInCallback = false;
  let turnStart: number | undefined;
  return () => {
    if (isInCallback) return "same-callback";
    isInCallback = true;
    process.nextTick(() => (isInCallback = false));
    const now = performance.now();
    if (turnStart !== undefined && now - turnStart < LONGEST_TURN_MS) return "same-turn";
    turnStart = now;
    setImmediate(() => (turnStart = undefined));
    return "later";
  };
}
