/** A regular expression or a glob of the user's may backtrack for ever. Here that ends in an error. */
import { createContext, Script } from "node:vm";
import { once } from "../collections/memoize.js";
import { error, Refusal } from "../diagnostic/diagnostic.js";
import type { Place } from "../diagnostic/span.js";
import { errorCode } from "../files/system-error.js";

const MAX_SECONDS = 2;

/** A group that repeats, or five repetitions and choices. Only these are timed, since a timer costs a thread. */
const MAY_BACKTRACK = /\)[*+{]|[*+]\(|^(?:[^*+?{|]*[*+?{|]+(?![*+?{|])){5}/;

/** V8 follows each way through choices that may be empty when it compiles a pattern, and no timer can stop that. */
const MAX_EMPTY_WAYS = 100_000;

const timed = once(() => ({ script: new Script("match()"), context: createContext() }));

/** `match`, which tries the pattern that is written as `written`, with a limit on the time of each call. */
export function limitMatching<Result>(
  written: string,
  at: Partial<Place>,
  match: (text: string) => Result,
): (text: string) => Result {
  if (!MAY_BACKTRACK.test(written)) return (text) => match(text);
  const refuse = (fault: string): Refusal =>
    new Refusal(error("limit", `the pattern \`${written}\` ${fault}`, at, "write it with fewer repetitions"));
  if (countEmptyWays(written) > MAX_EMPTY_WAYS) throw refuse("has too many optional choices in a row");
  return (text) => {
    const { script, context } = timed();
    context.match = () => match(text);
    try {
      return script.runInContext(context, { timeout: MAX_SECONDS * 1000 }) as Result;
    } catch (thrown) {
      if (errorCode(thrown) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw thrown;
      throw refuse(`takes more than ${MAX_SECONDS} seconds to try on \`${text}\``);
    }
  };
}

function countEmptyWays(written: string): number {
  return (written.match(/\([^()]*\)/g) ?? []).reduce(
    (ways, group) => ways * (group.match(/[?*(|](?=[|)])/g)?.length ?? 1),
    1,
  );
}

/** `test` and `replace` both go through `exec`. */
export function limitRegExp(pattern: RegExp, written: string, at: Partial<Place>): RegExp {
  if (!MAY_BACKTRACK.test(written)) return pattern;
  return Object.assign(new RegExp(pattern), {
    exec: limitMatching(written, at, (text) => pattern.exec(text)),
  });
}
