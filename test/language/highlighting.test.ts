import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { tokenize } from "../../src/language/grammar/lexer.js";
import { repository } from "../support/project.js";
import { realSpecs } from "./mutations.js";

const read = (path: string) => readFileSync(join(repository, path));
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => null,
}).addGrammar(JSON.parse(String(read("syntaxes/intent.tmLanguage.json"))));

function highlighted(source: string) {
  let state = textmate.INITIAL;
  return source.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scope: scopes[1] ?? "",
    }));
  });
}

test.each([
  ["component Été { }", "component", "storage.type"],
  ["component Été { }", "Été", "entity.name.type"],
  ['component A { implements "a//b" }', "implements", "keyword.other"],
  ['component A { implements "a//b" }', "a//b", "string.quoted"],
  ["r.implements(Repository)", "implements", "entity.name.function"],
  ["a -> b on receive", "receive", "entity.name.tag"],
  ["check -> b on go", "check", "variable.other"],
  ["a { initial: true }", "initial", "variable.other.property"],
  ["forall r in *Repo: p(r)", "in", "keyword.operator"],
  ["forall r in *Repo: p(r)", "Repo", "variable.other"],
  ["p99(op) < 99.9%", "99.9%", "constant.numeric"],
  ["x in 1..20", "20", "constant.numeric"],
  ["/* a\nsystem */", "system ", "comment.block"],
  ["`if // x` -> b", "`if // x`", "variable.other"],
])("in %j, %s is %s", (source, piece, scope) => {
  expect(highlighted(source).find(({ text }) => text === piece)?.scope).toMatch(scope);
});

test("on real specs, it agrees with the lexer on what is a comment, a string and a number", () => {
  const joined = (texts: string[]) => texts.join("").replace(/\s/g, "");
  for (const source of realSpecs) {
    const [pieces, tokens] = [highlighted(source), tokenize("s.intent", source).value];
    const shownAs = (kind: RegExp) =>
      joined(pieces.filter(({ scope }) => kind.test(scope)).map(({ text }) => text));
    const lexedAs = (kind: RegExp) =>
      joined(tokens.filter(({ tokenType }) => kind.test(tokenType.name)).map(({ image }) => image));
    expect(shownAs(/^(?!comment)/)).toBe(lexedAs(/./));
    expect(shownAs(/^string/)).toBe(lexedAs(/^Quoted$/));
    expect(shownAs(/^constant\.numeric/)).toBe(lexedAs(/^Numeral$/));
  }
});
