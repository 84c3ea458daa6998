/** What is wrong with the configs of the tools over a file, as far as it can move an import. */
import { type Diagnostic, warning } from "../../diagnostic/diagnostic.js";
import type { Alias } from "../tools/tool.js";
import type { Lookups } from "./request.js";
import { builtinNameOf, packageNameOf } from "./specifier.js";
import type { Tsconfig } from "./tsconfig.js";

export function toolchainFaults(
  lookups: Lookups,
  folder: string,
  configs: readonly Tsconfig[],
): Diagnostic[] {
  const { aliases: own, packages, toolchainsOver } = lookups;
  const toolchains = toolchainsOver(folder);
  const aliases = toolchains.flatMap((toolchain) => toolchain.aliases);
  const computed = aliases.filter((alias) => alias.computed);
  const known = [own, ...configs.map(({ options }) => options.paths ?? {})].flatMap(Object.keys);
  // Each of these comes before a tool's alias, so that what it computes does not matter.
  const isSettled = ({ name, pattern }: Alias): boolean =>
    known.some((key) => pattern.test(key.replace("*", "x"))) ||
    builtinNameOf(name) !== undefined ||
    packages.isDependency(folder, packageNameOf(name.replace(/^\^|\$$/g, "")) ?? name) ||
    packages.local(folder, name) !== undefined;
  const unsettled = new Map(computed.map((alias) => [alias.name, alias]));
  for (const { name } of computed.filter(isSettled)) unsettled.delete(name);
  return [
    ...toolchains.flatMap(({ faults }) => faults),
    ...[...unsettled.values()].map(({ name, computed: place }) =>
      warning(
        "config",
        `the alias \`${name}\` is computed, so where it leads is unknown`,
        place,
        "give its path under `aliases` in the config, or under `paths` in tsconfig.json",
      ),
    ),
  ];
}
