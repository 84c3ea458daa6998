/** Where the benchmark works, and how it starts other programs. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const WORK = join(import.meta.dirname, "work");
/** Where a run of ESLint leaves the time that it spent in the plugin. */
export const PLUGIN_TIME = join(WORK, "plugin-time.json");

export const ENVIRONMENT = {
  // Inside a hook, git's variables would point the corpora's commands at another repository.
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  DO_NOT_TRACK: "1",
  FALLOW_UPDATE_CHECK: "off",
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

/** A folder under bench/work, built on first use, and again if it was left half done or `recipe` has changed. */
export function prepared(name, build, recipe = "") {
  const folder = join(WORK, name);
  const mark = join(folder, ".ready");
  if (existsSync(mark) && readFileSync(mark, "utf8") === recipe) return folder;
  console.error(`preparing ${name}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  build(folder);
  writeFileSync(mark, recipe);
  return folder;
}

/** Returns the `node_modules` that holds these releases. */
export function installed(name, releases) {
  function install(cwd) {
    writeFiles(cwd, { "package.json": { private: true } });
    run(cwd, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", ...releases);
  }
  return join(prepared(name, install, releases.join(" ")), "node_modules");
}
