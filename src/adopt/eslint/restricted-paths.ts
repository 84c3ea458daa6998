/** `import/no-restricted-paths`. In a zone, `target` is the importer and `from` is what it may not import. */
import { isAbsolute } from "node:path";
import { groupBy } from "../../collections/order.js";
import { Dormant, type Note, Untranslatable } from "../untranslatable.js";
import { filesOnly, findRegion, limitToUse, listFiles, operand, subtractGlobs } from "./regions.js";
import type { EslintContext, RuleUse, Translator } from "./translator.js";
import { type Fields, readFields, readList, readPath, readStrings, readText } from "./values.js";

export const restrictedPaths: Translator = {
  names: ["import/no-restricted-paths", "import-x/no-restricted-paths"],
  translate(use, context) {
    const options = readFields(use.options[0], ["zones", "basePath"]);
    const base = readPath(readText(options.basePath) ?? ".", context.folder, context);
    const zones = readList(options.zones).map((zone) =>
      readFields(zone, ["target", "from", "except", "message"]),
    );
    for (const [comment, alike] of groupBy(zones, (zone) => readText(zone.message)))
      context.draft.constraint({ ...use, comment }, (note) => {
        const differences: string[] = [];
        const rules = alike.flatMap((zone) =>
          translateZone(zone, base, use, context, (one) => differences.push(one)),
        );
        if (rules.length === 0)
          throw new Dormant(differences.join("; ") || "it is off for the files of its zones");
        differences.forEach((difference) => note(difference));
        return rules;
      });
  },
};

function isGlob(path: string): boolean {
  return /\*|\{.*(?:,|\.\.).*\}|\[.+\]|[?+@!]\(|\(.*\|.*\)/.test(path);
}

function translateZone(
  zone: Fields,
  base: string,
  use: RuleUse,
  context: EslintContext,
  note: Note,
): string[] {
  const listing = listFiles(context.codebase);
  const locate = (path: string, folder = base): string => filesOnly(readPath(path, folder, context));
  const from = readStrings(zone.from);
  const except = readStrings(zone.except);
  if (from.some(isGlob) && ![...from, ...except].every(isGlob))
    throw new Untranslatable("a zone mixes globs and plain paths, which the plugin refuses too");
  const importers = findRegion(
    listing,
    readStrings(zone.target).map((path) => locate(path)),
    note,
  );
  const subject = importers && limitToUse(importers, use);
  if (!subject) return [];
  // Beside a glob, the plugin tries an exception on the absolute path, so a relative one never fits.
  const globs = except.flatMap((glob) => {
    if (isAbsolute(glob) || glob.startsWith("**")) return [locate(glob, ".")];
    if (from.some(isGlob))
      note(`the exception "${glob}" is left out, as it fits nothing in the plugin either`);
    return [];
  });
  const groups = except.length === 0 ? [from] : from.map((path) => [path]);
  return groups.flatMap((paths) => {
    const whole = findRegion(
      listing,
      paths.map((path) => locate(path)),
      note,
    );
    if (!whole) return [];
    const exceptions = from.some(isGlob) ? globs : except.map((path) => locate(path, locate(paths[0]!)));
    const target = subtractGlobs(listing, whole, exceptions);
    // An import within the code that subject and target share counts only file by file.
    const banned = new Set(target.files);
    const overlaps = subject.files.some((file) => banned.has(file));
    const text = overlaps ? `files("**") & ${operand(subject.text)}` : subject.text;
    return [`!${operand(text)}.depends(${target.text})`];
  });
}
