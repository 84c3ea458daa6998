/** Finds a behaviour by the name that a user typed. */
import { error, Refusal } from "../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../diagnostic/wording.js";
import { lookUp } from "../language/names.js";
import type { Spec } from "../language/spec.js";
import type { Machine } from "./machine.js";

/** An interleaved part is no machine of its own: it comes as its whole, and its index there. */
export function behaviorOrPartNamed(
  name: string,
  machines: readonly Machine[],
  spec: Spec,
): { whole: Machine; part?: number } {
  const wholes = machines.map((whole) => ({ name: whole.name, whole }));
  const parts = machines.flatMap((whole) =>
    whole.parts.length > 1 ? whole.parts.map((each, part) => ({ name: each.name, whole, part })) : [],
  );
  // A machine's own name is qualified only where it must be, but `System.Name` is always right.
  const declared = lookUp(spec, "behaviors", name, { components: [] });
  const found =
    [...wholes, ...parts].find((each) => each.name === name) ??
    wholes.find(({ whole }) => whole.span === declared?.name.span);
  if (found) return found;
  throw unknownName(
    "there is no behaviour",
    name,
    wholes.map((each) => each.name),
  );
}

export function behaviorNamed(name: string, machines: readonly Machine[], spec: Spec): Machine {
  const { whole, part } = behaviorOrPartNamed(name, machines, spec);
  if (part === undefined) return whole;
  throw new Refusal(
    error("usage", `\`${name}\` runs only as a part of \`${whole.name}\``, {}, `choose \`${whole.name}\``),
  );
}

export function unknownName(lack: string, name: string, known: readonly string[]): Refusal {
  const help = didYouMean(name, known) ?? `the spec has ${listed(known, "and") || "none"}`;
  return new Refusal(error("unknown-name", `${lack} \`${name}\``, {}, help));
}
