/** The parts of a dependency-cruiser config that have a meaning. Unknown keys are kept, so that they can be reported. */
import * as v from "valibot";

const patterns = v.optional(
  v.pipe(
    v.union([v.string(), v.array(v.string())]),
    v.transform((written) => [written].flat().filter((pattern) => pattern !== "")),
  ),
);
const types = v.optional(v.array(v.string()));
const flag = v.optional(v.boolean());
const severity = v.optional(v.picklist(["error", "warn", "info", "ignore"]));
const restriction = { path: patterns, pathNot: patterns, dependencyTypes: types, dependencyTypesNot: types };

/** A restriction that may also be written as its `path` alone. */
const filter = v.optional(
  v.pipe(
    v.unknown(),
    v.transform((value) => (typeof value === "string" || Array.isArray(value) ? { path: value } : value)),
    v.looseObject(restriction),
  ),
);

const end = v.looseObject({
  ...restriction,
  circular: flag,
  reachable: flag,
  dynamic: flag,
  orphan: flag,
  couldNotResolve: flag,
  preCompilationOnly: flag,
  via: filter,
  viaSomeNot: patterns,
  viaOnly: filter,
  viaNot: patterns,
});

const rule = v.looseObject({
  name: v.optional(v.string()),
  comment: v.optional(v.string()),
  scope: v.optional(v.string()),
  severity,
  from: v.optional(end),
  to: v.optional(end),
  module: v.optional(end),
});

export const cruiserSchema = v.looseObject({
  extends: patterns,
  forbidden: v.optional(v.array(rule), []),
  required: v.optional(v.array(rule), []),
  allowed: v.optional(v.array(rule), []),
  allowedSeverity: severity,
  options: v.optional(
    v.looseObject({
      exclude: filter,
      includeOnly: filter,
      doNotFollow: filter,
      tsConfig: v.optional(v.looseObject({ fileName: v.optional(v.string()) })),
    }),
    {},
  ),
});

export type CruiserConfig = v.InferOutput<typeof cruiserSchema>;
export type CruiserRule = v.InferOutput<typeof rule>;
/** The `from`, `to` or `module` of a rule. */
export type End = v.InferOutput<typeof end>;

/** As dependency-cruiser merges: a rule overrides the keys that it states of the base's rule with its name. */
export function extend(own: CruiserConfig, base: CruiserConfig): CruiserConfig {
  return {
    forbidden: mergeRules(own.forbidden, base.forbidden),
    required: mergeRules(own.required, base.required),
    allowed: [...own.allowed, ...base.allowed],
    allowedSeverity: own.allowedSeverity ?? base.allowedSeverity,
    options: { ...base.options, ...own.options },
  };
}

function mergeRules(own: readonly CruiserRule[], base: readonly CruiserRule[]): CruiserRule[] {
  const namesake = (rules: readonly CruiserRule[], { name }: CruiserRule): CruiserRule | undefined =>
    name === undefined ? undefined : rules.find((other) => other.name === name);
  return [
    ...own.map((one) => ({ ...namesake(base, one), ...one })),
    ...base.filter((one) => !namesake(own, one)),
  ];
}
