/** The code that an architecture is read from: the sources and their imports, without tests and stories. */
import type { Codebase, Import } from "../graph/codebase.js";
import { excludeTest } from "../graph/find/exclude.js";

export interface Survey {
  readonly roots: readonly string[];
  readonly files: readonly string[];
  readonly imports: readonly Import[];
  readonly isErased: (one: Import) => boolean;
  /** The folders of the workspace's packages. */
  readonly packages: readonly string[];
}

const TEST_FILES = "**/*.{test,spec,stories}.*";
const RARER_TESTS = [
  ...["test-d", "e2e-spec", "e2e", "cy", "story"].map((suffix) => `**/*.${suffix}.*`),
  ...["__tests__", "__mocks__", "__fixtures__", "test", "tests", "e2e", "cypress"].map(
    (name) => `**/${name}/**`,
  ),
];

/** Globs for the tests among the sources. The commonest is given before there is a test that fits it. */
export function testGlobsOf(sources: readonly string[]): string[] {
  const globs: string[] = [];
  let left = sources;
  for (const glob of [TEST_FILES, ...RARER_TESTS]) {
    const rest = without([glob], left);
    // A codebase that lies wholly in a folder named `test` is not thereby a test.
    if (rest.length === 0 || (rest.length === left.length && glob !== TEST_FILES)) continue;
    globs.push(glob);
    left = rest;
  }
  return globs;
}

/** Those of the globs that a rule can name, because a file fits them. */
export function presentTestGlobsOf(sources: readonly string[]): string[] {
  return testGlobsOf(sources).filter((glob) => without([glob], sources).length < sources.length);
}

export function sourcesOf(codebase: Codebase): string[] {
  return codebase.files.filter((file) => codebase.isSource(file));
}

export function productionSources(codebase: Codebase): string[] {
  const sources = sourcesOf(codebase);
  return without(testGlobsOf(sources), sources);
}

export function surveyOf(codebase: Codebase, packages: readonly string[]): Survey {
  const files = productionSources(codebase);
  return {
    roots: codebase.roots,
    files,
    imports: files.flatMap((file) => codebase.importsOf(file)),
    isErased: (one) => codebase.isErased(one),
    packages,
  };
}

function without(globs: readonly string[], files: readonly string[]): string[] {
  const isTest = excludeTest(globs, []);
  return files.filter((file) => !isTest(file, "file"));
}
