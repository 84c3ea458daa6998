/** Compiles the behaviours of applied patterns. */
import { type Diagnostic, hasErrors, type Reported } from "../../diagnostic/diagnostic.js";
import { overrideAmong, type Overrides, patternOverrideNames } from "../../language/overrides.js";
import type { Behavior, Instance, Spec } from "../../language/spec.js";
import { assemble } from "../compile/assemble.js";
import { compose, groupsIn, wholesAmong } from "../compile/composition.js";
import type { Machine } from "../machine.js";
import { constantFaults } from "../runtime/constants.js";
import { blamedOn } from "./blame.js";
import { demandFaults } from "./demands.js";
import type { Hosting } from "./host.js";

/** The names by which `--set` reaches the parameters of a pattern, and those of its behaviours. */
export function settableIn({ name, pattern, parameters, behaviors, isSample }: Instance): string[] {
  return (isSample ? [] : [...parameters, ...behaviors.flatMap((behavior) => behavior.parameters)]).flatMap(
    (parameter) => patternOverrideNames(parameter.name.text, name, pattern.name.text),
  );
}

/** The spec as the behaviours of a pattern see it: they find one another first. */
function seenFrom(spec: Spec, { behaviors }: Instance): Spec {
  return { ...spec, behaviors: [...behaviors, ...spec.behaviors] };
}

export function compileInstance(
  spec: Spec,
  instance: Instance,
  overrides: Overrides,
): Reported<Map<Behavior, Machine>> {
  const inside = seenFrom(spec, instance);
  const found: Diagnostic[] = demandFaults(spec, instance);
  if (hasErrors(found)) return { value: new Map(), diagnostics: blamedOn(instance, found) };
  const wholes = wholesAmong(inside, instance.behaviors, found);
  const machines = wholes.flatMap((behavior) => {
    const diagnostics: Diagnostic[] = [];
    const machine = assemble(inside, behavior, ownOverrides(instance, behavior, overrides), diagnostics);
    for (const diagnostic of diagnostics) found.push(diagnostic);
    const isNamedApart = wholes.length > 1 && behavior.name.text !== instance.pattern.name.text;
    const name = isNamedApart ? `${instance.name}.${behavior.name.text}` : instance.name;
    return machine && !instance.isSample ? [[behavior, { ...machine, name, instance }] as const] : [];
  });
  const diagnostics = blamedOn(instance, [
    ...found,
    ...machines.flatMap(([, machine]) => constantFaults(machine)),
  ]);
  return { value: new Map(hasErrors(diagnostics) ? [] : machines), diagnostics };
}

/** A host that is an interleaved part is judged within each whole that has it. */
export function findHostings(
  spec: Spec,
  instance: Instance,
  compiled: ReadonlyMap<Behavior, Machine>,
): Hosting[] {
  const { host, pattern } = instance;
  if (!host || pattern.hostInvariants.length === 0) return [];
  const own = compiled.get(host);
  if (own) return own.parts.length > 0 ? [{ instance, machine: own, parts: [...own.parts.keys()] }] : [];
  return [...compiled].flatMap(([whole, machine]) => {
    if (whole.composes.length === 0) return [];
    const root = compose(machine.instance ? seenFrom(spec, machine.instance) : spec, whole, []);
    const group = groupsIn(root).find(({ owner }) => owner === host);
    const names = new Set(group ? groupsIn(group).map(({ owner }) => owner.name.text) : []);
    const parts = machine.parts.flatMap(({ name }, part) => (names.has(name) ? [part] : []));
    return parts.length > 0 ? [{ instance, machine, parts }] : [];
  });
}

/** The pattern's own parameters have their values already. */
function ownOverrides(instance: Instance, { parameters }: Behavior, overrides: Overrides): Overrides {
  return new Map(
    parameters.slice(instance.parameters.length).flatMap(({ name: { text } }) => {
      const value = overrideAmong(
        patternOverrideNames(text, instance.name, instance.pattern.name.text),
        overrides,
      );
      return value ? [[text, value] as const] : [];
    }),
  );
}
