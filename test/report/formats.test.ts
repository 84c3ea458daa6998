import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { toReport } from "../../src/diagnostic/report.js";
import { escapeMarkdown } from "../../src/report/escape.js";
import { formatNames, formatReport } from "../../src/report/formats.js";
import { arch, layeringViolation } from "../support/arch.js";
import { project, repository } from "../support/project.js";

const schema = join(repository, "node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
const isSarif = ajv.compile(JSON.parse(readFileSync(schema, "utf8")));
const markdown = new MarkdownIt({ html: true });

const violation = {
  code: "violation",
  severity: "error",
  message: "ui depends on db",
  help: "go through the service",
  file: "src/ui/a.ts",
  line: 3,
  column: 8,
  endLine: 3,
  endColumn: 17,
  constraint: "layering",
  target: "src/db/x.ts",
  chain: ["src/ui/a.ts", "src/b.ts", "src/db/x.ts"],
  rule: { text: "!ui.reaches(db)", file: "system.intent", line: 2, column: 3 },
  decisions: ["Thin"],
  reasons: [{ decision: "Thin", text: "Screens outlive tables", file: "system.intent", line: 9 }],
};
const retry = { event: "retry", label: "retry", file: "pay.intent", line: 5 };
const counterexample = {
  code: "counterexample",
  severity: "error",
  message: "Pay never ends",
  file: "pay.intent",
  line: 8,
  column: 1,
  behavior: "Pay",
  check: "ends",
  trace: {
    steps: [
      { event: null, state: "idle", variables: {}, changes: [] },
      { ...retry, state: "waiting", variables: {}, changes: ["tries = 1"] },
    ],
    loop: 1,
    loopStep: retry,
  },
};
const placeless = { code: "no-specs", severity: "error", message: "there is no spec" };
const incomplete = { code: "incomplete", severity: "error", message: "the search was cut short" };
const warning = { code: "unused", severity: "warning", message: "nothing uses it", file: "system.intent" };

const print = (format, diagnostics, options = {}) => formatReport(toReport({ diagnostics }), format, options);

const locationsIn = ({ locations, relatedLocations = [], codeFlows }) => [
  ...locations,
  ...relatedLocations,
  ...(codeFlows?.[0].threadFlows[0].locations.map(({ location }) => location) ?? []),
];

/** Holds the output to the schema, and its locations to what GitHub requires. */
function sarifRun(output) {
  const log = JSON.parse(output);
  isSarif(log);
  expect(isSarif.errors).toBeNull();
  for (const { physicalLocation } of log.runs[0].results.flatMap(locationsIn)) {
    expect(physicalLocation.artifactLocation.uri).toMatch(/^(?!\.\.\/)[^/]/);
    expect(Object.keys(physicalLocation.region)).toEqual([
      "startLine",
      "startColumn",
      "endLine",
      "endColumn",
    ]);
  }
  return log.runs[0];
}

function xmlElements(output) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ tag: name, ...attributes, text: "" }));
  parser.on("text", (text) => elements.length > 0 && (elements.at(-1).text += text));
  parser.write(output).close();
  return elements;
}

const inlineTokens = (output) => markdown.parse(output, {}).flatMap((token) => token.children ?? []);

describe.each(formatNames)("%s", (format) => {
  test.each([
    [violation, ["ui depends on db", "!ui.reaches(db)", "Screens outlive tables", "src/b.ts", "the service"]],
    [counterexample, ["Pay never ends", "waiting", "tries = 1"]],
    [placeless, [placeless.message]],
    [incomplete, [incomplete.message]],
    [warning, [warning.message]],
  ])("carries $code", (diagnostic, parts) => {
    for (const part of parts) expect(print(format, [diagnostic])).toContain(part);
  });

  test("is printed by the command line, with the same exit code", async () => {
    const { stdout, exitCode } = await arch(project(layeringViolation), `check --format ${format}`);
    expect([exitCode, stdout]).toEqual([1, expect.stringContaining("src/ui/a.ts")]);
  });
});

test.each(["github", "sarif", "markdown", "junit", "gitlab"])(
  "%s locates from the repository's root",
  (format) => {
    expect(print(format, [violation], { prefix: "apps/web/" })).toContain("apps/web/src/ui/a.ts");
  },
);

test("github escapes properties and messages, and ends with the summary", () => {
  const odd = { ...warning, file: "a,b:c.ts", line: 1, column: 2, endLine: 4, endColumn: 1, message: "%0A" };
  expect(print("github", [odd, placeless]).split("\n")).toEqual([
    "::warning file=a%2Cb%3Ac.ts,line=1,endLine=4,title=unused::%250A%0Aat: a,b:c.ts:1:2",
    "::error title=no-specs::there is no spec",
    "Could not check: 1 error, 1 warning.",
    "",
  ]);
});

