/** What the text of a specifier says, before any file is looked at. */
import { isBuiltin } from "node:module";

const PACKAGE_NAME = /^(?:@[\w-][\w.~-]*\/)?[\w-][\w.~-]*(?=\/|$)/;
const SVELTEKIT_MODULE = /^\$(?:app|env|service-worker)(?=\/|$)/;

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier);
}

/** Drops what only a bundler reads: `loader!` in front, and `?raw` or an image's `#fragment` behind. */
export function withoutDecorations(specifier: string): string {
  if (/^(?:data|https?):/.test(specifier)) return specifier;
  const request = /^-?!|loader[^!]*!/.test(specifier)
    ? specifier.slice(specifier.lastIndexOf("!") + 1)
    : specifier;
  return request.replace(/\?.*$/s, "").replace(/(\.\w+)#[^/]*$/, "$1");
}

/** `@scope/name` of `@scope/name/sub`. Nothing for `@/x`, `~/x` or `#x`, which no package can be called. */
export function packageNameOf(specifier: string): string | undefined {
  return PACKAGE_NAME.exec(specifier)?.[0];
}

export function builtinNameOf(specifier: string): string | undefined {
  if (!specifier.startsWith("node:") && !isBuiltin(specifier)) return undefined;
  return `node:${specifier.replace(/^node:|\/.*$/g, "")}`;
}

/** The name of a module that a runtime or a plugin supplies: `bun:test`, `virtual:icons`, a URL. */
export function suppliedNameOf(specifier: string): string | undefined {
  const fromRegistry = /^(?:npm|jsr):\/?(.+)/.exec(specifier)?.[1];
  if (fromRegistry !== undefined) return /^@?[^@/]+(?:(?<=^@.*)\/[^@/]+)?/.exec(fromRegistry)?.[0];
  if (specifier.startsWith("data:")) return "data:";
  if (specifier.startsWith("file:")) return undefined;
  return (/^[a-z][\w+.-]+:(?:\/\/)?[^/]*/i.exec(specifier) ?? SVELTEKIT_MODULE.exec(specifier))?.[0];
}

/** The package in which a path through node_modules ends. */
export function installedNameOf(path: string): string | undefined {
  const inside = /^(?:.*\/)?node_modules\/(.+)/.exec(path)?.[1];
  if (inside === undefined) return undefined;
  const typed = inside.replace(/^@types\/([^/]+?)__/, "@$1/").replace(/^@types\//, "");
  return packageNameOf(typed) ?? typed.split("/")[0];
}

interface PatternMatch<Value> {
  readonly pattern: string;
  readonly value: Value;
  /** Puts what the pattern's `*` stood for into a target. */
  readonly fill: (target: string) => string;
}

/** The entry of `paths`, `exports` or `imports` that applies: an exact one, else the longest prefix. */
export function matchPattern<Value>(
  patterns: Readonly<Record<string, Value>>,
  text: string,
): PatternMatch<Value> | undefined {
  if (Object.hasOwn(patterns, text))
    return { pattern: text, value: patterns[text]!, fill: (target) => target };
  const [pattern] = Object.keys(patterns)
    .filter((candidate) => fitsWildcard(candidate, text))
    .sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  if (pattern === undefined) return undefined;
  const start = pattern.indexOf("*");
  const star = text.slice(start, start + text.length - pattern.length + 1);
  return { pattern, value: patterns[pattern]!, fill: (target) => target.split("*").join(star) };
}

function fitsWildcard(pattern: string, text: string): boolean {
  const star = pattern.indexOf("*");
  return (
    star >= 0 &&
    text.length >= pattern.length - 1 &&
    text.startsWith(pattern.slice(0, star)) &&
    text.endsWith(pattern.slice(star + 1))
  );
}

/** In a bundler, `"@": "src"` also covers `@/x`, unless it is written `"@$"`. */
export function aliasPatterns(aliases: Readonly<Record<string, string>>): Record<string, string> {
  const entries = Object.entries(aliases).flatMap(([alias, target]): [string, string][] => {
    const [name, place] = [alias.replace(/\/$/, ""), target.replace(/\/$/, "")];
    if (alias.includes("*"))
      return [[alias, target.includes("*") || !alias.endsWith("/*") ? target : `${place}/*`]];
    if (/.\$$/.test(alias)) return [[alias.slice(0, -1), target]];
    return [
      [name, place],
      [`${name}/*`, `${place}/*`],
    ];
  });
  return Object.fromEntries(entries);
}
