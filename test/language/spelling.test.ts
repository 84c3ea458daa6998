import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { parseFile } from "../../src/language/parse.js";
import { project } from "../support/project.js";

const allowing = (date: string) =>
  parseFile("s.intent", `constraint c { p(a) allow { exception: [x] expires: ${date} reason: "r" } }`);

test.each([
  ...["2027-06-01", "2027/6/1", '"2027.06.01"', '"2027–06–01"', '"2027-06-01T09:30:00Z"', '"1 June 2027"'],
  ...['"June 1, 2027"', '"Tuesday, Jun. 1st 2027"', '"01-JUN-2027"', '"1\u00a0June\u00a02027"'],
])("%s is a date", (date) => {
  expect(allowing(date)).toMatchObject({
    value: [{ rules: [{ allowance: { expires: "2027-06-01" } }] }],
    diagnostics: [],
  });
});

test.each(["01/06/2027", '"1 June 27"', '"31 June 2027"', '"1 Juin 2027"', '"June 2027"'])(
  "%s is not",
  (date) => {
    expect(allowing(date).diagnostics).toMatchObject([{ code: "syntax", help: 'write it as "YYYY-MM-DD"' }]);
  },
);

test.each([
  ["let sizes = [1,000]", "10_000"],
  ["behavior B { transitions { a → b on go } }", "->"],
])("%s is told how to spell it", (text, help) => {
  expect(parseFile("s.intent", text).diagnostics[0].help).toContain(help);
});

const spec = '// Été\ncomponent Été { implements "src/été" }\nconstraint règle { !Été.depends("src/db") }\n';

test.each(
  Object.entries({
    "UTF-16 without a mark": Buffer.from(spec, "utf16le"),
    "big-endian UTF-16": Buffer.from(spec, "utf16le").swap16(),
    "Windows-1252 and CRLF": Buffer.from(spec.replaceAll("\n", "\r\n"), "latin1"),
    "no-break spaces": spec.replaceAll(" ", "\u00a0"),
    "decomposed accents": spec.normalize("NFD"),
    "both forms of an accent": spec.replace("!Été", "!Été".normalize("NFD")),
  }),
)("a spec saved with %s reads the same", (_, saved) => {
  const cwd = project({ "s.intent": saved, "src/été/a.ts": 'import "../db/x";', "src/db/x.ts": "" });
  expect(check({ cwd }).diagnostics).toMatchObject([{ constraint: "règle", rule: { line: 3 } }]);
});
