/** Group matching: `$1` in `to` stands for what `from.path` captured. */
import type { AST } from "@eslint-community/regexpp";
import { printString } from "../../language/print.js";
import { type Note, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import { escapeRegex, findFixedText, parseRegex } from "./regex.js";

/** A rule without `$1`, for one choice of the groups that have fixed values. */
export interface Case {
  readonly from: End;
  readonly to: End;
  /** Present if a group captures the name of a folder. */
  readonly own?: OwnFolder;
}

export interface OwnFolder {
  /** What comes before the folder's name: "" or a path that ends with a slash. */
  readonly parent: string;
  /** The patterns of `to` that hold only inside the importer's folder, with any name in place of its name. */
  readonly path: string[];
  readonly pathNot: string[];
  /** The pattern for all that lies in these folders. */
  readonly whole: string;
}

const REFERENCE = /\$(\d)/g;
const ANY_NAME = "[^/]+";
/** Stands for the name of the importer's folder. */
const NAME = "\0";

export function usesGroups({ path = [], pathNot = [] }: End): boolean {
  return [...path, ...pathNot].some((pattern) => /\$\d/.test(pattern));
}

export function printFolders({ parent }: OwnFolder): string {
  return `folders(${printString(`${parent}*`)})`;
}

/** dependency-cruiser numbers only the groups that took part, so each alternative counts from 1. */
export function splitByGroups(from: End, to: End, note: Note): Case[] {
  if (!usesGroups(to)) return [{ from, to }];
  const used = [...[to.path, to.pathNot].join().matchAll(REFERENCE)].map((match) => Number(match[1]));
  return parseRegex((from.path ?? []).join("|")).flatMap((alternative) =>
    chooseValues(alternative, used).map(({ pattern, values }) => {
      const fill = (patterns: string[] = []): string[] =>
        patterns.map((one) => one.replace(REFERENCE, (_, number: string) => values[Number(number) - 1]!));
      const filled = { ...to, path: fill(to.path), pathNot: fill(to.pathNot) };
      const path = [pattern.replace(NAME, ANY_NAME)];
      return {
        from: { ...from, path },
        ...(pattern.includes(NAME) ? splitOwn(pattern, filled, note) : { to: filled }),
      };
    }),
  );
}

/** The alternative once for each combination of values that its used groups can take. */
function chooseValues(
  { elements, raw }: AST.Alternative,
  used: number[],
): { pattern: string; values: string[] }[] {
  let choices = [{ pattern: "", values: [] as string[] }];
  let number = 0;
  for (const element of elements) {
    const isGroup = element.type === "CapturingGroup";
    if (isGroup) number++;
    if (
      used.some((one) => one > number) &&
      /(?<![\\[])\((?!\?[:!=])/.test(element.raw.slice(isGroup ? 1 : 0))
    )
      throw new Untranslatable(`/${raw}/ has a group that is nested or optional`);
    const texts = isGroup && used.includes(number) ? listValues(element) : [element.raw];
    choices = choices.flatMap(({ pattern, values }) =>
      texts.map((text) => ({
        pattern: pattern + text,
        values: isGroup ? [...values, text.replace(/^\^/, "")] : values,
      })),
    );
  }
  if (used.some((one) => one === 0 || one > number))
    throw new Untranslatable(`\`to\` uses a group that /${raw}/ does not have`);
  return choices;
}

function listValues(group: AST.CapturingGroup): string[] {
  return group.alternatives.map(({ raw }) => {
    const value = raw.replace(/\[\^\\?\/\][+*]/, NAME);
    if (findFixedText(value) !== undefined) return value;
    throw new Untranslatable(`the group ${group.raw} captures neither fixed text nor the name of a folder`);
  });
}

function splitOwn(pattern: string, to: End, note: Note): Omit<Case, "from"> {
  const [before = "", after = "", ...more] = pattern.split(NAME);
  const parent = findFixedText(before);
  if (parent === undefined || !/(^|\/)$/.test(parent) || !/^\\?\//.test(after) || more.length > 0)
    throw new Untranslatable("a group can stand only for one whole folder name, at a fixed place");
  const start = `^${escapeRegex(parent)}${ANY_NAME}`;
  if (!before.startsWith("^")) note(`its group is read as a folder in ./${parent} only`);

  const split = (patterns: string[] = []): [plain: string[], own: string[]] => {
    const all = patterns.flatMap((one) => parseRegex(one).map(({ raw }) => raw));
    return [
      all.filter((one) => !one.includes(NAME)),
      all.filter((one) => one.includes(NAME)).map(generalise),
    ];
  };
  const generalise = (one: string): string => {
    const [head = "", tail = "", ...others] = one.split(NAME);
    const isSameFolder = !head.includes("(") && findFixedText(head) === parent && others.length === 0;
    if (!isSameFolder || !/^(\\?\/|$)/.test(tail))
      throw new Untranslatable("`to` uses the name of the importer's folder in another place");
    if (tail === "")
      note("a folder whose name only starts with that of the importer's counts as another one");
    return /^(\\?\/(\.[*+])?)?$/.test(tail) ? `${start}/` : start + tail;
  };
  const [[path, ownPath], [pathNot, ownPathNot]] = [split(to.path), split(to.pathNot)];
  return {
    to: { ...to, path, pathNot },
    own: { parent, path: ownPath, pathNot: ownPathNot, whole: `${start}/` },
  };
}
