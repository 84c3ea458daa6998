import type { Component, Home, Spec } from "../../language/spec.js";

/** The components, nested ones too, that a name glob or `{ x | … }` ranges over: all but those of other systems. */
export function componentsSeenFrom({ components }: Spec, { system }: Home): Component[] {
  return components.filter(({ home }) => system === undefined || (home.system ?? system) === system);
}
