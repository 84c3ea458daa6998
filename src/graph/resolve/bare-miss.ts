/** A specifier that is no path and has found no file. It must not pass for a package unless it is one. */
import { describePlace } from "../../diagnostic/span.js";
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import { fileAt, lookalikeOf } from "./file-lookup.js";
import { explainMiss } from "./path-target.js";
import type { Lookups, Request, Target } from "./request.js";
import { matchPattern, packageNameOf, suppliedNameOf } from "./specifier.js";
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
  return paths.length === 0 ? undefined : explainMiss(lookups, request, paths);
}

/** Why what no package.json asks for may be the project's own: `db/pool`, while `src/db/pool.ts` exists. */
export function findCaveat({ tree, packages }: Lookups, { specifier, folder }: Request): string | undefined {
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

/** The net under all aliases: one that could not be read looks just like a package that nothing declares. */
export function markUndeclared(lookups: Lookups, request: Request, name: string): Target {
  const isBare = packageNameOf(request.specifier) === name && suppliedNameOf(request.specifier) === undefined;
  const { packages, toolchainsOver } = lookups;
  if (!isBare || packages.isDeclared(request.folder, name)) return { package: name };
  // In a folder of loose scripts every package is undeclared, and nothing suggests an alias.
  const mayBeAlias =
    packages.declaresAny(request.folder) ||
    toolchainsOver(request.folder).some(({ unreadAliases, isImportMap }) => unreadAliases ?? isImportMap);
  if (!mayBeAlias) return { package: name };
  const doubt = `add it to package.json; ${suggestSettings(lookups, request)}`;
  return { package: name, caveat: doubt, isUndeclared: true };
}

export function unknownAlias(lookups: Lookups, request: Request): Target {
  const { specifier } = request;
  return AUTO_IMPORTS.test(specifier)
    ? { help: "it stands for auto-imports, which no rule sees; import the project's own code by its path" }
    : { help: suggestSettings(lookups, request) };
}

/** `~icons` of `~icons/lucide/star`. */
export function firstNameIn(specifier: string): string {
  return /^\/?[^/]*/.exec(specifier)![0];
}

/** The same for all imports under one first name, so that a report can show them as one. */
function suggestSettings(
  { tree, packages, toolchainsOver }: Lookups,
  { specifier, folder }: Request,
): string {
  const alias = firstNameIn(specifier);
  const home = packages.around(folder)?.folder ?? ".";
  const folders = [childPath(home, "src"), home].flatMap((base) => [
    childPath(base, alias.replace(/^\W/, "")),
    ...(alias === specifier ? [] : [base]),
  ]);
  const target = folders.find((base) =>
    fileAt(tree, pathFrom(tree, base, `.${specifier.slice(alias.length)}`)),
  );
  const aliases = JSON.stringify({ [alias]: target?.replace(/\/$/, "") ?? "FOLDER" });
  const external = JSON.stringify([alias === specifier || /^\w/.test(alias) ? alias : `${alias}/*`]);
  const unread = toolchainsOver(folder).find(({ unreadAliases }) => unreadAliases)?.unreadAliases;
  const kind = unread ? `one of the aliases that ${describePlace(unread)} computes` : "an alias";
  return `if it is ${kind}, put \`"aliases": ${aliases}\` in the config; if a tool supplies it, \`"external": ${external}\``;
}
