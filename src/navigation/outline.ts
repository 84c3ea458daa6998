/** The declarations of one file, as a tree. */
import { type Span, spanning } from "../diagnostic/span.js";
import type { Declaration } from "../language/declaration.js";
import type { Name } from "../language/expression.js";
import { spanOf } from "../language/grammar/lexer.js";
import type { Workspace } from "../workspace/workspace.js";
import { indexSpec } from "./spec-index.js";
import type { SymbolKind } from "./symbols.js";
import { listOwnNames, listVariants } from "./table.js";

export interface Heading {
  readonly kind: SymbolKind;
  readonly name: Name;
  /** From its name to the end of its block. */
  readonly extent: Span;
  readonly children: readonly Heading[];
}

export function outlineSpec(workspace: Workspace, file: string): Heading[] {
  const index = indexSpec(workspace, file);
  const tokens = index.tokensIn(file);

  function measure({ span }: Name): Span {
    let depth = 0;
    for (let at = index.findToken(span) ?? tokens.length; at < tokens.length; at++) {
      const token = tokens[at]!;
      if (depth === 0 && (token.image === "}" || (token.startLine !== span.line && token.image !== "{")))
        break;
      depth += Number(token.image === "{") - Number(token.image === "}");
      if ((depth === 0 && token.image === "}") || at === tokens.length - 1)
        return spanning(span, spanOf(file, token));
    }
    return span;
  }

  const leaf = (kind: SymbolKind, name: Name): Heading => ({ kind, name, extent: name.span, children: [] });

  function listChildren(found: Declaration): Heading[] {
    if ("members" in found) return found.members.flatMap(toHeadings);
    if (found.kind === "type") return listVariants(found).map(({ name }) => leaf("variant", name));
    if (found.kind === "pattern") {
      const parameters = found.parameters.map(({ name }) => leaf("parameter", name));
      const inside = found.behaviors.flatMap((one) =>
        one.name === found.name ? listChildren(one) : toHeadings(one),
      );
      return [...parameters, ...inside, ...found.constraints.flatMap(toHeadings)];
    }
    if (found.kind !== "behavior") return [];
    const firsts = new Map(
      listOwnNames(found)
        .toReversed()
        .map(([kind, name]) => [`${kind}:${name.text}`, leaf(kind, name)]),
    );
    return [...firsts.values(), ...[...found.constraints, ...found.applications].flatMap(toHeadings)];
  }

  function toHeadings(found: Declaration): Heading[] {
    if (found.kind === "import") return [];
    const children = listChildren(found).sort(
      ({ extent: a }, { extent: b }) => a.line - b.line || a.column - b.column,
    );
    const kind = found.kind === "applies" ? "pattern" : found.kind;
    const extent = ["let", "event", "message"].includes(kind) ? found.name.span : measure(found.name);
    return [{ kind, name: found.name, extent, children }];
  }

  return index.declarationsIn(file).flatMap(toHeadings);
}
