/** Pastes each spec of docs/recipes.md into a small project, and expects the failure that the page shows. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { committed, sh } from "../git/support.js";
import { installPacked } from "../support/packed.js";
import { writeFiles } from "../support/project.js";
import { recipeProjects } from "./recipe-projects.js";
import { readBlocks } from "./support.js";

const blocks = readBlocks("recipes.md");
const recipes = blocks.flatMap(({ language, heading, content }, index) =>
  language === "intent" ? [{ heading, spec: content, failure: blocks[index + 1].content }] : [],
);

let command: string;

beforeAll(() => {
  const root = mkdtempSync(join(tmpdir(), "arch-"));
  command = join(installPacked(root), "dist/arch.cjs");
  return () => rmSync(root, { recursive: true, force: true });
});

/** Runs `arch check --strict` on a fixed day, so that the page's deadline does not age. */
function check(cwd: string, day = "2027-04-01") {
  const clock = `globalThis.Date = class extends Date {
    constructor(...parts) { super(...(parts.length > 0 ? parts : ["${day}"])) }
  }`;
  const preload = `data:text/javascript,${encodeURIComponent(clock)}`;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", preload, command, "check", "--strict"],
    { cwd, encoding: "utf8", env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1" } },
  );
  return { status, output: stdout + stderr };
}

const passed = { status: 0, output: expect.stringMatching(/^Passed\b/) };

test("each recipe has a project, and each project a recipe", () => {
  expect(recipes.map(({ heading }) => heading)).toEqual(Object.keys(recipeProjects));
});

test.each(recipes)("$heading: fails as shown, and passes once fixed", ({ heading, spec, failure }) => {
  const { fixed, broken, missing } = recipeProjects[heading];
  // An exception goes when the import that it excused does.
  const withoutException = spec.replace(/ allow \{[^}]*\}/, "");
  const cwd = committed({ ...fixed, "architecture.intent": withoutException });
  writeFiles(cwd, { ...broken, "architecture.intent": spec });
  if (missing) rmSync(join(cwd, missing));

  const { status, output } = check(cwd);
  expect({ status, start: output.slice(0, failure.length) }).toEqual({ status: 1, start: failure });
  if (spec !== withoutException) expect(check(cwd, "2027-03-31")).toEqual(passed);

  sh(cwd, "git checkout -q .; git clean -qfd");
  expect(check(cwd)).toEqual(passed);
});
