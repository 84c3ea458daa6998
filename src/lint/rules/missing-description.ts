import type { Spec } from "../../language/spec.js";
import type { Finding } from "../finding.js";

export function findMissingDescriptions({ systems, components }: Spec): Finding[] {
  return [...systems, ...components]
    .filter(({ description }) => !description?.trim())
    .map(({ kind, name: { text, span } }) => ({
      message: `the ${kind} \`${text}\` has no description`,
      span,
      help: 'add `description "…"`',
    }));
}
