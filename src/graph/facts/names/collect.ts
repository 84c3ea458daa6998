/** Reads a file into its name facts. Scopes are not told apart, so a local of the same name can only add to what is taken. */
import type { ts } from "ts-morph";
import { addTo, once } from "../../../collections/memoize.js";
import { groupBy } from "../../../collections/order.js";
import { compiler } from "../../compiler.js";
import { type ImportSite, visitAround } from "../import-sites.js";
import { EVERY_NAME, type Forward, type NameFacts } from "../name-facts.js";
import { hasModifier, unwrap } from "../syntax.js";
import {
  type ImportedName,
  boundByPattern,
  indexCalls,
  type Indexes,
  listBindings,
  splitAccess,
} from "./bindings.js";
import { type Export, listExports } from "./exports.js";

type Locals = () => ReadonlyMap<string | undefined, readonly ImportedName[]>;

const WORD_PART = /[\w$]/;

/** Past so many, one look at every word is quicker than a search for each. */
const MANY_NAMES = 100;

/** `isUsedElsewhere` tells the locals that text outside the syntax tree may use. */
export function collectNames(
  source: ts.SourceFile,
  sites: readonly ImportSite[],
  isUsedElsewhere: (local: string) => boolean,
): NameFacts {
  const ts = compiler();
  const indexes = new Map<ts.Node, number>();
  sites.forEach(({ node, pattern }, index) => {
    if (node && !pattern) indexes.set(node, index);
  });
  const bindings = listBindings(source, sites, indexCalls(sites));
  const locals: Locals = once(() => groupBy(bindings, ({ local }) => local?.text));
  const own: string[] = [];
  const forwards: Forward[] = [];
  const passed = new Set<ts.Node | undefined>();
  const passedLocals = new Set<string>();
  let isOpen = !ts.isExternalModule(source);
  for (const statement of source.statements) {
    for (const exported of listExports(statement)) {
      isOpen ||=
        ts.isExpressionStatement(statement) ||
        (ts.isExportAssignment(statement) && !!statement.isExportEquals);
      const origins = findOrigins(exported, indexes, locals);
      if (origins.length === 0) own.push(exported.name);
      else passed.add(unwrap(exported.value!));
      for (const { index, taken, local } of origins) {
        forwards.push([exported.name, index, taken]);
        if (local) passedLocals.add(local.text);
      }
    }
  }

  // Only these need a search of the text: any other binding is taken to be used.
  const isSought = ({ taken, local }: ImportedName): boolean =>
    local !== undefined &&
    (taken === EVERY_NAME || passedLocals.has(local.text)) &&
    !isUsedElsewhere(local.text);
  const reads = findReads(source, bindings.filter(isSought), passed);
  const byImport = sites.map((): string[] => []);
  for (const binding of bindings) {
    const { index, taken, local, read } = binding;
    if (isSought(binding)) {
      for (const member of new Set(reads.get(local!.text)))
        byImport[index]!.push(taken === EVERY_NAME ? member : taken);
    } else if (!passed.has(read)) byImport[index]!.push(taken);
  }
  const used: Record<number, string[]> = {};
  for (const [, index, name] of forwards) {
    used[index] ??= [...byImport[index]!];
    byImport[index]!.push(name);
  }
  return {
    // An import that takes nothing is there to load the module, and with it all that the module re-exports.
    taken: byImport.map((names) => (names.length > 0 ? names : [EVERY_NAME])),
    used,
    own,
    forwards,
    ...(isOpen && { isOpen }),
  };
}

/** The imports that an export comes from. */
function findOrigins(
  { value, taken = EVERY_NAME }: Export,
  indexes: Indexes,
  locals: Locals,
): readonly ImportedName[] {
  if (!value) return [];
  const find = (node: ts.Node): readonly ImportedName[] => {
    const index = indexes.get(node);
    if (index !== undefined) return [{ index, taken }];
    return compiler().isIdentifier(node) ? (locals().get(node.text) ?? []) : [];
  };
  const access = splitAccess(unwrap(value));
  if (!access) return find(unwrap(value));
  return find(access.owner).map((one) => (one.taken === EVERY_NAME ? { ...one, taken: access.member } : one));
}

/** For each local, the members that are read from it, and `EVERY_NAME` where it is used as a whole. */
function findReads(
  source: ts.SourceFile,
  sought: readonly ImportedName[],
  passed: ReadonlySet<ts.Node | undefined>,
): Map<string, string[]> {
  const ts = compiler();
  const reads = new Map<string, string[]>();
  if (sought.length === 0) return reads;
  const names = new Set(sought.map(({ local }) => local!.text));
  const settled = new Set<ts.Node | undefined>(sought.map(({ local }) => local));
  const note = (node: ts.Node, members: readonly string[]): void => {
    if (!ts.isIdentifier(node) || !names.has(node.text) || settled.has(node)) return;
    settled.add(node);
    for (const member of members) addTo(reads, node.text, member);
  };
  const clue = names.size > MANY_NAMES ? /[\p{ID_Continue}$]+/gu : findWords(source.text, names);
  visitAround(source, clue, (node) => {
    if (ts.isIdentifier(node)) return note(node, passed.has(node) ? [] : [EVERY_NAME]);
    const { name, propertyName } = node as { name?: ts.Node; propertyName?: ts.Node };
    const access = splitAccess(node);
    if (access) note(access.owner, passed.has(node) ? [] : [access.member]);
    else if (ts.isVariableDeclaration(node) && node.initializer)
      note(
        unwrap(node.initializer),
        boundByPattern(node.name, 0).map(({ taken }) => taken),
      );
    else if (ts.isVariableStatement(node) && hasModifier(node, ts.SyntaxKind.ExportKeyword)) {
      for (const { name: one } of node.declarationList.declarations)
        if (ts.isIdentifier(one)) addTo(reads, one.text, EVERY_NAME);
    }
    if (!ts.isShorthandPropertyAssignment(node)) settled.add(name).add(propertyName);
  });
  return reads;
}

/** The sorted offsets of these words, and of escapes that may spell one. */
function findWords(text: string, words: ReadonlySet<string>): number[] {
  const offsets: number[] = [];
  // A RegExp for each file costs more to compile than all of the search.
  for (const word of [...words, "\\u"]) {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
      const isPart = WORD_PART.test(text.charAt(at - 1)) || WORD_PART.test(text.charAt(at + word.length));
      if (!isPart || !words.has(word)) offsets.push(at);
    }
  }
  return offsets.sort((left, right) => left - right);
}
