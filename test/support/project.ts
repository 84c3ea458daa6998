import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const repository = join(import.meta.dirname, "../..");

export function writeFiles(root: string, files: Record<string, string | Buffer>) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), contents);
  }
}

/** Writes a project into a folder that lives as long as the test, and returns its path. */
export function project(files: Record<string, string | Buffer> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "arch-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, { "package.json": '{ "name": "sample", "private": true }\n', ...files });
  return root;
}
