/** A negative lookahead as a difference: `^a/(?!b)c` is `^a/c` without `^a/b`, if the text before it is fixed. */
import { findFixedText, parseRegex } from "./regex.js";

interface Difference {
  readonly pattern: string;
  readonly except: string[];
}

/** Together they fit what the pattern fits. A lookahead that cannot be taken out stays in. */
export function splitLookaheads(pattern: string): Difference[] {
  const alternatives = parseRegex(pattern);
  const whole = [{ pattern, except: [] }];
  if (!pattern.includes("(?!")) return whole;
  if (alternatives.length > 1) return alternatives.flatMap(({ raw }) => splitLookaheads(raw));

  const group = alternatives[0]!.elements.find((element) => "alternatives" in element);
  if (!group) return whole;
  const [before, after] = [pattern.slice(0, group.start), pattern.slice(group.end)];
  const choices = group.alternatives.map(({ raw }) => raw);
  if (group.type !== "Assertion")
    return choices.flatMap((choice) => splitLookaheads(before + choice + after));
  const isFixed = before.startsWith("^") && findFixedText(before) !== undefined;
  if (!isFixed || !group.raw.startsWith("(?!")) return whole;
  return splitLookaheads(before + after).map((rest) => ({
    ...rest,
    except: [`${before}(?:${choices.join("|")})`, ...rest.except],
  }));
}
