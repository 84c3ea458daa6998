import { expect, test } from "vitest";
import { check, verify } from "../../src/index.js";
import { eslintIn } from "../eslint/support.js";
import { arch, layeringViolation } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

const JOB = `behavior Job {
  variables { tries = 0 }
  states { queued { initial: true }  done { terminal: true } }
  transitions { queued -> done on finish }
  invariant few { tries < LIMIT }
}`;
const RULE = "constraint layering { !ui.depends(db) }";
const KEPT = "constraint layering { !db.depends(ui) }";
const spec = (rule: string, limit = 1, more = "") => ({
  "system.intent": `system S {\n${rule}\n${JOB.replace("LIMIT", String(limit))}\n${more}\n}`,
});
const WHY = 'rationale Thin { decided because { "Screens change." } justifies [layering, Job] }';
const MIXED = `${KEPT} behavior Door { states { shut { initial: true terminal: true } } property p { always(shut | shut & shut) } }`;
const BASELINE = `{"format":"arch-intent baseline","version":1}
{"constraint":"layering","file":"src/ui/a.ts","target":"src/db/x.ts"}\n`;

const VIOLATION = "error violation src/ui/a.ts:1";
const COUNTEREXAMPLE = "error counterexample system.intent:7";

/** The files, and what a check of all of them finds. */
const CASES: [string, Record<string, string>, string[]][] = [
  ["a violation", spec(RULE, 0), [VIOLATION, COUNTEREXAMPLE]],
  ["an allow", spec('constraint layering { !ui.depends(db) allow { exception: [ui] reason: "old" } }'), []],
  ["a baseline", { ...spec(RULE), "intent-baseline.jsonl": BASELINE }, []],
  ["a decision", spec(RULE, 0, WHY), [`${VIOLATION} Thin`, `${COUNTEREXAMPLE} Thin`]],
  ["a warning", spec(MIXED), ["warning mixed-operators system.intent:2"]],
  ["a lint level of off", { ...spec(MIXED), ".intentrc": "lint: { mixed-operators: off }" }, []],
  [
    "a lint level of error",
    { ...spec(MIXED), ".intentrc": "lint: { mixed-operators: error }" },
    ["error mixed-operators system.intent:2"],
  ],
  [
    "an unknown lint rule",
    { ...spec(KEPT), ".intentrc": "lint: { namming: off }" },
    ["error config .intentrc:1"],
  ],
  ["a broken config", { ...spec(RULE), ".intentrc": "codebas: src" }, ["error config .intentrc:1"]],
];

const brief = ({ diagnostics }) =>
  diagnostics.map(({ severity, code, file, line, decisions = [] }) =>
    [severity, code, `${file}:${line}`, ...decisions].join(" "),
  );

test.each(CASES)("every entry point agrees on %s", async (_, { ".intentrc": config, ...files }, expected) => {
  const cwd = project({ ...layeringViolation, ...files });
  await arch(cwd, "compile --output out");
  if (config) writeFiles(cwd, { ".intentrc": config });

  const byCommand = (await arch(cwd, "check --format json")).json();
  expect(brief(byCommand)).toEqual(expected);
  expect(check({ cwd, cache: false })).toEqual(byCommand);

  const ofSpec = expected.filter((finding) => !finding.startsWith(VIOLATION));
  expect(brief(verify({ cwd }))).toEqual(ofSpec);
  expect(brief((await arch(cwd, "verify --obligations out --format json")).json())).toEqual(ofSpec);

  const messages = (await eslintIn(cwd).lintFiles("src")).flatMap((result) => result.messages);
  const due = byCommand.diagnostics.filter(({ severity, trace }) => severity === "error" && !trace);
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    due.map(({ code }) => (code === "violation" ? "arch/violation" : "arch/setup")),
  );
  for (const [index, { message, reasons = [] }] of due.entries())
    for (const text of [message, ...reasons.map((reason) => reason.text)])
      expect(messages[index].message).toContain(text);
});
