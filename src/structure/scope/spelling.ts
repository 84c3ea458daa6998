/** What is said of a name that stands for nothing, or could stand for two things. */
import { type Diagnostic, type Refusal, warning } from "../../diagnostic/diagnostic.js";
import { describePlace, type Place, type Span } from "../../diagnostic/span.js";
import { didYouMean } from "../../diagnostic/wording.js";
import { fault } from "../faults.js";
import { nameTest } from "./entity.js";

const pathHelp = 'say where its code is, with `implements "path"`';

export function unknownName(name: string, span: Span, known: readonly string[]): Refusal {
  const message = `\`${name}\` is not a component, a folder, a declaration or a file`;
  const help =
    spellingHelp(name, known) ??
    'declare it as a component, or write a "path", `package("name")` or `global("name")`';
  return fault("unknown-name", message + caseNote(name, known), span, help);
}

export function componentWithoutCode(name: string, span: Span, known: readonly string[]): Refusal {
  const guess = spellingHelp(name, known);
  const message = `component \`${name}\` has no code: nothing is named so${caseNote(name, known)}`;
  return fault("unknown-name", message, span, guess ? `${guess} Or ${pathHelp}` : pathHelp);
}

export function ambiguousName(name: string, span: Span, declared: Place, folder: string): Diagnostic {
  const message = `\`${name}\` means the declaration at ${describePlace(declared)}, and not the folder ${folder}`;
  const help = `for the folder, write "${folder}" or declare \`component ${name} {}\`; for the declaration, put \`// arch-ignore ambiguous-name\` above this line`;
  return warning("ambiguous-name", message, span, help);
}

/** A name that `pattern` misses by letter case alone. */
export function otherCaseOf(pattern: string, names: readonly string[]): string | undefined {
  const [fits, fitsLoosely] = [nameTest(pattern), nameTest(pattern.toLowerCase())];
  return names.find((name) => fitsLoosely(name.toLowerCase()) && !fits(name));
}

function spellingHelp(name: string, known: readonly string[]): string | undefined {
  const other = otherCaseOf(name, known);
  return other === undefined ? didYouMean(name, known) : `did you mean \`${other}\`?`;
}

function caseNote(name: string, known: readonly string[]): string {
  const other = otherCaseOf(name, known);
  return other === undefined ? "" : `; \`${other}\` differs only in letter case`;
}
