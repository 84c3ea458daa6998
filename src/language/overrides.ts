/** `--set`: values that replace those which a spec gives to parameters. */
import type { Expression } from "./expression.js";
import type { Behavior } from "./spec.js";

export type Overrides = ReadonlyMap<string, Expression>;

/** The names by which `--set` reaches a parameter of these behaviours, the most exact first. */
export function overrideNames(parameter: string, behaviors: readonly Behavior[]): string[] {
  const qualified = behaviors.flatMap(({ name, home }) => [
    ...(home.system === undefined ? [] : [`${home.system}.${name.text}.${parameter}`]),
    `${name.text}.${parameter}`,
  ]);
  return [...qualified, parameter];
}

/** Likewise for a pattern that is applied as `instance`. */
export function patternOverrideNames(parameter: string, instance: string, pattern: string): string[] {
  return [`${instance}.${parameter}`, `${pattern}.${parameter}`, parameter];
}

export function overrideAmong(names: readonly string[], overrides: Overrides): Expression | undefined {
  return names.map((name) => overrides.get(name)).find(Boolean);
}
