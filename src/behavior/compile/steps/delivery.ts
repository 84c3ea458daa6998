/**
 * Lowers what a `channel` declares. Which message is delivered, and whether a copy stays, are choices of the
 * step that receives it, so neither adds a step that could go on by itself. A loss is a step of its own.
 */
import type { Span } from "../../../diagnostic/span.js";
import type { Choice, Part, Transition } from "../../machine.js";
import type { Term } from "../../term.js";
import type { Exchange } from "../composition.js";
import {
  applied,
  type PendingTerm,
  pendingTerm,
  type Later,
  literal,
  operation,
  reading,
  test,
} from "../pending-term.js";
import { addFunction, type Caller, either } from "../expressions/generated.js";
import type { ChannelSlot, CompileContext, Environment } from "../environment.js";
import { BOOL, INT, type Open, setOf, type Shape } from "../types/open.js";
import { type Action, changesIn } from "./actions.js";
import { happens } from "./updates.js";

interface Delivery {
  readonly holdsNext: (queue: Term) => Term;
  readonly next: (queue: Term) => Term;
  readonly take: (queue: Term) => Term;
  readonly choices: Later<Choice[]>;
}

export function addRemoval(scope: Environment, channel: string, type: Shape, span: Span): Caller {
  const heading = {
    name: `${channel}_without`,
    parameters: { queue: type, position: INT },
    result: type,
    span,
  };
  return addFunction(scope, heading, (without, queue, position) => {
    const [one, rest] = [literal(1, span), applied("tail", [queue], type, span)];
    const first = applied("seq", [applied("head", [queue], type.args[0]!, span)], type, span);
    const others = without(rest, applied("subtract", [position, one], INT, span));
    return either(
      applied("equal", [position, one], BOOL, span),
      rest,
      applied("concat", [first, others], type, span),
    );
  });
}

/** `earlier` counts the step's receives on this channel before this one. */
export function readDelivery(
  { context }: Environment,
  { channel, span }: Exchange,
  earlier: number,
): Delivery {
  const slot = context.channels.get(channel.text)!;
  const { declared, index: variable, type } = slot;
  const named = (what: string): string => `${channel.text}_${what}${earlier > 0 ? `_${earlier + 1}` : ""}`;
  const position = declared?.ordered === false ? context.locals.declare(named("position"), INT) : undefined;
  const stays = declared?.duplicates ? context.locals.declare(named("duplicate"), BOOL) : undefined;
  const at = position && reading(position, span);
  const given = (queue: Term): PendingTerm => ({ type, span, build: () => queue });
  const item: Open = (type as Shape).args[0]!;
  // With an empty queue, a step whose `receive` stands in an arm that is not taken still needs its one choice.
  const last = applied("max", [literal(1, span), sizeOf(slot, span)], INT, span);
  const positions = applied("range", [literal(1, span), last], setOf(INT), span);
  const answers = applied("set", [literal(false, span), literal(true, span)], setOf(BOOL), span);
  return {
    holdsNext(queue) {
      const size = operation("size", [queue], { kind: "int" }, span);
      return at ? test("atLeast", size, at.build()) : test("greater", size, literal(0, span).build());
    },
    next: (queue) => applied(at ? "at" : "head", [given(queue), ...(at ? [at] : [])], item, span).build(),
    take: (queue) =>
      !at && !stays
        ? operation("tail", [queue], queue.type, span)
        : context.locals.share("queue", queue, (shared) => {
            const rest = at ? slot.without!(given(shared), at) : applied("tail", [given(shared)], type, span);
            return (stays ? either(reading(stays, span), given(shared), rest) : rest).build();
          }),
    choices: () =>
      (
        [
          [position, positions, "position"],
          [stays, answers, "duplicate"],
        ] as const
      ).flatMap(([local, domain, decides]) =>
        local ? { local: local.build(), domain: domain.build(), channel: { variable, decides } } : [],
      ),
  };
}

function queueIn({ type, index }: ChannelSlot, span: Span): PendingTerm {
  return pendingTerm(type, span, () => ({ kind: "variable", index }));
}

function sizeOf(slot: ChannelSlot, span: Span): PendingTerm {
  return applied("size", [queueIn(slot, span)], INT, span);
}

/** Adds what its channels decide and demand. The steps that leave a duplicate become a transition of their own. */
export function withChannels(
  { channels }: CompileContext,
  actions: readonly Action[],
  plain: Transition,
): Transition[] {
  const { span } = plain;
  const read = ({ local }: Choice): Term => ({ kind: "local", local, type: local.type, span });
  const not = (term: Term): Term => operation("not", [term], term.type, span);
  const changes = changesIn(actions);
  const made = changes.flatMap((change) => (change.choices?.() ?? []).map((choice) => ({ change, choice })));
  // A channel decides nothing for a `receive` in an arm that is not taken.
  const idle = made
    .filter(({ change }) => !actions.includes(change))
    .map(({ change, choice }) => {
      const usual = literal(choice.channel!.decides === "position" ? 1 : false, span).build();
      return test("or", test("equal", read(choice), usual), happens(actions, [change], change));
    });
  const room = [...channels.values()].flatMap(({ index, capacity }) => {
    if (!capacity || !changes.some(({ variable, accepts }) => variable === index && !accepts)) return [];
    const { value } = plain.updates.find(({ variable }) => variable === index)!;
    return test("atMost", operation("size", [value], { kind: "int" }, span), capacity.build());
  });
  if (made.length + room.length === 0) return [plain];
  const guarded = (...first: Term[]): Transition => ({
    ...plain,
    choices: [...plain.choices, ...made.map(({ choice }) => choice)],
    guard: [...first, ...(plain.guard ? [plain.guard] : []), ...idle, ...room].reduce((a, b) =>
      test("and", a, b),
    ),
    written: { ...plain.written, waits: true },
  });
  const stay = made.flatMap(({ choice }) => (choice.channel!.decides === "duplicate" ? read(choice) : []));
  if (stay.length === 0) return [guarded()];
  const someStays = stay.reduce((a, b) => test("or", a, b));
  return [guarded(not(someStays)), { ...guarded(someStays), mishap: "duplicate" }];
}

/** A transition needs a part to belong to. This one fires in each of its states, and moves none. */
export function buildLosses({ channels, locals }: CompileContext, parts: readonly Part[]): Transition[] {
  const part = Math.max(
    0,
    parts.findIndex(({ copies }) => !copies),
  );
  return [...channels].flatMap(([name, slot]): Transition[] => {
    if (!slot.declared?.lossy) return [];
    const [{ span }, variable] = [slot.declared.name, slot.index];
    const position = locals.declare("position", INT);
    const domain = applied("range", [literal(1, span), sizeOf(slot, span)], setOf(INT), span).build();
    return [
      {
        ...{
          part,
          from: [...parts[part]!.states.keys()],
          to: "self",
          event: `${name}_loses`,
          mishap: "loss",
        },
        choices: [{ local: position.build(), domain, channel: { variable, decides: "position" } }],
        updates: [{ variable, value: slot.without!(queueIn(slot, span), reading(position, span)).build() }],
        ...{ emits: [], written: {}, span },
      },
    ];
  });
}
