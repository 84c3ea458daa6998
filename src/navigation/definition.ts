/** Where a name, a path or an import leads. */
import type { Place, Span } from "../diagnostic/span.js";
import type { Declaration } from "../language/declaration.js";
import { resolveSpecImport } from "../language/sources.js";
import type { Workspace } from "../workspace/workspace.js";
import { findScope } from "./code.js";
import { indexSpec } from "./spec-index.js";
import { touches } from "./symbols.js";

/** An editor lists them all, and more would help nobody. */
const MAX_TARGETS = 200;

export function findDefinitions(workspace: Workspace, place: Place): Span[] {
  const index = indexSpec(workspace, place.file);
  const mention = index.findMention(place);
  // From the declaration of a component, the way leads on to its code.
  if (mention?.symbol && (mention.site || mention.symbol.kind !== "component"))
    return [mention.symbol.name.span];
  const page = index.spec.rationales.find(({ record }) => record && touches(record.span, place))?.page;
  if (page) return [startOf(page.file)];
  const flatten = (one: Declaration): Declaration[] =>
    "members" in one ? one.members.flatMap(flatten) : [one];
  for (const found of index.declarationsIn(place.file).flatMap(flatten)) {
    if (found.kind !== "import" || !touches(found.source.span, place)) continue;
    const file = resolveSpecImport(index.tree, place.file, found.source);
    return typeof file === "string" ? [startOf(file)] : [];
  }
  return (findScope(workspace, index, place)?.members ?? [])
    .flatMap(({ files, declarations }) => [
      ...[...declarations].map(({ file, line, column, name }) => ({
        file,
        line,
        column,
        endLine: line,
        endColumn: column + name.length,
      })),
      ...[...files].map(startOf),
    ])
    .slice(0, MAX_TARGETS);
}

export function findReferences(workspace: Workspace, place: Place, withDeclaration: boolean): Span[] {
  const index = indexSpec(workspace, place.file);
  const mention = index.findMention(place);
  if (!mention) return [];
  // A name of the code has no symbol, and means the same in every rule.
  const same = mention.symbol
    ? index.listMentions(mention.symbol)
    : index.mentions.filter(
        ({ symbol, text, site }) =>
          !symbol && text === mention.text && site?.language === mention.site?.language,
      );
  return same.filter(({ site }) => withDeclaration || site).map(({ span }) => span);
}

function startOf(file: string): Span {
  return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
}
