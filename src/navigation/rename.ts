/** Renames a symbol everywhere, or refuses. The result is tried out before it is given. */
import { attempt, error, Refusal } from "../diagnostic/diagnostic.js";
import { describePlace, type Place } from "../diagnostic/span.js";
import { overlaidTree } from "../files/overlay.js";
import { spanOf } from "../language/grammar/lexer.js";
import { lookUp, nestedComponents } from "../language/names.js";
import { findPattern } from "../language/patterns/find.js";
import { printName, printString } from "../language/print.js";
import { isShipped } from "../language/sources.js";
import { CodeNames } from "../structure/scope/code-names.js";
import { nameTest } from "../structure/scope/entity.js";
import { Paths } from "../structure/scope/paths.js";
import { machineFaults } from "../workspace/machines.js";
import type { Workspace } from "../workspace/workspace.js";
import { applyEdits, type Edit } from "./edits.js";
import { renameInRecords } from "./rename-records.js";
import { indexSpec, isOfProject, SpecIndex } from "./spec-index.js";
import type { Mention, SpecSymbol, SymbolKind } from "./symbols.js";

export interface Renaming {
  readonly edits: readonly Edit[];
  /** What is left for the user to do. */
  readonly note?: string;
}

const BUILT_IN_NAMES = ["all", "state", "self", "none", "some"];
const VALUE_KINDS: readonly SymbolKind[] = [
  "parameter",
  "variable",
  "state",
  "variant",
  "function",
  "channel",
];

function refuse(message: string): never {
  throw new Refusal(error("unsupported", message));
}

/** The name at the place, if it can be renamed. */
export function prepareRename(workspace: Workspace, place: Place): Mention & { readonly symbol: SpecSymbol } {
  const index = indexSpec(workspace, place.file);
  const broken = index.diagnostics.find(({ code, severity }) => code === "syntax" && severity === "error");
  if (broken)
    refuse(`correct the syntax error at ${broken.file}:${broken.line} first: it may hide a use of the name`);
  const mention = index.findMention(place) ?? refuse("there is no name here that can be renamed");
  const symbol =
    mention.symbol ??
    refuse(`the spec does not declare \`${mention.text}\`: it is a name of the code, a field, or built in`);
  const foreign = [symbol.name, ...index.listMentions(symbol)].find(
    ({ span }) => isShipped(span.file) || span.file.split("/").includes("node_modules"),
  );
  if (foreign)
    refuse(`\`${mention.text}\` stands in ${foreign.span.file}, which is not a file of this project`);
  if (symbol.kind === "channel" || symbol.kind === "message") refuse(`a ${symbol.kind} cannot be renamed`);
  refuseOutsideTies(index, symbol);
  refuseAmbiguousUses(index, symbol);
  return { ...mention, symbol };
}

