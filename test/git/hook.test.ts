import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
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

const CHECK = "npx --no -- arch-intent check --staged";
const install = async (cwd: string) => (await arch(cwd, "hook install -f json")).json();
const lineIn = ({ diagnostics }) => diagnostics[0].help.split("install its hooks: ")[1];

test.each([
  [{ scripts: { prepare: "husky" } }, ".husky"],
  [{ scripts: { prepare: "tsc && husky install || true" } }, ".husky"],
  [{ scripts: { prepare: "husky 2>/dev/null" } }, ".husky"],
  [{ scripts: { postinstall: "husky install .config/husky" } }, ".config/husky"],
  [{ scripts: { prepare: "node .husky/install.mjs" }, devDependencies: { husky: "9" } }, ".husky"],
])("husky that has not been run gets the check: %j", async (manifest, folder) => {
  const file = `${folder}/pre-commit`;
  const root = committed({ ...clean, "package.json": JSON.stringify(manifest), [file]: "true\n" });
  expect(await install(root)).toMatchObject({
    hook: { file, outcome: "installed" },
    diagnostics: [{ severity: "warning", message: expect.stringContaining("until husky has been run") }],
  });
  writeFiles(withStandIn(root), { [`${folder}/_/h`]: "", [`${folder}/_/pre-commit`]: `sh -e ${file}\n` });
  sh(root, `chmod +x ${folder}/_/pre-commit; git config core.hooksPath ${folder}/_`);
  expect(sh(root, `${COMMIT}; cat calls`)).toBe("check\n--staged\n");
  expect(await install(root)).toMatchObject({ hook: { outcome: "unchanged" }, diagnostics: [] });
});

test("uninstall also takes out a check from before husky was declared", async () => {
  const root = committed(clean);
  await install(root);
  writeFiles(root, { "package.json": '{ "scripts": { "prepare": "husky" } }' });
  await install(root);
  await arch(root, "hook uninstall");
  expect([".git/hooks", ".husky"].filter((folder) => existsSync(join(root, folder, "pre-commit")))).toEqual(
    [],
  );
});

test.each([
  ["lefthook", "call_lefthook run"],
  ["the pre-commit framework", "# File generated by pre-commit: https://pre-commit.com"],
  ["simple-git-hooks", '[ "$SKIP_SIMPLE_GIT_HOOKS" = "1" ] && exit 0'],
  ["yorkie", "#yorkie 2.0.0"],
  ["husky 4", '# husky\n\n. "$(dirname "$0")/husky.sh"'],
  ["the tool that generated it", "# Generated by ghooks. Do not edit this file."],
])("a hook that %s will write anew gets a warning, and the check until then", async (name, body) => {
  const root = withStandIn(committed(clean));
  writeFiles(root, { ".git/hooks/pre-commit": `#!/bin/sh\n${body}\n`, ".git/hooks/husky.sh": "exit 0\n" });
  sh(root, "chmod +x .git/hooks/pre-commit");
  const { exitCode, stderr } = await arch(root, "hook install");
  expect([exitCode, stderr.includes(`${name} owns`), stderr.includes(CHECK)]).toEqual([0, true, true]);
  expect(sh(root, `${COMMIT} || true; cat calls`)).toBe("check\n--staged\n");
});

test.each([
  [".lefthook.yml", "", (config) => config["pre-commit"].commands.architecture.run],
  [".pre-commit-config.yaml", "", (repos) => repos[0].hooks[0].entry],
  [".simple-git-hooks.cjs", "", (config) => config["pre-commit"]],
  ["package.json", '{ "simple-git-hooks": {} }', (config) => config["pre-commit"]],
  ["package.json", '{ "gitHooks": {} }', (config) => config["pre-commit"]],
  [".huskyrc", "", (config) => config.hooks["pre-commit"]],
])("%s %s: the line to add runs the check in the project's folder", async (file, text, findCommand) => {
  const root = committed({ ...under("it's here", clean), [file]: text });
  const report = await install(join(root, "it's here"));
  expect(report.diagnostics[0].help).toContain(file);
  writeFiles(root, { "bin/npx": '#!/bin/sh\necho "${PWD##*/}: npx $*"\n' });
  const command = findCommand(parse(lineIn(report)));
  expect(sh(root, `chmod +x bin/npx; PATH="$PWD/bin:$PATH"; ${command}`)).toBe(`it's here: ${CHECK}\n`);
});

test("a hook of the user's own, or a script that only mentions husky, gets no warning", async () => {
  const root = committed({ ...clean, "package.json": '{ "scripts": { "prepare": "husky-like .husky/x" } }' });
  expect(await install(root)).toMatchObject({ hook: { file: ".git/hooks/pre-commit" }, diagnostics: [] });
});
