/** Walks a file, and boils the notes down to its symbol facts. */
import type { ts } from "ts-morph";
import { type Lines } from "../../../diagnostic/lines.js";
import { compiler } from "../../compiler.js";
import type { ImportSite } from "../import-sites.js";
import type { BaseFact, DeclarationFact, Mention, SymbolFacts, MentionTarget } from "../symbol-facts.js";
import { findExtendedParameters } from "./mixins.js";
import { Notes, type Base, type NotedDeclaration, type NotedMention } from "./notes.js";
import { VALUE, withMember, type Chain } from "./scope.js";
import { resolveTargets } from "./targets.js";
import { walk } from "./walk.js";

/** Gives each distinct target an index. */
class TargetTable {
  readonly targets: MentionTarget[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(target: MentionTarget): number {
    const { path, free, bound, starred, alias = "" } = target;
    const key = `${free ? "f" : ""}${bound ? "b" : ""}${starred ? "s" : ""} ${alias} ${path.join("\0")}`;
    let index = this.indexes.get(key);
    if (index === undefined) this.indexes.set(key, (index = this.targets.push(target) - 1));
    return index;
  }
}

/** `markup` is the whole text of a .vue, .svelte or .astro file. */
export function collectSymbols(
  source: ts.SourceFile | undefined,
  sites: readonly ImportSite[],
  lines: Lines,
  markup: string | undefined,
): SymbolFacts {
  if (!source) return { declarations: [], targets: [], mentions: [], exports: [], stars: [] };
  const notes = takeNotes(source, sites);
  if (markup !== undefined) noteMembersInMarkup(notes, markup);
  const table = new TargetTable();
  const isScript = markup === undefined && sharesItsNames(notes);
  const nameless = sites.flatMap(({ node, returns }, index) => (!node || returns === "other" ? [index] : []));
  return {
    declarations: Array.from(notes.declared.values(), (declared) => ({
      ...declarationFact(declared, source, lines, table),
      ...((isScript || declared.ambient) && { ambient: true as const }),
    })),
    ...(notes.innerClasses.length > 0 && {
      innerClasses: notes.innerClasses.map(({ declared, holder }) => ({
        ...declarationFact(declared, source, lines, table),
        ...(holder !== undefined && { holder }),
      })),
    }),
    mentions: mentionFacts(notes, lines, table),
    exports: exportFacts(notes, table),
    targets: table.targets,
    stars: notes.stars,
    ...(nameless.length > 0 && { nameless }),
    ...(notes.commonJs && { commonJs: true }),
  };
}

function takeNotes(source: ts.SourceFile, sites: readonly ImportSite[]): Notes {
  const notes = new Notes(source, sites);
  const context = { scope: notes.fileScope, within: [] };
  for (const statement of source.statements) walk(notes, statement, context);
  for (const { node } of sites) {
    if (node && node.flags & compiler().NodeFlags.JSDoc) walk(notes, node, context);
  }
  return notes;
}

/** Importing a name uses it, but importing a namespace doesn't say which members the template takes. */
function noteMembersInMarkup(notes: Notes, markup: string): void {
  const context = { scope: notes.fileScope, within: [] };
  const code = notes.source.text;
  const template = markup.replace(/<!--(?:(?!<!--)[^])*?-->/g, (comment) => " ".repeat(comment.length));
  for (const { 0: written, index } of template.matchAll(/(?<![\w$.])[\w$]+(?:\.[\w$]+)+/g)) {
    const [root = "", ...members] = written.split(".");
    const origin = code.startsWith(written, index)
      ? undefined
      : notes.fileScope.lookUp(root, VALUE)?.standsFor;
    if (origin)
      notes.mention(
        members.reduce((chain, member) => withMember(chain, member, chain.node), origin),
        context,
      );
  }
}

/** The top-level names of a file that is no module are globals. */
function sharesItsNames({ source, sites, commonJs }: Notes): boolean {
  if (compiler().isExternalModule(source) || commonJs) return false;
  return (
    source.isDeclarationFile ||
    (!/\.[cm][jt]s$/.test(source.fileName) && !sites.some(({ form }) => form === "require"))
  );
}

function declarationFact(
  declared: NotedDeclaration,
  source: ts.SourceFile,
  lines: Lines,
  table: TargetTable,
): DeclarationFact {
  const { name, kind, nameNode, parts, imports } = declared;
  const linesOf = (part: ts.Node): number =>
    lines.at(part.end).line - lines.at(part.getStart(source)).line + 1;
  const bases = declared.bases.flatMap((base) => baseFacts(base, table));
  const extended = findExtendedParameters(parts);
  return {
    name,
    kind,
    ...lines.at(nameNode.getStart(source)),
    lines: parts.reduce((sum, part) => sum + linesOf(part), 0),
    ...(bases.length > 0 && { bases }),
    ...(extended && { extended }),
    ...(imports.size > 0 && { imports: [...imports] }),
  };
}

function baseFacts({ chain, calls }: Base, table: TargetTable): BaseFact[] {
  const passed = calls.flatMap(({ mixin, position }) =>
    resolveTargets(mixin, true)
      .slice(-1)
      .map((target) => [table.indexOf(target), position] as const),
  );
  return resolveTargets(chain, true).map((target) => [table.indexOf(target), ...passed]);
}

function mentionFacts({ mentions, source, declared }: Notes, lines: Lines, table: TargetTable): Mention[] {
  const facts: Mention[] = [];
  const seen = new Set<number>();
  for (const mention of mentions.sort((left, right) => left.chain.node.pos - right.chain.node.pos)) {
    for (const target of mentionedTargets(mention)) {
      const index = table.indexOf(target);
      for (const within of mention.within.length > 0 ? mention.within.map((holder) => holder.index) : [-1]) {
        const key = index * (declared.size + 1) + within;
        if (seen.has(key)) continue;
        seen.add(key);
        const { line, column } = lines.at(mention.chain.node.getStart(source));
        facts.push([index, line, column, within]);
      }
    }
  }
  return facts;
}

function mentionedTargets({ chain, role }: NotedMention): MentionTarget[] {
  const targets = resolveTargets(chain);
  if (role === "used") return targets;
  if (role === "exported") return targets.filter(({ path, free }) => free ?? typeof path[0] === "number");
  return targets.map((target) => ({ ...target, [role]: true }));
}

function exportFacts(notes: Notes, table: TargetTable): SymbolFacts["exports"] {
  // A declaration file exports even what it doesn't mark.
  const implied =
    notes.source.isDeclarationFile && [...notes.exports.values()].every(isDeclared) ? notes.declared : [];
  return [...new Map<string, Chain | NotedDeclaration>([...implied, ...notes.exports])].flatMap(
    ([name, value]) => {
      const target: MentionTarget | undefined = isDeclared(value)
        ? { path: [value.name] }
        : resolveTargets(value)[0];
      return target ? [[name, table.indexOf(target)] as const] : [];
    },
  );
}

function isDeclared(value: Chain | NotedDeclaration): value is NotedDeclaration {
  return "parts" in value;
}
