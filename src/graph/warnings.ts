/** What reading the code has to tell: each of these is a place where an import could go unchecked. */
import { type Diagnostic, warning } from "../diagnostic/diagnostic.js";
import type { ImportFact, SyntaxFault } from "./facts/facts.js";
import type { Target } from "./resolve/request.js";

export function syntaxWarning(file: string, { message, line, column }: SyntaxFault): Diagnostic {
  const help = "the imports that can be read still count; fix the file, or add it to `exclude`";
  return warning("source-syntax", `this file does not parse: ${message}`, { file, line, column }, help);
}

export function noteOnTarget(file: string, fact: ImportFact, target: Target): Diagnostic | undefined {
  const { specifier, line, column, endColumn } = fact;
  const at = { file, line, column, endLine: line, endColumn };
  const unresolved = (outcome: string, help: string): Diagnostic => ({
    ...warning("unresolved-import", `\`${specifier}\` ${outcome}`, at, help),
    target: specifier,
  });
  if ("isComputed" in target) {
    const message = `\`${specifier}\` is known only at run time, so no rule can check this import`;
    return { ...warning("computed-import", message, at, target.help), severity: "hint" };
  }
  if ("help" in target)
    return unresolved("resolves to nothing, so no rule can check this import", target.help);
  if (!("package" in target) || target.caveat === undefined) return undefined;
  if (!target.isUndeclared)
    return unresolved("is taken for a package, but may be the project's own code", target.caveat);
  const note = unresolved("is taken for a package, but no package.json declares it", target.caveat);
  return { ...note, undeclared: target.package };
}
