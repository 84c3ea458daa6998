/** The scopes of packages whose members depend on the package.json of whoever imports. */
import {
  type Codebase,
  type Import,
  type PackageFile,
  type ManifestSection,
  SECTIONS,
} from "../../graph/codebase.js";
import { packageNameOf } from "../../graph/resolve/specifier.js";
import { type Entity, entity, type Endpoint } from "./entity.js";

interface PackageUse {
  readonly name: string;
  readonly listed: "shipped" | "dev" | "nowhere";
  readonly manifest: PackageFile | undefined;
}

/** What a package.json could list, as opposed to `node:fs`, `virtual:icons` or `$app`. */
const INSTALLABLE = /^(?:@[\w.-]+\/)?\w[\w.-]*$/;

export function undeclaredPackages(codebase: Codebase): Entity {
  return entity("package", "undeclared packages", {
    fits: (endpoint) => findUse(endpoint, codebase)?.listed === "nowhere",
    advise(endpoint) {
      const { name, manifest } = findUse(endpoint, codebase)!;
      return `add "${name}" to the dependencies of ${manifest?.file ?? "a new package.json"}, or remove the import`;
    },
    examples: () => [importOf("any-undeclared-package")],
  });
}

export function devPackages(codebase: Codebase): Entity {
  return entity("package", "dev packages", {
    fits: (endpoint) => findUse(endpoint, codebase)?.listed === "dev",
    advise: (endpoint) => adviseShipping(findUse(endpoint, codebase)!),
    examples: (file) => [...(codebase.packageFilesOver(file)[0]?.devOnly ?? [])].map(importOf),
  });
}

export function packagesListedIn(sections: readonly ManifestSection[], codebase: Codebase): Entity {
  const lists = ({ name, manifest }: PackageUse, section: ManifestSection): boolean =>
    manifest?.sections.get(section)?.has(name) === true;
  return entity("package", `packages in ${sections.join(" or ")}`, {
    fits(endpoint) {
      const use = findUse(endpoint, codebase);
      return use !== undefined && sections.some((section) => lists(use, section));
    },
    advise(endpoint) {
      const use = findUse(endpoint, codebase)!;
      if (use.listed === "dev") return adviseShipping(use);
      const found = SECTIONS.filter((section) => lists(use, section)).join(" and ");
      return `${use.manifest!.file} lists "${use.name}" in ${found}; change that, or remove the import`;
    },
    examples(file) {
      const [manifest] = codebase.packageFilesOver(file);
      return sections.flatMap((section) => [...(manifest?.sections.get(section) ?? [])]).map(importOf);
    },
  });
}

function adviseShipping({ name, manifest }: PackageUse): string {
  return `move "${name}" from devDependencies to dependencies in ${manifest!.file}, or import it only from tests and tools`;
}

function importOf(name: string): Endpoint {
  return { package: name, specifier: name };
}

function findUse({ via }: Endpoint, codebase: Codebase): PackageUse | undefined {
  // Behind barrels, it is the last of them that has to list the package.
  const one = via?.way?.via ?? via;
  const name = one && findPackageName(one, codebase);
  if (!one || name === undefined || !INSTALLABLE.test(name)) return undefined;
  const [manifest] = codebase.packageFilesOver(one.from);
  const find = (key: string): PackageUse | undefined => {
    if (manifest?.shipped.has(key)) return { name: key, listed: "shipped", manifest };
    return manifest?.devOnly.has(key) ? { name: key, listed: "dev", manifest } : undefined;
  };
  const own = find(name);
  if (own || manifest?.name === name) return own;
  const types = find(`@types/${name.replace(/^@(.*)\//, "$1__")}`);
  return types && codebase.isErased(one) ? types : { name, listed: "nowhere", manifest };
}

/** An import of a project file names a package if it leads into another one, by that one's name. */
function findPackageName(one: Import, codebase: Codebase): string | undefined {
  const { from, to, specifier, aliasOf } = one;
  if (to === undefined)
    return codebase.isSupplied(one) || /^[a-z]+:/.test(specifier) ? undefined : one.package;
  const name = specifier.startsWith(".") ? undefined : packageNameOf(specifier);
  if (name === undefined) return undefined;
  const home = codebase.packageFilesOver(to).find((manifest) => manifest.name === (aliasOf ?? name));
  return home && home !== codebase.packageFilesOver(from)[0] ? name : undefined;
}
