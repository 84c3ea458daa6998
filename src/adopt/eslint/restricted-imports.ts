/** `no-restricted-imports`, and typescript-eslint's version of it. */
import { groupBy } from "../../collections/order.js";
import { oneOrList } from "../spelling.js";
import { Dormant, type Note, Untranslatable } from "../untranslatable.js";
import {
  ERASED,
  findRegion,
  listFiles,
  operand,
  printPackage,
  type FileGroup,
  subtract,
  subtractGlobs,
  unite,
} from "./regions.js";
import { type Aliases, findAliases, mayBeLocal, resolvePattern, spreadPath } from "./specifiers.js";
import type { EslintContext, RuleUse, Translator } from "./translator.js";
import { type Fields, isFields, readFields, readList, readStrings, readText } from "./values.js";

export const restrictedImports: Translator = {
  names: ["no-restricted-imports", "@typescript-eslint/no-restricted-imports"],
  translate(use, context) {
    const aliases = findAliases(context.codebase, use.files);
    for (const [comment, entries] of groupBy(readEntries(use.options), ({ message }) => readText(message)))
      context.draft.constraint({ ...use, comment }, (note) => {
        const faults: string[] = [];
        const rules = entries.flatMap((entry) => {
          try {
            return translateEntry(entry, use, context, aliases, note);
          } catch (fault) {
            if (!(fault instanceof Untranslatable)) throw fault;
            faults.push(fault.message);
            return [];
          }
        });
        if (rules.length === 0) throw new Untranslatable(faults.join("; "));
        faults.forEach((fault) => note(`an entry is left out: ${fault}`));
        return rules;
      });
  },
};

/** A path has a `name`, and a pattern a `group`. */
function readEntries(options: readonly unknown[]): Fields[] {
  const [first] = options;
  const { paths, patterns } =
    isFields(first) && !("name" in first) ? first : { paths: options, patterns: [] };
  const globs = readList(patterns).filter((one) => typeof one === "string");
  return [
    ...readList(paths).map((one) => (typeof one === "string" ? { name: one } : readFields(one))),
    ...(globs.length > 0 ? [{ group: globs }] : []),
    ...readList(patterns).filter(isFields),
  ];
}

function translateEntry(
  entry: Fields,
  use: RuleUse,
  context: EslintContext,
  aliases: Aliases,
  note: Note,
): string[] {
  readFields(entry, ["name", "group", "message", "importNames", "allowTypeImports", "caseSensitive"]);
  const isGroup = entry.group !== undefined;
  const names = readStrings(entry.importNames);
  const listing = listFiles(context.codebase);
  let packages: FileGroup | undefined;
  let files: FileGroup | undefined;
  let isAliased = true;
  // As in .gitignore, a later `!` takes back what came before it.
  for (const written of readStrings(entry.group ?? entry.name)) {
    const isException = isGroup && written.startsWith("!");
    const pattern = (isException ? written.slice(1) : written).replace(/^\/|\/$/g, (_, at: number) =>
      at > 0 ? "/*" : "",
    );
    const path = resolvePattern(pattern, aliases);
    if (path === undefined) {
      const region = selectPackages(pattern, isGroup, names);
      packages = isException
        ? packages && subtract(packages, region)
        : unite([packages ?? [], region].flat());
      if (!isException && mayBeLocal(pattern, context))
        note(`"${pattern}" is taken for a package, and not also for the project's code of that name`);
      continue;
    }
    if (pattern.startsWith("**/")) {
      isAliased = false;
      note(
        `"${pattern}" is tried on the imported file's path, not on the text of the import, and on no package`,
      );
    }
    const { globs, except } = spreadPath(path, isGroup);
    if (isException) {
      files &&= subtractGlobs(listing, files, globs);
      continue;
    }
    const region = findRegion(listing, globs);
    if (region) files = unite([files ?? [], subtractGlobs(listing, region, except)].flat());
    else note(`"${pattern}" fits no file and is left out; add it when the code exists`);
  }
  if (!packages && !files)
    throw new Dormant(`${JSON.stringify(entry.group ?? entry.name)} fits no file today`);
  if (entry.allowTypeImports) note(ERASED);
  const ignoring = (...words: (string | false)[]): string => {
    const all = [...words, !!entry.allowTypeImports && "types"].filter(Boolean);
    return all.length > 0 ? ` ignoring ${all.join(", ")}` : "";
  };
  const scope = operand(use.scope ?? '"**"');
  const rules = packages
    ? [`!${scope}.${names.length > 0 ? "references" : "depends"}(${packages.text})${ignoring()}`]
    : [];
  if (!files) return rules;
  if (names.length > 0) throw new Untranslatable("`importNames` translates only for packages");
  // File by file, so that an import from inside the target counts too.
  const importers = use.scope === undefined ? 'files("**")' : `(files("**") & ${scope})`;
  return [...rules, `!${importers}.depends(${files.text})${ignoring(isAliased && "relative")}`];
}

function selectPackages(pattern: string, isGroup: boolean, names: readonly string[]): FileGroup {
  const text =
    names.length > 0 ? oneOrList(names.map((name) => printPackage(pattern, name))) : printPackage(pattern);
  const whole = { text, files: [] };
  // A path bans "lodash" and not "lodash/fp", which is often what its message asks for.
  return isGroup ? whole : subtract(whole, { text: printPackage(`${pattern}/*`), files: [] });
}
