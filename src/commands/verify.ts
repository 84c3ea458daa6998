/** The whole of `arch verify`: specs or compiled obligations, on the embedded checker or an installed one. */
import { resolve } from "node:path";
import { type Diagnostic, error, Refusal, warning } from "../diagnostic/diagnostic.js";
import { type Findings, joined, type Report } from "../diagnostic/report.js";
import { behaviorsOf } from "../workspace/behaviors/behaviors.js";
import { openObligations } from "../workspace/behaviors/obligations.js";
import { openProject, type Project } from "../config/project.js";
import { reportOn, reportOnOpened } from "../workspace/reporting.js";
import { specOf } from "../workspace/specs.js";
import { type CheckOptions, verify } from "./check.js";
import { apalache } from "../engines/apalache.js";
import type { Environment } from "../engines/engine.js";
import { handOver } from "../engines/hand-over.js";
import { tlc } from "../engines/tlc.js";

const INSTALLED = { tlc, apalache };

export const ENGINE_NAMES = ["embedded", "tlc", "apalache"] as const;

export interface VerifyOptions extends CheckOptions {
  readonly engine: (typeof ENGINE_NAMES)[number];
  /** A folder that `arch compile` wrote, to check in place of the specs. */
  readonly obligations?: string;
  /** The environment in which an installed engine is sought and run. */
  readonly env?: Environment;
}

export function verifyWith(options: VerifyOptions): Report {
  const { engine, obligations } = options;
  if (obligations === undefined)
    return engine === "embedded"
      ? verify(options)
      : reportOn(options, (project) => findingsOn(project, options));
  let asCompiled = options;
  const open = (): Project => {
    const project = openProject(options);
    if (options.specs?.length || options.set)
      throw new Refusal(
        error(
          "usage",
          "--obligations takes neither specs nor --set",
          {},
          "it checks those that were given to `arch compile`",
        ),
      );
    const { compiled, set } = openObligations(project, obligations);
    const traces = options.traces === undefined ? undefined : resolve(project.cwd, options.traces);
    asCompiled = { ...options, set, traces };
    return compiled;
  };
  return reportOnOpened(open, options, (compiled) => findingsOn(compiled, asCompiled));
}

function findingsOn(project: Project, options: VerifyOptions): Findings {
  const { value: spec, diagnostics } = specOf(project);
  const { engine } = options;
  const findings =
    engine === "embedded"
      ? behaviorsOf(project, spec, options)
      : handOver(INSTALLED[engine], project, spec, options);
  if (!findings.behaviors?.length) throw new Refusal(error("no-spec", "the spec has no behaviour to verify"));
  return joined({ diagnostics: [...diagnostics, ...idleOptions(options)] }, findings);
}

function idleOptions({ engine, maxStates, maxMemory, maxSteps, traces }: VerifyOptions): Diagnostic[] {
  if (engine === "embedded") return [];
  const given = {
    "--max-states": maxStates,
    "--max-memory": maxMemory,
    "--traces": traces,
    "a bound on the length": engine === "tlc" ? maxSteps : undefined,
  };
  return Object.entries(given).flatMap(([option, value]) =>
    value === undefined ? [] : [warning("usage", `${option} has no effect on --engine ${engine}`)],
  );
}
