/** Finds the scripts and styles in the markup of a .vue, .svelte or .astro file. */

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface ComponentScripts {
  /** The text with all else blanked, so that every offset stays true. */
  readonly code: string;
  readonly extension: "js" | "ts" | "tsx";
  /** The values of `src` attributes that name a module, any quotes included. */
  readonly sources: readonly (Range & { readonly specifier: string })[];
  /** The `<style>` blocks, each with any `src`. */
  readonly styles: readonly (Range & {
    readonly language: string;
    readonly sources: ComponentScripts["sources"];
  })[];
  /** The images and media that a Vue template names, which its compiler turns into imports. */
  readonly assets?: readonly Attribute[];
  /** The offset of a script that never ends. */
  readonly unclosed?: number;
}

type Attribute = Range & { readonly value: string };
type Attributes = Map<string, Attribute>;

interface Script extends Range {
  readonly attributes: Attributes;
  readonly closed: boolean;
  readonly isStyle?: boolean;
}

const ASSET_ATTRIBUTES = new Map([
  ["img", ["src"]],
  ["source", ["src"]],
  ["video", ["src", "poster"]],
  ["image", ["href", "xlink:href"]],
  ["use", ["href", "xlink:href"]],
]);

const CODE_TYPE = /^(?:module|ts|(?:text|application)\/(?:(?:java|type|ecma)script|babel|[jt]sx))?$/i;

export function componentScripts(path: string, text: string): ComponentScripts {
  const isAstro = path.endsWith(".astro");
  const opening = isAstro ? frontmatter(text) : [];
  const { tags, assets } = scriptTags(text, opening[0]?.end ?? 0, !path.endsWith(".vue"));
  const scripts = [...opening, ...tags].filter(
    (script) => !script.isStyle && CODE_TYPE.test(attribute(script, "type")),
  );
  const languages = new Set(scripts.map((script) => attribute(script, "lang")));
  const isTyped = isAstro || languages.has("ts") || languages.has("typescript");
  return {
    code: blankAround(text, scripts),
    extension: languages.has("tsx") ? "tsx" : isTyped ? "ts" : "js",
    sources: scripts.flatMap(moduleSource),
    styles: tags.filter((tag) => tag.isStyle).flatMap(styleBlock),
    assets: path.endsWith(".vue") ? assets.filter(({ value }) => /^[.@~/]/.test(value)) : [],
    unclosed: scripts.find((script) => !script.closed)?.start,
  };
}

function attribute(script: Script, name: string): string {
  return script.attributes.get(name)?.value ?? "";
}

/** Of a language that is not read, such as Stylus, only the `src` counts. */
function styleBlock(tag: Script): ComponentScripts["styles"] {
  const written = attribute(tag, "lang") || attribute(tag, "type").replace("text/", "");
  const language = /^(?:s[ac]ss|less)$/.test(written) ? written : "css";
  const isRead = /^(?:p?css|postcss|)$/.test(written) || language !== "css";
  return [{ start: tag.start, end: isRead ? tag.end : tag.start, language, sources: moduleSource(tag) }];
}

/** An address, or a path from the site's root, is fetched by the browser and is no import. */
function moduleSource({ attributes }: Script): ComponentScripts["sources"] {
  const source = attributes.get("src");
  if (!source || attributes.has("is:inline") || /^(?:$|\/|[a-z]+:)|\{/i.test(source.value)) return [];
  return [{ start: source.start, end: source.end, specifier: source.value }];
}

function frontmatter(text: string): Script[] {
  const fence = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)?---/.exec(text);
  if (!fence) return [];
  const start = fence[0].length;
  const end = search(text, /^[ \t]*---(?!-)|(?<=[;"'] ?)---[ \t]*$/gm, start);
  return [{ start, end, attributes: new Map(), closed: end < text.length }];
}

/** Every tag is read, since an attribute of any of them may hold the text `<script>`. */
function scriptTags(
  text: string,
  from: number,
  hasExpressions: boolean,
): { tags: Script[]; assets: Attribute[] } {
  const scripts: Script[] = [];
  const assets: Attribute[] = [];
  const opening = /<!--|<([a-zA-Z][\w:.-]*)|\{\{|\{(?:@html)?\s*(?=["'`]|\/\*)/g;
  opening.lastIndex = from;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const name = match[1];
    if (name === undefined) {
      opening.lastIndex = skipNonMarkup(text, match[0], opening.lastIndex, hasExpressions);
      continue;
    }
    const { attributes, end: start } = readAttributes(text, opening.lastIndex);
    const isRaw = (name === "script" || name === "style") && text[start - 2] !== "/";
    const end = isRaw ? search(text, new RegExp(`</${name}\\s*>`, "g"), start) : start;
    if (name === "script") scripts.push({ start, end, attributes, closed: !isRaw || end < text.length });
    if (name === "style") scripts.push({ start, end, attributes, closed: true, isStyle: true });
    assets.push(...(ASSET_ATTRIBUTES.get(name) ?? []).flatMap((key) => attributes.get(key) ?? []));
    opening.lastIndex = end;
  }
  return { tags: scripts, assets };
}

/** Steps over a comment, or over the quoted text with which an expression in the markup opens. */
function skipNonMarkup(text: string, opener: string, from: number, hasExpressions: boolean): number {
  if (opener === "<!--") return search(text, /-->/g, from);
  if (opener !== "{{" && !hasExpressions) return from;
  const quoted = /\s*(?:"[^"\n]*"|'[^'\n]*'|`[^`]*`|\/\*[^*]*\*\/)/y;
  quoted.lastIndex = from;
  return quoted.test(text) ? quoted.lastIndex : from;
}

function readAttributes(text: string, from: number): { attributes: Attributes; end: number } {
  const attributes: Attributes = new Map();
  const next = /[<>]|([^\s<>="'/]+)(?:\s*=\s*("[^"]*"|'[^']*'|\{[^{}]*\}|[^\s<>]*))?/g;
  next.lastIndex = from;
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const [whole, name, written = ""] = match;
    const end = next.lastIndex;
    if (name === undefined) return { attributes, end: whole === ">" ? end : match.index };
    const value = /^["']/.test(written) ? written.slice(1, -1) : written;
    attributes.set(name, { value, start: end - written.length, end });
  }
  return { attributes, end: text.length };
}

function search(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** A line break and a semicolon after each script keep it from running on into the next. */
export function blankAround(text: string, scripts: readonly Range[]): string {
  let code = "";
  for (const { start, end } of scripts) {
    const gap = start - code.length;
    code += (code ? "\n;" : "").padEnd(gap).slice(0, gap) + text.slice(start, end);
  }
  return code;
}
