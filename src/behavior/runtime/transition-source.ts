/** The JavaScript that takes one transition. Beside the names of a `Script`, it writes `t` and `chosen`. */
import type { Transition } from "../machine.js";
import type { Layout } from "./layout.js";
import { guardedLoopSource } from "./memo-source.js";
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
  const test = guard ? script.expression(guard) : "1";
  const body = `{
    ${copySource(layout.width)}
    ${updates.map(({ variable, value }) => `t[${variable}] = ${script.expression(value)};`).join("\n")}
    ${choices.map(({ local }, index) => `chosen[${index}] = ${nameOf(local)};`).join("\n")}
    const fault = ${[...bounded.map(({ variable }) => `outOfBounds(${variable}, t[${variable}])`), "undefined"].join(" ?? ")};
    ${steps.join("\n")}
  }`;
  const last = choices.at(-1);
  const key = guard && last && script.guardKey(guard, last.local);
  const loops = choices.reduceRight(
    (inner, choice) => {
      const item = nameOf(choice.local);
      const loop =
        key && choice === last
          ? guardedLoopSource({ item, guard: test, body }, caught, key)
          : `for (let index = 0, size = support.spend(heap.length(domain)); index < size; index++) {
          const ${item} = heap.item(domain, index); ${inner}
        }`;
      return caught(`const domain = ${script.expression(choice.domain)}; ${loop}`);
    },
    caught(`if (${test}) ${body}`),
  );
  return `(sink, moving, action) => { copy = moving; ${loops} }`;
}

/** `set` is slower than either on a short row. */
function copySource(width: number): string {
  if (width > 16) return `for (let slot = 0; slot < ${width}; slot++) t[slot] = s[slot];`;
  return Array.from({ length: width }, (_, slot) => `t[${slot}] = s[${slot}];`).join(" ");
}

/** A choice that fails must not hide the other choices. */
function caught(statements: string): string {
  return `try { ${statements} } catch (thrown) { sink.fault(action, asFault(thrown)); }`;
}
