/** The states of a group, and which of them each of its transitions joins. */
import { groupBy } from "../../collections/order.js";
import { type Diagnostic, error } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { State, Transition as Written } from "../../language/behavior.js";
import { duplicateNames } from "../../language/bind.js";
import type { Name } from "../../language/expression.js";
import type { ControlState, Transition } from "../machine.js";
import type { Group } from "./composition.js";

export type Arrow = Pick<Transition, "from" | "to">;

export interface Control {
  readonly states: readonly ControlState[];
  readonly indexes: ReadonlyMap<string, number>;
  readonly initial: number;
  readonly arrows: ReadonlyMap<Written, Arrow>;
}

export function compileControl(group: Group, diagnostics: Diagnostic[]): Control {
  const declared = mergedStates(group, diagnostics);
  const indexes = new Map(declared.map(({ name }, index) => [name.text, index]));
  const indexesOf = (names: readonly Name[]): number[] => [
    ...new Set(names.flatMap((name) => findState(group, indexes, name, diagnostics) ?? [])),
  ];
  const unfinished = declared.flatMap(({ terminal }, index) => (terminal ? [] : [index]));
  const arrows = new Map<Written, Arrow>();
  for (const transition of group.members.flatMap(({ transitions }) => transitions)) {
    const from = transition.from === "*" ? unfinished : indexesOf(transition.from);
    arrows.set(transition, { from, to: transition.to === "self" ? "self" : indexesOf(transition.to) });
    for (const { name } of from.map((index) => declared[index]!).filter(({ terminal }) => terminal)) {
      const message = `\`${name.text}\` is terminal, so no transition can leave it`;
      diagnostics.push(
        error("terminal-transition", message, transition.span, "remove the transition, or `terminal: true`"),
      );
    }
  }
  const sources = new Set([...arrows.values()].flatMap(({ from }) => from));
  const marksNone = unfinished.length === declared.length;
  const states = declared.map(({ name, terminal }, index) => ({
    name: name.text,
    terminal: marksNone ? !sources.has(index) : terminal,
    span: name.span,
  }));
  return { states, indexes, arrows, initial: findInitialState(group, declared, diagnostics) };
}

/** `s`, or `Behavior.s` with any behaviour of the group. */
export function findState(
  { members }: Group,
  indexes: ReadonlyMap<string, number>,
  { text, span }: Name,
  diagnostics: Diagnostic[],
): number | undefined {
  const [, qualifier, bare = text] = /([^.]+)\.([^.]+)$/.exec(text) ?? [];
  const isOurs = members.some(({ name }) => name.text === qualifier);
  const index = indexes.get(text) ?? (isOurs ? indexes.get(bare) : undefined);
  if (index === undefined)
    diagnostics.push(
      error("unknown-name", `there is no state \`${text}\``, span, didYouMean(bare, indexes.keys())),
    );
  return index;
}

/** A state has the marks that any part gives it, unless the whole declares the state, or its own start. */
function mergedStates({ owner, members }: Group, diagnostics: Diagnostic[]): State[] {
  for (const { states } of members)
    for (const fault of duplicateNames(
      "state",
      states.map(({ name }) => name),
    ))
      diagnostics.push(fault);
  const own = new Set(owner.states);
  const ownsStart = owner.states.some(({ initial }) => initial);
  const byName = groupBy(
    members.flatMap(({ states }) => states),
    ({ name }) => name.text,
  );
  return [...byName.values()].map((twins) => {
    const owned = twins.filter((state) => own.has(state));
    return {
      name: twins[0].name,
      initial: (ownsStart ? owned : twins).some(({ initial }) => initial),
      terminal: (owned.length > 0 ? owned : twins).some(({ terminal }) => terminal),
    };
  });
}

function findInitialState(
  { owner, members, parts }: Group,
  states: readonly State[],
  diagnostics: Diagnostic[],
): number {
  const starts = states.filter(({ initial }) => initial).map(({ name }) => name);
  const { text, span } = owner.name;
  if (starts.length === 0 && (states.length > 0 || parts.length === 0)) {
    const help = "mark the state in which it starts with `{ initial: true }`";
    diagnostics.push(error("no-initial-state", `\`${text}\` has no initial state`, span, help));
  } else if (starts.length > 1) {
    const isMerged = members.length > 1;
    const message = `\`${text}\` has several initial states: ${listed(
      starts.map((name) => name.text),
      "and",
    )}`;
    const help = isMerged
      ? `parts that exchange no messages merge into one machine: declare its initial state in \`${text}\``
      : "keep one, and let transitions lead from it to the others";
    diagnostics.push(error("multiple-initial-states", message, isMerged ? span : starts[1]!.span, help));
  }
  return states.findIndex(({ initial }) => initial);
}
