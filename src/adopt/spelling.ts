/** Turns folder names, which may hold anything, into the names, paths and lists of a spec. */
import { childPath } from "../files/paths.js";
import { formatSpec } from "../language/format/format.js";
import { printString } from "../language/print.js";

const WIDTH = 100;

function wordsOf(text: string): string[] {
  return (
    text
      .normalize()
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? []
  );
}

export function pascalCase(text: string, prefix = "Part"): string {
  const name = wordsOf(text)
    .map((word) => word.toLowerCase().replace(/^./u, (first) => first.toUpperCase()))
    .join("");
  return /^\p{Lu}/u.test(name) ? name : prefix + name;
}

export function snakeCase(text: string): string {
  return wordsOf(text)
    .join("_")
    .toLowerCase()
    .replace(/^(?!\p{L})/u, "part_");
}

/** Gives out names, and numbers one that is taken. */
export function namer(taken: Iterable<string> = [], separator = ""): (name: string) => string {
  const used = new Set(taken);
  return (wanted) => {
    let name = wanted;
    for (let number = 2; used.has(name); number++) name = `${wanted}${separator}${number}`;
    used.add(name);
    return name;
  };
}

/** Each path is named after its end, with its parent in front where two end alike. */
export function componentNames(paths: readonly string[]): string[] {
  const named = (path: string, length: number): string =>
    pascalCase(path.split("/").slice(-length).join(" "));
  const short = paths.map((path) => named(path, 1));
  const distinct = namer();
  return short.map((name, index) =>
    distinct(short.indexOf(name) === short.lastIndexOf(name) ? name : named(paths[index]!, 2)),
  );
}

/** A leading `!` would make it an exclusion. */
export function literal(path: string): string {
  return path.startsWith("!") ? `./${path}` : path;
}

export function globIn(folder: string, pattern: string): string {
  return literal(childPath(folder.replace(/[*?()[\]{}|]/g, "[$&]"), pattern));
}

export function oneOrList(items: readonly string[]): string {
  return items.length === 1 ? items[0]! : `[${items.join(", ")}]`;
}

export function printPaths(paths: readonly string[]): string {
  return oneOrList(paths.map(printString));
}

/** Indents and aligns a spec. If it does not parse, it stays as it is, and checking it reports why. */
export function laidOut(lines: readonly string[]): string {
  return formatSpec("", `${lines.join("\n")}\n`).value;
}

export function block(head: string, body: readonly string[]): string[] {
  return [`${head} {`, ...body, "}"];
}

/** The items with commas between them, in as few lines as fit. */
export function filled(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length < WIDTH - 14)
      lines[lines.length - 1] = `${last} ${item},`;
    else lines.push(`${item},`);
  }
  return lines;
}

export function paragraphs(groups: readonly (readonly string[])[]): string[] {
  return groups
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

/** A glob that fits each of the names and no other. */
export function anyOf(names: readonly string[]): string {
  const escaped = names.map((name) =>
    name.replace(/[*?()[\]{}|,!]/g, (sign) => (sign === "!" ? "\\!" : `[${sign}]`)),
  );
  return escaped.length === 1 ? escaped[0]! : `{${escaped.join()}}`;
}
