/** The cache's files. One that is missing, damaged, unwritable or from another version is simply empty. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { once } from "../collections/memoize.js";
import { Refusal } from "../diagnostic/diagnostic.js";
import { writeAtomically } from "../files/write.js";

export interface Store<Contents> {
  load(): Contents | undefined;
  save(contents: Contents): void;
}

export function hashOf(contents: string | Buffer): string {
  return createHash("sha1").update(contents).digest("base64url");
}

/** Changes with our build and Node's version. Run from src/, nothing outlives the process. */
const producer = once(() => {
  const buildId = fileURLToPath(new URL("build-id", import.meta.url));
  const build = existsSync(buildId)
    ? readFileSync(buildId, "utf8")
    : `${process.pid} ${performance.timeOrigin}`;
  return [build, process.version].join();
});

/** The file is a line that vouches for the rest, then JSON. With no folder, nothing is kept. */
export function openStore<Contents>(folder: string | undefined, name: string): Store<Contents> {
  if (folder === undefined) return { load: () => undefined, save: () => undefined };
  const file = join(folder, name);
  const sealOf = (body: Buffer): string => hashOf([producer(), name, body.length, crc32(body)].join());
  return {
    load() {
      try {
        const bytes = readFileSync(file);
        const body = bytes.subarray(bytes.indexOf("\n") + 1);
        const isIntact = bytes.toString("latin1", 0, bytes.indexOf("\n")) === sealOf(body);
        return isIntact ? (JSON.parse(body.toString()) as Contents) : undefined;
      } catch {
        return undefined;
      }
    },
    save(contents) {
      try {
        const body = Buffer.from(JSON.stringify(contents));
        writeAtomically(file, Buffer.concat([Buffer.from(`${sealOf(body)}\n`), body]));
      } catch (thrown) {
        // A RangeError is a cache too large for one string.
        if (!(thrown instanceof Refusal || thrown instanceof RangeError)) throw thrown;
      }
    },
  };
}
