/** `no_orphans(s)`: each source file of s imports or is imported. Importing itself is neither. */
import { fileEntity } from "../scope/entity.js";
import { atFile } from "../violation.js";
import type { Assertion } from "./predicate.js";

export const noOrphans: Assertion = {
  kind: "assertion",
  name: "no_orphans",
  example: 'no_orphans(files("**"))',
  takes: "scope",
  yieldsToUser: true,
  violations(subjects, _targets, imports) {
    const members = subjects.flat();
    // `into` knows only the importers in the codebase, and the scope may reach beyond it.
    const linked = new Set<string | undefined>();
    for (const file of new Set(members.flatMap((member) => imports.sourcesIn(member))))
      for (const { to } of imports.in(file)) if (to !== file) linked.add(file).add(to);
    const help =
      "delete it if it is dead, or import it where it is needed; if a tool loads it, leave it out of `no_orphans`";
    return members.flatMap((member) =>
      imports
        .sourcesIn(member)
        .filter((file) => !linked.has(file) && imports.into(fileEntity(file)).length === 0)
        .map((file) =>
          atFile("orphan", file, member, `${file} imports nothing, and nothing imports it`, help),
        ),
    );
  },
};