export function rename(workspace: Workspace, place: Place, typed: string): Renaming {
  const index = indexSpec(workspace, place.file);
  const { symbol } = prepareRename(workspace, place);
  const [old, name] = [symbol.name.text, typed.replace(/^`(.*)`$/, "$1").normalize()];
  if (name === old) return { edits: [] };
  if (!/^[^`\r\n.]+$/.test(name) || name.trim() !== name) refuse(`"${typed}" cannot be a name`);
  refuseTakenName(index, symbol, name);
  if (symbol.kind === "component") refuseChangedGlobs(index, old, name);
  const edits = index.listMentions(symbol).map(({ span }): Edit => {
    const isQuoted = index.tokensIn(span.file)[index.findToken(span)!]!.image.startsWith('"');
    return { span, text: isQuoted ? printString(name) : printName(name) };
  });
  edits.push(...pinCode(workspace, index, symbol));

  const after = new SpecIndex(overlaidTree(index.tree, applyEdits(index.tree, edits)), index.entries, index);
  refuseNewFaults(index, after, name);
  const records = isOfProject(workspace, index) ? renameInRecords(workspace, edits, old, name) : [];
  const isSeenByCode =
    symbol.kind === "behavior" || (symbol.owner && symbol.kind !== "invariant") || symbol.kind === "event";
  const note = `Code that was generated from the behaviour, and its model-based tests, may still say \`${old}\`.`;
  return { edits: [...edits, ...records], ...(isSeenByCode && { note }) };
}

/** The language lets one of these hide another, which nobody wants of a rename. */
function refuseTakenName({ table }: SpecIndex, { kind, owner }: SpecSymbol, name: string): void {
  if (BUILT_IN_NAMES.includes(name)) refuse(`\`${name}\` is built in`);
  const taken =
    owner && VALUE_KINDS.includes(kind) && VALUE_KINDS.find((other) => table.findOwn(owner, other, name));
  if (taken) refuse(`the name \`${name}\` would clash with the ${taken} of that name`);
}

/** Something outside the behaviour finds its members by their names. */
function refuseOutsideTies({ spec, table }: SpecIndex, { kind, name, owner }: SpecSymbol): void {
  const family = owner ? table.listFamily(owner) : [];
  for (const { implements: mirrored, refines, applications, home } of spec.behaviors.filter((one) =>
    family.includes(one),
  )) {
    if (kind === "state" && mirrored)
      refuse(`the state \`${name.text}\` is also a name of the code, in \`${mirrored.text}\``);
    if (refines && !lookUp(spec, "behaviors", refines.text, home))
      refuse(`"${refines.text}" may know \`${name.text}\` by its name`);
    const asking = applications.find((one) => findPattern(spec, one.name, home)?.hostInvariants.length);
    if (asking && (kind === "state" || kind === "event"))
      refuse(`the pattern ${asking.name.text} may know \`${name.text}\` by its name`);
  }
}

/** Words that may or may not mean the symbol, and whose being left behind might raise no error. */
function refuseAmbiguousUses(index: SpecIndex, symbol: SpecSymbol): void {
  const { kind, name, owner } = symbol;
  const family = owner ? index.table.listFamily(owner) : [];
  const isSpelled = ["state", "event", "variant"].includes(kind);
  const ambiguous =
    index.mentions.find((one) => one.rival && (one.rival === symbol || one.symbol === symbol)) ??
    index.phrases.find(
      ({ expression, site }) =>
        isSpelled &&
        expression.kind === "string" &&
        expression.value === name.text &&
        (!site.behavior || !owner || family.includes(site.behavior)) &&
        !index.findMention(expression.span)?.symbol,
    )?.expression ??
    index.spec.patterns
      .flatMap(({ invariants, hostInvariants }) => [...invariants, ...hostInvariants])
      .find((one) => one.name.span.file === name.span.file && one.message?.includes(`{${name.text}}`))?.name;
  if (ambiguous)
    refuse(`cannot tell whether \`${name.text}\` at ${describePlace(ambiguous.span)} means this ${kind}`);
}

function refuseChangedGlobs({ phrases }: SpecIndex, old: string, name: string): void {
  for (const { expression, parent } of phrases) {
    const isPattern =
      parent?.kind === "binary" && parent.operator === "matches" && parent.right === expression;
    const spelled =
      expression.kind === "string"
        ? expression.value
        : expression.kind === "name"
          ? expression.name
          : undefined;
    const pattern = expression.kind === "glob" ? expression.pattern : isPattern ? spelled : undefined;
    if (pattern !== undefined && nameTest(pattern)(old) !== nameTest(pattern)(name))
      refuse(
        `\`${pattern}\` at ${describePlace(expression.span)} fits only one of \`${old}\` and \`${name}\`, so its rule would change`,
      );
  }
}

/** A component that finds its folder by its name is given that folder's path. */
function pinCode(workspace: Workspace, index: SpecIndex, { member, name }: SpecSymbol): Edit[] {
  if (member?.kind !== "component") return [];
  if (member.paths.length + member.contains.length + nestedComponents(index.spec, member).length > 0)
    return [];
  const codebase = workspace.codebase();
  const names = new CodeNames(codebase, new Paths(codebase));
  const [root, ...otherRoots] = codebase.roots;
  const paths = names
    .foldersLike(name.text)
    .map((folder) =>
      printString(
        otherRoots.length === 0 && folder.startsWith(`${root}/`) ? folder.slice(root!.length + 1) : folder,
      ),
    );
  if (paths.length === 0 && names.find(name.text).length === 0) return [];
  if (paths.length === 0)
    refuse(`\`${name.text}\` finds its code by its name; give it \`implements "path"\` first`);
  const brace = index.findToken(name.span)! + 1;
  const [open, next] = index.tokensIn(name.span.file).slice(brace, brace + 2);
  const gap = next!.startOffset === open!.startOffset + 1 ? " " : "";
  const text = `{ implements ${paths.length > 1 ? `[${paths.join(", ")}]` : paths[0]!}${gap}`;
  const isOneLine = next!.startLine === open!.startLine || next!.image === "}";
  const spread = text.replace(" ", `\n${" ".repeat(next!.startColumn! - 1)}`);
  return [{ span: spanOf(name.span.file, open!), text: isOneLine ? text : spread }];
}

/** Each word must stand for the same declaration as before, and no error may be new. */
function refuseNewFaults(before: SpecIndex, after: SpecIndex, name: string): void {
  const listErrors = ({ diagnostics, spec }: SpecIndex): string[] =>
    [...diagnostics, ...(attempt([], () => machineFaults(spec)) ?? [])]
      .filter(({ severity }) => severity === "error")
      .map(({ message }) => message);
  const [known, errors] = [listErrors(before), listErrors(after)];
  if (errors.length > known.length)
    refuse(
      `the name \`${name}\` would break the spec: ${errors.find((one) => !known.includes(one)) ?? errors[0]!}`,
    );
  const link = ({ mentions }: SpecIndex): number[] => {
    const firsts = new Map(mentions.map(({ symbol }, at) => [symbol, at] as const).reverse());
    return mentions.map(({ symbol }) => (symbol ? firsts.get(symbol)! : -1));
  };
  const [was, is] = [link(before), link(after)];
  const changed = before.mentions.find((_, at) => was[at] !== is[at]);
  if (changed)
    refuse(
      `the name \`${name}\` would clash: \`${changed.text}\` at ${describePlace(changed.span)} would mean something else`,
    );
}
