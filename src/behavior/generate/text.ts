/** The pieces of TypeScript source. Whatever a spec says passes through here, and stays text. */

const WIDTH = 100;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** From the loosest binding to the tightest. */
const LEVELS = [
  "conditional",
  "or",
  "and",
  "equality",
  "comparison",
  "sum",
  "product",
  "prefix",
  "atom",
] as const;

export type Precedence = (typeof LEVELS)[number];

export interface Code {
  readonly text: string;
  readonly level: Precedence;
}

export function atom(text: string): Code {
  return { text, level: "atom" };
}

/** In parentheses if it binds more loosely than `least`. */
export function operand({ text, level }: Code, least: Precedence): string {
  return LEVELS.indexOf(level) < LEVELS.indexOf(least) ? `(${text})` : text;
}

export function infix(left: Code, sign: string, right: Code, level: Precedence): Code {
  const rightLevel = level === "and" || level === "or" ? level : LEVELS[LEVELS.indexOf(level) + 1]!;
  return { text: `${operand(left, level)} ${sign} ${operand(right, rightLevel)}`, level };
}

export function arrow(head: string, { text }: Code): string {
  return `${head} => ${text.startsWith("{") ? `(${text})` : text}`;
}

export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** A line of our own that quotes the spec. */
export function comment(text: string): string {
  return `// ${text.replace(/[\s\p{Cc}]+/gu, " ").trim()}`;
}

/** In an object literal, a plain `__proto__` would set the prototype. */
export function key(name: string): string {
  if (name === "__proto__") return `[${quoted(name)}]`;
  return IDENTIFIER.test(name) ? name : quoted(name);
}

export function property(name: string, value: string): string {
  return key(name) === value && IDENTIFIER.test(name) ? value : `${key(name)}: ${value}`;
}

export function access(owner: string, name: string): string {
  return IDENTIFIER.test(name) ? `${owner}.${name}` : `${owner}[${quoted(name)}]`;
}

export function braced(members: readonly string[], separator = ","): string {
  return members.length === 0 ? "{}" : `{ ${members.join(`${separator} `)} }`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

export function block(head: string, body: readonly string[], tail = "}"): string[] {
  return [`${head} {`, ...indented(body), tail];
}

export function fits(line: string): boolean {
  return line.length <= WIDTH - 8;
}

/** An object literal between two texts: on one line if it fits. */
export function objectLines(before: string, members: readonly string[], after: string): string[] {
  const line = before + braced(members) + after;
  return fits(line)
    ? [line]
    : [`${before}{`, ...indented(members.map((member) => `${member},`)), `}${after}`];
}
