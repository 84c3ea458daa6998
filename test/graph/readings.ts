/** Holds the reading of a file's head against that of all its text. The benchmark uses it on its corpora. */
import { isDeepStrictEqual } from "node:util";
import { extractFacts, extractFromWhole } from "../../src/graph/facts/extract.js";

/** What the two readings disagree on. */
export function compareReadings(path: string, text: string): string[] {
  const short = extractFacts(path, text, {});
  const whole = extractFromWhole(path, text, { names: true });
  const withExtras = extractFacts(path, text, { names: true });
  const differences = (other, keys: string[]) =>
    keys.filter((key) => !isDeepStrictEqual(short[key], other[key]));
  const plain = ["lines", "imports", "directives", "allowComments", "outline", "syntaxFault"];
  const found = differences(withExtras, plain).map((key) => `${key}, beside extras`);
  if (whole.syntaxFault && !short.syntaxFault) {
    // Past a fault the compiler guesses, and takes examples in comments and any `a.require()` for imports.
    const lines = text.split(/\r\n?|\n/);
    const isKept = ({ line, column }) =>
      short.imports.some((one) => one.line === line && one.column === column);
    const isLost = (one) => !isKept(one) && !/^\s*(?:\*|\/\/)|\.require\(/.test(lines[one.line - 1]!);
    return whole.imports.some(isLost) ? [...found, "imports, past a fault"] : found;
  }
  found.push(...differences(whole, plain));
  if (Array.isArray(short.outline)) {
    const { forwards, taken } = whole.names!;
    if (forwards.length > 0) found.push("forwards");
    if (short.outline.some((names, index) => names && !isDeepStrictEqual(names, taken[index])))
      found.push("taken");
  }
  return found;
}
