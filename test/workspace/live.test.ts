import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProject } from "../../src/commands/check.js";
import { attempt, tidy } from "../../src/diagnostic/diagnostic.js";
import { LiveWorkspace } from "../../src/workspace/live.js";
import { letFilesSettle, version, VERSIONS, writeBackdated } from "../graph/cache-project.js";
import { layeringViolation } from "../support/arch.js";
import { project, writeFiles } from "../support/project.js";

function findings(live: LiveWorkspace) {
  const refusal = [];
  return tidy(attempt(refusal, () => checkProject(live.current(), "check", {}).diagnostics) ?? refusal);
}

const edits = Object.entries(VERSIONS).flatMap(([path, texts]) => texts.map((text) => ({ path, text })));

test("after any edits, saved or not, a live workspace finds what a new one does", () => {
  letFilesSettle();
  const step = fc.tuple(fc.constantFrom(...edits), fc.constantFrom("told", "untold", "unsaved"));
  const property = fc.property(fc.array(step, { minLength: 6, maxLength: 10 }), (steps) => {
    const [cwd, twin] = [project(version(0)), project(version(0))];
    const live = new LiveWorkspace({ cwd });
    findings(live);
    for (const [{ path, text }, how] of steps) {
      const isUnsaved = how === "unsaved" && text !== null;
      for (const root of isUnsaved ? [twin] : [cwd, twin]) {
        if (text === null) rmSync(join(root, path), { force: true });
        else writeBackdated(root, { [path]: text });
      }
      live.overlay(join(cwd, path), isUnsaved ? text : undefined);
      if (!isUnsaved) live.invalidate(how === "told" ? [join(cwd, path)] : undefined);
      expect(findings(live)).toEqual(findings(new LiveWorkspace({ cwd: twin, cache: false })));
    }
  });
  fc.assert(property, { seed: 11, numRuns: 25 });
});

test("an edit of the code keeps the spec and the machines, and no change keeps everything", () => {
  const cwd = project(layeringViolation);
  const live = new LiveWorkspace({ cwd });
  const first = live.current();
  first.structure();
  live.invalidate();
  expect(live.current()).toBe(first);

  writeFiles(cwd, { "src/ui/a.ts": "" });
  live.invalidate([join(cwd, "src/ui/a.ts")]);
  expect(live.current().structure().diagnostics).toEqual([]);
  expect(live.current().spec()).toBe(first.spec());
  expect(live.current().machines()).toBe(first.machines());
});
