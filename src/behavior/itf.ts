/** Traces in the Informal Trace Format (Apalache's ADR-015), which Quint and trace viewers read. */
import type { Machine } from "./machine.js";
import type { Move, Snapshot, Trace } from "./outcome.js";
import type { Value } from "./value.js";

export function toItf(machine: Machine, { steps, loop, omitted }: Trace, description: string): object {
  const controlNames = controlVariables(machine);
  const states = steps.map(({ move, state }, index) => ({
    "#meta": { index, ...(move && metaOf(machine, move)) },
    ...Object.fromEntries(
      controlNames.map((name, part) => [name, itfValue(controlValue(machine, state, part))]),
    ),
    ...Object.fromEntries(machine.variables.map(({ name }, slot) => [name, itfValue(state.values[slot]!)])),
  }));
  return {
    "#meta": {
      format: "ITF",
      source: machine.span.file,
      description,
      ...(omitted && { omitted }),
      ...(loop?.move && { loop: metaOf(machine, loop.move) }),
    },
    vars: [...controlNames, ...machine.variables.map(({ name }) => name)],
    states,
    ...(loop && { loop: loop.to }),
  };
}

/** The names under which a trace holds the control state of each part. */
export function controlVariables({ parts, variables }: Machine): string[] {
  return parts.map((part) => {
    let name = parts.length > 1 ? `${part.name}.state` : "state";
    while (variables.some((variable) => variable.name === name)) name += "_";
    return name;
  });
}

function controlValue({ parts }: Machine, { control }: Snapshot, part: number): Value {
  const names = control[part]!.map((state) => parts[part]!.states[state]!.name);
  return parts[part]!.copies ? { map: names.map((name, copy) => [copy + 1, name]) } : names[0]!;
}

function metaOf({ parts }: Machine, { transition, copy, chosen }: Move): object {
  const picks = transition.choices.map(({ local }, index) => [local.name, itfValue(chosen[index]!)] as const);
  const part = parts[transition.part]!;
  return {
    event: transition.event,
    ...(picks.length > 0 && { chosen: Object.fromEntries(picks) }),
    ...(parts.length > 1 && { part: part.name }),
    ...(part.copies && { node: copy + 1 }),
  };
}

function itfValue(value: Value): unknown {
  const named = (fields: Readonly<Record<string, Value>>): object =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, itfValue(field)]));
  if (typeof value === "number") return { "#bigint": String(value) };
  if (typeof value !== "object") return value;
  if ("set" in value) return { "#set": value.set.map(itfValue) };
  if ("seq" in value) return value.seq.map(itfValue);
  if ("tuple" in value) return { "#tup": value.tuple.map(itfValue) };
  if ("map" in value) return { "#map": value.map.map((entry) => entry.map(itfValue)) };
  if ("record" in value) return named(value.record);
  const { message: tag, fields, form } = value;
  if (form === "word") return tag;
  // The tuple tells an option from an enum whose values have the same names.
  return { tag, value: form === "option" ? itfValue({ tuple: Object.values(fields) }) : named(fields) };
}
