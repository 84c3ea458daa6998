/** The transition function of a machine. */
import { groupBy } from "../../collections/order.js";
import type { Transition } from "../machine.js";
import { chosenType } from "./declarations.js";
import { assuming, controlReference, narrowing } from "./narrowing.js";
import { membership } from "./operations.js";
import { controlOf, type CodeContext, topScope, withLocal } from "./context.js";
import { generateTerm, valueOf } from "./terms.js";
import {
  access,
  atom,
  block,
  type Code,
  comment,
  fits,
  indented,
  infix,
  objectLines,
  operand,
  property,
  quoted,
} from "./text.js";
import type { OutputFile } from "./unit.js";

const ABOUT_OUTCOMES = "/** Every state that the event can lead to: none if it is not enabled. */";

export const TRANSITION = `/** The first of the event's outcomes. It throws if the event is not enabled. */
export function transition(state: State, event: Event): State {
  const [next] = outcomes(state, event);
  if (next === undefined) throw new Error("the event is not enabled: " + JSON.stringify(event));
  return next;
}`;

export function outcomes(unit: OutputFile): string[] {
  const events = groupBy(unit.machine.transitions, ({ event }) => event);
  if (events.size === 0)
    return [
      ABOUT_OUTCOMES,
      ...block("export function outcomes(_state: State, _event: Event): State[]", ["return [];"]),
    ];
  const cases = [...events].flatMap(([event, transitions]) => {
    const byPart = groupBy(transitions, ({ part }) => part);
    const steps = [...byPart.values()].flatMap((ofPart) => {
      const shapes = new Set(ofPart.map((transition) => chosenType(unit, transition)));
      const variety = { parts: byPart.size > 1, choices: shapes.size > 1 };
      return ofPart.flatMap((transition) => step(unit, transition, variety));
    });
    return [`case ${quoted(event)}:`, ...indented([...steps, "break;"])];
  });
  const body = ["const next: State[] = [];", ...block("switch (event.name)", cases), "return next;"];
  return [ABOUT_OUTCOMES, ...block("export function outcomes(state: State, event: Event): State[]", body)];
}

/** What differs between the transitions of one event, and so has to be tested. */
interface Variety {
  readonly parts: boolean;
  readonly choices: boolean;
}

function step(unit: OutputFile, transition: Transition, variety: Variety): string[] {
  const { part, choices, guard } = transition;
  const conditions = entryConditions(unit, transition, variety);
  const chosen = variety.choices ? `(event.chosen as ${chosenType(unit, transition)})` : "event.chosen";
  let scope = narrowing({ ...topScope(unit), node: "event.node" }, [controlReference(part)]);
  for (const { local, domain } of choices) {
    const value = access(chosen, local.name);
    if (domain.kind === "operation" && domain.operation === "range")
      conditions.push(atom(`Number.isInteger(${value})`));
    conditions.push(membership(unit, atom(value), domain, (term) => generateTerm(term, scope)));
    scope = withLocal(scope, local, value);
  }
  if (guard) conditions.push(generateTerm(guard, scope));
  const pushes = nextStates(guard ? assuming(scope, guard, true) : scope, transition);
  return [...labels(transition), ...conditional(conditions, pushes)];
}

function entryConditions(unit: OutputFile, { part, from, choices }: Transition, variety: Variety): Code[] {
  const { name, states, copies } = unit.machine.parts[part]!;
  const is = (code: string, text: string): Code => infix(atom(code), "===", atom(quoted(text)), "equality");
  const control = controlOf(unit, part) + (copies ? "[event.node - 1]" : "");
  const [first = atom("false"), ...others] = [...new Set(from)].map((state) =>
    is(control, states[state]!.name),
  );
  const names = choices
    .map(({ local }) => local.name)
    .sort()
    .map(quoted);
  return [
    ...(variety.parts ? [is("event.part", name)] : []),
    others.reduce((left, right) => infix(left, "||", right, "or"), first),
    ...(variety.choices
      ? [atom(unit.helper("equal", "Object.keys(event.chosen).sort()", `[${names.join(", ")}]`))]
      : []),
  ];
}

function nextStates(scope: CodeContext, { part, to, updates }: Transition): string[] {
  const { unit } = scope;
  const { states, copies } = unit.machine.parts[part]!;
  const changes = updates.map(({ variable, value }) =>
    property(unit.machine.variables[variable]!.name, valueOf(value, scope).text),
  );
  const move = (target: number): string => {
    const name = quoted(states[target]!.name);
    return property(
      unit.controlKeys[part]!,
      copies ? unit.helper("withItem", controlOf(unit, part), "event.node", name) : name,
    );
  };
  const moves = to === "self" ? [[]] : [...new Set(to)].map((target) => [move(target)]);
  return moves.flatMap((moved) => objectLines("next.push(", ["...state", ...moved, ...changes], ");"));
}

function labels({ emits, written: { after } }: Transition): string[] {
  return [
    ...(after === undefined ? [] : [comment(`After ${after}.`)]),
    ...(emits.length === 0 ? [] : [comment(`Emits ${emits.join(", ")}.`)]),
  ];
}

function conditional(conditions: readonly Code[], body: readonly string[]): string[] {
  const tests = conditions.map((code) => (conditions.length > 1 ? operand(code, "and") : code.text));
  const head = `if (${tests.join(" && ")})`;
  if (body.length === 1 && fits(`${head} ${body[0]!}`)) return [`${head} ${body[0]!}`];
  if (fits(head)) return block(head, body);
  return [
    "if (",
    ...indented(tests.map((test, index) => (index < tests.length - 1 ? `${test} &&` : test))),
    ...block(")", body),
  ];
}
