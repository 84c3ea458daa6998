/** What the imports of a file and a search of its text tell of its names, without a syntax tree of all of it. */
import type { ts } from "ts-morph";
import { compiler } from "../../compiler.js";
import type { ImportSite } from "../import-sites.js";
import { EVERY_NAME, type NameOutline } from "../name-facts.js";
import { indexCalls, listBindings } from "./bindings.js";

const EXPORT =
  /export(?:s\s*(?:\.\s*[\w$/\\\u0080-\uffff]|[=,/])|Star|\s*(?:type\s*)?(?:[{=/]|import\b|default\b))/g;
const LIST_ITEM = /(?:[\s,]|\/\/.*|\/\*[^]*?\*\/)*([\w$]+(?=[\s,}/])|[^])/y;
const DEFAULT_VALUE = /\s*([\w$]+(?=[\s.;([<!]|$)|[{["'])/y;

export function outlineNames(source: ts.SourceFile, sites: readonly ImportSite[], text: string): NameOutline {
  if (sites.length === 0) return [];
  if (sites.some(({ node }) => node && compiler().isExportDeclaration(node))) return "may-forward";
  const calls = indexCalls(sites);
  const bindings = listBindings(source, sites, calls);
  const locals = new Set(bindings.map(({ local }) => local?.text));
  const isImported = (word: string): boolean => calls.size > 0 || locals.has(word);
  for (const { 0: opening, index } of text.matchAll(EXPORT)) {
    const rest = index + opening.length;
    if (opening.endsWith("{")) {
      if (mayList(text, rest, isImported)) return "may-forward";
    } else {
      DEFAULT_VALUE.lastIndex = rest;
      const word = opening.endsWith("default") ? DEFAULT_VALUE.exec(text)?.[1] : undefined;
      if (word === undefined || isImported(word)) return "may-forward";
    }
  }
  const byImport = sites.map((): string[] | null => []);
  for (const { index, taken, local } of bindings) {
    if (taken === EVERY_NAME && local) byImport[index] = null;
    else byImport[index]?.push(taken);
  }
  return byImport.map((names) => (names?.length === 0 ? [EVERY_NAME] : names));
}

/** Whether the list of an `export {` has such a word, or anything but plain words. */
function mayList(text: string, start: number, isImported: (word: string) => boolean): boolean {
  LIST_ITEM.lastIndex = start;
  for (let item = LIST_ITEM.exec(text)?.[1]; item !== "}"; item = LIST_ITEM.exec(text)?.[1])
    if (item === undefined || !/^[\w$]/.test(item) || isImported(item)) return true;
  return false;
}
