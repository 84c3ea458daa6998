import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { arch } from "../support/arch.js";
import { clean, committed } from "./support.js";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["no repository", "rm -rf .git", {}, "git init"],
  [
    "another owner",
    "",
    { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" },
    "git config --global --add safe.directory /",
  ],
  ["a worktree that lost its clone", "rm -rf .git; echo gitdir: gone > .git", {}, "git worktree repair"],
  ["a wrong GIT_DIR", "", { GIT_DIR: "gone" }, "unset GIT_DIR"],
  ["a bare repository", "git config core.bare true", {}, "in a working tree"],
  ["a broken config", "echo [ >> .git/config", {}, "git's config"],
  ["a later format", "git config core.repositoryFormatVersion 9", {}, "upgrade git"],
])("%s gets its own advice", async (_, script, env, advice) => {
  const root = committed(clean, script);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const { diagnostics } = (await arch(join(root, "src"), "check --staged -f json")).json();
  expect(diagnostics).toMatchObject([{ code: "git", help: expect.stringContaining(advice) }]);
});
