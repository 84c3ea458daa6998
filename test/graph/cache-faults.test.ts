import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { project, repository, writeFiles } from "../support/project.js";
import { CACHE, letFilesSettle, report, version } from "./cache-project.js";

function cacheFiles(root: string) {
  const folder = join(root, CACHE);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  expect(files).not.toEqual([]);
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name))]));
}

function flipped(bytes: Buffer, index: number) {
  const copy = Buffer.from(bytes);
  copy[index] ^= 1;
  return copy;
}

const EDITS = Object.fromEntries(
  ["src/db/index.ts", "base.json", "system.intent"].map((path) => [path, version(1)[path]]),
);

test.each<[string, (bytes: Buffer, others: Buffer[]) => (Buffer | string)[]]>([
  ["cut short", (bytes) => [bytes.subarray(0, bytes.length >> 1)]],
  ["off by a bit", (bytes) => [flipped(bytes, bytes.length >> 1)]],
  ["swapped for another", (_, others) => others.slice(-1)],
  ["JSON of another shape", (bytes) => [`${bytes.toString().split("\n")[0]}\n[[1]]`]],
])("a cache file that is %s changes nothing", async (_, damage) => {
  letFilesSettle();
  const root = project(version(0));
  const expected = await report(root, "--no-cache");
  await report(root);
  const intact = cacheFiles(root);
  for (const [name, bytes] of Object.entries(intact)) {
    const others = Object.values(intact).filter((other) => other !== bytes);
    for (const damaged of damage(bytes, others)) {
      // Whatever answers first would hide the damage to the rest, so the file is also tried alone.
      for (const rest of [intact, {}]) {
        rmSync(join(root, CACHE), { recursive: true });
        writeFiles(join(root, CACHE), { ...rest, [name]: damaged });
        expect(await report(root), name).toEqual(expected);
      }
    }
  }
});

test("a cache file that is older than the others changes nothing", async () => {
  letFilesSettle();
  const root = project(version(0));
  await report(root);
  const old = cacheFiles(root);
  writeFiles(root, EDITS);
  await report(root);
  const [current, expected] = [cacheFiles(root), await report(root, "--no-cache")];
  for (const [name, bytes] of Object.entries(old)) {
    writeFiles(join(root, CACHE), { ...current, [name]: bytes });
    expect(await report(root), name).toEqual(expected);
  }
});

// Permissions don't stop root, so there are also obstacles that stop anyone.
test.each<[string, (folder: string, names: string[]) => void]>([
  [
    "is read-only",
    (folder, names) => {
      for (const name of names) chmodSync(join(folder, name), 0o444);
      chmodSync(folder, 0o555);
      onTestFinished(() => chmodSync(folder, 0o755));
    },
  ],
  [
    "is a file",
    (folder) => {
      rmSync(folder, { recursive: true });
      writeFiles(folder, { "../arch-intent": "" });
    },
  ],
  [
    "has folders in place of its files",
    (folder, names) => {
      for (const path of names.map((name) => join(folder, name))) {
        rmSync(path);
        mkdirSync(path);
      }
    },
  ],
])("a cache that %s changes nothing", async (_, obstruct) => {
  letFilesSettle();
  const root = project(version(0));
  await report(root);
  obstruct(join(root, CACHE), Object.keys(cacheFiles(root)));
  writeFiles(root, EDITS);
  expect(await report(root)).toEqual(await report(root, "--no-cache"));
});

const { bin } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

async function spawned(root: string, ...nodeOptions: string[]) {
  const args = [...nodeOptions, join(repository, bin.arch), "check", "--format", "json"];
  const child = spawn(process.execPath, args, { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  const [output, [exitCode, signal]] = await Promise.all([text(child.stdout), once(child, "close")]);
  return signal ?? { exitCode, ...JSON.parse(output) };
}

test("two runs at once agree, and leave a cache that is right", async () => {
  const root = project(version(0));
  const expected = await report(root, "--no-cache");
  expect(await Promise.all([spawned(root), spawned(root)])).toEqual([expected, expected]);
  expect(await spawned(root)).toEqual(expected);
});

/** Makes a run kill itself in the middle of the second file that it writes to the cache. */
const DIE_HALFWAY = `
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
const write = fs.writeFileSync;
let count = 0;
fs.writeFileSync = (path, data, ...rest) => {
  if (!String(path).includes("${CACHE}") || ++count < 2) return write(path, data, ...rest);
  write(path, data.slice(0, data.length >> 1), ...rest);
  process.kill(process.pid, "SIGKILL");
};
syncBuiltinESMExports();
`;

test("a run that is killed while it writes the cache changes nothing", async () => {
  const root = project(version(0));
  const preload = pathToFileURL(join(project({ "die.mjs": DIE_HALFWAY }), "die.mjs"));
  await spawned(root);
  writeFiles(root, EDITS);
  expect(await spawned(root, "--import", preload.href)).toBe("SIGKILL");
  expect(await spawned(root)).toEqual(await report(root, "--no-cache"));
});
