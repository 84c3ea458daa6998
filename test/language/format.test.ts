import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasErrors } from "../../src/diagnostic/diagnostic.js";
import { formatSpec } from "../../src/language/format/format.js";
import { findIgnores } from "../../src/language/ignores.js";
import { parseFile, parseWithTokens } from "../../src/language/parse.js";
import { mutant, realSpecs } from "./mutations.js";

const format = (text: string) => formatSpec("a.intent", text);
const lines = (...parts: string[]) => `${parts.join("\n")}\n`;

describe("the style", () => {
  test.each([
    ["", ""],
    ["constraint  c{! a . depends ( [ b,c ] ) }", "constraint c { !a.depends([b, c]) }\n"],
    [
      "invariant i{x*2+ - y[ 0 ]in 1 .. N&&s=={ 1,2 }}",
      "invariant i { x * 2 + -y[0] in 1..N && s == {1, 2} }\n",
    ],
    ["constraint c { !*Store.depends(Web*) }", "constraint c { !*Store.depends(Web*) }\n"],
    ["pattern P < A,B > { }", "pattern P<A, B> {}\n"],
    ["behavior B{states{a{initial:true}b}}", "behavior B { states { a { initial: true }  b } }\n"],
    [
      "\n\nsystem S\n{constraint c{ // why\n\n!a.depends(b)\n\n\n// next\n\t[a].depends(b)\n\n}}",
      lines(
        "system S {",
        "    constraint c {  // why",
        "",
        "        !a.depends(b)",
        "",
        "        // next",
        "        [a].depends(b)",
        "    }",
        "}",
      ),
    ],
    [
      "invariant i {\nforall a in A:\nforall b in B:\na==b\n}",
      lines("invariant i {", "    forall a in A:", "        forall b in B:", "            a == b", "}"),
    ],
    [
      'component A{implements "a" depends_only[Long]}//x\ncomponent Long{implements "long" depends_only[]}//y',
      lines(
        'component A    { implements "a"     depends_only [Long] }  //x',
        'component Long { implements "long"  depends_only [] }      //y',
      ),
    ],
    [
      "// arch-ignore naming\nconstraint C {!a.depends(b)\n!b.depends(a)}",
      lines("// arch-ignore naming", "constraint C { !a.depends(b)", "    !b.depends(a)", "}"),
    ],
    ['system S {\r\ndescription "a\r\n b"\r\n}', 'system S {\r\n    description "a\r\n b"\r\n}\r\n'],
  ])("%j", (text, value) => expect(format(text)).toEqual({ value, diagnostics: [] }));
});

const tokensIn = (text: string) => parseWithTokens("a.intent", text).tokens;

const treeIn = (text: string) =>
  JSON.stringify(parseFile("a.intent", text).value, (key, value) => (/span$/i.test(key) ? undefined : value));

const commentsIn = (text: string) =>
  (text.match(/"(?:[^"\\]|\\[^])*"|`[^`\n]+`|\/\*[^]*?\*\/|\/\/.*/g) ?? []).map((found) => found.trimEnd());

/** For each `arch-ignore`, the tokens that it covers, by their number. */
function coverageIn(text: string) {
  const tokens = tokensIn(text);
  return findIgnores("a.intent", text).map(({ coveredLine }) =>
    tokens.flatMap(({ startLine }, index) => (startLine === coveredLine ? [index] : [])),
  );
}

const GAPS = [
  "",
  " ",
  "   ",
  "\t",
  "\n",
  "\n\n\n",
  " // c \n",
  "/* c */",
  " /* c\n */ ",
  "\n// c\n\n",
  " // arch-ignore naming\n",
  "\n// arch-ignore naming\n",
];

/** Puts odd gaps before tokens, one at a time, and keeps those with which the spec still parses. */
function scatter(spec: string, edits: [number, string][]) {
  return edits.reduce((text, [where, gap]) => {
    const tokens = tokensIn(text);
    const offset = tokens[where % tokens.length]?.startOffset ?? 0;
    const edited = text.slice(0, offset).trimEnd() + gap + text.slice(offset);
    return hasErrors(parseFile("a.intent", edited).diagnostics) ? text : edited;
  }, spec);
}

function expectSafe(written: string) {
  const { value, diagnostics } = format(written);
  if (hasErrors(parseFile("a.intent", written).diagnostics)) {
    expect([value, hasErrors(diagnostics)]).toEqual([written, true]);
    return;
  }
  expect(diagnostics).toEqual([]);
  const [before, after] = [written, value].map((text) => text.replace(/\r\n?/g, "\n"));
  for (const read of [treeIn, commentsIn, coverageIn]) expect(read(after!)).toEqual(read(before!));
  expect(format(value).value).toBe(value);
}

describe("formatting keeps the tree, the comments and what is ignored, and a second run changes nothing", () => {
  test("in real specs", () => realSpecs.forEach(expectSafe));

  test("in mutated specs", () => {
    fc.assert(
      fc.property(mutant, (bytes) => expectSafe(bytes.toString())),
      { seed: 1, numRuns: 200 },
    );
  });

  test("with odd gaps anywhere", () => {
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.constantFrom(...GAPS)), {
      maxLength: 25,
      size: "max",
    });
    fc.assert(
      fc.property(fc.constantFrom(...realSpecs), edits, (spec, gaps) =>
        expectSafe(scatter(spec.replace(/\r\n?/g, "\n"), gaps)),
      ),
      { seed: 1, numRuns: 100 },
    );
  });
});
