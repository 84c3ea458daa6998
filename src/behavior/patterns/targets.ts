/** Which keys of `host.cannot_reach` a demand can read. Each costs a pass over the host's state graph. */
import type { Demand } from "../../language/declaration.js";
import type { Expression } from "../../language/expression.js";
import type { Instance, Spec } from "../../language/spec.js";
import { descendantsOf, dottedName } from "../../language/walk.js";
import { constantValue } from "../runtime/constants.js";
import { asLimit } from "../runtime/limits.js";
import { Fault } from "../runtime/support.js";
import type { Value } from "../value.js";
import { type HostFacts, buildMachine, partsOf } from "./demands.js";

/** Where the keys cannot be told beforehand, it is every state. */
export function targetsAskedBy(
  spec: Spec,
  instance: Instance,
  { condition }: Demand,
  facts: HostFacts,
): readonly string[] {
  const parts = [...descendantsOf(condition)];
  const keys = parts.flatMap((part) => (part.kind === "index" && isTable(part.object) ? [part.key] : []));
  if (keys.length < parts.filter(isTable).length) return facts.states;
  const ranges = keys.map((key) => {
    const range = buildRange(key, parts);
    return range && listValues(spec, instance, range, facts);
  });
  return facts.states.filter((state) => ranges.some((range) => range?.includes(state) ?? true));
}

function isTable(expression: Expression): boolean {
  return dottedName(expression)?.join(".") === "host.cannot_reach";
}

/** A set that holds every value of the key, and can be evaluated outside the demand. */
function buildRange(key: Expression, parts: readonly Expression[]): Expression | undefined {
  const bindersOf = (name: Expression): Expression[] =>
    name.kind === "name" ? parts.filter((part) => binds(part, name.name)) : [];
  const [binder, ...others] = bindersOf(key);
  const isQuantified =
    binder?.kind === "quantifier" && others.length === 0 && [...descendantsOf(binder.body)].includes(key);
  const range: Expression = isQuantified ? binder.domain : { kind: "set", items: [key], span: key.span };
  return [...descendantsOf(range)].some((part) => isTable(part) || bindersOf(part).length > 0)
    ? undefined
    : range;
}

function binds(part: Expression, name: string): boolean {
  if (part.kind === "let") return part.bindings.some((binding) => binding.name.text === name);
  return "variable" in part && part.variable.text === name;
}

function listValues(
  spec: Spec,
  instance: Instance,
  range: Expression,
  facts: HostFacts,
): readonly Value[] | undefined {
  const machine = buildMachine(spec, instance, range, facts, []);
  try {
    return machine && partsOf(constantValue(machine, machine.invariants[0]!.condition));
  } catch (thrown) {
    // The demand itself meets the same fault or limit, and reports it.
    if (!(thrown instanceof Fault)) asLimit(thrown);
    return undefined;
  }
}
