/** Each machine with its checks, its diagram, and its counterexamples to step through. */
import type { MachineView } from "../../diagnostic/overview.js";
import type { Report } from "../../diagnostic/report.js";
import type { BehaviorReport, CheckReport } from "../../diagnostic/verdicts.js";
import { counted } from "../../diagnostic/wording.js";
import { machineAsSvg } from "../diagram/svg.js";
import type { StepperOf } from "./findings.js";
import { type Markup, markup } from "./markup.js";
import { badge, figure, place, type HtmlSection } from "./parts.js";
import { stepper } from "./stepper.js";

/** Without an overview, a machine has verdicts and no picture. */
type Machine = BehaviorReport & { readonly view?: MachineView };

export function machinesSection({ behaviors }: Report, views: readonly MachineView[] = []): HtmlSection[] {
  const drawn = new Set(views.map(({ name }) => name));
  const machines: Machine[] = [
    ...views.map((view) => ({ name: view.name, states: view.reached, checks: view.checks, view })),
    ...behaviors.filter(({ name }) => !drawn.has(name)),
  ];
  if (machines.length === 0) return [];
  const failingFirst = machines.toSorted((one, other) => Number(fails(other)) - Number(fails(one)));
  return [
    { id: "machines", title: "Machines", count: machines.length, body: markup`${failingFirst.map(card)}` },
  ];
}

export function steppersIn({ behaviors }: Report): StepperOf {
  const ids = new Set(
    behaviors.flatMap(({ name, checks }) => checks.filter(hasRun).map((check) => idOf(name, check.name))),
  );
  return ({ behavior = "", check = "" }) =>
    ids.has(idOf(behavior, check)) ? idOf(behavior, check) : undefined;
}

function idOf(machine: string, check: string): string {
  const spelled = (name: string): string =>
    name.replace(/\W/g, (character) => `.${character.charCodeAt(0)}.`);
  return `run-${spelled(machine)}-${spelled(check)}`;
}

function fails({ checks }: Machine): boolean {
  return checks.some(({ verdict }) => verdict === "violated");
}

function hasRun({ trace }: CheckReport): boolean {
  return trace !== undefined && trace.steps.length > 0;
}

function card({ name, states, checks, view }: Machine): Markup {
  const diagram = view && figure(machineAsSvg(view), `States of ${name}`);
  const runs = checks.filter(hasRun).map(
    (check, index) => markup`<details ${index === 0 && "open"}>
      <summary>Counterexample to <code>${check.name}</code></summary>
      <div class="run" id="${idOf(name, check.name)}">${stepper(check.trace!)}${diagram}</div>
    </details>`,
  );
  return markup`<article class="card machine">
    <div class="meta">
      <h3>${name}</h3>
      ${checks.length === 0 && badge("unchecked")}
      ${states !== undefined && markup`<span class="soft">${counted(states, "state")} reached</span>`}
      ${view && place(view)}
    </div>
    ${view?.description !== undefined && markup`<p>${view.description}</p>`}
    <ul class="rules">${checks.map((check) => markup`<li>${badge(check.verdict)} <span>${check.name}</span></li>`)}</ul>
    ${runs.length > 0 ? runs : diagram}
  </article>`;
}
