import { describe, expect, test } from "vitest";
import { parseFile } from "../../src/language/parse.js";
import { printExpression } from "../../src/language/print.js";

function parsed(text: string) {
  const { value, diagnostics } = parseFile("s.intent", text);
  expect(diagnostics).toEqual([]);
  return value[0];
}

function shape(node): string {
  if (node.kind === "binary") return `(${shape(node.left)} ${node.operator} ${shape(node.right)})`;
  if (node.kind === "unary") return `(${node.operator}${shape(node.operand)})`;
  if (node.kind === "quantifier") return `(${node.quantifier} ${node.variable.text}: ${shape(node.body)})`;
  if (node.kind === "ignoring" || node.kind === "allow") return `${node.kind}<${shape(node.rule)}>`;
  return node.kind === "glob" ? `glob:${node.pattern}` : printExpression(node);
}

const rules = (text: string) => parsed(`constraint c { ${text} }`).rules.map(shape);
const value = (text: string) => shape(parsed(`invariant i { ${text} }`).condition);
const faults = (text: string) => parseFile("s.intent", text).diagnostics;

describe("expressions", () => {
  test.each([
    ["a <=> b => c => d", "(a <=> (b => (c => d)))"],
    ["a || b && c until d until e", "(a || (b && (c until (d until e))))"],
    ["x in 1..n + 1", "(x in (1 .. (n + 1)))"],
    ["-a*b - 7%2 - c", "((((-a) * b) - (7 % 2)) - c)"],
    ["p && forall x in S: q || r", "(p && (forall x: (q || r)))"],
    ["forall a, b in S: a == b", "(forall a: (forall b: (a == b)))"],
    ["let_in { a = 1 } in (a) == 1", "(let_in { a = 1 } in (a) == 1)"],
    ["case { a => 1, default: 2 }", "case { a => 1, default: 2 }"],
    ["(1, {2}, { f: [3] })", "tuple(1, set { 2 }, rec { f: [3] })"],
    ["1_000 + 0.5 + 100ms + 99.9%", "(((1000 + 0.5) + 100ms) + 99.9%)"],
    ["`two words` == état", "(`two words` == état)"],
    ['"a\\"b\\\\c\\d"', '"a\\"b\\\\c\\\\d"'],
    ["a > 0\n b > 0", "((a > 0) && (b > 0))"],
  ])("%s", (text, expected) => expect(value(text)).toBe(expected));

  test.each([
    [
      "a.depends(b)\n[c, d].depends(e)\n(f | g).depends(h)",
      ["a.depends(b)", "[c, d].depends(e)", "(f | g).depends(h)"],
    ],
    ["a.depends(b)\n*Repo.implements(R)", ["a.depends(b)", "*Repo.implements(R)"]],
    ["!x matches Http*Client", ["(!(x matches glob:Http*Client))"]],
    ["check a.files*2 <= 9 && p(a)", ["(check a.files * 2 <= 9 && p(a))"]],
    ["cpu < 50% p50(a) <= 2m", ["(cpu < 50%)", "(p50(a) <= 2m)"]],
    ["check.depends(allow)", ["check.depends(allow)"]],
    ["p(a) && !p(b) ignoring types, dynamic", ["ignoring<(p(a) && (!p(b)))>"]],
    ['!p(a) allow { exception: [x] reason: "r" } && p(b)', ["(allow<(!p(a))> && p(b))"]],
    ["p({ x in a & b | x.depends(c) })", ["p({ x in a & b | x.depends(c) })"]],
    ["throughput(api) > 10_000 / s, memory < 4GB", ["(throughput(api) > (10000 / s))", "(memory < 4GB)"]],
  ])("rules: %s", (text, expected) => expect(rules(text)).toEqual(expected));

  test("mixing & and | in a property needs brackets", () => {
    expect(faults("invariant i { a & b | c }").map(({ code }) => code)).toEqual(["mixed-operators"]);
    expect(faults("invariant i { (a & b) | c }")).toEqual([]);
  });
});

test("keywords are contextual", () => {
  const { states, transitions } = parsed(`behavior M {
    states { open { initial: true }, effect, on, where }
    transitions { open -> effect on receive  effect -> on on commit  where -> self on on  * -> [open, on] on after after 3s }
  }`);
  expect(states.map(({ name }) => name.text)).toEqual(["open", "effect", "on", "where"]);
  expect(transitions.map(({ event }) => event.text)).toEqual(["receive", "commit", "on", "after"]);
});

test("a distilled constraint warns until it is promoted", () => {
  const distilled = (extra) =>
    parsed(`distilled constraint C { confidence: 0.9 ${extra} constraint { !a.depends(b) } }`);
  expect(distilled("")).toMatchObject({ severity: "warning", rules: [{ kind: "unary" }] });
  expect(distilled("promoted: true")).toMatchObject({ severity: "error" });
});

describe("faults", () => {
  test("each is reported once, and what lies between them still parses", () => {
    const { value, diagnostics } = parseFile(
      "s.intent",
      `constraint one { a.depends(b }
       component Fine { implements "x" }
       behavior M { transitions {
         a -> on go
           where { x }
         a b on stop
       } }
       componnet Typo { implements "y" }`,
    );
    expect(diagnostics.map(({ line }) => line)).toEqual([1, 4, 6, 8]);
    expect(diagnostics[3].help).toBe("did you mean `component`?");
    expect(value.map(({ name }) => name.text)).toEqual(["one", "Fine", "M"]);
  });

  test.each([
    ["component A { implements 'a' }", "syntax", /single quotes/],
    ['component A { implements "a }', "syntax", /never closed/],
    ["system S {\n constraint a { p(x)\n constraint b { p(y) }\n}", "syntax", /`\{` is never closed/],
    ["/* open", "syntax", /comment is never closed/],
    ["# note", "syntax", /does not start a comment/],
    ["component A\u200b { }", "syntax", /invisible character U\+200B/],
    ["constraint c { p(a) allow { exception: [x] } }", "syntax", /needs a `reason`/],
    [
      'constraint c { p(a) allow { exception: [x] reason: "r" expires: "01/02/2027" } }',
      "syntax",
      /not a date/,
    ],
    [
      'constraint c { p(a) allow { exception: [x] reason: "r" expires: "2027-02-30" } }',
      "syntax",
      /not a date/,
    ],
    ["constraint c { severity: loud }", "syntax", /`error` or `warning`/],
    ["constraint c { p99(x) < 3weeks }", "syntax", /not a unit/],
    ["behavior M { variables { n: Nat = 1 { default: 2 } } }", "syntax", /given twice/],
    ["pattern P { applies_to { *Client } }", "syntax", /found `applies_to`/],
    ["constraint c { let a = b }", "syntax", /expected a rule, found `let`/],
    ["behavior M { nodes: 2 nodes: 3 }", "syntax", /given twice/],
    ['behavior M { grounding "X" { a -> "b" } }', "unsupported", /grounding/],
    ["behavior M executable { }", "unsupported", /executable/],
    [`invariant i { ${"(".repeat(5000)} }`, "limit", /nested/],
    [`invariant i { ${"1 + ".repeat(5000)} 1 }`, "limit", /nested/],
  ])("fault %#", (text, code, message) => {
    expect(faults(text)).toEqual([
      expect.objectContaining({ code, message: expect.stringMatching(message) }),
    ]);
  });
});

test("a delay is a value, even after a rule", () => {
  const { members } = parsed(
    "system S { let x = y  behavior B { transitions { a -> b on go after (n*m) } } }",
  );
  expect(shape(members[1].transitions[0].after)).toBe("(n * m)");
});
