/** `arch diagram`: the components, one machine, or one run of it. */
import { resolve } from "node:path";
import { behaviorOrPartNamed, unknownName } from "../behavior/named.js";
import { fromCall } from "../config/paths.js";
import { error, Refusal, type Reported } from "../diagnostic/diagnostic.js";
import type { MachineView, Overview } from "../diagnostic/overview.js";
import type { Report } from "../diagnostic/report.js";
import type { Story } from "../diagnostic/story.js";
import { listed } from "../diagnostic/wording.js";
import { writeGenerated } from "../files/write.js";
import { buildMachineView } from "../overview/machines.js";
import { viewCode } from "../overview/overview.js";
import { type DiagramFormat, DRAWERS } from "../report/diagram/formats.js";
import { isGeneratedDiagram } from "../report/diagram/mark.js";
import { storyAsMermaid } from "../report/diagram/sequence.js";
import { finish, sideNotes } from "../workspace/finish.js";
import { type BehaviorOptions, searchBehaviors } from "../workspace/search.js";
import { Workspace } from "../workspace/workspace.js";
import { type ReportOptions, runCommand } from "./run.js";

export interface DiagramOptions extends ReportOptions, BehaviorOptions {
  readonly format: DiagramFormat;
  readonly output?: string;
  readonly behavior?: string;
  readonly scenario?: string;
  readonly counterexample?: string;
}

/** The diagram's text, and the data that it is drawn from. */
interface Picture extends Partial<Pick<Overview, "components" | "dependencies">> {
  readonly diagram: string;
  readonly machine?: MachineView;
  readonly story?: Story;
}

export function diagram(options: DiagramOptions): Report & Partial<Picture & { written: string[] }> {
  return runCommand(options, (workspace) => {
    const { project } = workspace;
    refuseMisuse(options);
    const { value: picture, diagnostics } =
      options.behavior === undefined
        ? ofComponents(workspace, options)
        : ofBehavior(workspace, options.behavior, options);
    const written = options.output === undefined ? [] : [fromCall(project, options.output).path];
    for (const path of written)
      writeGenerated(resolve(project.tree.root, path), picture.diagram, isGeneratedDiagram);
    return { diagnostics, ...picture, written };
  });
}

function refuseMisuse({ behavior, scenario, counterexample, format }: DiagramOptions): void {
  if (scenario === undefined && counterexample === undefined) return;
  const flag = scenario === undefined ? "--counterexample" : "--scenario";
  if (behavior === undefined) throw new Refusal(error("usage", `${flag} needs --behavior`));
  if (format !== "mermaid")
    throw new Refusal(error("usage", `${flag} draws a sequence diagram, which comes only as Mermaid`));
}

function ofComponents(workspace: Workspace, { format, codebase }: DiagramOptions): Reported<Picture> {
  const spec = workspace.spec();
  if (spec.components.length + spec.constraints.length === 0 && spec.behaviors.length > 0 && !codebase) {
    const names = spec.behaviors.map(({ name }) => name.text);
    const help = `give --behavior ${listed(names, "or")}, or --codebase to draw folders`;
    throw new Refusal(error("usage", "the spec has behaviours, and no components to draw", {}, help));
  }
  const findings = finish(workspace, workspace.structure());
  const diagnostics = sideNotes(findings);
  const code = viewCode(workspace, findings);
  return { value: { diagram: DRAWERS[format].components(code), ...code }, diagnostics };
}

function ofBehavior(workspace: Workspace, name: string, options: DiagramOptions): Reported<Picture> {
  const { value: machines, diagnostics: compiling } = workspace.machines(options.set);
  const { diagnostics } = finish(workspace, { diagnostics: compiling });
  const { whole, part } = behaviorOrPartNamed(name, machines.behaviors, workspace.spec());
  const { scenario, counterexample, format } = options;
  const wanted = scenario ?? counterexample;
  if (wanted === undefined) {
    const view = buildMachineView(whole, {});
    const machine = part === undefined ? view : { ...view, name, parts: [view.parts[part]!] };
    return { value: { diagram: DRAWERS[format].machine(machine), machine }, diagnostics };
  }
  const scenarios = whole.scenarios.map((each) => each.name);
  if (scenario !== undefined && !scenarios.includes(scenario))
    throw unknownName(`\`${whole.name}\` has no scenario`, scenario, scenarios);
  const machine = buildMachineView(whole, searchBehaviors(workspace, options));
  return { value: ofRun(machine, wanted, scenario !== undefined), diagnostics };
}

function ofRun(machine: MachineView, name: string, isScenario: boolean): Picture {
  const check = machine.checks.find((each) => each.name === name);
  if (!check)
    throw unknownName(
      `\`${machine.name}\` has no check`,
      name,
      machine.checks.map((each) => each.name),
    );
  const story = check.trace ?? (isScenario ? check.run : undefined);
  if (story) return { diagram: storyAsMermaid(machine, check, story), machine, story };
  if (check.verdict === "incomplete") {
    const help = "raise --max-states or --max-memory";
    throw new Refusal(
      error("incomplete", `the search hit its limit before it settled \`${name}\``, {}, help),
    );
  }
  const drawable = machine.checks.filter(({ trace }) => trace).map((each) => each.name);
  const help = drawable.length > 0 ? `there is one to ${listed(drawable, "and")}` : undefined;
  const why =
    check.verdict === "holds" ? "holds, so it has no counterexample" : "is violated, but not by a run";
  throw new Refusal(error("usage", `\`${name}\` ${why}`, {}, help));
}
