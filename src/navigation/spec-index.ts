/** A spec as an editor sees it: as much of it as parses, with every name linked to its declaration. */
import { memoizeWeakly, once, remembered } from "../collections/memoize.js";
import { findSpecFiles } from "../config/spec-files.js";
import { attempt, type Diagnostic } from "../diagnostic/diagnostic.js";
import { toLineFeeds } from "../diagnostic/lines.js";
import type { Place, Span } from "../diagnostic/span.js";
import { decodeText } from "../files/decode.js";
import type { FileTree } from "../files/tree.js";
import type { Declaration } from "../language/declaration.js";
import type { Name } from "../language/expression.js";
import { spanOf, type Token, tokenize } from "../language/grammar/lexer.js";
import { textOf } from "../language/grammar/literals.js";
import { loadSpec, readSpecBytes } from "../language/load.js";
import { parseFile } from "../language/parse.js";
import type { Member, Spec } from "../language/spec.js";
import type { Workspace } from "../workspace/workspace.js";
import { Mentions } from "./mentions.js";
import { keyOfPlace, type Mention, type Phrase, type SpecSymbol, touches } from "./symbols.js";
import { SpecSymbolTable } from "./table.js";

interface Source {
  readonly parsed: ReturnType<typeof parseFile>;
  readonly tokens: readonly Token[];
  /** The index of the token that starts at each place. */
  readonly starts: ReadonlyMap<string, number>;
}

export class SpecIndex {
  readonly spec: Spec;
  readonly diagnostics: readonly Diagnostic[];
  readonly table: SpecSymbolTable;
  readonly mentions: readonly Mention[];
  readonly phrases: readonly Phrase[];
  private readonly sources = new Map<string, Source & { readonly text: string }>();

  /** An `earlier` index lends the files that have not changed. */
  constructor(
    readonly tree: FileTree,
    readonly entries: readonly string[],
    private readonly earlier?: SpecIndex,
  ) {
    const { value: spec, diagnostics } = loadSpec(tree, entries, (file) => this.read(file).parsed);
    this.spec = spec;
    this.diagnostics = diagnostics;
    this.table = new SpecSymbolTable(spec);
    const mentions = new Mentions(this.table, (name) => this.spell(name));
    const { components, lets, predicates, functions, types, invariants, patterns, behaviors } = spec;
    const applied = new Set<Member>(spec.instances.flatMap(({ constraints }) => constraints));
    const members = [components, lets, predicates, functions, types, invariants, patterns, behaviors].flat();
    for (const member of [
      members,
      spec.constraints,
      spec.applications,
      spec.rationales,
      spec.events,
      spec.messages,
    ].flat())
      if (!applied.has(member)) mentions.addMember(member);
    for (const declaration of spec.files.flatMap((file) => this.declarationsIn(file)))
      mentions.addWritten(declaration, { components: [] });
    this.mentions = [...mentions.byPlace.values()];
    this.phrases = mentions.phrases;
  }

  declarationsIn(file: string): readonly Declaration[] {
    return this.read(file).parsed.value;
  }

  tokensIn(file: string): readonly Token[] {
    return this.read(file).tokens;
  }

  /** With `\n` for each line ending. */
  textIn(file: string): string {
    return this.read(file).text;
  }

  findToken(span: Span): number | undefined {
    return this.read(span.file).starts.get(keyOfPlace(span));
  }

  findMention(place: Place): Mention | undefined {
    return this.mentions.find(({ span }) => touches(span, place));
  }

  listMentions(symbol: SpecSymbol): Mention[] {
    return this.mentions.filter((mention) => mention.symbol === symbol);
  }

  private spell({ text, span }: Name): Name[] {
    const [tokens, words] = [this.tokensIn(span.file), [] as Name[]];
    for (let at = this.findToken(span) ?? tokens.length; at < tokens.length; at += 2) {
      words.push({ text: textOf(tokens[at]!), span: spanOf(span.file, tokens[at]!) });
      if (tokens[at + 1]?.image !== ".") break;
    }
    return words.map((word) => word.text).join(".") === text ? words : [];
  }

  private read(file: string): Source & { readonly text: string } {
    return remembered(this.sources, file, () => {
      const text = toLineFeeds(decodeText(readSpecBytes(this.tree, file).value ?? Buffer.alloc(0)));
      const known = this.earlier?.sources.get(file);
      if (known?.text === text) return known;
      const tokens = attempt([], () => tokenize(file, text).value) ?? [];
      const starts = new Map(tokens.map((token, at) => [keyOfPlace(spanOf(file, token)), at]));
      return { text, parsed: parseFile(file, text), tokens, starts };
    });
  }
}

const indexes = memoizeWeakly(({ project }: Workspace) => ({
  whole: once(() => new SpecIndex(project.tree, attempt([], () => findSpecFiles(project)) ?? [])),
  apart: new Map<string, SpecIndex>(),
}));

/** The project's spec; or, for a file that is no part of it, that file and its imports. */
export function indexSpec(workspace: Workspace, file: string): SpecIndex {
  const { whole, apart } = indexes(workspace);
  if (whole().spec.files.includes(file)) return whole();
  return remembered(apart, file, () => new SpecIndex(workspace.project.tree, [file]));
}

export function isOfProject(workspace: Workspace, index: SpecIndex): boolean {
  return index === indexes(workspace).whole();
}
