/** Finds the entries of `depends_only` that nothing imports. Each lets in a dependency that nobody has agreed to yet. */
import { attempt, type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { printExpression } from "../language/print.js";
import { validRules } from "./compile/compiled.js";
import type { Evaluator } from "./evaluator.js";
import { hasSymbols, Imports } from "./imports.js";
import { Effort } from "./limits.js";
import { dependsOnly } from "./predicates/depends-only.js";
import type { PartOf, Rule, Scope } from "./rule.js";
import { wholeOf } from "./scope/algebra.js";
import { filesWithCode } from "./scope/entity.js";
import { liesIn } from "./scope/members.js";

/** `incompleteFiles` are the files with an import that may have gone unseen. */
export function findUnusedEntries(
  evaluator: Evaluator,
  incompleteFiles: ReadonlySet<string | undefined>,
): Diagnostic[] {
  return validRules(evaluator.spec)
    .flatMap(({ rule }) => findLists(rule))
    .flatMap((rule) => attempt([], () => findUnusedIn(rule, evaluator, incompleteFiles)) ?? []);
}

/** A list in a predicate or under a quantifier serves many subjects, and one in a condition allows nothing. */
function findLists(rule: Rule): PartOf<"assertion">[] {
  if (rule.kind === "and") return rule.rules.flatMap(findLists);
  if (rule.kind === "allow") return findLists(rule.rule);
  const isList = rule.kind === "assertion" && rule.assertion === dependsOnly;
  return isList && rule.span === rule.source.span ? [rule] : [];
}

function findUnusedIn(
  { subjects, target, ignoring, span }: PartOf<"assertion">,
  { scopes, codebase }: Evaluator,
  incompleteFiles: ReadonlySet<string | undefined>,
): Diagnostic[] {
  const subject = wholeOf(scopes.membersOf(subjects[0]!));
  if (filesWithCode(subject).some((file) => incompleteFiles.has(file))) return [];
  // An import that the rule ignores still uses its entry.
  const imports = new Imports(codebase, { ...ignoring, kinds: [] }, new Effort());
  const edges = imports.from(subject);
  if (hasSymbols(scopes.membersOf(target))) for (const edge of imports.symbolsFrom(subject)) edges.push(edge);
  const isPackage = (entry: Scope): boolean => scopes.membersOf(entry).some(({ kind }) => kind === "package");
  // `tagged("a").depends_only([tagged("a")])` is for the projects that will share the tag.
  const own = printExpression(subjects[0]!.source);
  const entries = listEntries(target).filter(({ source }) => printExpression(source) !== own);
  const unused = entries.filter((entry) => {
    const members = scopes.membersOf(entry);
    return !edges.some(({ to }) => liesIn(members, to));
  });
  // Without its last package, the list would allow every package.
  const packages = entries.filter(isPackage);
  const needed = packages.every((entry) => unused.includes(entry)) ? packages[0] : undefined;
  return unused
    .filter((entry) => entry !== needed && isInside(entry.span, span))
    .map((entry) => {
      const message = `nothing in ${own} imports ${printExpression(entry.source)}`;
      const help = "take it off the `depends_only` list, so that a new import of it has to be agreed";
      return { ...warning("unused-dependency", message, entry.span, help), severity: "hint" };
    });
}

function listEntries(scope: Scope): Scope[] {
  return scope.kind === "list" ? scope.items.flatMap(listEntries) : [scope];
}

/** An entry that stands elsewhere is that of a `let`, which other lists may share. */
function isInside(inner: Span, outer: Span): boolean {
  const startsAfter = (inner.line - outer.line || inner.column - outer.column) >= 0;
  const endsBefore = (inner.endLine - outer.endLine || inner.endColumn - outer.endColumn) <= 0;
  return inner.file === outer.file && startsAfter && endsBefore;
}
