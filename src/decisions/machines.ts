/** From the name under which a machine is reported back to the declarations that it checks. */
import { lookUp } from "../language/names.js";
import { type Behavior, pathOf, type Spec } from "../language/spec.js";
import type { Justifiable } from "./contents.js";

/** With a `check` that one part of a composition states, the other parts are left out. */
export function checkedAs(spec: Spec, machine: string, check?: string): Justifiable[] {
  const owners = ownersOf(spec, machine);
  // The states are the behaviour's own claim, whatever it is composed of.
  if (check === "implements") return owners;
  const parts = owners.flatMap((owner) => (owner.kind === "behavior" ? withParts(spec, owner) : []));
  const stating = parts.filter((part) => checkNamesOf(part).some((name) => name === check));
  const concerned = stating.length > 0 ? parts.filter((part) => holdsAny(spec, part, stating)) : parts;
  return [...new Set([...owners, ...concerned])];
}

/** A machine is `Name`, `System.Name` where two share a name, or `Host.Pattern`. */
function ownersOf(spec: Spec, machine: string): Justifiable[] {
  const declared = named([...spec.behaviors, ...spec.invariants], machine);
  if (declared.length > 0) return declared;
  const instance = spec.instances
    .filter(({ name, isSample }) => !isSample && `${machine}.`.startsWith(`${name}.`))
    .at(-1);
  return instance?.owner ? [instance.owner] : [];
}

function named(members: readonly Justifiable[], machine: string): Justifiable[] {
  const inFull = members.filter(
    (member) => [member.home.system ?? [], pathOf(member)].flat().join(".") === machine,
  );
  return inFull.length > 0 ? inFull : members.filter(({ name }) => name.text === machine);
}

function withParts(spec: Spec, whole: Behavior): Behavior[] {
  const found = new Set([whole]);
  for (const { composes, home } of found) {
    for (const { text } of composes) {
      const part = lookUp(spec, "behaviors", text, home);
      if (part) found.add(part);
    }
  }
  return [...found];
}

function holdsAny(spec: Spec, whole: Behavior, parts: readonly Behavior[]): boolean {
  return withParts(spec, whole).some((part) => parts.includes(part));
}

function checkNamesOf({ name: owner, invariants, properties, scenarios }: Behavior): string[] {
  return [...invariants, ...properties, ...scenarios].flatMap(({ name }) => [
    name.text,
    `${owner.text}.${name.text}`,
  ]);
}
