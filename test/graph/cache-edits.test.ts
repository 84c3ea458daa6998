import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sh } from "../git/support.js";
import { project, writeFiles } from "../support/project.js";
import { CACHE, letFilesSettle, report, version, VERSIONS, writeBackdated } from "./cache-project.js";

const MOVABLE = ["src/ui/page.ts", "src/ui/late.ts", "src/ui/query.ts", "src/db/query.ts", "src/db/query.js"];
const SAME_SIZE = { "/db": "/ui", "/ui": "/db", "default: 2": "default: 3", "default: 3": "default: 2" };
const OPTIONS = ["", "", "", "", "--set limit=4", "--max-states 2", "--codebase src", "--strict"];

const anyPath = fc.constantFrom(...Object.keys(VERSIONS));
const movable = fc.constantFrom(...MOVABLE);
const anyEdit = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constant("rewrite"), anyPath, fc.nat(2), fc.boolean()) },
  { weight: 2, arbitrary: fc.tuple(fc.constant("disguise"), fc.nat(99)) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("rename"), movable, movable) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("remove"), movable) },
);

const textOf = (root, path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : null);

const edits = {
  rewrite(root, path, choice, isBackdated) {
    const others = VERSIONS[path].filter((text) => text !== textOf(root, path));
    const text = others[choice % others.length];
    if (text === null) edits.remove(root, path);
    else if (text !== undefined) (isBackdated ? writeBackdated : writeFiles)(root, { [path]: text });
  },
  /** Changes what a file means, but neither its size nor its modification time. */
  disguise(root, choice) {
    const path = ["src/ui/page.ts", "base.json", "package.json", ".intentrc", "system.intent"][choice % 5];
    const pattern = path === "system.intent" ? /default: \d/ : /\/db|\/ui/;
    const text = textOf(root, path)?.replace(pattern, (word) => SAME_SIZE[word] ?? word);
    if (text) writeBackdated(root, { [path]: text });
  },
  rename(root, from, to) {
    if (existsSync(join(root, from))) renameSync(join(root, from), join(root, to));
  },
  remove: (root, path) => rmSync(join(root, path), { force: true }),
};

function sample() {
  const root = project();
  writeBackdated(root, version(0));
  return root;
}

test("the sample project breaks import rules and symbol rules, has a behaviour, and fills the cache", async () => {
  const root = sample();
  const { status, diagnostics, behaviors } = await report(root);
  expect(status).toBe("fail");
  expect(diagnostics.map(({ constraint }) => constraint)).toEqual(
    expect.arrayContaining(["imports", "symbols"]),
  );
  expect(behaviors).toMatchObject([{ name: "Job", states: 6 }]);
  expect(readdirSync(join(root, CACHE))).not.toEqual([]);
});

test.each([
  { files: "new", seed: 1, numRuns: 1 },
  { files: "settled", seed: 2, numRuns: 2 },
  { files: "staged", seed: 3, numRuns: 1 },
])("after any edit of $files files, the cache changes no report", async ({ files, seed, numRuns }) => {
  if (files !== "new") letFilesSettle();
  const verdicts: string[] = [];
  const step = fc.record({ edit: anyEdit, options: fc.constantFrom(...OPTIONS) });
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 10, maxLength: 16, size: "max" }),
    async (steps) => {
      const root = sample();
      if (files === "staged") sh(root, "git init -q");
      await report(root);
      for (const {
        edit: [kind, ...details],
        options,
      } of steps) {
        edits[kind](root, ...details);
        if (files === "staged") sh(root, "git add -A");
        const args = files === "staged" ? `--staged ${options}` : options;
        const expected = await report(root, `${args} --no-cache`);
        expect(await report(root, args)).toEqual(expected);
        if (expected.status !== "error") verdicts.push(JSON.stringify(expected));
      }
    },
  );
  await fc.assert(property, { seed, numRuns, unbiased: true });
  // Equal reports would prove little if the edits changed nothing, or only broke the project.
  expect(new Set(verdicts).size).toBeGreaterThan(numRuns * 2);
});

test("the cache notices each version of each settled file, and its return", async () => {
  letFilesSettle();
  const root = sample();
  const original = await report(root);
  for (const [path, [first, ...others]] of Object.entries(VERSIONS)) {
    for (const text of [...others, first]) {
      if (text === null) edits.remove(root, path);
      else writeBackdated(root, { [path]: text });
      const expected = text === first ? original : await report(root, "--no-cache");
      expect(await report(root), `${path}: ${text}`).toEqual(expected);
    }
  }
});
