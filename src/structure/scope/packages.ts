/** The packages that the code imports, the project's own workspaces included. */
import { posix } from "node:path";
import { once } from "../../collections/memoize.js";
import type { Codebase, Import } from "../../graph/codebase.js";
import type { Entity } from "./entity.js";
import { packageEntity, startTest } from "./external.js";
import { foldersAbove } from "./listing.js";

export class Packages {
  private readonly imports = once(() => this.codebase.files.flatMap((file) => this.codebase.importsOf(file)));
  private readonly workspaceSpecifiers = once(() => this.findWorkspaceSpecifiers());
  readonly names = once(() => [...new Set(this.imports().flatMap((one) => one.package ?? []))]);

  constructor(private readonly codebase: Codebase) {}

  /** A workspace resolves to its source, yet importing it by name imports that package. `"*"` means third parties. */
  entity(pattern: string): Entity {
    const external = packageEntity(pattern);
    if (/^@?\*/.test(pattern)) return external;
    const isNamed = startTest(pattern, "/");
    return {
      ...external,
      fits: (spot) =>
        spot.file !== undefined && spot.specifier !== undefined
          ? isNamed(spot.specifier) && this.workspaceSpecifiers().has(spot.specifier)
          : external.fits!(spot),
    };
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
