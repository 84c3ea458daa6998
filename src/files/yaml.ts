/** The YAML library, and a limit that it lacks. */
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { once } from "../collections/memoize.js";
import { toLineFeeds } from "../diagnostic/lines.js";

/** Loaded on first use, so that a run that reads no YAML does not pay for it. */
export const yaml = once(() => createRequire(import.meta.url)("yaml") as typeof Yaml);

/** The library recurses until the stack overflows, and that can abort the process. */
const MAX_LEVELS = 100;

export function isNestedTooDeeply(text: string): boolean {
  const parser = new (yaml().Parser)();
  for (const token of new (yaml().Lexer)().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > MAX_LEVELS) return true;
  }
  return false;
}

/** Throws on a fault. */
export function parseYaml(written: string): unknown {
  // YAML allows a lone CR as a line break, but the library does not.
  const text = toLineFeeds(written);
  if (isNestedTooDeeply(text)) throw new SyntaxError(`it is nested more than ${MAX_LEVELS} levels deep`);
  return yaml().parse(text, { logLevel: "error" });
}
