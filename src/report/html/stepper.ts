/** A counterexample as a list of steps, which browser/steppers.ts walks. */
import { describePlace } from "../../diagnostic/span.js";
import type { Story, StoryStep } from "../../diagnostic/story.js";
import { eventLabel } from "../story.js";
import { type Content, type Markup, markup } from "./markup.js";

export function stepper(story: Story): Markup {
  const { steps, loop, loopStep } = story;
  const repeatsFrom = loopStep ? loop : undefined;
  return markup`<div class="stepper" data-loop="${repeatsFrom}">
    <div class="controls">
      <button type="button" class="back">Back</button>
      <button type="button" class="next">Next</button>
      <span role="status"></span>
    </div>
    <ol class="steps">${steps.map((step, index) => row(step, index, index >= (repeatsFrom ?? Infinity)))}</ol>
    ${ending(story)}
    <dl class="variables" aria-label="Variables"></dl>
  </div>`;
}

function row(step: StoryStep, index: number, repeats: boolean): Markup {
  const values = Object.entries(step.variables).map(([name, value]) => [name, JSON.stringify(value)]);
  const emitted = step.event === null ? [] : (step.emits ?? []);
  const effects = [...step.changes, ...emitted.map((event) => `emits ${event}`)];
  return markup`<li class="${repeats && "repeats"}">
    <button type="button" data-state="${step.state}" data-values="${JSON.stringify(values)}">
      <span class="number">${index + 1}</span>
      <span class="event"><b>${step.event === null ? "start" : eventLabel(step)}</b> → ${step.state}</span>
      ${step.event !== null && markup`<span class="place" title="${describePlace(step)}">line ${step.line}</span>`}
      ${effects.length > 0 && markup`<code>${effects.join(", ")}</code>`}
    </button>
  </li>`;
}

function ending({ loop, loopStep }: Story): Content {
  if (loop === undefined) return undefined;
  return loopStep
    ? markup`<p class="loop"><b>${eventLabel(loopStep)}</b> leads back to step ${loop + 1}, and so on for ever.</p>`
    : markup`<p class="loop">There it stays for ever.</p>`;
}
