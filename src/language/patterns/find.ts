/** The pattern that an `applies` names: the spec's own, or else a shipped one. */
import { memoize } from "../../collections/memoize.js";
import { type Diagnostic, error, refuseOnError } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { Name } from "../expression.js";
import { lookUp } from "../names.js";
import { parseFile } from "../parse.js";
import { isShipped, readShipped, shippedFiles } from "../sources.js";
import { type Home, type Pattern, pathOf, type Spec } from "../spec.js";

const FOLDER = "arch:patterns/";

export function shippedNames(): string[] {
  return shippedFiles().flatMap((file) => (file.startsWith(FOLDER) ? [file.slice(FOLDER.length)] : []));
}

const shippedPattern = memoize((name: string): Pattern | undefined => {
  if (!shippedNames().includes(name)) return undefined;
  const { value, diagnostics } = parseFile(FOLDER + name, String(readShipped(FOLDER + name)));
  refuseOnError(diagnostics);
  const pattern = value.find((declaration) => declaration.kind === "pattern");
  return pattern && { ...pattern, home: { components: [] } };
});

export function findPattern(spec: Spec, { text, span }: Name, home: Home): Pattern | undefined {
  return (isShipped(span.file) ? undefined : lookUp(spec, "patterns", text, home)) ?? shippedPattern(text);
}

export function unknownPattern(spec: Spec, { text, span }: Name): Diagnostic {
  const shipped = shippedNames();
  const help =
    didYouMean(text, [...spec.patterns.map(pathOf), ...shipped]) ??
    `declare or import it; arch ships ${listed(shipped, "and")}`;
  return error("unknown-pattern", `there is no pattern \`${text}\``, span, help);
}
