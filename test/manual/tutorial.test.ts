/** Follows docs/tutorial.md from top to bottom. Every command, file and output comes from the page. */
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sh } from "../git/support.js";
import { installPacked } from "../support/packed.js";
import { project, repository } from "../support/project.js";
import { type Block, readBlocks } from "./support.js";

const { name, version, bin } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

/** Stands in for the page's `npm install`, which would need the network. */
function install(cwd: string, command: string) {
  expect(command).toBe(`npm install --save-dev ../${name}-${version}.tgz\n`);
  const folder = installPacked(cwd);
  mkdirSync(join(cwd, "node_modules/.bin"));
  for (const [link, file] of Object.entries<string>(bin))
    symlinkSync(join(folder, file), join(cwd, "node_modules/.bin", link));
}

/** Output as a pattern, in which a line of `…` stands for any lines. */
function toPattern(shown: string) {
  const parts = shown.split("…\n").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join("(?:.*\\n)+")}$`);
}

/** `npx` takes longer to start than `arch` takes to run, so only `init` goes through the real one. */
const QUICK_NPX = 'npx() { if [ "$2" = init ]; then command npx "$@"; else "node_modules/.bin/$@"; fi; }';

function runCommands(cwd: string, commands: string, shown?: string) {
  // Under `npm test`, npm's own variables would point `npx` at this repository.
  const inherited = Object.entries(process.env).filter(([key]) => !/^npm_|^FORCE_COLOR$/i.test(key));
  const env = {
    ...Object.fromEntries(inherited),
    NO_COLOR: "1",
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
  const { status, stdout } = spawnSync("sh", ["-ec", `exec 2>&1\n${QUICK_NPX}\n${commands}`], {
    cwd,
    env,
    encoding: "utf8",
  });
  if (shown) expect(stdout, commands).toMatch(toPattern(shown));
  expect(status, commands + stdout).toBe(shown?.startsWith("error[") ? 1 : 0);
}

/** The spec file that the text before a block tells the reader to edit. */
function fileFor({ lead }: Block) {
  return /`(\w+\.intent)`/.exec(lead)![1];
}

function applyDiff(path: string, diff: string) {
  const side = (sign: string) =>
    diff
      .split("\n")
      .filter((line) => line.startsWith(sign))
      .map((line) => line.slice(1))
      .join("\n");
  const text = readFileSync(path, "utf8");
  expect(text).toContain(side("-"));
  writeFileSync(path, text.replace(side("-"), side("+")));
}

test("the tutorial goes as the page says", () => {
  const cwd = join(project(), "shop");
  mkdirSync(cwd);
  const blocks = readBlocks("tutorial.md");
  while (blocks.length > 0) {
    const block = blocks.shift()!;
    const { language, content } = block;
    if (language === "intent") appendFileSync(join(cwd, fileFor(block)), content);
    else if (language === "diff") applyDiff(join(cwd, fileFor(block)), content);
    else if (language !== "sh") expect.unreachable(`No step accounts for this block:\n${content}`);
    else if (content.startsWith("npm install")) install(cwd, content);
    else runCommands(cwd, content, blocks[0]?.language === "text" ? blocks.shift()!.content : undefined);
  }
  // The refused commit would be a fourth.
  expect(sh(cwd, "git rev-list --count HEAD")).toBe("3\n");
});
