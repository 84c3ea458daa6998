/**
 * ESLint's own JavaScript language, except that a file which no configured parser is meant for is not a
 * parsing error. A `parser` in our config would replace one that the user sets earlier; this replaces none.
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import type { ESLint, Linter, SourceCode } from "eslint";
import { directivesParser } from "./directives-parser.js";

type Language = NonNullable<ESLint.Plugin["languages"]>[string];

const LANGUAGE_MODULE = join("lib", "languages", "js", "index.js");
const LINTER_MODULE = join("lib", "linter", "linter.js");
const COMPONENT = /^(?:vue|svelte|astro)$/;

/** None before ESLint 9.5, which has no languages. */
export function tolerantJavaScript(): Language | undefined {
  const javascript = eslintsJavaScript();
  if (!javascript) return undefined;
  const standIns = new WeakSet<object>();
  return {
    ...javascript,
    parse(file, context) {
      const options = context.languageOptions as Linter.LanguageOptions;
      const extension = extname(file.path).slice(1);
      if (isMeantFor(extension, options)) return javascript.parse(file, context);
      // TypeScript may well be plain JavaScript, but markup that parses has been misread as JSX.
      const attempt = COMPONENT.test(extension) ? undefined : javascript.parse(file, context);
      if (attempt?.ok) return attempt;
      // Rules that need types would throw on a stand-in, so the file stays unlinted, as it was without us.
      if (wantsTypes(options)) return { ok: false, errors: [] };
      const standIn = javascript.parse(file, {
        ...context,
        languageOptions: { ...options, parser: directivesParser },
      });
      standIns.add(standIn);
      return standIn;
    },
    createSourceCode(file, parsed, context) {
      const source = javascript.createSourceCode(file, parsed, context);
      return standIns.has(parsed) ? withoutNodes(source as SourceCode) : source;
    },
  };
}

/** Other rules must neither fault nor fix a file on the strength of an empty tree. */
function withoutNodes(source: SourceCode): SourceCode {
  class Unparsed extends (source.constructor as typeof SourceCode) {
    override traverse(): never[] {
      return [];
    }
  }
  return new Unparsed(source);
}

/** Whether the parser's complaint is about the file, and not about the kind of file. */
function isMeantFor(extension: string, { parser, parserOptions }: Linter.LanguageOptions): boolean {
  const { meta, name = meta?.name }: { meta?: { name?: string }; name?: string } = parser ?? {};
  if (COMPONENT.test(extension)) return name === undefined || !/espree|typescript|babel/.test(name);
  if (name !== "espree") return true;
  const { ecmaFeatures } = parserOptions ?? {};
  return extension === "jsx" ? ecmaFeatures?.jsx === true : !/^(?:[cm]?ts|tsx)$/.test(extension);
}

function wantsTypes({ parserOptions }: Linter.LanguageOptions): boolean {
  const { project, projectService } = (parserOptions ?? {}) as Record<string, unknown>;
  return Boolean(project) || Boolean(projectService);
}

/** That of the ESLint which is running, and which need not be the one installed beside us. */
function eslintsJavaScript(): Language | undefined {
  const load = createRequire(import.meta.url);
  const installed = (load.resolve.paths("eslint") ?? [])
    .map((folder) => join(folder, "eslint", "package.json"))
    .filter((manifest) => existsSync(manifest))
    .map((manifest) => join(dirname(load.resolve(manifest)), LANGUAGE_MODULE))[0];
  const loaded = Object.keys(load.cache);
  const running = loaded.filter((path) => path.endsWith(LANGUAGE_MODULE));
  const hasLoaded = (part: string): boolean => loaded.some((path) => path.includes(part));
  // The linter of an ESLint that has languages loads a part of this one.
  if (hasLoaded(LINTER_MODULE) && !hasLoaded(dirname(LANGUAGE_MODULE))) return undefined;
  const path = running.find((each) => each === installed) ?? running[0] ?? installed;
  return path !== undefined && existsSync(path) ? (load(path) as Language) : undefined;
}
