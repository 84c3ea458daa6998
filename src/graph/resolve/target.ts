/** The order in which the ways to resolve a specifier are tried. */
import { describePlace } from "../../diagnostic/span.js";
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import { aliasMiss, findCaveat, firstNameIn, markUndeclared, unknownAlias } from "./bare-miss.js";
import { isDeclaration } from "./file-lookup.js";
import { objectIn } from "./manifest.js";
import { findEntry, sourceAmong, findMappedTargets } from "./package-entry.js";
import { entryTarget, explainMiss, ownPathTarget, pathTarget } from "./path-target.js";
import type { Lookups, Request, Target } from "./request.js";
import { builtinNameOf, isRelative, matchPattern, packageNameOf, suppliedNameOf } from "./specifier.js";
import { mappedPaths } from "./typescript.js";

/** No system has longer paths, and looking for one takes time by the square of its length. */
export const LONGEST_PATH = 4096;

/** `external` settles what would be a warning, and never hides a file of the project. */
export function resolveTarget(lookups: Lookups, request: Request): Target {
  const target = findTarget(lookups, request);
  const isSettled = "to" in target || ("package" in target && target.caveat === undefined);
  if (isSettled || !matchPattern(lookups.external, request.specifier)) return target;
  return { package: "package" in target ? target.package : firstNameIn(request.specifier), supplied: true };
}

function findTarget(lookups: Lookups, request: Request): Target {
  const { specifier } = request;
  if (specifier.length > LONGEST_PATH && suppliedNameOf(specifier) === undefined)
    return { help: "it is too long to be a path" };
  if (isRelative(specifier)) return generatedTarget(lookups, request) ?? relativeTarget(lookups, request);
  if (specifier.startsWith("node:")) return packageTarget(lookups, request) ?? { package: specifier };
  return (
    aliasTarget(lookups, request) ??
    tsconfigTarget(lookups, request) ??
    importsFieldTarget(lookups, request) ??
    rootedTarget(lookups, request) ??
    (namesPackage(lookups, request) ? packageTarget(lookups, request) : undeclaredTarget(lookups, request)) ??
    unknownAlias(lookups, request)
  );
}

/** No package.json asks for it, so whatever else it could be comes first. */
function undeclaredTarget(lookups: Lookups, request: Request): Target | undefined {
  const own =
    toolchainTarget(lookups, request) ?? generatedTarget(lookups, request) ?? aliasMiss(lookups, request);
  if (own) return own;
  const target = packageTarget(lookups, request);
  const doubt = findCaveat(lookups, request);
  if (!target || !("package" in target)) return target;
  return doubt === undefined
    ? markUndeclared(lookups, request, target.package)
    : { ...target, caveat: doubt };
}

/** A tool's aliases, then the folders that it searches. Each that fits is tried, until one finds something. */
function toolchainTarget(lookups: Lookups, request: Request): Target | undefined {
  const missed: string[] = [];
  for (const { folder, aliases, roots } of lookups.toolchainsOver(request.folder)) {
    for (const { pattern, targets, computed } of aliases) {
      if (!pattern.test(request.specifier)) continue;
      if (computed) {
        return {
          help: `its alias at ${describePlace(computed)} is computed; give its path under \`aliases\` in the config`,
        };
      }
      for (const target of targets) {
        const renamed = { ...request, specifier: request.specifier.replace(pattern, target) };
        const path = pathFrom(lookups.tree, folder, renamed.specifier);
        const isPackage = namesPackage(lookups, renamed) || suppliedNameOf(renamed.specifier) !== undefined;
        const found =
          ownPathTarget(lookups, request, path) ??
          generatedTarget(lookups, request) ??
          (isPackage ? packageTarget(lookups, renamed) : undefined);
        if (found) return found;
        missed.push(path);
      }
    }
    for (const root of roots) {
      const found = ownPathTarget(
        lookups,
        request,
        pathFrom(lookups.tree, folder, `${root}/${request.specifier}`),
      );
      if (found) return found;
    }
  }
  return missed.length === 0 ? undefined : explainMiss(lookups, request, missed);
}

/** What a framework generates counts as its package. */
function generatedTarget({ toolchainsOver }: Lookups, { specifier, folder }: Request): Target | undefined {
  const framework = toolchainsOver(folder).find((tool) =>
    tool.framework?.supplies.test(specifier),
  )?.framework;
  return framework && { package: framework.package, supplied: true };
}

function relativeTarget(lookups: Lookups, request: Request): Target {
  const { specifier, file, folder, configs } = request;
  const paths = [pathFrom(lookups.tree, folder, specifier)];
  const byCompiler = lookups.typescript(specifier, file, configs[0]);
  return pathTarget(lookups, request, paths, byCompiler) ?? explainMiss(lookups, request, paths);
}

