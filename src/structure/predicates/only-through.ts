/** `s.only_through(t)`: every import of s from outside s names a file of t, all targets together. */
import { atImport, edgeOf, targetOf } from "../imports.js";
import type { Entity, Members } from "../scope/entity.js";
import { liesIn } from "../scope/members.js";
import type { Assertion } from "./predicate.js";

export const onlyThrough: Assertion = {
  kind: "assertion",
  name: "only_through",
  example: 'Cart.only_through("cart/index.ts")',
  takes: "subject",
  looksInward: true,
  violations: (subjects, targets, imports) =>
    subjects.flat().flatMap((subject) => {
      const bypasses = imports.into(subject).filter(({ via }) => !liesIn(targets, edgeOf(via).to));
      const entry = bypasses.length > 0 ? entryOf(subject, targets) : "";
      return bypasses.map((edge) => {
        const message = `${subject.label} must be imported only through ${entry}: this imports ${targetOf(edge.via)}`;
        return atImport(
          edge,
          [subject],
          message,
          `import it from ${entry}, and export it there if it is meant to be public`,
        );
      });
    }),
};

/** One glob often names the entries of many subjects: a message names this subject's own. */
function entryOf(subject: Entity, targets: Members): string {
  const own = [...subject.files].filter((file) => liesIn(targets, { file }));
  const names = own.length > 0 && own.length <= 3 ? own : targets.map(({ label }) => label);
  return names.length > 0 && names.length <= 3 ? names.join(" or ") : "its public files";
}
