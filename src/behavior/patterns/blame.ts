/** Moves what goes wrong inside a pattern to the place where the user can act on it. */
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import { describePlace } from "../../diagnostic/span.js";
import { covers } from "../../language/patterns/arguments.js";
import type { Instance } from "../../language/spec.js";
import { isShipped } from "../../language/sources.js";

const VERDICTS = new Set(["counterexample", "incomplete", "engine"]);

export function blamedOn(instance: Instance | undefined, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  if (!instance) return [...diagnostics];
  return diagnostics.flatMap((diagnostic): Diagnostic[] => {
    const { code, severity, file = "", line = 0 } = diagnostic;
    const isOurs = isShipped(file);
    if (!VERDICTS.has(code)) {
      if (severity !== "error") return isOurs ? [] : [diagnostic];
      if (isInArgument(instance, diagnostic)) return [{ ...diagnostic, code: "pattern-parameter" }];
      if (!isOurs) return [diagnostic];
    }
    const verdict = { ...diagnostic, severity: code === "counterexample" ? instance.severity : severity };
    if (!isOurs && instance.span === instance.pattern.name.span) return [verdict];
    const advice =
      isOurs && code === "counterexample" ? "see whether the arguments are right" : diagnostic.help;
    const help = [advice ?? [], `the pattern states this at ${describePlace({ file, line })}`]
      .flat()
      .join("; ");
    return [{ ...verdict, ...instance.span, help }];
  });
}

/** A parameter that has an argument stands at that argument. */
function isInArgument({ parameters, pattern, isSample }: Instance, fault: Diagnostic): boolean {
  const given = parameters.filter(
    ({ name }, index) => !covers(pattern.parameters[index]!.name.span, name.span),
  );
  return !isSample && given.some(({ name }) => covers(name.span, fault));
}
