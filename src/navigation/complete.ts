/** What can be written at a place. A stand-in name is put there, and the parser tells what it would be. */
import { listBuiltInFunctions } from "../behavior/compile/expressions/builtins.js";
import { attempt } from "../diagnostic/diagnostic.js";
import type { Place, Span } from "../diagnostic/span.js";
import { overlaidTree } from "../files/overlay.js";
import { listExpectedKeywords } from "../language/grammar/expected.js";
import { tokenize } from "../language/grammar/lexer.js";
import { importKinds } from "../language/ignoring.js";
import { parseFile } from "../language/parse.js";
import { shippedNames } from "../language/patterns/find.js";
import { printName } from "../language/print.js";
import { scopeFunctions } from "../structure/compile/scopes.js";
import { builtIns } from "../structure/predicates/registry.js";
import { CodeNames } from "../structure/scope/code-names.js";
import { Paths } from "../structure/scope/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { completeString, type Suggestion } from "./complete-string.js";
import { indexSpec, SpecIndex } from "./spec-index.js";
import type { Mention, SymbolKind } from "./symbols.js";

export interface Completion {
  readonly text: string;
  readonly kind: SymbolKind | Suggestion["kind"] | "keyword" | "built-in" | "code";
}

const STAND_IN = "$cursor$";
/** What may be missing after a name for its item to parse. */
const ENDINGS = ["", ": true", " = 0", " on e", " -> s on e", " {}", ".m"];
const TYPES = ["Int", "Nat", "Bool", "String", "Duration", "Set", "Seq", "Map", "Option"];
const IN_COMMENT_OR_STRING = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?/g;

/** `span` is the text that a completion replaces. */
export function complete(workspace: Workspace, place: Place): { span: Span; items: Completion[] } {
  const index = indexSpec(workspace, place.file);
  const text = index.textIn(place.file);
  const offset = text
    .split("\n", place.line - 1)
    .reduce((sum, line) => sum + line.length + 1, place.column - 1);
  const replacing = (typed: string): Span => ({
    ...place,
    column: place.column - typed.length,
    endLine: place.line,
    endColumn: place.column,
  });
  const head = text.slice(0, offset);
  const last = [...`${head} `.matchAll(IN_COMMENT_OR_STRING)].at(-1);
  if (last && last.index + last[0].length > offset) {
    if (!last[0].startsWith('"')) return { span: replacing(""), items: [] };
    const typed = head.slice(last.index + 1);
    const before = index.tokensIn(place.file).filter(({ startOffset }) => startOffset < last.index);
    return { span: replacing(typed), items: completeString(workspace, place.file, before, typed) };
  }

  const typed = /[\p{L}\p{M}\p{N}_$]*$/u.exec(head.slice(head.lastIndexOf("\n") + 1))![0];
  const start = head.slice(0, offset - typed.length) + STAND_IN;
  const rest = text.slice(offset).replace(/^[\p{L}\p{M}\p{N}_$]*/u, "");
  const mended = mend(place.file, start, rest);
  const probed =
    mended === undefined
      ? undefined
      : new SpecIndex(overlaidTree(index.tree, new Map([[place.file, mended]])), index.entries, index);
  const mention = probed?.mentions.find((one) => one.text === STAND_IN);
  const names = probed && mention ? listNames(workspace, probed, mention) : [];
  const items = [
    ...names,
    ...listKeywords(place.file, start).map((word): Completion => ({ text: word, kind: "keyword" })),
  ];
  const distinct = new Map(items.toReversed().map((item) => [item.text, item]));
  return {
    span: replacing(typed),
    items: [...distinct.values()].reverse().filter((item) => item.text !== STAND_IN),
  };
}

function listKeywords(file: string, start: string): string[] {
  const tokens = tokenize(file, start).value;
  const [third, second, previous] = [-4, -3, -2].map((back) => tokens.at(back)?.image);
  if (previous === ".") return [];
  if (previous === "ignoring") return [...importKinds, "via"];
  // The grammar looks these up in a table, and so never asks for them.
  const ofTransition = second === "on" && third !== "(" ? ["where", "effect", "after"] : [];
  return [...listExpectedKeywords(tokens), ...ofTransition].filter(
    (word) => word !== "pub" && word !== "internal",
  );
}

/** A text in which the item that holds the stand-in parses, even if others do not. */
function mend(file: string, start: string, rest: string): string | undefined {
  const open: string[] = [];
  for (const { image } of tokenize(file, start).value) {
    if (/^[([{]$/.test(image)) open.unshift(")]}"["([{".indexOf(image)]!);
    else if (/^[)\]}]$/.test(image)) open.shift();
  }
  const closers = open.slice(0, Math.max(0, open.indexOf("}"))).join("");
  const tails = ENDINGS.flatMap((ending) => [ending + rest, closers + ending + rest]);
  return [
    ...new Set(tails),
    ...ENDINGS.map((ending) => closers + ending + open.slice(closers.length).join("")),
  ]
    .map((tail) => start + tail)
    .find((text) => JSON.stringify(parseFile(file, text).value).includes(STAND_IN));
}

function listNames(workspace: Workspace, { table }: SpecIndex, { site, qualifier }: Mention): Completion[] {
  if (!site) return [];
  const { language } = site;
  const all = (kind: Completion["kind"], texts: readonly string[]): Completion[] =>
    texts.map((text) => ({ kind, text: printName(text) }));
  const isBare = qualifier.length === 0 && language !== "method";
  const hasRules = language === "rule" || language === "any";
  const kinds = hasRules ? [...site.kinds, "predicate" as const] : site.kinds;
  const declared = [...site.locals.toReversed(), ...table.all()]
    .filter(
      (symbol) =>
        table.resolve([...qualifier, symbol.name.text], { ...site, kinds })[qualifier.length] === symbol,
    )
    .flatMap(({ kind, name }) => all(kind, [name.text]));
  const predicates = [...builtIns.values()].filter(
    (one) => isBare === (one.kind === "assertion" && one.takes !== "subject"),
  );
  return [
    ...declared,
    ...all("pattern", isBare && site.kinds[0] === "pattern" ? shippedNames() : []),
    ...all("predicate", hasRules && !isBare ? table.spec.predicates.map(({ name }) => name.text) : []),
    ...all("built-in", hasRules || language === "method" ? predicates.map(({ name }) => name) : []),
    ...all("built-in", isBare && hasRules ? ["all", "count", "optional", ...scopeFunctions] : []),
    ...all("built-in", isBare && language === "value" ? listBuiltInFunctions() : []),
    ...all("built-in", isBare && language === "type" ? TYPES : []),
    ...all("code", isBare && language === "rule" ? listCodeNames(workspace) : []),
  ];
}

function listCodeNames(workspace: Workspace): string[] {
  const names = attempt([], () =>
    new CodeNames(workspace.codebase(), new Paths(workspace.codebase())).known(),
  );
  return (names ?? []).filter((name) => printName(name) === name);
}
