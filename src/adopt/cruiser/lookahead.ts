/** A negative lookahead as a difference: `^a/(?!b)c` is `^a/c` without `^a/b`, if the text before it is fixed. */
import { closeOf, opensCapture, regexOf, tokensOf } from "./regex.js";

interface Difference {
  readonly pattern: string;
  readonly except: string[];
}

/** Together they fit what the pattern fits. A lookahead that cannot be taken out stays in. */
export function withoutLookahead(pattern: string): Difference[] {
  regexOf(pattern);
  const tokens = tokensOf(pattern);
  const lookahead = tokens.indexOf("(?!");
  if (lookahead < 0) return [{ pattern, except: [] }];
  const choices = choicesIn(tokens);
  if (choices.length > 1) return choices.flatMap(withoutLookahead);

  const open = tokens.findIndex((token) => token.startsWith("("));
  const close = closeOf(tokens, open);
  const [before, after] = [tokens.slice(0, open).join(""), tokens.slice(close + 1).join("")];
  const inside = tokens.slice(open + 1, close);
  const isPlainGroup = (tokens[open] === "(?:" || opensCapture(tokens[open]!)) && !/^[*+?{]/.test(after);
  if (isPlainGroup) return choicesIn(inside).flatMap((choice) => withoutLookahead(before + choice + after));
  if (open !== lookahead || !/^\^([\w/@-]|\\\W|\[\.\])*$/.test(before)) return [{ pattern, except: [] }];
  return withoutLookahead(before + after).map((rest) => ({
    ...rest,
    except: [`${before}(?:${inside.join("")})`, ...rest.except],
  }));
}

/** Splits at each `|` that is in no group. */
function choicesIn(tokens: readonly string[]): string[] {
  const choices = [""];
  let depth = 0;
  for (const token of tokens) {
    depth += token.startsWith("(") ? 1 : token === ")" ? -1 : 0;
    choices.push(token === "|" && depth === 0 ? "" : choices.pop()! + token);
  }
  return choices;
}
