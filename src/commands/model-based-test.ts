/** Holds an implementation against a behaviour or a trace. These functions reject, as test runners expect. */
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { requireEveryStep } from "../behavior/conformance/account.js";
import { conform } from "../behavior/conformance/conform.js";
import type { Driver, ModelEvent, ModelState } from "../behavior/conformance/driver.js";
import { Inputs } from "../behavior/conformance/inputs.js";
import { Model } from "../behavior/conformance/model.js";
import { buildRecording } from "../behavior/conformance/recording.js";
import { replay } from "../behavior/conformance/replay.js";
import type { BehaviorTestResult } from "../behavior/conformance/result.js";
import type { Machine } from "../behavior/machine.js";
import { behaviorNamed } from "../behavior/named.js";
import { openProject } from "../config/project.js";
import { type Diagnostic, error, Refusal, tidy } from "../diagnostic/diagnostic.js";
import { listed } from "../diagnostic/wording.js";
import { decodeText } from "../files/decode.js";
import { refuseHugeFile } from "../files/disk.js";
import { describeCause } from "../files/system-error.js";
import { storyLines } from "../report/story.js";
import { searchLimits } from "../workspace/search.js";
import { Workspace } from "../workspace/workspace.js";

export interface BehaviorTestOptions<System, Event extends ModelEvent, State extends object> {
  readonly behavior: string;
  readonly driver: Driver<System, Event, State>;
  /** Spec files, folders or globs, in place of the config's. */
  readonly specs?: readonly string[];
  /** Where the project is looked for, and paths are read from. Default: the working directory. */
  readonly cwd?: string;
  /** The config file. Default: the nearest at or above `cwd`. */
  readonly config?: string;
  /** Values for parameters. A string is read as a spec would write it: `{ N: 5, Ids: "{1, 2}" }`. */
  readonly set?: Readonly<Record<string, string | number | boolean>>;
  /** Of the random runs. Default: 1. */
  readonly seed?: number;
  /** How many random runs follow the covering ones. Default: 100. */
  readonly runs?: number;
  /** The most steps of a random run. Default: 50. */
  readonly steps?: number;
  /** How many of the model's states are searched for transitions to cover. Default: 20,000. */
  readonly maxStates?: number;
  /** How many steps the covering runs may spend on taking every step of the model. Default: 500,000. */
  readonly maxSteps?: number;
  /** Rejects unless every step from every reachable state was taken. */
  readonly exhaustive?: boolean;
  /** The parameters that the implementation picks itself, by event: `{ claim: ["job"] }`. */
  readonly picks?: Readonly<Record<string, readonly string[]>>;
  /** Also applies all events, or these, where the model refuses them. They may throw, and must change nothing. */
  readonly tryRefused?: boolean | readonly string[];
}

export interface ReplayOptions<System, Event extends ModelEvent, State extends object> {
  /** The path of an ITF file, or its parsed JSON. */
  readonly trace: string | object;
  readonly driver: Driver<System, Event, State>;
  /** Where the path is read from. Default: the working directory. */
  readonly cwd?: string;
  /** For a trace that does not name its events: the variable that does, or a function that tells each. */
  readonly event?: string | ((state: State, previous: State) => Event);
}

export function testBehavior<
  System,
  Event extends ModelEvent = ModelEvent,
  State extends object = ModelState,
>(options: BehaviorTestOptions<System, Event, State>): Promise<BehaviorTestResult> {
  return tellingRefusals(async () => {
    const {
      behavior,
      specs,
      cwd,
      config,
      set = {},
      seed = 1,
      runs = 100,
      steps = 50,
      maxStates = 20_000,
      maxSteps = 500_000,
      exhaustive = false,
      picks = {},
      tryRefused = false,
    } = options;
    requireWhole({ seed, runs, maxSteps }, 0);
    requireWhole({ steps, maxStates }, 1);
    const driver = untyped(options.driver);
    const workspace = new Workspace(openProject({ specs, cwd, config, cache: false }));
    const machine = machineNamed(workspace, behavior, set);
    const inputs = new Inputs(machine, picks, tryRefused);
    const model = new Model(machine, inputs, maxStates, searchLimits(workspace.project, {}).maxMemoryBytes);
    const outcome = await conform(model, driver, { seed, runs, steps, maxSteps });
    if (!("mismatch" in outcome)) {
      if (exhaustive) requireEveryStep(model, outcome.coverage);
      return outcome;
    }
    const heading = `The implementation departs from ${machine.name} (seed ${seed}). The shortest failing run found:`;
    const lines = storyLines(outcome.story, { hasJson: false });
    throw departure(heading, lines, outcome.story.steps.length, outcome.mismatch);
  });
}

export function replayTrace<System, Event extends ModelEvent = ModelEvent, State extends object = ModelState>(
  options: ReplayOptions<System, Event, State>,
): Promise<{ readonly steps: number }> {
  return tellingRefusals(async () => {
    const { trace, cwd = ".", event } = options;
    const driver = untyped(options.driver);
    const isPath = typeof trace === "string";
    const recording = buildRecording(
      isPath ? readTrace(resolve(cwd, trace)) : trace,
      typeof event === "function" ? (state, previous) => event(state as State, previous as State) : event,
    );
    const failure = await replay(recording, driver);
    if (!failure) return { steps: recording.steps.length };
    const heading = `The implementation departs from ${isPath ? trace : "the trace"}:`;
    throw departure(heading, failure.lines, failure.lines.length, failure.mismatch);
  });
}

function machineNamed(
  workspace: Workspace,
  name: unknown,
  set: Readonly<Record<string, string | number | boolean>>,
): Machine {
  const written = Object.fromEntries(Object.entries(set).map(([key, value]) => [key, String(value)]));
  return behaviorNamed(String(name), workspace.machines(written).value.behaviors, workspace.spec());
}

function readTrace(path: string): unknown {
  try {
    refuseHugeFile(path, statSync(path).size);
    return JSON.parse(decodeText(readFileSync(path)));
  } catch (thrown) {
    throw new Refusal(error("io", `cannot read the trace ${path}: ${describeCause(thrown)}`));
  }
}

/** A driver's types are its author's word about the model. What it reads is checked as it runs. */
function untyped(driver: unknown): Driver<unknown> {
  const methods = Object(driver) as Record<string, unknown>;
  const missing = ["start", "apply", "read"].filter((name) => typeof methods[name] !== "function");
  if (missing.length > 0) throw new Refusal(error("usage", `the driver has no ${listed(missing, "or")}`));
  return driver as Driver<unknown>;
}

function requireWhole(numbers: Readonly<Record<string, number>>, least: number): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (!Number.isSafeInteger(value) || value < least)
      throw new Refusal(error("usage", `\`${name}\` must be a whole number from ${least}, and is ${value}`));
  }
}

function departure(heading: string, run: readonly string[], step: number, { message, cause }: Error): Error {
  const indented = (lines: readonly string[]): string => lines.map((line) => `  ${line}`).join("\n");
  const parts = [heading, indented(run), `At step ${step}:`, indented(message.split("\n"))];
  return new Error(parts.join("\n\n"), cause === undefined ? {} : { cause });
}

/** A runner shows only an error's message, so that must hold every diagnostic. */
async function tellingRefusals<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const errors = tidy(thrown.diagnostics).filter(({ severity }) => severity === "error");
    // eslint-disable-next-line preserve-caught-error -- as a cause, runners would print it all a second time
    throw new Error(errors.map(describe).join("\n"));
  }
}

function describe({ file, line, column, message, help }: Diagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return (place && `${place}: `) + message + (help === undefined ? "" : `\n  help: ${help}`);
}
