/** What a pattern of `no-restricted-imports`, which fits the text of an import, stands for: packages or files. */
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { readText } from "../../files/tree.js";
import type { Codebase } from "../../graph/codebase.js";
import { Untranslatable } from "../untranslatable.js";
import { listFiles } from "./regions.js";
import type { EslintContext } from "./translator.js";

/** The start of an import, and the folder that it stands for. */
export type Aliases = ReadonlyMap<string, string>;

/** Learnt from the imports as they resolve, so it is right whichever tool declares them. Those of `files` win. */
export function findAliases(codebase: Codebase, files: readonly string[]): Aliases {
  const aliases = new Map<string, string>();
  for (const { specifier, to } of [...codebase.files, ...files].flatMap((file) => codebase.importsOf(file))) {
    if (to === undefined || specifier.startsWith(".")) continue;
    const segments = specifier.replace(/\.[cm]?[jt]sx?$/, "").split("/");
    const stem = to.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
    const path = segments.at(-1) === "index" ? stem : stem.replace(/\/index$/, "");
    for (let length = 1; length <= segments.length; length++) {
      const rest = ["", ...segments.slice(length)].join("/");
      if (!path.endsWith(rest)) continue;
      aliases.set(segments.slice(0, length).join("/"), path.slice(0, path.length - rest.length));
      break;
    }
  }
  return aliases;
}

/** The pattern as a path without extension; nothing if it names packages. */
export function resolvePattern(pattern: string, aliases: Aliases): string | undefined {
  if (pattern.startsWith("."))
    throw new Untranslatable(`"${pattern}" is about how a relative import is spelt, not where it leads`);
  const starts = [...aliases.keys()].filter((start) => `${pattern}/`.startsWith(`${start}/`));
  const start = starts.sort((a, b) => b.length - a.length)[0];
  if (start !== undefined) return posix.join(aliases.get(start)!, pattern.slice(start.length));
  if (pattern.startsWith("**/")) return pattern;
  if (!isBuiltin(pattern) && !/^(?:node:|@[\w*]|\w)[\w./*-]*$/.test(pattern))
    throw new Untranslatable(`"${pattern}" is neither a package nor under an alias that the code uses`);
  return undefined;
}

/** Whether what looks like a package may be an alias that no import uses yet, or a path from `baseUrl`. */
export function mayBeLocal(pattern: string, { codebase, tree }: EslintContext): boolean {
  const start = pattern.split("/")[0]!;
  if (listFiles(codebase).find(".", `**/${start}{,.[jt]s,.[jt]sx}`)) return true;
  const configs = codebase.projectFiles().filter((file) => /(?:^|\/)[jt]sconfig[^/]*\.json$/.test(file));
  const keys = configs.flatMap((file) => [
    ...(readText(tree, file) ?? "").matchAll(/"([^"/*]+)[^"]*"\s*:\s*\[/g),
  ]);
  return keys.some(([, key]) => key === start);
}

/** The globs of the files that such a path leads to, and of those that it leads to only by a shorter spelling. */
export function spreadPath(path: string, takesSubpaths: boolean): { globs: string[]; except: string[] } {
  if (takesSubpaths && /\/\*\*?$/.test(path))
    return { globs: [path], except: [path.replace(/(?:\/\*\*)*\/\*\*?$/, "/index.*")] };
  const folder = takesSubpaths ? path : `${path}/index.*`;
  return { globs: [...new Set([folder, /\.\w+$/.test(path) ? path : `${path}.*`])], except: [] };
}
