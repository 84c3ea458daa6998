/** Takes an implementation through a recorded trace, whose outcomes are the only right ones. */
import type { Driver, ModelEvent, ModelState } from "./driver.js";
import { calling, Mismatch, readAmong, show, withSystem } from "./reading.js";
import type { Recording } from "./recording.js";

export interface Departure {
  /** The steps up to the one that went wrong. */
  readonly lines: readonly string[];
  readonly mismatch: Mismatch;
}

export async function replay(
  { initial, steps, controls }: Recording,
  driver: Driver<unknown>,
): Promise<Departure | undefined> {
  const lines = [`1. start  ${show(initial)}`];
  const follow = async (system: unknown): Promise<void> => {
    const expect = (state: ModelState): Promise<unknown> =>
      readAmong(
        () => driver.read(system),
        [state],
        (only) => only,
        controls,
      );
    await expect(initial);
    for (const { event, state } of steps) {
      lines.push(`${lines.length + 1}. ${labelOf(event)}`);
      await calling("apply", () => driver.apply(system, structuredClone(event)));
      await expect(state);
    }
  };
  try {
    await withSystem(driver, structuredClone(initial), follow);
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    return { lines, mismatch: thrown };
  }
}

function labelOf({ name, chosen, part, node }: ModelEvent): string {
  const actor = [part, node && `node ${node}`].filter(Boolean).join(" ");
  const picks = Object.entries(chosen).map(([key, value]) => `${key}: ${show(value)}`);
  return (actor && `${actor}: `) + name + (picks.length > 0 ? `(${picks.join(", ")})` : "");
}
