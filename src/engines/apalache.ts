/** Apalache looks at runs of a bounded length, so it can show that a check fails, but never that it holds. */
import type { TlaCheck } from "../behavior/tla/module.js";
import { warning } from "../diagnostic/diagnostic.js";
import { counted } from "../diagnostic/wording.js";
import { type EngineAnswer, type Engine, type Job, NoVerdict } from "./engine.js";

const COUNTEREXAMPLE_STATUS = 12;

export const apalache: Engine = {
  title: "Apalache",
  configKey: "apalache",
  programs: ["apalache-mc"],
  howToGet:
    "get it from https://github.com/apalache-mc/apalache/releases, and put apalache-mc on PATH or give its path as `apalache` in the config",
  fromJar: (jar) => ["-jar", jar],
  jarOfBatchFile: "../lib/apalache.jar",
  explainFailure: ({ beyondApalache }) =>
    [...beyondApalache].map(([span, construct]) =>
      warning("engine", `Apalache does not support ${construct}`, span, "rewrite it, or use `--engine tlc`"),
    ),
  check: (job) => ({ byCheck: new Map(job.checks.map((check) => [check, answerTo(job, check)])) }),
};

function answerTo({ module, maxSteps, start }: Job, { kind, operator, action }: TlaCheck): EngineAnswer {
  if (kind === "property")
    return {
      verdict: "incomplete",
      detail: "Apalache does not support fairness, which every property assumes",
    };
  const invariant = action ?? operator;
  const args = [
    "check",
    "--init=Init",
    "--next=Next",
    `--inv=${invariant}`,
    `--length=${maxSteps}`,
    "--no-deadlock",
    `${module.name}.tla`,
  ];
  const exit = start(args);
  const outcome = /The outcome is: (\w+)/.exec(exit.output)?.[1];
  if (exit.status === COUNTEREXAMPLE_STATUS && outcome === "Error")
    return {
      verdict: "violated",
      detail: `to see the run, compile the spec and call \`apalache-mc ${args.join(" ")}\``,
    };
  if (exit.status === 0 && (outcome === "NoError" || outcome === "ExecutionsTooShort"))
    return { verdict: "incomplete", detail: `no run of up to ${counted(maxSteps, "step")} breaks it` };
  throw new NoVerdict(exit, exit.output.slice(-600));
}
