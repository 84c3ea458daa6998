/** What a driver is told of a move, and which events it is told though the model refuses them. */
import { error, Refusal } from "../../diagnostic/diagnostic.js";
import { didYouMean, listed } from "../../diagnostic/wording.js";
import type { Machine } from "../machine.js";
import type { Move } from "../outcome.js";
import type { Value } from "../value.js";
import type { ModelEvent } from "./driver.js";
import { isList, isRecord, toPlain } from "./values.js";

export class Inputs {
  /** The events that are also tried where the model refuses them. */
  readonly refusable: ReadonlySet<string>;
  /** For each event, the parameters that the implementation picks. */
  private readonly picked = new Map<string, readonly string[]>();

  constructor(
    private readonly machine: Machine,
    picks: unknown,
    tryRefused: unknown,
  ) {
    const events = [...new Set(machine.transitions.map(({ event }) => event))];
    const refusable = tryRefused === true ? events : tryRefused === false ? [] : tryRefused;
    this.refusable = new Set(requireNames("tryRefused", refusable, events, "event"));
    if (!isRecord(picks))
      throw new Refusal(error("usage", '`picks` must be an object, such as { claim: ["job"] }'));
    for (const event of requireNames("picks", Object.keys(picks), events, "event")) {
      const parameters = machine.transitions
        .filter((transition) => transition.event === event)
        .flatMap(({ choices }) => choices.map(({ local }) => local.name));
      this.picked.set(event, requireNames(`picks.${event}`, picks[event], parameters, "parameter"));
    }
  }

  /** Equal for moves that a driver cannot tell apart. */
  keyOf(move: Move): string {
    const { transition, copy } = move;
    const told = this.toldValues(move).map((entry) => JSON.stringify(entry));
    return JSON.stringify([transition.part, copy, transition.event]) + told.sort().join();
  }

  eventOf(move: Move): ModelEvent {
    const { parts } = this.machine;
    const part = parts[move.transition.part]!;
    return {
      name: move.transition.event,
      chosen: Object.fromEntries(this.toldValues(move).map(([name, value]) => [name, toPlain(value)])),
      ...(parts.length > 1 && { part: part.name }),
      ...(part.copies && { node: move.copy + 1 }),
    };
  }

  private toldValues({ transition, chosen }: Move): (readonly [string, Value])[] {
    const picked = this.picked.get(transition.event);
    return transition.choices
      .map(({ local }, index) => [local.name, chosen[index]!] as const)
      .filter(([name]) => !picked?.includes(name));
  }
}

function requireNames(option: string, names: unknown, known: readonly string[], noun: string): string[] {
  if (!isList(names)) throw new Refusal(error("usage", `\`${option}\` must be an array of ${noun} names`));
  return names.map(String).map((name) => {
    if (known.includes(name)) return name;
    const choices = known.length > 0 ? `name one of ${listed([...new Set(known)], "or")}` : undefined;
    const message = `\`${option}\` names \`${name}\`, and there is no such ${noun}`;
    throw new Refusal(error("usage", message, {}, didYouMean(name, known) ?? choices));
  });
}
