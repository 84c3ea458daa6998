/** `dependencyTypes` and `dependencyTypesNot`: where an import leads, and how it is written. */
import type { ManifestSection } from "../../graph/codebase.js";
import { Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";

/** The places that a spec can tell apart. A package may be in several sections. */
export type Origin = "local" | "core" | "undeclared" | ManifestSection;

/** An import must lead to one of `wanted`, if that is given, and to none of `unwanted`. */
export interface Origins {
  readonly wanted: readonly Origin[] | undefined;
  readonly unwanted: readonly Origin[];
  readonly admits: (origin: Origin) => boolean;
}

const ORIGINS: ReadonlyMap<string, Origin> = new Map([
  ["local", "local"],
  ["aliased", "local"],
  ["core", "core"],
  ["npm", "dependencies"],
  ["npm-dev", "devDependencies"],
  ["npm-peer", "peerDependencies"],
  ["npm-optional", "optionalDependencies"],
  ["npm-no-pkg", "undeclared"],
]);

/** Types that a spec cannot tell from a wider one, and so can name only together with it. */
const PARTS: ReadonlyMap<string, string> = new Map([
  ["npm-bundled", "npm"],
  ["npm-unknown", "npm-no-pkg"],
  ["localmodule", "local"],
  ["type-import", "type-only"],
  ["triple-slash-type-reference", "type-only"],
]);

export function findOrigins({ dependencyTypes, dependencyTypesNot = [] }: End): Origins {
  const wanted =
    dependencyTypes && dropParts(dependencyTypes).map((type) => ORIGINS.get(type) ?? refuse(type));
  const refused = dropParts(dependencyTypesNot).filter(
    (type) => !["aliased", "type-only", "dynamic-import"].includes(type),
  );
  const unwanted = refused.flatMap((type) => ORIGINS.get(type) ?? []);
  const admits = (origin: Origin): boolean =>
    (wanted?.includes(origin) ?? true) && !unwanted.includes(origin);
  for (const type of refused.filter((one) => !ORIGINS.has(one))) {
    // Nothing needs to be left out of a place that the rule is not about.
    const origin = ORIGINS.get(findWhole(type) ?? "");
    if (!origin || admits(origin)) refuse(type);
  }
  return { wanted, unwanted, admits };
}

/** The `ignoring` clause of a rule with this `to`, or "". */
export function printIgnoring(to: End, ignoresTypes: boolean): string {
  if (to.dynamic === true) refuse("dynamic-import");
  if (to.preCompilationOnly === true) refuse("pre-compilation-only");
  const { dependencyTypes: wanted = [], dependencyTypesNot: unwanted = [] } = to;
  const words = {
    types: ignoresTypes || to.preCompilationOnly === false || unwanted.includes("type-only"),
    dynamic: to.dynamic === false || unwanted.includes("dynamic-import"),
    relative: wanted.includes("aliased") && !wanted.includes("local"),
    aliased: unwanted.includes("aliased"),
  };
  const chosen = Object.entries(words).flatMap(([word, applies]) => (applies ? [word] : []));
  return chosen.length === 0 ? "" : ` ignoring ${chosen.join(", ")}`;
}

function findWhole(type: string): string | undefined {
  return type.startsWith("aliased-") ? "aliased" : PARTS.get(type);
}

function dropParts(types: readonly string[]): string[] {
  return types.filter((type) => !types.includes(findWhole(type) ?? ""));
}

function refuse(type: string): never {
  throw new Untranslatable(
    type === "deprecated"
      ? "whether a package is deprecated is not read"
      : `a rule cannot single out the dependency type \`${type}\``,
  );
}
