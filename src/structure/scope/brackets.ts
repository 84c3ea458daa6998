/** Brackets in a pattern of names. Route files are called `[id]` or `[team-slug]`, so not all are classes. */

const BRACKETS = /(\[[^[\]*]+\])/u;
const RANGE = /([a-z])-([a-z])|([A-Z])-([A-Z])|(\d)-(\d)/g;

/** A regular expression for a part of a pattern that has no `*`. It fits text of one length only. */
export function toRegExpSource(piece: string): string {
  return piece
    .split(BRACKETS)
    .map((part, index) => (index % 2 === 1 ? classSource(part) : undefined) ?? escapeText(part))
    .join("");
}

/** The brackets that stand for themselves, though they look like a class, as in `[abc]*`. */
export function findLiteralBrackets(pattern: string): string[] {
  if (/^\[.*\](?:\..*)?$/.test(pattern)) return [];
  return pattern.split(BRACKETS).filter((part, index) => index % 2 === 1 && classSource(part) === undefined);
}

function classSource(brackets: string): string | undefined {
  const isNegated = /^\[[!^]./u.test(brackets);
  let ranges = "";
  const singles = brackets.slice(isNegated ? 2 : 1, -1).replace(RANGE, (range) => {
    if (range[0]! > range[2]!) return range;
    ranges += range;
    return "";
  });
  const isOneLetter = /^(.)\1$/iu.test(singles) && singles[0] !== singles[1];
  if (!isNegated && !isOneLetter && /[\p{L}\p{N}]|\.\./u.test(singles)) return undefined;
  return `[${isNegated ? "^" : ""}${ranges}${escapeText(singles)}]`;
}

function escapeText(text: string): string {
  return text.replace(/\W/gu, (sign) => `\\u{${sign.codePointAt(0)!.toString(16)}}`);
}
