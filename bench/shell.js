/** Where the benchmark works, and how it starts other programs. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const WORK = join(import.meta.dirname, "work");

export const ENVIRONMENT = {
  // Inside a hook, git's variables would point the corpora's commands at another repository.
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  REV_DEP_TELEMETRY_OFF: "true",
};

export function run(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, env: ENVIRONMENT, encoding: "utf8", stdio: "pipe" });
}

/** A value that is not text is written as JSON. */
export function writeFiles(root, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(
      join(root, path),
      typeof contents === "string" ? contents : JSON.stringify(contents, null, 2),
    );
  }
}

/** A folder under bench/work, built on first use. One that an interrupted run left half done is built again. */
export function prepared(name, build) {
  const folder = join(WORK, name);
  if (existsSync(join(folder, ".ready"))) return folder;
  console.error(`preparing ${name}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  build(folder);
  writeFiles(folder, { ".ready": "" });
  return folder;
}
