import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { repository } from "./project.js";

let packedFiles: string[] | undefined;

/** Installs the files that `npm pack` ships into a project, without the network. Returns their folder. */
export function installPacked(root: string) {
  packedFiles ??= JSON.parse(
    execFileSync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], {
      cwd: repository,
      encoding: "utf8",
    }),
  )[0].files.map(({ path }) => path);
  const folder = join(root, "node_modules/arch-intent");
  for (const file of packedFiles!) cpSync(join(repository, file), join(folder, file));
  mkdirSync(join(folder, "node_modules"));
  for (const name of ["jiti", "ts-morph", "markdown-it", "@csstools"])
    symlinkSync(join(repository, "node_modules", name), join(folder, "node_modules", name));
  return folder;
}
