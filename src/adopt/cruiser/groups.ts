/** Group matching: `$1` in `to` stands for what `from.path` captured. */
import { Dormant, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";
import type { Context } from "./ends.js";
import { fitsEnd } from "./paths.js";
import { closeOf, escapeRegex, opensCapture, regexOf, tokensOf } from "./regex.js";

const REFERENCE = /\$(\d)/g;

export function usesGroups({ path = [], pathNot = [] }: End): boolean {
  return [...path, ...pathNot].some((pattern) => /\$\d/.test(pattern));
}

/** Recognises "any but its own folder", which can be said of folders that don't exist yet. */
export function siblingFolders(from: End, to: End): { parent: string; to: End } | undefined {
  const parent = from.path?.length === 1 && /^\^([\w/@-]+)\/\(\[\^\/\]\+\)\/[^|]*$/.exec(from.path[0]!)?.[1];
  if (!parent) return undefined;
  const own = ["", ".+", ".*"].map((ending) => `^${parent}/$1/${ending}`);
  const rest = { ...to, pathNot: to.pathNot?.filter((pattern) => !own.includes(pattern)) };
  return usesGroups(rest) ? undefined : { parent, to: rest };
}

/** Translates a rule once for each value that its groups have today. */
export function perGroup(
  from: End,
  to: End,
  context: Context,
  translate: (from: End, to: End) => string,
): string[] {
  if (!usesGroups(to)) return [translate(from, to)];
  const { survey, note } = context;
  const pattern = (from.path ?? []).join("|");
  const expression = regexOf(pattern);
  const used = new Set(
    [...[to.path, to.pathNot].join().matchAll(REFERENCE)].map((match) => Number(match[1])),
  );
  const files = survey.paths.filter(fitsEnd(from)).filter(survey.isSource);
  const groups = new Map<string, string[]>();
  for (const file of files) {
    // dependency-cruiser numbers only the groups that took part.
    const captures: (string | undefined)[] = [...expression.exec(file)!];
    const values = captures.filter((value) => value !== undefined);
    if (
      used.has(0) ||
      [...used].some((index) => values[index] === undefined || values[index] !== captures[index])
    )
      throw new Untranslatable(`a group that \`to\` uses has no value of its own for ${file}`);
    groups.set(withValues(pattern, used, values), values);
  }
  if (/[*+?|[.]/.test(pattern))
    note("it is written out for the groups that exist today, so a new one needs a line of its own");
  const rules = [...groups].flatMap(([path, values]) => {
    const fill = (patterns: string[] = []): string[] =>
      patterns.map((one) =>
        one.replace(REFERENCE, (_, index: string) => escapeRegex(values[Number(index)]!)),
      );
    const strays = files.filter(fitsEnd({ path: [path] })).filter((file) => {
      const captures = expression.exec(file)!;
      return [...used].some((index) => captures[index] !== values[index]);
    });
    const pathNot = [...(from.pathNot ?? []), ...strays.map((file) => `^${escapeRegex(file)}$`)];
    try {
      return [
        translate(
          { ...from, path: [path], pathNot },
          { ...to, path: fill(to.path), pathNot: fill(to.pathNot) },
        ),
      ];
    } catch (fault) {
      if (fault instanceof Dormant) return [];
      throw fault;
    }
  });
  if (rules.length === 0)
    throw new Dormant("no group has files at both ends today; add the rule when one does");
  return rules;
}

function withValues(pattern: string, used: ReadonlySet<number>, values: readonly string[]): string {
  const tokens = tokensOf(pattern);
  let [group, resume] = [0, 0];
  return tokens
    .map((token, index) => {
      if (opensCapture(token)) group++;
      if (index < resume) return "";
      if (!opensCapture(token) || !used.has(group)) return token;
      resume = closeOf(tokens, index) + 1;
      return `${tokens[index + 1] === "^" ? "^" : ""}(?:${escapeRegex(values[group]!)})`;
    })
    .join("");
}
