import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { installPacked } from "../support/packed.js";
import { project, writeFiles } from "../support/project.js";
import { clean, committed, sh, under } from "./support.js";

const COMMIT = "git commit -qm next --allow-empty";

/** A bin that notes its arguments, and exits with $VERDICT. */
function withStandIn(root: string) {
  writeFiles(root, {
    "node_modules/.bin/arch-intent": '#!/bin/sh\nprintf "%s\\n" "$@" >> calls\nexit ${VERDICT:-0}\n',
  });
  sh(root, "chmod +x node_modules/.bin/arch-intent");
  return root;
}

test("real commits are refused and let through, from a subfolder and in a worktree", async () => {
  const root = committed({ ...under("my app", clean), ".gitignore": "node_modules\nwt\n" });
  const app = join(root, "my app");
  await arch(app, "hook install --codebase src");
  expect(() => sh(app, COMMIT)).toThrow("arch-intent is not installed");
  installPacked(root);
  sh(
    root,
    "cd node_modules; mkdir .bin; chmod +x arch-intent/dist/arch.cjs; ln -s ../arch-intent/dist/arch.cjs .bin/arch-intent",
  );

  sh(app, 'echo "$BAD" > src/ui/a.ts; echo >> src/db/x.ts');
  expect(() => sh(app, "git commit -qam bad")).toThrow("layering");
  sh(app, "git commit -qm good src/db/x.ts");
  sh(app, "git add -A; echo > src/ui/a.ts");
  expect(() => sh(app, COMMIT)).toThrow("layering");
  expect(sh(root, "git log --format=%s")).toBe("good\nstart\n");

  sh(root, "git worktree add -q wt");
  expect(() => sh(join(root, "wt/my app"), 'echo "$BAD" > src/ui/a.ts; git commit -qam bad')).toThrow(
    "layering",
  );
}, 60_000);

test.each([
  ["ends in exit", "#!/bin/sh\ntouch ran\nexit ${OWN:-0}"],
  ["ends in exec", '#!/usr/bin/env bash\ntouch ran\nexec sh -c "exit ${OWN:-0}"\n'],
  ["has no first line", "touch ran\nexit ${OWN:-0}\n"],
  [
    "is not shell",
    '#!/usr/bin/env node\nrequire("fs").writeFileSync("ran", ""); process.exit(+(process.env.OWN ?? 0));\n',
  ],
])("keeps a hook that %s", async (_, script) => {
  const root = withStandIn(committed(clean));
  const hook = join(root, ".git/hooks/pre-commit");
  writeFiles(root, { ".git/hooks/pre-commit": script });
  sh(root, "chmod +x .git/hooks/pre-commit");
  await arch(root, "hook install");
  expect((await arch(root, "hook install -f json")).json().hook.outcome).toBe("unchanged");
  sh(root, COMMIT);
  expect(sh(root, "cat ran calls")).toBe("check\n--staged\n");
  expect(() => sh(root, `OWN=1 ${COMMIT}`)).toThrow();
  expect(() => sh(root, `VERDICT=1 ${COMMIT}`)).toThrow();
  await arch(root, "hook uninstall");
  expect(readFileSync(hook, "utf8")).toBe(script);
});

test.each([
  ["core.hooksPath", "hooks", {}, "hooks/pre-commit"],
  [
    "husky 9",
    ".husky/_",
    { ".husky/_/pre-commit": "#!/bin/sh\nsh -e .husky/pre-commit\n", ".husky/pre-commit": "true\n" },
    ".husky/pre-commit",
  ],
  [
    "husky 8",
    ".husky",
    {
      ".husky/_/husky.sh": '[ -n "$again" ] || { again=1 sh -e "$0"; exit; }\n',
      ".husky/pre-commit": '#!/usr/bin/env sh\n. "$(dirname -- "$0")/_/husky.sh"\n\ntrue\n',
    },
    ".husky/pre-commit",
  ],
])("respects %s", async (_, folder, files, file) => {
  const root = withStandIn(
    committed(
      { ...clean, ...files },
      `git config core.hooksPath ${folder}; chmod +x ${folder}/pre-commit || true`,
    ),
  );
  expect((await arch(root, "hook install -f json")).json().hook).toEqual({ file, outcome: "installed" });
  expect(sh(root, `${COMMIT}; cat calls`)).toBe("check\n--staged\n");
});

test("a folder of hooks that repositories share checks only this one", async () => {
  const configure = `git config core.hooksPath ${project()}`;
  const [root, other] = [withStandIn(committed(clean, configure)), committed(clean, configure)];
  await arch(root, "hook install");
  expect(() => sh(root, `VERDICT=1 ${COMMIT}`)).toThrow();
  expect(() => sh(other, COMMIT)).not.toThrow();
});

test("passes paths on as they are, refuses a mistyped one, and leaves nothing behind", async () => {
  const odd = "it's $HOME `x`";
  const root = withStandIn(committed({ ...clean, [`${odd}/a.ts`]: "" }));
  expect((await arch(root, "hook install --codebase scr")).exitCode).toBe(2);
  await arch(join(root, "src"), ["hook", "install", "../system.intent", "--codebase", `../${odd}`]);
  expect(sh(root, `${COMMIT}; cat calls`)).toBe(`check\n--staged\n--codebase=${odd}\n--spec=system.intent\n`);
  await arch(root, "hook uninstall");
  expect(existsSync(join(root, ".git/hooks/pre-commit"))).toBe(false);
});

test("a hook that lefthook will write anew gets a warning", async () => {
  const root = committed(
    clean,
    'printf "#!/bin/sh\\ncall_lefthook run\\n" > .git/hooks/pre-commit; chmod +x .git/hooks/pre-commit',
  );
  expect(await arch(root, "hook install")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("lefthook owns"),
  });
});
