import { expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { project } from "../support/project.js";

const times = (count: number, line: (index: number) => string, separator = "\n") =>
  Array.from({ length: count }, (_, index) => line(index)).join(separator);

const machine = (variable: string, clause = "") =>
  `behavior M { variables { ${variable} } states { a { initial: true } b { terminal: true } }
   transitions { a -> b on go ${clause} } }`;

const codesOf = (text: string) =>
  lint({ cwd: project({ "s.intent": text }), cache: false }).diagnostics.map(({ code }) => code);

const patternChain = (head: string, applies: string, last: string) =>
  `pattern P0${head} } ${times(40, (n) => `pattern P${n + 1}${head} applies P${n}${applies} }`)} applies P40${last}`;

test.each(
  Object.entries({
    bytes: `/*${"x".repeat(4 * 2 ** 20)}*/`,
    components: "component C { ".repeat(101),
    brackets: `let x = ${"(".repeat(101)}`,
    negations: `let x = ${"!".repeat(101)}a`,
    operators: `let x = ${times(502, () => "1", "+")}`,
    types: machine(`x: ${"Set(".repeat(102)}`),
    "else if": machine("x: Nat = 0", `effect { ${times(101, () => "if x == 0 { x = 1 }", " else ")} }`),
    after: machine("", `after (${times(502, () => "1", "+")})`),
    modifiers: `component A { depends_only [] ${"ignoring types ".repeat(502)} }`,
    "shared domains": `let x = ${"forall a, b in (".repeat(30)}s${"): p".repeat(30)}`,
    "lets in an argument": `let l0 = 1 ${times(101, (n) => `let l${n + 1} = l${n}`)} applies Retry { max_attempts: l101 }`,
    "arguments that multiply": patternChain(
      " { parameters { n: Record }",
      ` { n: [${"n ".repeat(600)}] }`,
      " { n: 1 }",
    ),
    "type arguments that double": patternChain("<T> {", "<Map(T, T)>", "<Bool>"),
  }),
)("too much is refused: %s", { timeout: 60_000 }, (_, text) => {
  expect(codesOf(text)).toEqual(["limit"]);
});

test.each([
  ["syntax", "component { }\n".repeat(5000)],
  ["syntax", "@\n".repeat(5000)],
  ["unknown-name", times(500, (n) => `rationale R${n} { justifies [nothing] }`)],
])("a flood of %s errors is cut short", (code, text) => {
  expect(codesOf(text).sort()).toEqual(["limit", ...Array(100).fill(code)]);
});
