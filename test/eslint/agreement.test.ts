import { cpSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { arch } from "../support/arch.js";
import { project, repository } from "../support/project.js";
import { eslintIn } from "./support.js";

const SOURCE = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;

/** The topmost folders that hold a spec or a config. */
function projectsUnder(folder: string): string[] {
  const entries = readdirSync(join(repository, folder), { withFileTypes: true });
  if (entries.some(({ name }) => /\.intent$|^\.intentrc|^intent$/.test(name))) return [folder];
  return entries
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules")
    .flatMap(({ name }) => projectsUnder(`${folder}/${name}`));
}

test("the command and the plugin report the same violations in the source files of every project", async () => {
  const [byCommand, byPlugin] = [[], []] as string[][];
  for (const folder of ["fixtures", "examples"].flatMap(projectsUnder)) {
    const cwd = project();
    cpSync(join(repository, folder), cwd, { recursive: true });
    const { diagnostics } = (await arch(cwd, "structural --format json")).json();
    for (const { code, severity, file, line, column, constraint, message } of diagnostics)
      if (code === "violation" && SOURCE.test(file))
        byCommand.push(`${folder}/${file}:${line}:${column} ${severity} ${constraint}: ${message}`);

    const results = await eslintIn(cwd, undefined, { errorOnUnmatchedPattern: false }).lintFiles(".");
    for (const { filePath, messages } of results)
      for (const { severity, line, column, message } of messages)
        if (message.includes("\nrule: "))
          byPlugin.push(
            `${folder}/${relative(cwd, filePath)}:${line}:${column} ${["warning", "error"][severity - 1]} ${message.split("\n")[0]}`,
          );
  }
  expect(byCommand.length).toBeGreaterThan(2);
  expect(byPlugin.sort()).toEqual(byCommand.sort());
});
