/** The packages that the code imports, the project's own workspaces included. */
import { posix } from "node:path";
import { memoize, once } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import type { Codebase, Import } from "../../graph/codebase.js";
import { type Entity, entity, nameTest, type Spot, spotThrough } from "./entity.js";
import { exampleImport, packageEntity, startTest, underName } from "./external.js";
import { foldersAbove } from "./listing.js";

export class Packages {
  private readonly imports = once(() => this.codebase.files.flatMap((file) => this.codebase.importsOf(file)));
  private readonly homes = once(() => {
    const manifests = this.codebase.projectFiles().filter((file) => posix.basename(file) === "package.json");
    return new Set(manifests.map((file) => posix.dirname(file)));
  });
  private readonly homeOf = memoize((file: string) =>
    foldersAbove(file).find((one) => this.homes().has(one)),
  );
  /** Those that lead by name from under one `package.json` to under another. An alias stays under its own. */
  private readonly workspaceImports = once(() =>
    this.imports().filter(
      ({ from, to, specifier }) =>
        to !== undefined && !specifier.startsWith(".") && this.homeOf(from) !== this.homeOf(to),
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
    const homes = once(() => this.findHomes(nameTest(pattern)));
    return {
      ...external,
      fits: (spot) => {
        const { file, specifier, aliasOf, passed } = spot;
        if (file === undefined || specifier === undefined)
          return (
            external.fits!(spot) ||
            this.findRealNames(spot).some((name) => external.fits!({ ...spot, aliasOf: name }))
          );
        const fitsName =
          isNamed(specifier) || (aliasOf !== undefined && isNamed(underName(aliasOf, specifier)));
        if (isThirdParty) return false;
        if (fitsName && this.workspaceSpecifiers().has(specifier)) return true;
        return (
          passed !== undefined && homes().has(this.homeOf(file)) && this.homeOf(passed) !== this.homeOf(file)
        );
      },
    };
  }

  /** One export of a package. That of a workspace is a declaration, reached by way of the package's name. */
  export(pattern: string, name: string): Entity {
    const [isName, isInPackage] = [nameTest(name), this.entity(pattern).fits!];
    const fits = (spot: Spot): boolean => {
      const { imported, declaration, via, taken } = spot;
      if (imported !== undefined) return isName(imported) && isInPackage(spot);
      if (!via) return false;
      // A package's default export has no symbol of that name.
      if (!declaration)
        return name === "default" && isInPackage(spot) && this.codebase.reexports.takenBy(via).includes(name);
      const isDirect = taken !== undefined && isInPackage({ file: via.to, specifier: via.specifier });
      return isDirect
        ? isName(taken)
        : isName(declaration.name) && isInPackage(spotThrough(declaration, via));
    };
    return entity("imported", `${name} of package ${pattern}`, {
      name,
      fits,
      isExport: true,
      advise: (spot) =>
        `do without ${spot.imported ?? spot.taken ?? name} here; this rule leaves the rest of ${spot.package ?? pattern} free`,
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
  private findRealNames({ package: name, imported }: Spot): string[] {
    const aliased = imported === undefined ? undefined : this.aliased().get(name);
    return [...new Set(aliased?.flatMap(({ aliasOf }) => aliasOf ?? []))];
  }

  /** The folders of the workspace packages that are imported by such a name. */
  private findHomes(isName: (name: string) => boolean): Set<string | undefined> {
    const named = this.workspaceImports().filter(({ specifier }) =>
      isName(/^(?:@[^/]*\/)?[^/]*/.exec(specifier)![0]),
    );
    return new Set(named.map(({ to }) => this.homeOf(to!)));
  }
}
