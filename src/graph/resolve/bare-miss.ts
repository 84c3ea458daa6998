/** A specifier that is no path and has found no file. It must not pass for a package unless it is one. */
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import { fileAt, lookalikeOf } from "./file-lookup.js";
import { missAt } from "./path-target.js";
import type { Lookups, Request, Target } from "./request.js";
import { matchPattern, packageNameOf } from "./specifier.js";
import { mappedPaths } from "./typescript.js";

const DECLARE_ALIAS = "add it to `paths` in tsconfig.json, or to `aliases` in the config";
const AUTO_IMPORTS = /^#(?:imports|components)$/;

/** An alias names it, or `baseUrl` nearly finds it. */
export function aliasMiss(lookups: Lookups, request: Request): Target | undefined {
  const { tree, aliases } = lookups;
  const { specifier, configs } = request;
  const own = matchPattern(aliases, specifier);
  const [head = "", ...rest] = specifier.split("/");
  const inProject = (paths: readonly string[]): string[] =>
    paths.filter((path) => !path.includes("node_modules"));
  const paths = configs.flatMap((config) => {
    const mapped = mappedPaths(tree, config, specifier);
    const startsInProject = (): boolean =>
      inProject(mappedPaths(tree, config, head).paths).some((path) => tree.kindOf(path) === "folder");
    const isMisspelled = (): boolean => inProject(mapped.paths).some((path) => lookalikeOf(tree, path));
    return mapped.isAlias || (rest.length > 0 && (startsInProject() || isMisspelled())) ? mapped.paths : [];
  });
  if (own) paths.unshift(pathFrom(tree, ".", own.fill(own.value)));
  return paths.length === 0 ? undefined : missAt(lookups, request, paths);
}

/** Why what no package.json asks for may be the project's own: `db/pool`, while `src/db/pool.ts` exists. */
export function doubtAbout({ tree, packages }: Lookups, { specifier, folder }: Request): string | undefined {
  const name = packageNameOf(specifier);
  const lowered = name?.toLowerCase();
  if (lowered !== undefined && lowered !== name && packages.local(folder, lowered))
    return `the workspace package \`${lowered}\` differs only in letter case`;
  if (!/^[^@/]+\/./.test(specifier)) return undefined;
  const home = packages.around(folder)?.folder ?? ".";
  const file = [home, childPath(home, "src")]
    .map((base) => fileAt(tree, pathFrom(tree, base, specifier)))
    .find(Boolean);
  return file && `if it means \`${file}\`, set \`baseUrl\` or ${DECLARE_ALIAS}`;
}

export function unknownAlias({ specifier }: Request): Target {
  return AUTO_IMPORTS.test(specifier)
    ? { help: "it stands for auto-imports, which no rule sees; import the project's own code by its path" }
    : { help: `if this is an alias, ${DECLARE_ALIAS}` };
}
