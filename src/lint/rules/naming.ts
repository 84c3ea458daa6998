import type { Spec } from "../../language/spec.js";
import type { Finding } from "../finding.js";

export function findBadNames({ systems, components, behaviors, patterns }: Spec): Finding[] {
  return [...systems, ...components, ...behaviors, ...patterns]
    .filter(({ name }) => /^[\p{L}\p{N}_]+$/u.test(name.text) && /^\p{Ll}|_\p{L}/u.test(name.text))
    .map(({ kind, name: { text, span } }) => ({
      message: `the ${kind} \`${text}\` is not named in PascalCase`,
      span,
      help: `call it \`${inPascalCase(text)}\``,
    }));
}

function inPascalCase(name: string): string {
  return name.replace(/(?:^_*|_+)(.)/gu, (_, first: string) => first.toUpperCase());
}
