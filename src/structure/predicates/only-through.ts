/** `s.only_through(t)`: every import of s from outside s names a file of t, all targets together. */
import { memoize } from "../../collections/memoize.js";
import { areApart, isOtherTarget, isWithin, unite } from "../contradictions/region.js";
import { atImport, describeTarget, type ImportEdge, edgeOf, hasSymbols, type Imports } from "../imports.js";
import { type Entity, fileEntity, type Members } from "../scope/entity.js";
import { liesIn } from "../scope/members.js";
import { listSteps } from "../ways.js";
import type { Assertion } from "./predicate.js";

export const onlyThrough: Assertion = {
  kind: "assertion",
  name: "only_through",
  example: 'Cart.only_through("cart/index.ts")',
  takes: "subject",
  looksInward: true,
  violations: (subjects, targets, imports) =>
    subjects.flat().flatMap((subject) => {
      const bypasses = findBypasses(subject, targets, imports);
      const entry = bypasses.length > 0 ? describeEntry(subject, targets) : "";
      return bypasses.map((edge) => {
        const message = `${subject.label} must be imported only through ${entry}: this imports ${describeTarget(edge.via)}`;
        return atImport(
          edge,
          [subject],
          message,
          `import it from ${entry}, and export it there if it is meant to be public`,
        );
      });
    }),
  consequences: (subjects, entries) =>
    (entries.isAll ? unite(subjects).members : []).map((guarded) => ({
      kind: "restriction",
      // A declaration, which has no bounds, can be imported through a re-export; files cannot.
      forbids: ({ subject, target }) =>
        target.bounds !== undefined &&
        isWithin(target, guarded) &&
        areApart(subject, guarded) &&
        isOtherTarget(target, entries.members),
    })),
};

/** Where declarations are the entries, an import is fine if those are all that it brings in. */
function findBypasses(subject: Entity, targets: Members, imports: Imports): ImportEdge[] {
  // What an entry re-exports is public.
  const bypasses = imports
    .stoppingAt(targets)
    .into(subject)
    .filter(({ via }) => !liesIn(targets, edgeOf(via).to));
  if (!hasSymbols(targets)) return bypasses;
  const fineIn = memoize((file: string) =>
    imports.findImportsOfListed(fileEntity(file), (endpoint) => liesIn(targets, endpoint)),
  );
  return bypasses.filter(({ via }) => !fineIn(via.from).has(listSteps(via)[0]!));
}

/** One glob often names the entries of many subjects: a message names this subject's own. */
function describeEntry(subject: Entity, targets: Members): string {
  const own = [...subject.files].filter((file) => liesIn(targets, { file }));
  const names = own.length > 0 && own.length <= 3 ? own : targets.map(({ label }) => label);
  return names.length > 0 && names.length <= 3 ? names.join(" or ") : "its public files";
}
