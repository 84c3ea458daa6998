/** The JavaScript that takes one transition. Beside the names of a `Script`, it writes `t` and `chosen`. */
import type { Transition } from "../machine.js";
import type { Layout } from "./layout.js";
import { nameOf, type Script } from "./script.js";

/**
 * A function of (sink, copy, action). For each step it leaves the next state in `t` and tells the sink;
 * a transition with several targets takes the actions that follow `action`.
 */
export function transitionSource(
  script: Script,
  layout: Layout,
  transition: Transition,
  isBounded: (variable: number) => boolean,
): string {
  const { part, to, choices, guard, updates } = transition;
  const control = `${layout.parts[part]!.start} + copy`;
  const bounded = updates.filter(({ variable }) => isBounded(variable));
  const changes = [...updates.map(({ variable }) => variable), control]
    .map((slot) => `t[${slot}] !== s[${slot}]`)
    .join(" || ");
  const steps = (to === "self" ? [""] : to.map((state) => `t[${control}] = ${state};`)).map(
    (move, index) => `${move} sink.step(action + ${index}, fault, ${changes});`,
  );
  const body = `if (${guard ? script.expression(guard) : 1}) {
    for (let slot = 0; slot < ${layout.width}; slot++) t[slot] = s[slot];
    ${updates.map(({ variable, value }) => `t[${variable}] = ${script.expression(value)};`).join("\n")}
    ${choices.map(({ local }, index) => `chosen[${index}] = ${nameOf(local)};`).join("\n")}
    const fault = ${[...bounded.map(({ variable }) => `outOfBounds(${variable}, t[${variable}])`), "undefined"].join(" ?? ")};
    ${steps.join("\n")}
  }`;
  const loops = choices.reduceRight(
    (inner, { local, domain }) =>
      caught(`const domain = ${script.expression(domain)};
      for (let index = 0, size = support.spend(heap.length(domain)); index < size; index++) {
        const ${nameOf(local)} = heap.item(domain, index); ${inner}
      }`),
    caught(body),
  );
  return `(sink, moving, action) => { copy = moving; ${loops} }`;
}

/** A choice that fails must not hide the other choices. */
function caught(statements: string): string {
  return `try { ${statements} } catch (thrown) { sink.fault(action, asFault(thrown)); }`;
}
