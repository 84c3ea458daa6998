/** ESLint fixes the severity by rule, so there is a rule for each kind of finding. They share one verdict. */
import { resolve } from "node:path";
import type { AST, Rule } from "eslint";
import type { Diagnostic } from "../diagnostic/diagnostic.js";
import { explained, labelOf, placeOf } from "../report/notes.js";
import { EslintSession } from "./session.js";
import { readSettings } from "./settings.js";

type RuleName = "violation" | "warning" | "setup";

interface Problem {
  readonly rule: RuleName;
  readonly text: string;
  readonly loc: AST.SourceLocation | AST.SourceLocation["start"];
}

const session = new EslintSession();
const passes = new WeakMap<object, { problems: readonly Problem[]; served: Set<RuleName> }>();

export const rules = {
  violation: createRule("violation", "Disallow code that breaks a constraint of the architecture"),
  warning: createRule(
    "warning",
    "Report constraints of `severity: warning`, and imports that cannot be checked",
  ),
  setup: createRule("setup", "Require a spec, config and baseline with which the code can be checked"),
};

function createRule(name: RuleName, description: string): Rule.RuleModule {
  return {
    meta: { type: "problem", docs: { description }, schema: [], messages: { [name]: "{{text}}" } },
    create(context) {
      // Not in a listener, since a file that has no parser has no nodes to listen to.
      for (const { text, loc } of takeProblems(name, context))
        context.report({ messageId: name, data: { text }, loc });
      return {};
    },
  };
}

/** The first rule to ask judges for all. One that asks again belongs to a new pass over the same source. */
function takeProblems(name: RuleName, context: Rule.RuleContext): Problem[] {
  let pass = passes.get(context.sourceCode);
  if (!pass || pass.served.has(name))
    passes.set(context.sourceCode, (pass = { problems: findProblems(context), served: new Set() }));
  pass.served.add(name);
  return pass.problems.filter(({ rule }) => rule === name);
}

function findProblems({
  cwd,
  filename,
  physicalFilename,
  settings,
  sourceCode,
}: Rule.RuleContext): Problem[] {
  // A processor's block is a part of a file, or a sample in a document.
  if (filename !== physicalFilename) return [];
  const { value, diagnostics: invalid } = readSettings(settings.arch);
  const linted = { file: resolve(cwd, filename), text: sourceCode.text, cwd, settings: value };
  const { diagnostics, faults } = session.check(linted);
  const setup = setupMessage(invalid.length > 0 ? invalid : faults);
  const problems = invalid.length > 0 ? [] : diagnostics.map(problemOf);
  if (setup === undefined || !session.shouldTell(setup, sourceCode.text)) return problems;
  return [{ rule: "setup", text: setup, loc: { line: 1, column: 0 } }, ...problems];
}

function problemOf(diagnostic: Diagnostic): Problem {
  const { severity, line = 1, column = 1, endLine, endColumn } = diagnostic;
  const start = { line, column: column - 1 };
  return {
    rule: severity === "error" ? "violation" : "warning",
    text: `${labelOf(diagnostic)}: ${explained(diagnostic)}`,
    loc: endLine && endColumn ? { start, end: { line: endLine, column: endColumn - 1 } } : start,
  };
}

function setupMessage([first, ...others]: readonly Diagnostic[]): string | undefined {
  if (!first) return undefined;
  const fault = [placeOf(first), explained(first)].filter(Boolean).join(": ");
  const more = others.length > 0 ? `\n\`arch check\` shows ${others.length} more` : "";
  return `the architecture cannot be checked: ${fault}${more}`;
}
