import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { installHook } from "../../src/commands/hook.js";
import { decodeText } from "../../src/files/decode.js";
import { clean, committed } from "../git/support.js";
import { damaged, outside, sampling } from "../support/edits.js";
import { INPUTS, runOn } from "../support/inputs.js";
import { project, writeFiles } from "../support/project.js";

test.each(Object.keys(INPUTS))("a mutated %s gets a report with valid places", { timeout: 0 }, (path) => {
  const cwd = project(INPUTS[path]!.beside);
  const property = fc.property(damaged({ [path]: INPUTS[path]!.text }, 2), ({ text }) => {
    writeFiles(cwd, { [path]: text });
    for (const diagnostic of runOn(path, cwd).diagnostics) {
      expect(diagnostic.code).not.toBe("internal");
      if (diagnostic.line === undefined) continue;
      expect(outside(decodeText(readFileSync(join(cwd, diagnostic.file!))), [diagnostic])).toEqual([]);
    }
  });
  fc.assert(property, sampling(12));
});

const HOOK_FILES = {
  "package.json": `{ "scripts": { "prepare": "husky install .husky" }, "devDependencies": { "husky": "9" },
    "simple-git-hooks": { "pre-commit": "lint" }, "gitHooks": "lint" }`,
  "lefthook.yml": 'pre-commit:\n  commands:\n    lint: { run: "lint" }\n',
  ".husky/pre-commit": '#!/bin/sh\n. "$(dirname "$0")/_/husky.sh"\nnpx lint-staged\n',
};

test("the hook is installed beside the mutated files of a hook manager", { timeout: 0 }, () => {
  const cwd = committed(clean);
  const property = fc.property(damaged(HOOK_FILES, 2), ({ path, text }) => {
    writeFiles(cwd, { ...HOOK_FILES, [path]: text });
    const { hook, status } = installHook({ cwd });
    if (status !== "error") expect(readFileSync(join(cwd, hook!.file), "utf8")).toContain("--staged");
  });
  fc.assert(property, sampling(8));
});
