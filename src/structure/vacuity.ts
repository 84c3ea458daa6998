/** Finds the rules that would pass whatever the code did. */
import { type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import { printExpression } from "../language/print.js";
import { fault } from "./faults.js";
import { everyPartOf, isClosed, type Part, type PartOf, type Rule } from "./rule.js";
import { findLiteralBrackets } from "./scope/brackets.js";
import type { Members } from "./scope/entity.js";
import type { Scopes } from "./scope/scopes.js";

const ASSET = /\.(?:css|s[ac]ss|less|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf)$/i;

export class Vacuity {
  /** For each rule that forbids its subjects something, whether any of them has had source to read. */
  private readonly hadSource = new Map<Part, boolean>();

  /** The rules among those that have had anything but stylesheets, images and data as a subject. */
  private readonly hadUnreadCode = new Set<Part>();
  private readonly skipped = new Set<Rule>();

  constructor(private readonly scopes: Scopes) {}

  noteSubjects(rule: Rule, subjects: Members): void {
    if (subjects.length === 0 || this.hadSource.get(rule)) return;
    const hasSource = subjects.some((subject) => this.scopes.paths.hasSource(subject));
    this.hadSource.set(rule, hasSource);
    if (!hasSource && !subjects.every(({ files }) => [...files].every((file) => ASSET.test(file))))
      this.hadUnreadCode.add(rule);
  }

  /** If the left of `=>` is false for some members, the right side is not vacuous just because it saw only stylesheets. */
  noteSkipped(rule: Rule): void {
    if (this.skipped.has(rule)) return;
    this.skipped.add(rule);
    for (const part of everyPartOf(rule)) this.hadSource.set(part, true);
  }

  /** Call it on each part once the rule is evaluated: a quantifier may well pass a stylesheet on its way. */
  refuseUnchecked(part: Part): void {
    if (part.sort === "scope") this.scopes.requireInhabited(part);
    if (this.hadSource.get(part) !== false || !this.hadUnreadCode.has(part)) return;
    throw fault(
      "empty-scope",
      "the subject of this rule has no source file that is read, so the rule would check nothing",
      part.span,
      "only TypeScript and JavaScript are read, and not where ignored or excluded; correct the path, or remove the rule",
    );
  }

  findWarnings(part: Part): Diagnostic[] {
    if (this.hadSource.get(part) === false) {
      const message =
        "the subject of this rule has only assets, which import nothing, so the rule cannot fail";
      return [warning("empty-scope", message, part.span, "see that the path is right, or remove the rule")];
    }
    if (part.kind === "assertion") return this.checkSingleMember(part);
    if (part.kind === "matches" || part.kind === "glob") {
      const unseen = this.checkBrackets(part);
      if (unseen) return [unseen];
    }
    if (part.kind === "name") return this.scopes.findAmbiguities(part);
    if (part.kind === "package")
      return [...this.scopes.findNearMisses(part), ...this.scopes.checkPossibleExport(part)];
    return part.kind === "glob" ? this.scopes.findNearMisses(part) : [];
  }

  private checkBrackets({ pattern, span }: PartOf<"matches" | "glob">): Diagnostic | undefined {
    const isSeen = (text: string): boolean =>
      this.scopes.paths.listing.filesUnder(".").some((file) => file.includes(text));
    const text = findLiteralBrackets(pattern).find((one) => !isSeen(one));
    if (text === undefined) return undefined;
    const help = "a class has ranges or signs, as in `[A-C_]`, one letter in both cases, or a `!` first";
    return warning("empty-scope", `\`${text}\` is plain text here, and no name has it`, span, help);
  }

  /** `acyclic(Domain)` reads as if it were about Domain's files. A predicate may be given one member, and mean it. */
  private checkSingleMember({ assertion, subjects, span, source }: PartOf<"assertion">): Diagnostic[] {
    const [first, ...others] = subjects;
    if (assertion.takes !== "members" || others.length > 0 || span !== source.span) return [];
    const written = first!.source;
    const isNamed = written.kind === "string" || (written.kind === "name" && written.name !== "all");
    if (!isNamed || !isClosed(first!) || this.scopes.membersOf(first!).length > 1) return [];
    const message = `\`${printExpression(written)}\` is one member, so \`${assertion.name}\` has nothing to compare it with`;
    return [warning("empty-scope", message, span, `name its parts, as in \`${assertion.example}\``)];
  }
}