/** The config's `aliases`. One may also lead to a package: `"react": "preact/compat"`. */
function aliasTarget(lookups: Lookups, request: Request): Target | undefined {
  const match = matchPattern(lookups.aliases, request.specifier);
  if (!match) return undefined;
  const specifier = match.fill(match.value);
  const found = ownPathTarget(lookups, request, pathFrom(lookups.tree, ".", specifier));
  return (
    found ??
    (namesPackage(lookups, { ...request, specifier })
      ? packageTarget(lookups, { ...request, specifier })
      : undefined)
  );
}

/** `paths` and `baseUrl`. */
function tsconfigTarget(lookups: Lookups, request: Request): Target | undefined {
  const { tree, packages, typescript } = lookups;
  const { specifier, file, folder } = request;
  const name = packageNameOf(specifier);
  for (const config of request.configs) {
    const { paths, isAlias } = mappedPaths(tree, config, specifier);
    if (paths.length === 0 || (config.isSibling && namesPackage(lookups, request))) continue;
    // The compiler would follow a package's own name to its built files.
    const isOwnName = !isAlias && name !== undefined && packages.around(folder)?.fields.name === name;
    const found = pathTarget(
      lookups,
      request,
      paths,
      isOwnName ? undefined : typescript(specifier, file, config),
    );
    // Typings that stand in for a package do not make it the project's own code.
    const isStandIn = found && "to" in found && isDeclaration(found.to) && namesPackage(lookups, request);
    if (found && !isStandIn) return found;
  }
  return undefined;
}

/** `#name`, from the `imports` of the nearest package.json. */
function importsFieldTarget(lookups: Lookups, request: Request): Target | undefined {
  const { tree, packages, builds } = lookups;
  const manifest = request.specifier.startsWith("#") ? packages.around(request.folder) : undefined;
  const targets = findMappedTargets(
    objectIn(manifest?.fields.imports),
    request.specifier,
    request.conditions,
  );
  const [first] = targets;
  if (!manifest || first === undefined) return undefined;
  if (!isRelative(first)) return packageTarget(lookups, { ...request, specifier: first });
  const file = sourceAmong(tree, builds, manifest.folder, targets.filter(isRelative));
  if (file !== undefined) return entryTarget(lookups, request, file);
  return explainMiss(lookups, request, [pathFrom(tree, manifest.folder, first)]);
}

/** `/src/a`, which a dev server reads from the package's folder or its `public`. */
function rootedTarget(lookups: Lookups, request: Request): Target | undefined {
  const { tree, packages } = lookups;
  const { specifier, folder } = request;
  if (!specifier.startsWith("/")) return undefined;
  const home = packages.around(folder)?.folder ?? ".";
  const served = [home, childPath(home, "public")].map((base) => pathFrom(tree, base, `.${specifier}`));
  return pathTarget(lookups, request, [...served, pathFrom(tree, ".", specifier)], undefined);
}

function namesPackage({ packages }: Lookups, { specifier, folder }: Request): boolean {
  const name = packageNameOf(specifier);
  if (builtinNameOf(specifier) !== undefined) return true;
  return (
    name !== undefined && (packages.isDependency(folder, name) || packages.local(folder, name) !== undefined)
  );
}

function packageTarget(lookups: Lookups, request: Request): Target | undefined {
  const { tree, packages, builds } = lookups;
  const { specifier, folder } = request;
  const builtin = builtinNameOf(specifier);
  const name = packageNameOf(specifier);
  const local = name === undefined ? undefined : packages.local(folder, name);
  const aliasOf = name === undefined ? undefined : packages.realName(folder, name);
  const alias = aliasOf === undefined ? {} : { aliasOf };
  if (name === undefined || !local || (builtin !== undefined && !packages.isDependency(folder, name))) {
    const external = builtin ?? name ?? suppliedNameOf(specifier);
    if (external === undefined) return undefined;
    return packages.isWorkspaceDependency(folder, external)
      ? {
          package: external,
          caveat: "it is asked for as `workspace:`, but no package of the workspace has that name",
        }
      : { package: external, ...alias };
  }
  const subpath = `.${specifier.slice(name.length)}`.replace(/\/$/, "");
  const file = findEntry(tree, builds, local, subpath, request);
  if (file !== undefined) return { ...entryTarget(lookups, request, file), ...alias };
  const manifest = childPath(local.folder, "package.json");
  return {
    help: `found no source for it in the workspace package; check \`exports\` and \`main\` in ${manifest}`,
  };
}
