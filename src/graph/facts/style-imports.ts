/** Finds the imports of CSS, Sass and Less among their tokens. */
import { posix } from "node:path";
import { isStylesheet } from "../../files/source-kinds.js";
import type { ComponentScripts, Range } from "./component-scripts.js";
import type { ImportSite } from "./import-sites.js";
import type { Parsed } from "./parse.js";
import { type StyleToken, styleTokens } from "./style-tokens.js";

interface Styles {
  readonly sites: readonly ImportSite[];
  readonly fault?: Parsed["fault"];
}

interface Stylesheet {
  /** `css`, `scss`, `sass` or `less`. */
  readonly language: string;
  readonly start: number;
  readonly end: number;
}

/** Text with none of these imports nothing, and needs no lexer. */
const CLUE = /@(?:import|use|forward|reference|value|plugin|config)|composes|load-css/i;

/** An address, which the browser fetches; a module built into Sass. */
const NO_FILE = /^(?:$|\/\/|(?!pkg:)[a-z][\w+.-]+:)/i;

/** Those of a stylesheet, or of the `<style>` blocks of a component. */
export function styleImports(path: string, text: string, component: ComponentScripts | undefined): Styles {
  if (isStylesheet(path)) {
    const language = posix.extname(path).slice(1).replace(/^p.*/, "css");
    return scanImports(text, { language, start: 0, end: text.length });
  }
  const blocks = (component?.styles ?? []).flatMap((block): Styles[] => [
    {
      sites: block.sources.map((source) => ({ ...source, form: styleForm(block.language), typeOnly: false })),
    },
    scanImports(text, block),
  ]);
  const assets = (component?.assets ?? []).flatMap(assetSite);
  return {
    sites: [...blocks.flatMap(({ sites }) => sites), ...assets],
    fault: blocks.find(({ fault }) => fault)?.fault,
  };
}

function scanImports(text: string, { language, start, end }: Stylesheet): Styles {
  if (![CLUE, /url\(/i].some((clue) => clue.test(text.slice(start, end)))) return { sites: [] };
  const { tokens, fault } = styleTokens(text.slice(0, end), start, language);
  const sites: ImportSite[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (isUrl(text, tokens, at)) sites.push(...assetSite(tokens[at]!));
    const keyword = keywordAt(tokens, at);
    if (keyword === undefined) continue;
    const first = at + 1;
    while (at + 1 < tokens.length && !endsStatement(tokens[at + 1]!)) at++;
    const isScript = keyword === "@plugin" || keyword === "@config";
    if (isScript && language === "less") continue;
    const rest = tokens.slice(first, at + 1);
    const isOptional =
      language === "less" && rest.some(({ kind, value }) => kind === "word" && value === "optional");
    for (const { value, start, end } of specifiersIn(keyword, rest, language))
      if (!NO_FILE.test(value))
        sites.push({
          specifier: value,
          start,
          end,
          form: isScript ? "import" : styleForm(language),
          typeOnly: false,
          ...(isOptional && { pattern: { kind: "optional" } }),
          ...(value.includes("@{") && { pattern: { kind: "unknown" } }),
        });
  }
  return { sites, fault };
}

function isUrl(text: string, tokens: readonly StyleToken[], at: number): boolean {
  const { kind, start } = tokens[at]!;
  const isQuoted = tokens[at - 1]?.kind === "call" && tokens[at - 1]?.value === "url";
  return kind === "text" && (isQuoted || text.slice(start, start + 4).toLowerCase() === "url(");
}

/** An image or a font counts where the project has it. Otherwise the browser will ask a server for it. */
function assetSite({ value, start, end }: Range & { readonly value: string }): ImportSite[] {
  const path = value.replace(/[?#].*/s, "");
  if (NO_FILE.test(path)) return [];
  const pattern = { kind: "url", parts: [path], isWorker: false } as const;
  return [{ specifier: path, start, end, form: "import", typeOnly: false, pattern }];
}

function styleForm(language: string): "css" | "sass" | "less" {
  return language === "less" ? "less" : /^s[ac]ss$/.test(language) ? "sass" : "css";
}

function keywordAt(tokens: readonly StyleToken[], at: number): string | undefined {
  const { kind, value } = tokens[at]!;
  const isAssigned = tokens[at + 1]?.value === ":";
  if (kind === "word" && value === "composes") return isAssigned ? value : undefined;
  if (kind === "call" && value === "load-css") return value;
  // In Less, `@import: 1` sets a variable, and `a: @import` reads it.
  const opens = at === 0 || endsStatement(tokens[at - 1]!);
  return kind === "rule" && opens && !isAssigned && CLUE.exec(value)?.[0] === value ? value : undefined;
}

function endsStatement({ kind }: StyleToken): boolean {
  return kind === "end";
}

function specifiersIn(keyword: string, tokens: readonly StyleToken[], language: string): StyleToken[] {
  const isText = ({ kind }: StyleToken): boolean => kind === "text";
  if (keyword === "composes" || keyword === "@value")
    return tokens.filter((token, at) => isText(token) && tokens[at - 1]?.value === "from");
  if (keyword !== "@import") return tokens.slice(0, 1).filter(isText);
  if (styleForm(language) !== "sass") return tokens.filter(isText).slice(0, 1);
  return tokens.filter(
    (token, at) => isText(token) && (at === 0 || [",", "url"].includes(tokens[at - 1]!.value)),
  );
}
