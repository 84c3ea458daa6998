/** `arch verify`: specs or compiled obligations, on the embedded checker or an installed one. It reads no code. */
import { resolve } from "node:path";
import type { Project } from "../config/project.js";
import { type Diagnostic, error, Refusal, warning } from "../diagnostic/diagnostic.js";
import { joined, type Report } from "../diagnostic/report.js";
import { apalache } from "../engines/apalache.js";
import type { Environment } from "../engines/engine.js";
import { handOver } from "../engines/hand-over.js";
import { openObligations } from "../engines/obligations.js";
import { tlc } from "../engines/tlc.js";
import { finish } from "../workspace/finish.js";
import { searchBehaviors, type Selection } from "../workspace/search.js";
import type { CheckOptions } from "./check.js";
import { runCommand } from "./run.js";

const INSTALLED = { tlc, apalache };

export const ENGINE_NAMES = ["embedded", "tlc", "apalache"] as const;

export interface VerifyOptions extends CheckOptions, Selection {
  readonly engine: (typeof ENGINE_NAMES)[number];
  /** A folder that `arch compile` wrote, to check in place of the specs. */
  readonly obligations?: string;
  /** The environment in which an installed engine is sought and run. */
  readonly env?: Environment;
}

/** Checks the behaviours. It reads no code. */
export function verify(options: CheckOptions & Selection = {}): Report {
  return verifyWith({ ...options, engine: "embedded" });
}

export function verifyWith(called: VerifyOptions): Report {
  const { engine, obligations, specs, traces } = called;
  let options = called;

  function adjust(project: Project): Project {
    if (obligations === undefined) return project;
    if (specs?.length || called.set) {
      const help = "it checks those that were given to `arch compile`";
      throw new Refusal(error("usage", "--obligations takes neither specs nor --set", {}, help));
    }
    const { compiled, set } = openObligations(project, obligations);
    options = { ...called, set, traces: traces && resolve(project.cwd, traces) };
    return compiled;
  }

  return runCommand(
    called,
    (workspace) => {
      const findings =
        engine === "embedded"
          ? searchBehaviors(workspace, options)
          : handOver(INSTALLED[engine], workspace, options);
      if (findings.behaviors?.length || findings.diagnostics.length > 0)
        return finish(workspace, joined({ diagnostics: idleOptions(options) }, findings), {
          isOfBehaviors: true,
        });
      // An error in the spec may be why there is none.
      workspace.spec();
      const help = "`arch check` checks its structural rules";
      throw new Refusal(error("no-spec", "the spec has no behaviour to verify", {}, help));
    },
    { adjust },
  );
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
