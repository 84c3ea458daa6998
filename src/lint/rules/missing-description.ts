import type { LintRule } from "../rule.js";

export const missingDescription: LintRule = {
  code: "missing-description",
  severity: "warning",
  pedantic: true,
  summary: "A system or component has no description.",
  detail:
    "A name says little to a newcomer. One sentence on what belongs there tells where new code should go.",
  wrong: 'component Web { implements "web" depends_only [] }',
  right: 'component Web { description "Pages and routes." implements "web" depends_only [] }',
  find: ({ systems, components }) =>
    [...systems, ...components]
      .filter(({ description }) => !description?.trim())
      .map(({ kind, name: { text, span } }) => ({
        message: `the ${kind} \`${text}\` has no description`,
        span,
        help: 'add `description "…"`',
      })),
};
