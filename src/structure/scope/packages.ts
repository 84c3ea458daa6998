/** The packages that the code imports, the project's own workspaces included. */
import { posix } from "node:path";
import { memoize, once } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import type { Codebase, Import } from "../../graph/codebase.js";
import { type Entity, entity, nameTest, type Endpoint, endpointThrough } from "./entity.js";
import { exampleImport, packageEntity, startTest, underName } from "./external.js";
import { foldersAbove } from "./listing.js";

export class Packages {
  private readonly imports = once(() => this.codebase.files.flatMap((file) => this.codebase.importsOf(file)));
  private readonly packageFolders = once(() => {
    const manifests = this.codebase.projectFiles().filter((file) => posix.basename(file) === "package.json");
    return new Set(manifests.map((file) => posix.dirname(file)));
  });
  private readonly packageFolderOf = memoize((file: string) =>
    foldersAbove(file).find((one) => this.packageFolders().has(one)),
  );
  /** The non-relative imports from one package of the project into another. A path alias stays inside its package. */
  private readonly workspaceImports = once(() =>
    this.imports().filter(
      ({ from, to, specifier }) =>
        to !== undefined &&
        !specifier.startsWith(".") &&
        this.packageFolderOf(from) !== this.packageFolderOf(to),
    ),
  );
  private readonly workspaceSpecifiers = once(
    () => new Set(this.workspaceImports().map(({ specifier }) => specifier)),
  );
  private readonly aliased = once(() =>
    groupBy(
      this.imports().filter(({ aliasOf }) => aliasOf),
      (one) => one.package,
    ),
  );
  readonly names = once(() => [
    ...new Set(this.imports().flatMap((one) => [one.package ?? [], one.aliasOf ?? []].flat())),
  ]);

  constructor(private readonly codebase: Codebase) {}

  /** A workspace resolves to its source, yet importing it by name imports that package. `"*"` means third parties. */
  entity(pattern: string): Entity {
    const external = packageEntity(pattern);
    const isThirdParty = /^@?\*/.test(pattern);
    const isNamed = startTest(pattern, "/");
    const packageFolders = once(() => this.findPackageFolders(nameTest(pattern)));
    return {
      ...external,
      fits: (endpoint) => {
        const { file, specifier, aliasOf, passed } = endpoint;
        if (file === undefined || specifier === undefined)
          return (
            external.fits!(endpoint) ||
            this.findRealNames(endpoint).some((name) => external.fits!({ ...endpoint, aliasOf: name }))
          );
        const fitsName =
          isNamed(specifier) || (aliasOf !== undefined && isNamed(underName(aliasOf, specifier)));
        if (isThirdParty) return false;
        if (fitsName && this.workspaceSpecifiers().has(specifier)) return true;
        return (
          passed !== undefined &&
          packageFolders().has(this.packageFolderOf(file)) &&
          this.packageFolderOf(passed) !== this.packageFolderOf(file)
        );
      },
    };
  }

  /** One export of a package. That of a workspace is a declaration, reached by way of the package's name. */
  export(pattern: string, name: string): Entity {
    const [isName, isInPackage] = [nameTest(name), this.entity(pattern).fits!];
    const fits = (endpoint: Endpoint): boolean => {
      const { imported, declaration, via, taken } = endpoint;
      if (imported !== undefined) return isName(imported) && isInPackage(endpoint);
      if (!via) return false;
      // A package's default export has no symbol of that name.
      if (!declaration)
        return (
          name === "default" && isInPackage(endpoint) && this.codebase.reexports.takenBy(via).includes(name)
        );
      const isDirect = taken !== undefined && isInPackage({ file: via.to, specifier: via.specifier });
      return isDirect
        ? isName(taken)
        : isName(declaration.name) && isInPackage(endpointThrough(declaration, via));
    };
    return entity("imported", `${name} of package ${pattern}`, {
      name,
      fits,
      isExport: true,
      advise: (endpoint) =>
        `do without ${endpoint.imported ?? endpoint.taken ?? name} here; this rule leaves the rest of ${endpoint.package ?? pattern} free`,
      examples: () => [{ ...exampleImport(pattern), imported: name.replaceAll("*", "any") }],
    });
  }

  /** Whether the code takes a name from a package, and imports no package that is named so. */
  isOnlyExport(pattern: string, name: string): boolean {
    const [isName, { fits }] = [nameTest(name), packageEntity(pattern)];
    const takesIt = (one: Import): boolean => fits!(one) && this.codebase.reexports.takenBy(one).some(isName);
    return !this.names().some(isName) && this.imports().some(takesIt);
  }

  /** A name that is taken from a package may have come through barrels, and has no one import to ask. */
  private findRealNames({ package: name, imported }: Endpoint): string[] {
    const aliased = imported === undefined ? undefined : this.aliased().get(name);
    return [...new Set(aliased?.flatMap(({ aliasOf }) => aliasOf ?? []))];
  }

  /** The folders of the workspace packages that are imported by such a name. */
  private findPackageFolders(isName: (name: string) => boolean): Set<string | undefined> {
    const named = this.workspaceImports().filter(({ specifier }) =>
      isName(/^(?:@[^/]*\/)?[^/]*/.exec(specifier)![0]),
    );
    return new Set(named.map(({ to }) => this.packageFolderOf(to!)));
  }
}
