/** A trace in the words of its spec: the form in which JSON holds it, and from which every format tells it. */
import type { Story, StoryEvent, StoryStep } from "../diagnostic/story.js";
import { counted } from "../diagnostic/wording.js";
import { type Machine, stateLabel } from "./machine.js";
import type { Move, Snapshot, Trace } from "./outcome.js";
import { compareValues, flattenVariant, hasForm, itemsOf, printValue, type Value } from "./value.js";

export function buildStory(machine: Machine, { steps, loop }: Trace): Story {
  const told = steps.map(({ move, state }, index): StoryStep => ({
    ...(move ? buildEvent(machine, move, steps[index - 1]?.state) : { event: null }),
    state: controlOf(machine, state),
    variables: Object.fromEntries(
      machine.variables.map(({ name }, slot) => [name, toJson(state.values[slot]!)]),
    ),
    changes: changesTo(machine, state, steps[index - 1]?.state),
  }));
  if (!loop) return { steps: told };
  if (!loop.move) return { steps: told, loop: loop.to };
  const closing = buildEvent(machine, loop.move, steps.at(-1)?.state);
  return { steps: told, loop: loop.to, loopEvent: closing.event, loopStep: closing };
}

function buildEvent(machine: Machine, move: Move, before: Snapshot | undefined): StoryEvent {
  const [{ parts }, { transition, copy, chosen }] = [machine, move];
  const { event, span, choices, emits } = transition;
  const part = parts[transition.part]!;
  const actor = part.copies ? `${part.name} ${copy + 1}` : part.name;
  const named = choices.map(({ local }, index) => [local.name, chosen[index]!] as const);
  return {
    event,
    label: describeMove(machine, move, before),
    ...(named.length > 0 && {
      chosen: Object.fromEntries(named.map(([name, value]) => [name, toJson(value)])),
    }),
    ...(transition.mishap !== "loss" && (part.copies ?? parts.length > 1) && { actor }),
    ...(emits.length > 0 && { emits }),
    file: span.file,
    line: span.line,
  };
}

/** The event with its values, and in words whatever a channel did that a plain queue would not. */
function describeMove(
  { variables }: Machine,
  { transition, chosen }: Move,
  before: Snapshot | undefined,
): string {
  const [values, notes]: [string[], string[]] = [[], []];
  for (const [index, { local, channel }] of transition.choices.entries()) {
    const value = chosen[index]!;
    if (!channel) {
      values.push(`${local.name}: ${printValue(value)}`);
      continue;
    }
    const { name } = variables[channel.variable]!;
    if (transition.mishap === "loss") {
      const queue = before?.values[channel.variable];
      const lost = typeof queue === "object" ? itemsOf(queue)[Number(value) - 1] : undefined;
      return `${name} loses ${lost === undefined ? "a message" : printValue(lost)}`;
    }
    if (value === true) notes.push(`${name} keeps a duplicate`);
    else if (Number(value) > 1)
      notes.push(`${name} delivers out of order, past ${counted(Number(value) - 1, "older message")}`);
  }
  return [transition.event + (values.length > 0 ? `(${values.join(", ")})` : ""), ...notes].join("; ");
}

export function controlOf(machine: Machine, { control }: Snapshot): string {
  return control
    .flatMap((copies, part) => copies.map((state) => stateLabel(machine, part, state)))
    .join(", ");
}

function changesTo({ variables }: Machine, after: Snapshot, before: Snapshot | undefined): string[] {
  return variables.flatMap(({ name, localTo }, slot) => {
    const [now, earlier] = [after.values[slot]!, before?.values[slot]];
    return localTo === undefined ? differences(name, now, earlier) : differencesByNode(name, now, earlier);
  });
}

/** `node[2].x = 1`, as a spec would write it. A start that all nodes share is told once. */
function differencesByNode(name: string, after: Value, before: Value | undefined): string[] {
  const byNode = (all: Value): Value[] => [...entriesOf(all)!.values()];
  const [values, earlier] = [byNode(after), before === undefined ? [] : byNode(before)];
  const label = (node: string): string => name.replace(/[^.]*$/, (own) => `node[${node}].${own}`);
  if (
    before === undefined &&
    values.length > 1 &&
    values.every((one) => compareValues(one, values[0]!) === 0)
  )
    return differences(label(`1..${values.length}`), values[0]!, undefined);
  return values.flatMap((value, index) => differences(label(String(index + 1)), value, earlier[index]));
}

/** Of a map or a record, only the entries that changed. */
function differences(name: string, after: Value, before: Value | undefined): string[] {
  if (before !== undefined && compareValues(after, before) === 0) return [];
  const [entries, earlier] = [entriesOf(after), before === undefined ? undefined : entriesOf(before)];
  if (!entries || !earlier || [...earlier.keys()].some((key) => !entries.has(key)))
    return [`${name} = ${printValue(after)}`];
  return [...entries].flatMap(([key, value]) => differences(name + key, value, earlier.get(key)));
}

function entriesOf(value: Value): Map<string, Value> | undefined {
  if (typeof value !== "object") return undefined;
  if ("map" in value) return new Map(value.map.map(([key, item]) => [`[${printValue(key)}]`, item]));
  return "record" in value
    ? new Map(Object.entries(value.record).map(([field, item]) => [`.${field}`, item]))
    : undefined;
}

/** Sets, sequences and tuples are arrays. A map is an object if its keys can be JSON's, and else an array of pairs. */
function toJson(value: Value): unknown {
  const named = (fields: readonly (readonly [Value, Value])[]): object =>
    Object.fromEntries(
      fields.map(([key, item]) => [typeof key === "string" ? key : printValue(key), toJson(item)]),
    );
  if (typeof value !== "object") return value;
  if ("record" in value) return named(Object.entries(value.record));
  if ("message" in value) return flattenVariant(value, toJson);
  if (!("map" in value)) return itemsOf(value).map(toJson);
  return value.map.some(([key]) => typeof key === "object" && !hasForm(key, "word"))
    ? value.map.map((entry) => entry.map(toJson))
    : named(value.map);
}
