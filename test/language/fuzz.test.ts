import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFile } from "../../src/language/parse.js";
import { printExpression } from "../../src/language/print.js";
import { decodeText } from "../../src/files/decode.js";
import { formatSpec } from "../../src/language/format/format.js";
import { check } from "../../src/commands/check.js";
import { lint } from "../../src/commands/lint.js";
import { plan } from "../../src/commands/plan.js";
import { outside, sampling } from "../support/edits.js";
import { project, writeFiles } from "../support/project.js";
import { mutant, mutantOf, realSpecs } from "./mutations.js";

/** The words that the specs of the repository use little or not at all. Each parses, and gets a verdict. */
const RARE_SYNTAX = [
  `component Ui { implements "src/ui" }
component Domain { implements "src/domain" }
constraint barrels { !Ui.depends(Domain) through reexports  acyclic(files("**")) ignoring lazy, via(Ui) }
constraint packages { !Ui.depends([undeclared_packages(), dev_packages()]) ignoring relative, aliased }
constraint exported { !Ui.references(package("react", "forward*")) }
constraint tags { !tagged("type:*").depends(directive("use client"))  acyclic(projects("*")) }
constraint alive { Domain.reachable_from(Ui)  no_orphans(Ui) }
constraint excused { !Ui.depends(Domain) allow { from: [Ui] to: ["src/domain"] reason: "soon" } }
rationale Offline { record: "adr.md" justifies [barrels] }
`,
  `enum Message { Vote(ballot: Int), Stop }
type Row = { last: Option(Message) }
behavior Poll {
    symmetric { Voter: 2 }
    variables { voted: Set(Voter) = {}  last: Option(Message) = none }
    states { open { initial: true }  closed { terminal: true } }
    let total = sum(v, voted, 1)
    transitions {
        open -> self on vote(v in Voter) where { v not in voted } effect {
            let ballot = total + 1
            voted = voted + {v}
            last = some(Vote(ballot: ballot))
        }
        open -> closed on close where { last != none && last.value is Vote }
    }
    fairness { weak(on vote(v)) }
    invariant grows { subset_of(old(voted), voted) && (fired(close) => !enabled(vote)) }
    property ends { always(possible(closed)) }
    scenario full { given { total == 2 && open } events: [close] refuses: [vote] }
}
`,
];

const mutants = [...fc.sample(mutant, sampling(50)), ...fc.sample(mutantOf(RARE_SYNTAX), sampling(40))];
const timeout = mutants.length * 1000;

const FILES = {
  "src/ui/a.ts": 'import "../domain/x";\n',
  "src/ui/project.json": '{ "tags": ["type:ui"] }',
  "src/domain/x.ts": "",
  "adr.md": "## Decision\n\nSell offline.\n",
};

test.each(RARE_SYNTAX)("sample %# of rare syntax gets a verdict", (spec) => {
  const { status, diagnostics } = check({ cwd: project({ ...FILES, "s.intent": spec }), cache: false });
  expect(status, JSON.stringify(diagnostics)).not.toBe("error");
});

test("a mutated spec gets a report, and some get as far as a verdict", { timeout }, () => {
  const cwd = project(FILES);
  const statuses = new Set();
  for (const bytes of mutants) {
    writeFiles(cwd, { "s.intent": bytes });
    for (const command of [lint, plan, check]) {
      const { status, diagnostics } = command({ cwd, cache: false, maxStates: 200, pedantic: true });
      const inSpec = diagnostics.filter(({ file }) => file === "s.intent");
      const crashes = diagnostics.filter(({ code }) => code === "internal");
      expect([...crashes, ...outside(decodeText(bytes), inSpec)], String(bytes)).toEqual([]);
      statuses.add(status);
    }
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["pass", "error"]));
});

test("a mutated spec that parses is formatted once and for all", { timeout }, () => {
  for (const text of mutants.map(decodeText)) {
    if (parseFile("s.intent", text).diagnostics.length > 0) continue;
    const { value, diagnostics } = formatSpec("s.intent", text);
    expect(diagnostics, text).toEqual([]);
    expect(formatSpec("s.intent", value).value).toBe(value);
  }
});

/** The rules of a syntax tree, and the expressions of its behaviours, each with a declaration that can hold it. */
function expressionsIn(node, key = "") {
  if (typeof node !== "object" || node === null) return [];
  if (key === "rules") return node.map((expression) => ({ expression, holder: "constraint" }));
  if (/^(?:guard|formula|condition|initial)$/.test(key)) return [{ expression: node, holder: "invariant" }];
  return Object.entries(node).flatMap(([name, part]) => expressionsIn(part, name));
}

const UNPRINTED = new Set(["span", "bracketed", "expires", "tracking"]);
const shapeOf = (tree) => JSON.stringify(tree, (key, part) => (UNPRINTED.has(key) ? undefined : part));

test("a printed expression parses back to the same tree", { timeout }, () => {
  const found = [...realSpecs, ...mutants.map(String)]
    .map((text) => parseFile("s.intent", text))
    .filter(({ diagnostics }) => diagnostics.length === 0)
    .flatMap(({ value }) => expressionsIn(value));
  expect(found.length).toBeGreaterThan(100);
  for (const { expression, holder } of found) {
    const printed = printExpression(expression);
    const again = expressionsIn(parseFile("s.intent", `${holder} x { ${printed} }`).value);
    expect(shapeOf(again), printed).toBe(shapeOf([{ expression, holder }]));
  }
});
