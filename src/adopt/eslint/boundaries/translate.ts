/** The rules of eslint-plugin-boundaries. */
import { printString } from "../../../language/print.js";
import { oneOrList } from "../../spelling.js";
import { Dormant, type Note } from "../../untranslatable.js";
import { intersect, limitToUse, operand, type FileGroup, subtract, unite } from "../regions.js";
import type { EslintContext, RuleUse, Translator } from "../translator.js";
import { readFields, readText } from "../values.js";
import { type PolicySet, writeBans } from "./bans.js";
import { shorten } from "./descriptors.js";
import { declareElements, type Elements, listElementGlobs } from "./elements.js";
import { readPolicies, type Syntax } from "./policies.js";

const settings = /^boundaries\//;

function byPolicies(syntax: Syntax, ...names: string[]): Translator {
  return {
    names: names.map((name) => `boundaries/${name}`),
    settings,
    translate(use, context) {
      // The plugin checks nothing without options.
      if (use.options[0] !== undefined) translatePolicies(syntax, use, context);
    },
  };
}

function translatePolicies(syntax: Syntax, use: RuleUse, context: EslintContext): void {
  const options = readFields(use.options[0], [
    "default",
    "message",
    "rules",
    "policies",
    "checkAllOrigins",
    "checkUnknownLocals",
    "checkInternals",
  ]);
  const elements = declareElements(use.settings, context);
  const { kinds, included } = elements;
  const check: PolicySet = {
    policies: readPolicies(options, syntax),
    fallback: options.default === "allow" ? undefined : { message: readText(options.message) },
    targets: [
      ...(syntax === "external" ? [] : kinds.filter((kind) => kind.descriptor ?? syntax === "dependencies")),
      ...(options.checkUnknownLocals ? [{ ...subtract(included, unite(kinds)), paths: [] }] : []),
      ...(syntax === "external" || options.checkAllOrigins ? [undefined] : []),
    ],
    checksInternals: options.checkInternals === true,
  };
  const bans = check.policies.filter(({ disallow }) => disallow.length > 0);
  const messages = new Set(
    [...(check.fallback ? [check.fallback] : []), ...bans].map(({ message }) => message),
  );
  for (const message of messages)
    context.draft.constraint({ ...use, comment: message && fillMessage(message) }, (note) => {
      const differences = new Set<string>();
      const rules = writeBans(check, message, use, elements, (one) => differences.add(one));
      if (rules.length === 0)
        throw new Dormant(
          [...differences].join("; ") || "it forbids nothing among the elements that have files today",
        );
      differences.forEach((difference) => note(difference));
      return rules;
    });
}

/** A reason is the same for every import, so a placeholder becomes words. */
function fillMessage(message: string): string {
  return message.replace(/\$\{([^}]*)\}|\{\{+([^}]*)\}\}+/g, (_, old?: string, current?: string) => {
    const [side, ...path] = (old ?? current ?? "").trim().split(".");
    const whose = side === "file" || side === "from" ? "importer" : "target";
    return `<${[whose, ...path.slice(-1)].join(" ")}>`;
  });
}

function byElements(
  names: string[],
  write: (known: FileGroup, use: RuleUse, elements: Elements, note: Note) => string,
): Translator {
  return {
    names: names.map((name) => `boundaries/${name}`),
    settings,
    translate(use, context) {
      const elements = declareElements(use.settings, context);
      const message = readText(readFields(use.options[0], ["message", "allowUncles"]).message);
      context.draft.constraint({ ...use, comment: message && fillMessage(message) }, (note) => [
        write(unite(elements.kinds), use, elements, note),
      ]);
    },
  };
}

function findImporters(known: FileGroup, use: RuleUse): FileGroup {
  const importers = limitToUse(known, use);
  if (!importers) throw new Dormant("it is on for no file of an element");
  return importers;
}

function banPrivate(known: FileGroup, use: RuleUse, elements: Elements, note: Note): string {
  const { kinds, listing } = elements;
  const outers = kinds.filter(({ descriptor }) => descriptor?.isFolder).flatMap(listElementGlobs);
  const nested = outers.flatMap((outer) =>
    kinds.flatMap((kind) =>
      kind.descriptor && !kind.descriptor.isAnchored
        ? kind.descriptor.patterns.flatMap((pattern) => {
            const descriptor = kind.descriptor!;
            const inner = `${outer}/**/${shorten(descriptor, pattern)}`;
            const sort = descriptor.isFolder ? "folders" : "files";
            return listing.find(".", inner)?.[sort].length
              ? [{ kind, outer, inner: `${sort}(${printString(inner)})` }]
              : [];
          })
        : [],
    ),
  );
  if (nested.length === 0) throw new Dormant("no element lies inside another today");
  note(
    "it covers the types that lie inside one another today, and all the code in an element's folder may import the element's children",
  );
  const parents = oneOrList([...new Set(nested.map(({ outer }) => `folders(${printString(outer)})`))]);
  const children = oneOrList([...new Set(nested.map(({ inner }) => inner))]);
  const importers = operand(findImporters(known, use).text);
  // A pattern that starts above the parent leaves the plugin nothing to find the parent in.
  const family = kinds.filter((kind) =>
    nested.some((one) => one.kind === kind || listElementGlobs(kind).includes(one.outer)),
  );
  return `forall parent in ${parents}:\nforall child in ${children}:\nchild in parent && child != parent =>\n!(${importers} \\ (parent & ${unite(family).text})).depends(child & ${unite(family).text})`;
}

const SOURCES = 'files("**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro}")';

export const boundaries: readonly Translator[] = [
  byPolicies("dependencies", "dependencies", "element-types"),
  byPolicies("entry-point", "entry-point"),
  byPolicies("external", "external"),
  byElements(["no-private"], banPrivate),
  byElements(
    ["no-unknown", "no-unknown-dependencies"],
    (known, use, elements) =>
      `!${operand(findImporters(known, use).text)}.depends(${subtract(elements.included, known).text})`,
  ),
  byElements(
    ["no-ignored", "no-ignored-dependencies"],
    (known, use, elements) =>
      `!${operand(findImporters(known, use).text)}.depends("**" \\ ${operand(elements.included.text)})`,
  ),
  byElements(["no-unknown-files"], (known, use, { included }) => {
    const sources = { text: SOURCES, files: use.files };
    const files = limitToUse(included.text === '"**"' ? sources : intersect(sources, included), use);
    if (!files) throw new Dormant("it is on for no file that the plugin includes");
    return `${operand(files.text)} in ${known.text}`;
  }),
];
