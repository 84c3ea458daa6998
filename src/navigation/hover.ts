/** What a word of a spec stands for, as plain text. */
import { posix } from "node:path";
import { groupBy } from "../collections/order.js";
import { describePlace, type Place, type Span } from "../diagnostic/span.js";
import { counted } from "../diagnostic/wording.js";
import { printExpression, printString } from "../language/print.js";
import { builtIns } from "../structure/predicates/registry.js";
import { filesWithCode } from "../structure/scope/entity.js";
import type { Workspace } from "../workspace/workspace.js";
import { findScope, type ScopeInCode } from "./code.js";
import { indexSpec } from "./spec-index.js";
import type { SpecSymbol } from "./symbols.js";

const MAX_LINES = 10;

export function describeAt(workspace: Workspace, place: Place): { span: Span; text: string } | undefined {
  const index = indexSpec(workspace, place.file);
  const mention = index.findMention(place);
  const scope = findScope(workspace, index, place);
  const example = mention && !mention.symbol && !scope ? builtIns.get(mention.text)?.example : undefined;
  const lines = [
    ...(mention?.symbol ? describeSymbol(mention.symbol) : []),
    ...(example ? [`built-in predicate: ${example}`] : []),
    ...(scope ? describeScope(scope) : []),
  ];
  const span = (scope ?? mention)?.span;
  return span && lines.length > 0 ? { span, text: lines.join("\n") } : undefined;
}

function describeSymbol({ kind, name, member }: SpecSymbol): string[] {
  const head = `${kind} ${name.text}`;
  if (!member) return [`${head} (${describePlace(name.span)})`];
  const description = "description" in member && member.description ? [member.description] : [];
  if (member.kind === "let") return [`${head} = ${printExpression(member.value)}`];
  if (member.kind === "component" && member.paths.length > 0)
    return [
      `${head} implements ${member.paths.map(({ text }) => printString(text)).join(", ")}`,
      ...description,
    ];
  const parameters =
    "parameters" in member ? member.parameters.map((one) => ("text" in one ? one : one.name).text) : [];
  return [parameters.length > 0 ? `${head}(${parameters.join(", ")})` : head, ...description];
}

function describeScope({ members, faults }: ScopeInCode): string[] {
  if (faults.length > 0) return faults.map(({ message }) => message);
  const files = [...new Set(members.flatMap(filesWithCode))].sort();
  const outside = members.filter(({ fits }) => fits).map(({ label }) => label);
  if (files.length === 0 && outside.length > 0) return shortened(outside);
  const paths = [...groupBy(files, (file) => posix.dirname(file))].map(([folder, inside]) =>
    inside.length === 1 ? inside[0] : `${folder}/ (${counted(inside.length, "file")})`,
  );
  const labels =
    members.length > 1 && members.some(({ kind }) => kind !== "file")
      ? shortened(members.map(({ label }) => label))
      : [];
  const ofMembers = labels.length > 0 ? [`${counted(members.length, "member")}: ${labels.join(", ")}`] : [];
  return [
    ...ofMembers,
    `${counted(files.length, "file")}${files.length > 0 ? ":" : ""}`,
    ...shortened(paths).map((path) => `  ${path}`),
  ];
}

function shortened(items: readonly string[]): string[] {
  return items.length > MAX_LINES
    ? [...items.slice(0, MAX_LINES), `and ${items.length - MAX_LINES} more`]
    : [...items];
}
