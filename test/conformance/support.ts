import { testBehavior } from "../../src/testing/index.js";
import { project } from "../support/project.js";

/** Tests `driver` against a behaviour `M` with the given body. */
export function against(body: string, driver, options = {}) {
  const cwd = project({ "m.intent": `behavior M {\n${body}\n}` });
  return testBehavior({ behavior: "M", cwd, driver, ...options });
}

/** A driver whose system is the model's initial state, changed in place by one function for each event. */
export function driverOf(handlers, read = (system) => system) {
  return { start: (initial) => initial, apply: (system, event) => handlers[event.name](system, event), read };
}

export function failureOf(outcome: Promise<unknown>): Promise<Error> {
  return outcome.then(
    () => Promise.reject(new Error("it passed")),
    (thrown) => thrown,
  );
}

/** The events of the run in a failure's message. */
export function eventsIn({ message }: Error) {
  return [...message.matchAll(/^ +\d+\. (.+?)(?: {2}|$)/gm)].map(([, event]) => event).slice(1);
}
