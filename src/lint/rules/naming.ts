import type { LintRule } from "../rule.js";

export const naming: LintRule = {
  code: "naming",
  severity: "warning",
  summary: "The name of a system, component, behaviour or pattern is not in PascalCase.",
  detail:
    "In a rule, the capital is what tells a declared component from a folder, a `let` or a bound " +
    "variable. A name that needs backticks is left alone.",
  wrong: 'component web_shop { implements "web" depends_only [] }',
  right: 'component WebShop { implements "web" depends_only [] }',
  find: ({ systems, components, behaviors, patterns }) =>
    [...systems, ...components, ...behaviors, ...patterns]
      .filter(({ name }) => /^[\p{L}\p{N}_]+$/u.test(name.text) && /^\p{Ll}|_\p{L}/u.test(name.text))
      .map(({ kind, name: { text, span } }) => ({
        message: `the ${kind} \`${text}\` is not named in PascalCase`,
        span,
        help: `call it \`${inPascalCase(text)}\``,
      })),
};

function inPascalCase(name: string): string {
  return name.replace(/(?:^_*|_+)(.)/gu, (_, first: string) => first.toUpperCase());
}
