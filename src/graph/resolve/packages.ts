import { addTo, memoize } from "../../collections/memoize.js";
import type { Diagnostic } from "../../diagnostic/diagnostic.js";
import { childPath } from "../../files/paths.js";
import { pathFrom } from "../../files/repository.js";
import type { FileTree } from "../../files/tree.js";
import {
  dependencyNames,
  dependencyOn,
  type Manifest,
  objectIn,
  readManifest,
  stringsIn,
} from "./manifest.js";
import { installedNameOf, packageNameOf, suppliedNameOf } from "./specifier.js";
import { readWorkspace } from "./workspace.js";

/** The name in `npm:pg@8`. In `npm:8.1` and `npm:^8` there is only a version. */
const ALIAS = /^(?:npm|jsr):(?!v?\d+(?:\.|$))((?:@[\w.~-]+\/)?\w[\w.~-]*)(?:@|$)/;

/** What the package manager knows, seen from a folder. */
export interface Packages {
  /** The nearest package.json at or above the folder. */
  around(folder: string): Manifest | undefined;
  /** The package of that name, if its source is at hand: in the workspace, linked, or the folder's own. */
  local(folder: string, name: string): Manifest | undefined;
  /** Whether a package of that name is asked for or installed. */
  isDependency(folder: string, name: string): boolean;
  /** Whether any package of the workspace asks for it or for its types. */
  isDeclared(folder: string, name: string): boolean;
  declaresAny(folder: string): boolean;
  /** Whether it is asked for as `workspace:…`, and so cannot come from a registry. */
  isWorkspaceDependency(folder: string, name: string): boolean;
  /** The package's own name, if it is asked for under another: `"sql": "npm:pg@8"`. */
  realName(folder: string, name: string): string | undefined;
  /** The workspace packages that depend on the folder's package, directly or not. */
  dependents(folder: string): readonly Manifest[];
  faults(folder: string): readonly Diagnostic[];
}

export function openPackages(tree: FileTree, foldersUp: (folder: string) => readonly string[]): Packages {
  const manifestIn = memoize((folder: string) => readManifest(tree, folder));
  const workspaceIn = memoize((folder: string) => readWorkspace(tree, folder, manifestIn));
  const manifestsOver = memoize((folder: string) => foldersUp(folder).flatMap((up) => manifestIn(up) ?? []));

  function installedAt(folder: string, name: string): string | undefined {
    return foldersUp(folder)
      .map((up) => childPath(up, "node_modules"))
      .filter((modules) => tree.kindOf(modules) === "folder")
      .map((modules) => `${modules}/${name}`)
      .find((path) => tree.kindOf(path) === "folder");
  }

  function member(folder: string, name: string): Manifest | undefined {
    return foldersUp(folder)
      .map((up) => workspaceIn(up).members.get(name))
      .find(Boolean);
  }

  /** A package that a link in node_modules leads to, unless that is in a store or another repository. */
  function linked(folder: string, name: string): Manifest | undefined {
    const link = installedAt(folder, name);
    const real = link && tree.realPath(link);
    if (real === undefined || installedNameOf(real) !== undefined) return undefined;
    const home = manifestsOver(".").at(-1)?.folder ?? ".";
    return foldersUp(real).includes(home) ? manifestIn(real) : undefined;
  }

  /** The nearest package that asks for the name, and at what address, through any catalog. */
  function findDependency(folder: string, name: string): { asker?: Manifest; address: string } {
    const asker = manifestsOver(folder).find((manifest) => dependencyOn(manifest, name) !== undefined);
    const address = (asker && dependencyOn(asker, name)) ?? "";
    if (!address.startsWith("catalog:")) return { asker, address };
    const catalog = address.slice("catalog:".length).trim() || "default";
    const entries = foldersUp(folder).map((up) => objectIn(workspaceIn(up).catalogs[catalog])[name]);
    return { asker, address: stringsIn(entries)[0] ?? address };
  }

  function realName(folder: string, name: string): string | undefined {
    const { address } = findDependency(folder, name);
    const [real] = stringsIn([local(folder, name)?.fields.name, ALIAS.exec(address)?.[1]]);
    return real === name ? undefined : real;
  }

  /** For each package of the workspace at `root`, the members that ask for it. */
  const usersIn = memoize((root: string) => {
    const users = new Map<Manifest, Manifest[]>();
    for (const user of workspaceIn(root).members.values()) {
      for (const name of dependencyNames(user)) {
        const isAtHand =
          workspaceIn(root).members.has(name) ||
          /^(?:workspace|file|link|portal):/.test(dependencyOn(user, name) ?? "");
        const used = isAtHand ? local(user.folder, name) : undefined;
        if (used) addTo(users, used, user);
      }
    }
    return users;
  });

  const dependentsOn = memoize((manifest: Manifest | undefined) => {
    if (!manifest) return [];
    const found = new Set([manifest]);
    for (const used of found)
      for (const user of foldersUp(manifest.folder).flatMap((up) => usersIn(up).get(used) ?? []))
        found.add(user);
    return [...found].slice(1);
  });

  function local(folder: string, name: string): Manifest | undefined {
    const { asker, address } = findDependency(folder, name);
    if (address.startsWith("npm:") && suppliedNameOf(address) !== name) return undefined;
    const path = /^(?:file:|link:|portal:|(?:workspace:)?(?=\.\.?\/))(.+)/.exec(address)?.[1];
    if (asker && path !== undefined) return manifestIn(pathFrom(tree, asker.folder, path));
    const renamed = packageNameOf(/^workspace:(@?[^@]+)@/.exec(address)?.[1] ?? "");
    const own = manifestsOver(folder).find(({ fields }) => fields.name === name);
    if (own?.fields.exports !== undefined) return own;
    const other = member(folder, renamed ?? name) ?? linked(folder, name);
    // Without `exports`, a package that shares its name with a dependency means the dependency.
    if (other && other !== own) return other;
    return asker && !address.startsWith("workspace:") ? undefined : own;
  }

  const declaredAround = memoize((folder: string) => {
    const members = foldersUp(folder).flatMap((up) => [...workspaceIn(up).members.values()]);
    return new Set([...manifestsOver(folder), ...members].flatMap(dependencyNames));
  });

  const declaredIn = (folder: string): Set<string> =>
    declaredAround(manifestsOver(folder)[0]?.folder ?? folder);

  function isDeclared(folder: string, name: string): boolean {
    const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
    return (
      declaredIn(folder).has(name) ||
      declaredIn(folder).has(types) ||
      installedAt(folder, types) !== undefined
    );
  }

  return {
    isDeclared,
    declaresAny: (folder) => declaredIn(folder).size > 0,
    around: (folder) => manifestsOver(folder)[0],
    local,
    realName,
    dependents: (folder) => dependentsOn(manifestsOver(folder)[0]),
    isDependency: (folder, name) =>
      manifestsOver(folder).some((manifest) => dependencyOn(manifest, name) !== undefined) ||
      installedAt(folder, name) !== undefined,
    isWorkspaceDependency: (folder, name) =>
      manifestsOver(folder).some((manifest) => dependencyOn(manifest, name)?.startsWith("workspace:")),
    faults: memoize((folder: string) => [
      ...manifestsOver(folder).flatMap(({ faults }) => faults),
      ...foldersUp(folder).flatMap((up) => workspaceIn(up).faults),
    ]),
  };
}
