import { expect, test } from "vitest";
import { check } from "./support.js";

const sources = { "features/a/index.ts": "export class Store {}", "features/b/x.ts": "" };
const helpFor = (rule: string) => [
  ...new Set(
    check(`constraint c { forall f in folders("features/*"): ${rule} }`, sources).diagnostics.map(
      ({ help }) => help,
    ),
  ),
];

test.each([
  ['f.contains("features/*/index.ts")', "features/*/index.ts"],
  ['exists i in files("**/index.ts"): f.contains(i)', "**/index.ts"],
  ['exists i in files("**/index.ts"): i in f', "**/index.ts"],
  ['exists i in files("**"): f.contains(i) && i matches "index.ts"', "index.ts"],
  ['exists i in files("**") & f: i matches "index"', "index"],
  ['exists i in f & files("**/index.ts"): true', "**/index.ts"],
  ['count(f & files("**/index.ts")) >= 1', "**/index.ts"],
  ['count({ i in files("**") & f | i matches "index" }) == 1', "index"],
])("%s says to create the file", (rule, pattern) =>
  expect(helpFor(rule)).toEqual([`create a file in src/features/b that fits "${pattern}"`]),
);

test.each([
  ["f.contains(index)", /^create index.ts in src\/features\/b/],
  ['f.contains("**/README.md")', /^create it/],
  ['exists i in files("**/README.md"): i in f', /^create it/],
  ['!f.contains("**/README.md")', /^paths are read/],
  ["f.contains(Store)", /^move Store into/],
])("%s says %s", (rule, help) => expect(helpFor(rule)).toEqual([expect.stringMatching(help)]));
