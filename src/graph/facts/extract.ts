/** Reads one source file into its facts. */
import { once } from "../../collections/memoize.js";
import { countLines, Lines } from "../../diagnostic/lines.js";
import { isComponentFile, isStylesheet } from "../../files/source-kinds.js";
import { compiler } from "../compiler.js";
import { findAllowComments } from "./allow-comments.js";
import { componentScripts, type ComponentScripts } from "./component-scripts.js";
import { collectErasure } from "./erasure/collect.js";
import { usedByMarkup } from "./erasure/markup.js";
import type { FileFacts, ImportFact, SyntaxFault } from "./facts.js";
import { findEndOfHead } from "./head.js";
import { type ImportSite, importSites } from "./import-sites.js";
import { mdxScripts } from "./mdx-scripts.js";
import { collectNames } from "./names/collect.js";
import { outlineNames } from "./names/outline.js";
import { needsJsDoc, parse, type Parsed, readDirectives } from "./parse.js";
import { restsOnConstants } from "./path-expressions.js";
import { scannedImports } from "./scanned-imports.js";
import { styleImports } from "./style-imports.js";
import { collectSymbols } from "./symbols/collect.js";

/** The facts that are read only on request. */
export interface Extras {
  readonly symbols?: boolean;
  readonly erasure?: boolean;
  readonly names?: boolean;
}

/** A parse, and the imports in it. */
interface Reading extends Parsed {
  /** The part of the text that was parsed. */
  readonly text: string;
  readonly sites: readonly ImportSite[];
}

/** But for the extras themselves, the facts are the same whichever extras are asked for. */
export function extractFacts(path: string, text: string, extras: Extras): FileFacts {
  const head = once(() => readHead(path, text));
  if (extras.symbols || extras.erasure || extras.names) return extractFromWhole(path, text, extras, head);
  const reading = head();
  return reading ? plainFacts(path, reading, text) : extractFromWhole(path, text, extras);
}

/** Nothing if the head is in doubt. */
function readHead(path: string, whole: string): Reading | undefined {
  if (!/\.[cm]?[jt]sx?$/.test(path) || needsJsDoc(path, whole)) return undefined;
  const end = findEndOfHead(whole);
  if (end === undefined) return undefined;
  const text = whole.slice(0, end);
  const { source, fault } = parse(path, text);
  if (!source || fault) return undefined;
  // A later export can make the file a module, where `await` and `declare module` mean something else.
  if (!compiler().isExternalModule(source) && /await|module\s*["'/]/.test(text)) return undefined;
  const sites = allSites({ source }, text, undefined, []);
  return restsOnConstants(source) ? undefined : { text, source, sites };
}

/** Parses all of the text. If that has a fault and `head` gives a reading, the plain facts are those of the head. */
export function extractFromWhole(
  path: string,
  text: string,
  extras: Extras,
  head?: () => Reading | undefined,
): FileFacts {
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
  const { source } = parsed;
  const fault = unclosedScript(component) ?? parsed.fault ?? styles.fault;
  const found = allSites(parsed, code, component, styles.sites);
  const soundHead = fault && head?.();
  const sites = soundHead ? alignSites(soundHead.sites, found) : found;
  // The prose and the samples of MDX are no code.
  const reading = soundHead ?? { text: path.endsWith(".mdx") ? code : text, source, fault, sites };
  const lines = once(() => new Lines(text));
  const plain = plainFacts(path, reading, text, soundHead ? undefined : lines());
  const keptNames = (): ((local: string) => boolean) => {
    // JavaScript loses no import, and what a broken file uses cannot be told.
    if (fault || !/\.[cm]?tsx?$/.test(source?.fileName ?? "")) return () => true;
    return component ? usedByMarkup(path, text, code) : () => false;
  };
  const usedOutside = once(() =>
    component && !fault ? usedByMarkup(path, text, code) : () => fault !== undefined,
  );
  // A barrel's names are likely to be asked for, and cost less now than a second parse.
  const wantsNames = extras.names || plain.outline === "may-forward";
  const names = source && wantsNames && collectNames(source, sites, (local) => usedOutside()(local));
  return {
    ...plain,
    ...(names && { names: fault || component ? { ...names, isOpen: true } : names }),
    ...(extras.symbols && { symbols: collectSymbols(source, sites, lines(), component && text) }),
    ...(extras.symbols && soundHead && { faultBelowHead: locateFault(fault, lines()) }),
    ...(extras.erasure && { erasure: collectErasure(source, sites, keptNames()) }),
  };
}

function plainFacts(
  path: string,
  { text, source, fault, sites }: Reading,
  whole: string,
  lines = new Lines(text),
): FileFacts {
  const allowComments = findAllowComments(path, text, source, sites, lines);
  const directives = source ? readDirectives(source) : [];
  return {
    lines: countLines(whole),
    imports: sites.map((site) => importFact(site, lines)),
    ...(allowComments.length > 0 && { allowComments }),
    ...(directives.length > 0 && { directives }),
    ...(source && { outline: fault ? "may-forward" : outlineNames(source, sites, whole) }),
    ...(fault && { syntaxFault: locateFault(fault, lines) }),
  };
}

function locateFault({ message, offset }: NonNullable<Parsed["fault"]>, lines: Lines): SyntaxFault {
  return { message, ...lines.at(offset) };
}

/** The extras refer to imports by index, so they get those of the head, with the nodes of the whole tree. */
function alignSites(inHead: readonly ImportSite[], inWhole: readonly ImportSite[]): ImportSite[] {
  const byPlace = new Map(inWhole.map((site) => [placeOf(site), site]));
  return inHead.map((site) => byPlace.get(placeOf(site)) ?? { ...site, node: undefined });
}

function placeOf({ start, specifier }: ImportSite): string {
  return `${start} ${specifier}`;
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
  const byPlace = new Map(candidates.map((site) => [placeOf(site), site]));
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