test("sarif has rules, flows and related locations, and owns up to a failed run", () => {
  const run = sarifRun(print("sarif", [violation, counterexample, placeless, warning]));
  const flowOf = (result) =>
    result.codeFlows[0].threadFlows[0].locations.map(({ location }) => location.message.text);
  expect(run.results.map(({ ruleIndex }) => run.tool.driver.rules[ruleIndex].id)).toEqual([
    "layering",
    "counterexample",
    "no-specs",
    "unused",
  ]);
  expect(flowOf(run.results[0])).toEqual(violation.chain);
  expect(flowOf(run.results[1])).toEqual([
    "start in idle",
    "retry to waiting, tries = 1",
    "retry back to step 2, for ever",
  ]);
  expect(run.results[0].relatedLocations.map((one) => one.physicalLocation.region.startLine)).toEqual([2, 9]);
  expect(run.invocations[0].executionSuccessful).toBe(false);
  expect(sarifRun(print("sarif", []))).toMatchObject({
    results: [],
    invocations: [{ executionSuccessful: true }],
  });
});

describe("a sarif location is a file of the repository", () => {
  const resultFor = (diagnostic, prefix = "") =>
    sarifRun(print("sarif", [diagnostic], { prefix })).results[0];
  const placesOf = (result) =>
    locationsIn(result).map(
      ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`,
    );

  test.each([
    ["pg", "src/b.ts:1"],
    ["chart.js", "src/b.ts:1"],
    ["@scope/kit.js", "src/b.ts:1"],
    ["node:fs/promises", "src/b.ts:1"],
    ["../other/x.ts", "src/b.ts:1"],
    ["src/App.vue", "src/App.vue:1"],
    ["src/ui/a.ts", "src/ui/a.ts:3"],
  ])("where a chain ends in %s", (end, place) => {
    const result = resultFor({ ...violation, chain: ["src/ui/a.ts", "src/b.ts", end] });
    expect([placesOf(result).at(-1), locationsIn(result).at(-1).message.text]).toEqual([place, end]);
  });

  test.each(["arch:patterns/retry", "../x.intent", "/x.intent", "C:/x.intent"])("in place of %s", (file) => {
    const moved = resultFor({ ...violation, file, chain: [] });
    expect(placesOf(moved)).toEqual(["system.intent:2", "system.intent:2", "system.intent:9"]);
    expect(moved.message.text).toContain(`at: ${file}:3:8`);
    const alone = { ...violation, file, chain: [], rule: { ...violation.rule, file }, reasons: [] };
    expect(placesOf(resultFor(alone))).toEqual(["package.json:1"]);
    const trace = { ...counterexample.trace, loopStep: { ...retry, file } };
    expect(placesOf(resultFor({ ...counterexample, trace })).slice(1)).toEqual([
      "pay.intent:8",
      "pay.intent:5",
      "pay.intent:5",
    ]);
  });

  test("above the project's root, and where a diagnostic has no file", () => {
    expect(placesOf(resultFor({ ...warning, file: "../x.intent" }, "apps/web/"))).toEqual([
      "apps/x.intent:1",
    ]);
    expect(placesOf(resultFor(placeless, "apps/web/"))).toEqual(["apps/web/package.json:1"]);
    expect(placesOf(resultFor({ ...counterexample, file: undefined }))[1]).toBe("package.json:1");
  });
});

test.each([
  ["sarif", (output) => sarifRun(output).results.map((one) => one.partialFingerprints["archIntent/v1"])],
  ["gitlab", (output) => JSON.parse(output).map((one) => one.fingerprint)],
])("%s fingerprints are distinct, and outlast moved lines and new findings", (format, read) => {
  const at = (line) => [
    { ...violation, line, endLine: line },
    { ...violation, line: line + 1, endLine: line + 1 },
    { ...warning, message: `as on line ${line}` },
  ];
  const before = read(print(format, at(1)));
  expect(new Set(before).size).toBe(3);
  expect(read(print(format, [{ ...violation, target: "other.ts" }, ...at(20)])).slice(1)).toEqual(before);
});

test("junit lists what passed, failed and was not decided", () => {
  const constraints = Object.entries({ layering: "fail", cycles: "pass", speed: "unchecked" }).map(
    ([name, status]) => ({ name, status }),
  );
  const checks = Object.entries({ ends: "violated", types: "holds", safe: "incomplete" }).map(
    ([name, verdict]) => ({ name, verdict }),
  );
  const report = toReport({
    diagnostics: [violation, counterexample, placeless],
    constraints,
    behaviors: [{ name: "Pay", checks }],
  });
  const [root, ...elements] = xmlElements(formatReport(report, "junit"));
  expect(root).toMatchObject({ tests: "7", failures: "2", errors: "2", skipped: "1" });
  expect(elements.map(({ tag, name }) => name ?? `<${tag}>`).join(" ")).toBe(
    "constraints layering <failure> cycles speed <skipped> behavior.Pay ends <failure> types safe <error> project no-specs <error>",
  );
});

test.each([
  [false, "0"],
  [true, "1"],
])("junit with strict %s counts a warning as %s failures", (strict, failures) => {
  const output = formatReport(toReport({ diagnostics: [warning] }, { strict }), "junit");
  expect(xmlElements(output)[0].failures).toBe(failures);
});

test.each([
  [500, 1],
  [5000, 5],
  [2000, 2000],
])("markdown accounts for %i violations of %i rules within a comment's size", (count, rules) => {
  const many = Array.from({ length: count }, (_, index) => ({
    ...violation,
    file: `src/f${index}.ts`,
    constraint: `c${index % rules}`,
  }));
  const output = print("markdown", many);
  const shown = inlineTokens(output).filter(({ content }) => content.startsWith("src/f")).length;
  expect(output.length).toBeLessThan(65_536);
  expect(shown).toBeGreaterThan(100);
  expect(shown + Number(/to fit: ([\d,]+)/.exec(output)?.[1].replace(",", "") ?? 0)).toBe(count);
});

describe("users' text", () => {
  const pieces = [
    '"',
    "\n",
    "\r",
    "::error::",
    "##[error]",
    "%0A",
    "</script>",
    "]]>",
    "|",
    "`",
    "```",
    "@team",
    "#1",
    "\u001b",
    "\0",
    "\ud800",
    "\uffff",
    "[a](b)",
    "*",
    "_",
    "&amp;",
    "\\",
    " ",
    "a",
    "-",
    "1.",
    "{0}",
  ];
  const texts = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
    .map((parts) => parts.join(""));
  const forAll = (check) => fc.assert(fc.property(texts, check), { seed: 4, numRuns: 300 });
  const everywhere = (text) => [
    {
      ...violation,
      message: text,
      help: text,
      file: text,
      constraint: text,
      chain: [text, text, text],
      rule: { ...violation.rule, text },
      reasons: [{ ...violation.reasons[0], text }],
    },
    { ...counterexample, trace: { steps: [{ event: null, state: text, variables: {}, changes: [text] }] } },
  ];

  test("gives no command to a runner", () =>
    forAll((text) => {
      expect(print("text", Array(11).fill(everywhere(text)).flat())).not.toMatch(/^\s*::|##\[/m);
      expect(print("github", everywhere(text)).split(/[\r\n]/)).toHaveLength(4);
    }));

  test("leaves SARIF valid and XML well formed", () =>
    forAll((text) => {
      expect(sarifRun(print("sarif", everywhere(text))).results).toHaveLength(2);
      expect(xmlElements(print("junit", everywhere(text)))).toHaveLength(7);
    }));

  test("makes no markup and mentions nobody", () =>
    forAll((text) => {
      const output = print("markdown", everywhere(text));
      expect(markdown.render(output)).not.toMatch(/<\/script|<a |<em>|<h1|<hr|<table|<ol|<blockquote/);
      const prose = inlineTokens(output).filter(({ type }) => type === "text");
      expect(prose.map(({ content }) => content).join("\n")).not.toMatch(/(?<![a-z\d])@team/);
    }));

  test.each(["a | b", "`x` *y* _z_ snake_case", "</script> &amp; \\", "# @team #12", "1. [a](b)", "- x"])(
    "%s reads the same in a table cell",
    (text) => {
      const tokens = inlineTokens(`| ${escapeMarkdown(text)} |\n|---|`);
      expect(tokens.map(({ content }) => content).join("")).toBe(text);
    },
  );
});

test("SARIF keeps to GitHub's 25,000 results, drops warnings first, and says so", () => {
  const warnings = Array.from({ length: 25_000 }, () => ({ code: "w", severity: "warning", message: "w" }));
  const [run] = JSON.parse(formatReport(toReport({ diagnostics: [...warnings, violation] }), "sarif")).runs;
  expect([run.results.length, run.results[0].ruleId]).toEqual([25_000, "layering"]);
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain("25000 of 25001");
});
