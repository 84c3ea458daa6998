/** Reads one source file into its facts. */
import { once } from "../../collections/memoize.js";
import { isComponentFile, isStylesheet } from "../../files/source-kinds.js";
import { findAllowComments } from "./allow-comments.js";
import { componentScripts, type ComponentScripts } from "./component-scripts.js";
import { collectErasure } from "./erasure/collect.js";
import { usedByMarkup } from "./erasure/markup.js";
import type { FileFacts, ImportFact } from "./facts.js";
import { type ImportSite, importSites } from "./import-sites.js";
import { Lines } from "./lines.js";
import { mdxScripts } from "./mdx-scripts.js";
import { collectNames } from "./names/collect.js";
import { parse, type Parsed, readDirectives } from "./parse.js";
import { scannedImports } from "./scanned-imports.js";
import { styleImports } from "./style-imports.js";
import { collectSymbols } from "./symbols/collect.js";

/** The facts that are read only on request. */
export interface Extras {
  readonly symbols?: boolean;
  readonly erasure?: boolean;
}

export function extractFacts(path: string, text: string, options: Extras): FileFacts {
  const component = isComponentFile(path)
    ? componentScripts(path, text)
    : path.endsWith(".mdx")
      ? mdxScripts(text)
      : undefined;
  const styles = styleImports(path, text, component);
  const code = component?.code ?? text;
  const parsed: Parsed = isStylesheet(path)
    ? {}
    : parse(component ? `${path}.${component.extension}` : path, code);
  const sites = allSites(parsed, code, component, styles.sites);
  const lines = new Lines(text);
  const fault = unclosedScript(component) ?? parsed.fault ?? styles.fault;
  const keptNames = (): ((local: string) => boolean) => {
    // JavaScript loses no import, and what a broken file uses cannot be told.
    if (fault || !/\.[cm]?tsx?$/.test(parsed.source?.fileName ?? "")) return () => true;
    return component ? usedByMarkup(path, text, code) : () => false;
  };
  const usedOutside = once(() =>
    component && !fault ? usedByMarkup(path, text, code) : () => fault !== undefined,
  );
  const names = parsed.source && collectNames(parsed.source, sites, (local) => usedOutside()(local));
  // The prose and the samples of MDX are no code.
  const allowComments = findAllowComments(path.endsWith(".mdx") ? code : text, parsed.source, sites, lines);
  const directives = parsed.source ? readDirectives(parsed.source) : [];
  return {
    lines: lines.count,
    imports: sites.map((site) => importFact(site, lines)),
    ...(allowComments.length > 0 && { allowComments }),
    ...(directives.length > 0 && { directives }),
    ...(names && { names: fault || component ? { ...names, isOpen: true } : names }),
    ...(fault && { syntaxFault: { message: fault.message, ...lines.at(fault.offset) } }),
    ...(options.symbols && { symbols: collectSymbols(parsed.source, sites, lines, component && text) }),
    ...(options.erasure && { erasure: collectErasure(parsed.source, sites, keptNames()) }),
  };
}

function allSites(
  { source, fault }: Parsed,
  code: string,
  component: ComponentScripts | undefined,
  inStyles: readonly ImportSite[],
): ImportSite[] {
  const parsed = source ? importSites(source) : [];
  const seen = new Set(parsed.map((site) => site.start));
  const candidates: ImportSite[] = [
    // Recovering from a fault, the parser can take an import for something else. Where it does see one, it wins.
    ...(fault ? scannedImports(code).filter((site) => !seen.has(site.start)) : []),
    ...parsed,
    ...(component?.sources ?? []).map((range): ImportSite => ({ ...range, form: "import", typeOnly: false })),
    ...inStyles,
  ];
  const byPlace = new Map(candidates.map((site) => [`${site.start} ${site.specifier}`, site]));
  return [...byPlace.values()]
    .filter((site) => site.specifier !== "")
    .sort((left, right) => left.start - right.start);
}

function unclosedScript(component: ComponentScripts | undefined): Parsed["fault"] {
  const offset = component?.unclosed;
  return offset === undefined ? undefined : { message: "This script is never closed.", offset };
}

function importFact(
  { specifier, start, end, form, typeOnly, lazy, pattern }: ImportSite,
  lines: Lines,
): ImportFact {
  const { line, column } = lines.at(start);
  return {
    specifier,
    line,
    column,
    endColumn: column + end - start,
    form,
    typeOnly,
    ...(lazy && { lazy }),
    ...(pattern && { pattern }),
  };
}
