import fc from "fast-check";
import { expect, test } from "vitest";
import { toGlobs } from "../../src/adopt/cruiser/globs.js";
import { Untranslatable } from "../../src/adopt/untranslatable.js";
import { Listing } from "../../src/structure/scope/listing.js";

const names = ["a", "b", "ab", "1", "a1", "12", "a12", "1a", "a-b"];
const paths = names.flatMap((name) => [`${name}.x`, ...names.map((file) => `${name}/${file}`)]);
const listing = new Listing(paths);
const pieces = String.raw`a b 1 / [0-9]+ \d* \w+ [a-z-]+ [^/] [^/]* [^/a]+ .* (a|b) (?:a|1/) b? \d{2} [a1]{1,2} \.x`;
const pattern = fc
  .tuple(
    fc.constantFrom("^", ""),
    fc.array(fc.constantFrom(...pieces.split(" ")), { minLength: 1, maxLength: 4 }),
    fc.constantFrom("$", ""),
  )
  .map((parts) => parts.flat().join(""));

function translate(text) {
  try {
    return toGlobs(text, "any character");
  } catch (fault) {
    fc.pre(!(fault instanceof Untranslatable));
    throw fault;
  }
}

test("the globs of a regular expression fit the files that it fits", () => {
  fc.assert(
    fc.property(pattern, (text) => {
      const globs = translate(text);
      const found = new Set(globs.flatMap((glob) => listing.find(".", glob)?.files ?? []));
      expect(
        paths.filter((path) => found.has(path)),
        globs.join(" "),
      ).toEqual(paths.filter((path) => new RegExp(text).test(path)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
