import { expect, test } from "vitest";
import { outcome } from "./support.js";

const names = ["PayService", "payService", "_own", "v2", "i", "[id]", "[team-slug]", "[...rest]"];
const sources = Object.fromEntries(names.map((name) => [`${name}.ts`, ""]));
const fitting = (pattern: string) =>
  outcome(`forall f in files("**"): !(f matches ${pattern})`, sources)
    .map((place) => place.replace(".ts:1", ""))
    .sort();

test.each([
  ["[A-Z]*Service", ["PayService"]],
  ["[Pp]ay*", ["PayService", "payService"]],
  ["[!_]*", names.filter((name) => name !== "_own")],
  ["[!a-zA-Z_]*", ["[id]", "[team-slug]", "[...rest]"]],
  ["v[0-9]", ["v2"]],
  ["[_]*", ["_own"]],
  ["[id]", ["[id]"]],
  ["[id]*", ["[id]"]],
  ["[team-slug]", ["[team-slug]"]],
  ["[slug]", []],
  ["[...*]", ["[...rest]"]],
  ["[*]", ["[id]", "[team-slug]", "[...rest]"]],
])("%s, with and without quotes", (pattern, expected) => {
  expect(fitting(`"${pattern}"`)).toEqual(expected.toSorted());
  expect(fitting(pattern)).toEqual(expected.toSorted());
});

test.each(['"[pv]*"', '"[z-a]*"'])("%s is not taken for plain text in silence", (pattern) =>
  expect(fitting(pattern)).toEqual(["empty-scope"]),
);

test("a class also picks declarations", () => {
  const code = { "a.ts": 'import "./b";', "b.ts": "export class IPort {}\nexport class Item {}" };
  expect(outcome('!"b.ts".contains({ c | c matches "I[A-Z]*" })', code)).toEqual(["b.ts:1"]);
});
