/** Where a rule requires a file that is not there, the remedy is to create it, and not to move or rename another. */
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import { printExpression } from "../language/print.js";
import { adviseCreating } from "./predicates/contains.js";
import { everyPartOf, type Part, type PartOf, type Path, type Rule, type Scope } from "./rule.js";
import type { Bound } from "./scope/scopes.js";

/** For an `exists` among files that asks only where the file is and what it is called. */
export function adviseOnExists(rule: PartOf<"forall" | "exists">, bound: Bound): string | undefined {
  if (!seeksFile(rule)) return undefined;
  const parts = everyPartOf(rule.body);
  const [name] = parts.flatMap((part) => (part.kind === "matches" ? part.pattern : []));
  const [holder] = parts.flatMap((part) =>
    part.kind === "relation" ? part.subject : part.kind === "among" ? part.right : [],
  );
  const named = holder && printExpression(holder.source);
  if (named === rule.variable.name) return undefined;
  return adviseCreating(findLabel(named, bound) ?? named, name ?? findPattern(rule.domain));
}

/** For a count of files that must not be 0. */
export function adviseOnCount(scope: Scope, bound: Bound): string | undefined {
  return picksFiles(scope) ? adviseCreating(bound?.member.label, findPattern(scope)) : undefined;
}

/** A path that fits nothing is an error in the spec, but one that a rule requires may well be spelt right. */
export function adviseOnFault(fault: Diagnostic, parts: readonly Part[]): Diagnostic {
  const isRequired = parts
    .flatMap((part) => {
      if (part.kind === "exists") return seeksFile(part) ? findPaths(part.domain) : [];
      return part.kind === "relation" && requiresPlace(part) ? findPaths(part.target) : [];
    })
    .some(({ span }) => span.file === fault.file && span.line === fault.line && span.column === fault.column);
  if (!isRequired || fault.code !== "empty-scope") return fault;
  return { ...fault, help: `create it, as the rule requires, or correct the path: ${fault.help}` };
}

function seeksFile(rule: PartOf<"forall" | "exists">): boolean {
  return rule.kind === "exists" && picksFiles(rule.domain) && asksOnlyPlace(rule.body);
}

function picksFiles(scope: Scope): boolean {
  const parts = everyPartOf(scope);
  return (
    parts.some((part) => part.kind === "files" || (part.kind === "path" && /\.\w+$/.test(part.path.text))) &&
    parts.every((part) => part.kind !== "difference" && (part.sort !== "rule" || asksOnlyPlace(part)))
  );
}

function asksOnlyPlace(rule: Rule): boolean {
  if (rule.kind === "and" || rule.kind === "or") return rule.rules.every(asksOnlyPlace);
  if (rule.kind === "relation") return requiresPlace(rule);
  return rule.kind === "matches" || rule.kind === "among" || rule.kind === "constant";
}

function requiresPlace({ relation, pairs }: PartOf<"relation">): boolean {
  return relation.locatesTarget === true && pairs === "every";
}

function findPaths(scope: Scope): Path[] {
  return everyPartOf(scope).flatMap((part) => {
    if (part.kind === "path") return part.path;
    return part.kind === "files" ? part.paths.filter(({ text }) => !text.startsWith("!")) : [];
  });
}

/** What the variable of this name stands for; with no name, the innermost one. */
function findLabel(name: string | undefined, bound: Bound): string | undefined {
  if (!bound) return undefined;
  return name === undefined || bound.variable.name === name
    ? bound.member.label
    : findLabel(name, bound.outer);
}

function findPattern(scope: Scope): string {
  const names = everyPartOf(scope).flatMap((part) => (part.kind === "matches" ? part.pattern : []));
  return names[0] ?? findPaths(scope).at(-1)?.text ?? "**";
}
