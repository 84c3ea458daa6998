/** The cache's files. One that is missing, damaged, unwritable or from another version is simply empty. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Refusal } from "../../diagnostic/diagnostic.js";
import { packageRoot } from "../../files/package-root.js";
import { writeAtomically } from "../../files/write.js";
import { once } from "../../collections/memoize.js";

export interface Store<Contents> {
  load(): Contents | undefined;
  save(contents: Contents): void;
}

export function hashOf(contents: string | Buffer): string {
  return createHash("sha1").update(contents).digest("base64url");
}

/** Changes with our version, the compiler's and Node's, and with our code. */
const producer = once(() =>
  [
    join(packageRoot(), "package.json"),
    createRequire(import.meta.url).resolve("ts-morph/package.json"),
    ourCode(),
  ]
    .map((file) => hashOf(readFileSync(file)))
    .concat(process.version)
    .join(),
);

/** The command's bundle stands for all that are built with it, so that ESLint and the command share a cache. */
function ourCode(): string {
  const command = fileURLToPath(new URL("arch.js", import.meta.url));
  return existsSync(command) ? command : fileURLToPath(import.meta.url);
}

/** The file is a line that vouches for the rest, then JSON. With no folder, nothing is kept. */
export function openStore<Contents>(folder: string | undefined, name: string): Store<Contents> {
  if (folder === undefined) return { load: () => undefined, save: () => undefined };
  const file = join(folder, name);
  const sealOf = (body: string | Buffer): string => hashOf(producer() + hashOf(body));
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
        const body = JSON.stringify(contents);
        writeAtomically(file, `${sealOf(body)}\n${body}`);
      } catch (thrown) {
        // A RangeError is a cache too large for one string.
        if (!(thrown instanceof Refusal || thrown instanceof RangeError)) throw thrown;
      }
    },
  };
}
