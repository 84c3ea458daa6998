import { execFileSync } from "node:child_process";
import { arch, placesIn } from "../support/arch.js";
import { project } from "../support/project.js";

// The tests may themselves run in a hook, or for a user with hooks and signing of their own.
for (const name of Object.keys(process.env)) if (name.startsWith("GIT_")) delete process.env[name];
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
});

export const BAD = 'import "../db/x";\n';

export const clean = {
  ".gitignore": "node_modules\n",
  "system.intent": "system S { constraint layering { !ui.depends(db) } }\n",
  "src/ui/a.ts": "export {};\n",
  "src/db/x.ts": "export const x = 1;\n",
};

export function sh(cwd: string, script: string) {
  return execFileSync("sh", ["-ec", script], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
    env: { ...process.env, BAD },
  });
}

/** A repository with the files committed on `main`, after which the script has run. */
export function committed(files: Record<string, string>, script = "") {
  const root = project(files);
  sh(root, `git init -qb main; git add -A; git commit -qm start\n${script}`);
  return root;
}

export async function found(cwd: string, args: string) {
  return placesIn((await arch(cwd, `check ${args} --format json`)).json());
}

export function under(folder: string, files: Record<string, string>) {
  return Object.fromEntries(
    Object.entries({ "package.json": "{}", ...files }).map(([path, text]) => [`${folder}/${path}`, text]),
  );
}
