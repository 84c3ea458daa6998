import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { ESLint } from "eslint";
import arch from "../../src/eslint/index.js";
import { installPacked } from "../support/packed.js";
import { repository } from "../support/project.js";

export const recommended = arch.configs.recommended;

export function eslintIn(cwd: string, config = [recommended], options = {}) {
  return new ESLint({ cwd, overrideConfigFile: true, overrideConfig: config, ...options });
}

/** Each message as `rule file:line:column`. */
export function problems(cwd: string, results) {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, line, column }) => `${ruleId} ${relative(cwd, filePath)}:${line}:${column}`),
    )
    .sort();
}

/** Installs the packed package and one of our ESLints, and returns the path of its command. */
export function installWith(cwd: string, eslint: string) {
  installPacked(cwd);
  symlinkSync(join(repository, "node_modules", eslint), join(cwd, "node_modules/eslint"));
  return join(cwd, "node_modules/eslint/bin/eslint.js");
}
