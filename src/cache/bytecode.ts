/**
 * Loads a large CommonJS file with the bytecode that V8 made of it last time. The bytecode is kept
 * inside our own installation, where nobody can write who could not change our code anyway.
 */
import { isAscii } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { packageRoot } from "../files/package-root.js";
import { writeAtomically } from "../files/write.js";

/** V8 compiles a function when it is first called, so a long run leaves fuller bytecode than a short one. */
const LONG_RUN_SECONDS = 0.75;

export function requireCached(file: string): unknown {
  const { size, mtimeMs, ctimeMs } = statSync(file);
  const cacheFile = (run: "long" | "short"): string =>
    join(packageRoot(), "node_modules/.cache/arch-intent-code", `${basename(file)}.${run}`);
  // V8 checks only the length of the source, and crashes on damaged bytecode.
  const sealOf = (bytecode: Buffer): number =>
    crc32(bytecode, crc32([file, size, mtimeMs, ctimeMs, cachedDataVersionTag()].join()));
  const ofLongRun = unsealed(cacheFile("long"), sealOf);
  const cachedData = ofLongRun ?? unsealed(cacheFile("short"), sealOf);
  const script = new Script(wrapped(file, size), { filename: file, cachedData });
  const [isCached, isFull] = [cachedData !== undefined, ofLongRun !== undefined];

  if (!isFull) {
    process.once("exit", () => {
      const run = process.uptime() < LONG_RUN_SECONDS ? "short" : "long";
      if (isCached && run === "short") return;
      const bytecode = script.createCachedData();
      store(cacheFile(run), bytecode, sealOf(bytecode));
    });
  }

  const module = { exports: {} };
  const scope = [module.exports, createRequire(file), module, file, dirname(file)];
  Reflect.apply(script.runInThisContext() as () => void, module.exports, scope);
  return module.exports;
}

/** The file as a function. Of megabytes, joining strings and decoding UTF-8 each cost more than reading. */
function wrapped(file: string, size: number): string {
  const [head, tail] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"];
  const bytes = Buffer.allocUnsafe(head.length + size + tail.length);
  const descriptor = openSync(file, "r");
  const end = bytes.write(head) + readSync(descriptor, bytes, head.length, size, 0);
  closeSync(descriptor);
  const source = bytes.subarray(0, end + bytes.write(tail, end));
  return source.toString(isAscii(source) ? "latin1" : "utf8");
}

function unsealed(cacheFile: string, sealOf: (bytecode: Buffer) => number): Buffer | undefined {
  try {
    const bytes = readFileSync(cacheFile);
    const bytecode = bytes.subarray(0, -4);
    return bytes.readUInt32LE(bytecode.length) === sealOf(bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function store(cacheFile: string, bytecode: Buffer, seal: number): void {
  const bytes = Buffer.concat([bytecode], bytecode.length + 4);
  bytes.writeUInt32LE(seal, bytecode.length);
  try {
    writeAtomically(cacheFile, bytes);
  } catch {
    // An installation that is read-only only starts more slowly.
  }
}
