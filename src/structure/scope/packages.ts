/** The packages that the code imports, the project's own workspaces included. */
import { posix } from "node:path";
import { once } from "../../collections/memoize.js";
import { groupBy } from "../../collections/order.js";
import type { Codebase, Import } from "../../graph/codebase.js";
import type { Entity, Spot } from "./entity.js";
import { packageEntity, startTest, underName } from "./external.js";
import { foldersAbove } from "./listing.js";

export class Packages {
  private readonly imports = once(() => this.codebase.files.flatMap((file) => this.codebase.importsOf(file)));
  private readonly workspaceSpecifiers = once(() => this.findWorkspaceSpecifiers());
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
    return {
      ...external,
      fits: (spot) => {
        const { file, specifier, aliasOf } = spot;
        if (file === undefined || specifier === undefined)
          return (
            external.fits!(spot) ||
            this.findRealNames(spot).some((name) => external.fits!({ ...spot, aliasOf: name }))
          );
        const fitsName =
          isNamed(specifier) || (aliasOf !== undefined && isNamed(underName(aliasOf, specifier)));
        return !isThirdParty && fitsName && this.workspaceSpecifiers().has(specifier);
      },
    };
  }

  /** A name that is taken from a package may have come through barrels, and has no one import to ask. */
  private findRealNames({ package: name, imported }: Spot): string[] {
    const aliased = imported === undefined ? undefined : this.aliased().get(name);
    return [...new Set(aliased?.flatMap(({ aliasOf }) => aliasOf ?? []))];
  }

  /** Those that lead by name from under one `package.json` to under another. An alias stays under its own. */
  private findWorkspaceSpecifiers(): Set<string> {
    const manifests = this.codebase.projectFiles().filter((file) => posix.basename(file) === "package.json");
    const homes = new Set(manifests.map((file) => posix.dirname(file)));
    const homeOf = (file: string): string | undefined => foldersAbove(file).find((one) => homes.has(one));
    const crosses = ({ from, to, specifier }: Import): boolean =>
      to !== undefined && !specifier.startsWith(".") && homeOf(from) !== homeOf(to);
    return new Set(this.imports().flatMap((one) => (crosses(one) ? [one.specifier] : [])));
  }
}
