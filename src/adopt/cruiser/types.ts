/** `dependencyTypes` and `dependencyTypesNot`: where an import leads, and how it is written. */
import { type Note, Untranslatable } from "../untranslatable.js";
import type { End } from "./config.js";

/** The places that a spec can tell apart. `declared` is any section of package.json but `devDependencies` alone. */
export type Origin = "local" | "core" | "declared" | "dev" | "undeclared";

const ORIGINS: ReadonlyMap<string, Origin> = new Map([
  ["local", "local"],
  ["aliased", "local"],
  ["core", "core"],
  ["npm", "declared"],
  ["npm-dev", "dev"],
  ["npm-no-pkg", "undeclared"],
]);

/** Types that a spec cannot tell from a wider one, and so can name only together with it. */
const PARTS: ReadonlyMap<string, string> = new Map([
  ["npm-peer", "npm"],
  ["npm-optional", "npm"],
  ["npm-bundled", "npm"],
  ["npm-unknown", "npm-no-pkg"],
  ["localmodule", "local"],
  ["type-import", "type-only"],
  ["triple-slash-type-reference", "type-only"],
]);

export function findOrigins({ dependencyTypes, dependencyTypesNot = [] }: End, note: Note): Set<Origin> {
  const wanted = dependencyTypes && dropParts(dependencyTypes);
  const origins = new Set(wanted?.map((type) => ORIGINS.get(type) ?? refuse(type)) ?? ORIGINS.values());
  const unwanted = dropParts(dependencyTypesNot);
  for (const type of unwanted) {
    const origin = ORIGINS.get(type);
    if (origin && type !== "aliased") origins.delete(origin);
  }
  for (const type of unwanted.filter((one) => !ORIGINS.has(one) && one !== "type-only" && one !== "dynamic-import")) {
    // Nothing needs to be left out of a place that the rule is not about.
    const origin = ORIGINS.get(findWhole(type) ?? "");
    if (!origin || origins.has(origin)) refuse(type);
  }
  for (const types of [dependencyTypes ?? [], dependencyTypesNot])
    if (types.includes("npm") && !(types.includes("npm-peer") && types.includes("npm-optional")))
      note("`npm` now takes in peer and optional dependencies");
  return origins;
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
