/** `// arch-allow CONSTRAINT: reason (until 2027-03-31)` in the code, as an `allow` of that constraint. */
import { addTo } from "../collections/memoize.js";
import { type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import type { Span } from "../diagnostic/span.js";
import { didYouMean } from "../diagnostic/wording.js";
import type { AllowComment } from "../graph/facts/facts.js";
import type { Allowance } from "../language/expression.js";
import { isoDate } from "../language/grammar/dates.js";
import type { Spec } from "../language/spec.js";

export interface InlineAllow extends Allowance {
  readonly coveredLines: readonly number[];
}

/** By the name of the constraint. */
export type InlineAllows = ReadonlyMap<string, readonly InlineAllow[]>;

/** A run on some of the specs cannot tell that a constraint is unknown. */
export function readInlineAllows(
  comments: readonly (AllowComment & { readonly file: string })[],
  spec: Spec,
  { hasAllSpecs }: { hasAllSpecs: boolean },
): { allows: InlineAllows; diagnostics: Diagnostic[] } {
  const names = new Set(spec.constraints.map(({ name }) => name.text));
  const allows = new Map<string, InlineAllow[]>();
  const diagnostics: Diagnostic[] = [];
  for (const { text, coveredLines, ...place } of comments) {
    const span: Span = { ...place, endLine: place.line };
    const refuse = (fault: string, help: string): void => {
      diagnostics.push(warning("bad-allow", `this \`arch-allow\` excuses nothing: ${fault}`, span, help));
    };
    const [, quoted, plain = "", rest = ""] = /^(?:`([^`]*)`|([^\s:]*))\s*(?::([^]*))?/.exec(text)!;
    const [, reason = rest, until] = /^([^]*)\(until\b([^()]*)\)\.?$/i.exec(rest) ?? [];
    const [name, expires] = [(quoted ?? plain).normalize(), until === undefined ? undefined : isoDate(until)];
    if (name === "" || reason.trim() === "")
      refuse(
        `it ${name ? "gives no reason" : "names no constraint"}`,
        `write \`// arch-allow ${name || "CONSTRAINT"}: why\``,
      );
    else if (until !== undefined && expires === undefined)
      refuse(`"${until.trim()}" is not a date that can be read one way only`, "write `(until YYYY-MM-DD)`");
    else if (names.has(name)) addTo(allows, name, { reason: reason.trim(), expires, span, coveredLines });
    else if (hasAllSpecs)
      refuse(
        `there is no constraint \`${name}\``,
        didYouMean(name, names) ?? "use the name that the violation has in brackets",
      );
  }
  return { allows, diagnostics };
}
