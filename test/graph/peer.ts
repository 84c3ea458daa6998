import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ICruiseResult } from "dependency-cruiser";
import { repository } from "../support/project.js";
import { open, readAll } from "./open.js";

const PEER = join(repository, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");

/** The imports between project files, as `from -> to`, by who finds them. */
export function compareWithPeer(root: string, folder: string) {
  const { files, imports } = readAll(open(root, { roots: [folder] }));
  const ours = new Set(imports.filter(({ to }) => to).map(({ from, to }) => `${from} -> ${to}`));
  const scanned = new Set(files);
  const theirs = new Set(
    cruise(root, folder)
      .modules.filter(({ source }) => scanned.has(source))
      .flatMap(({ source, dependencies }) =>
        dependencies
          .filter((one) => !one.coreModule && !one.couldNotResolve && !one.resolved.includes("node_modules/"))
          .map(({ resolved }) => `${source} -> ${resolved}`),
      ),
  );
  return {
    shared: [...ours].filter((edge) => theirs.has(edge)).length,
    onlyOurs: [...ours].filter((edge) => !theirs.has(edge)),
    onlyTheirs: [...theirs].filter((edge) => !ours.has(edge)),
  };
}

function cruise(root: string, folder: string): ICruiseResult {
  const tsconfig = existsSync(join(root, "tsconfig.json")) ? ["--ts-config", "tsconfig.json"] : [];
  const options = [
    "--no-config",
    "--ts-pre-compilation-deps",
    "--do-not-follow",
    "node_modules",
    "-T",
    "json",
  ];
  const output = execFileSync(process.execPath, [PEER, folder, ...options, ...tsconfig], {
    cwd: root,
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output.toString());
}
