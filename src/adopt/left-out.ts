/** Finds the sources that are no part of an architecture: tests, fixtures and the settings of tools. */
import { posix } from "node:path";
import { childPath } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import type { Codebase } from "../graph/codebase.js";
import { excludeTest } from "../graph/find/exclude.js";
import { anyOf } from "./spelling.js";

/** Left out before there is a file that fits it. */
const TEST_FILES = "**/*.{test,spec,stories}.*";
const TEST_FOLDERS = [
  "__tests__",
  "__mocks__",
  "__fixtures__",
  "__testfixtures__",
  "test",
  "tests",
  "e2e",
  "cypress",
];
const RARER_TESTS = [
  ...["test-d", "e2e-spec", "e2e", "cy", "story"].map((suffix) => `**/*.${suffix}.*`),
  ...TEST_FOLDERS.map((name) => `**/${name}/**`),
];
/** A product may have a use for these words too, so such a folder stays if the other code imports it. */
const FIXTURES = ["fixtures", "fixture", "test-fixtures", "testdata"].map((name) => `**/${name}/**`);

/** Globs, as `exclude` takes them. */
export function findLeftOut(codebase: Codebase, tree: FileTree): string[] {
  const globs: string[] = [];
  let left = listSources(codebase);
  const leaveOut = (glob: string): void => {
    const rest = without([glob], left);
    // A codebase that lies wholly in a folder named `test` is not thereby a test.
    if (rest.length === 0 || (rest.length === left.length && glob !== TEST_FILES)) return;
    globs.push(glob);
    left = rest;
  };
  [TEST_FILES, ...RARER_TESTS].forEach(leaveOut);
  FIXTURES.filter((glob) => !isImported(glob, left, codebase)).forEach(leaveOut);
  findToolSettings(left, tree).forEach(leaveOut);
  return globs;
}

function isImported(glob: string, files: readonly string[], codebase: Codebase): boolean {
  const others = without(FIXTURES, files);
  if (without([glob], files).length === files.length) return false;
  const fits = excludeTest([glob], []);
  return others.some((file) =>
    codebase.importsOf(file).some(({ to }) => to !== undefined && fits(to, "file")),
  );
}

/** `vite.config.ts` lies beside a package.json. An `app.config.ts` deeper down is code, and so is left in. */
function findToolSettings(files: readonly string[], tree: FileTree): string[] {
  const isProject = (folder: string): boolean =>
    folder === "." || ["package.json", "project.json"].some((name) => tree.kindOf(childPath(folder, name)));
  const onlyInProjects = (pattern: RegExp): string[] => {
    const found = files.flatMap((file) => {
      const match = pattern.exec(file);
      return match ? [{ name: match[1]!, folder: posix.normalize(file.slice(0, match.index)) }] : [];
    });
    const inCode = new Set(found.filter(({ folder }) => !isProject(folder)).map(({ name }) => name));
    return [...new Set(found.map(({ name }) => name))].filter((name) => !inCode.has(name)).sort();
  };
  const tools = onlyInProjects(/(?:^|\/)([\w.-]+)\.config\.[^/]+$/);
  const hidden = onlyInProjects(/(?:^|\/)(\.[\w.-]+)(?:\/|$)/);
  return [
    ...(tools.length > 0 ? [`**/${anyOf(tools)}.config.*`] : []),
    ...(hidden.length > 0 ? [`**/${anyOf(hidden)}`] : []),
  ];
}

export function listSources(codebase: Codebase): string[] {
  return codebase.files.filter((file) => codebase.isSource(file));
}

export function without(globs: readonly string[], files: readonly string[]): string[] {
  const fits = excludeTest(globs, []);
  return files.filter((file) => !fits(file, "file"));
}
