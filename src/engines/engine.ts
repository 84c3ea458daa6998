/** What the adapters of installed model checkers share: finding one, starting it, and the form of its answer. */
import { spawnSync } from "node:child_process";
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";
import type { Verdict } from "../behavior/outcome.js";
import type { TlaCheck, TlaModule } from "../behavior/tla/module.js";
import { type Diagnostic, error, Refusal } from "../diagnostic/diagnostic.js";
import { describeCause } from "../files/system-error.js";
import type { Project } from "../config/project.js";
import { toLineFeeds } from "../diagnostic/lines.js";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface EngineAnswer {
  readonly verdict: Verdict;
  /** The run that breaks the check, or why there is no verdict. */
  readonly detail?: string;
}

export interface Answers {
  readonly states?: number;
  readonly byCheck: ReadonlyMap<TlaCheck, EngineAnswer>;
}

export interface Exit {
  readonly status: number | null;
  readonly output: string;
}

export interface Job {
  readonly module: TlaModule;
  /** Those that the module states. */
  readonly checks: readonly TlaCheck[];
  /** A scratch folder that holds the module. */
  readonly folder: string;
  readonly maxSteps: number;
  /** Runs the engine in that folder. */
  readonly start: (args: readonly string[]) => Exit;
}

export interface Engine {
  readonly title: string;
  readonly configKey: "tlc" | "apalache";
  /** Its names on PATH. */
  readonly programs: readonly string[];
  readonly howToGet: string;
  /** The arguments with which Java starts it from a jar. */
  readonly fromJar: (jar: string, scratch: string) => string[];
  /** The jar that its Windows launcher starts, from the launcher's folder. */
  readonly jarOfBatchFile?: string;
  /** The likely reasons why it gave no verdict. */
  readonly explainFailure?: (module: TlaModule) => Diagnostic[];
  readonly check: (job: Job) => Answers;
}

/** Finds the engine, and returns how to run it in a folder. */
export function locate(
  engine: Engine,
  { config, tree }: Project,
  env: Environment,
): (folder: string, args: readonly string[]) => Exit {
  const missing = (what: string, help = engine.howToGet): never => {
    throw new Refusal(error("no-engine", `cannot find ${what}`, {}, help));
  };
  const configured = config[engine.configKey];
  let path =
    configured === undefined
      ? (onPath(engine.programs, env) ??
        onPath(engine.programs, env, ".bat") ??
        missing(`${engine.title} on PATH or in the config`))
      : resolve(tree.root, configured);
  if (!isFile(path, constants.R_OK)) missing(`${engine.title} at "${configured ?? path}"`);
  if (/\.(?:bat|cmd)$/i.test(path)) {
    // Only a shell can run a batch file, so its jar is started instead.
    const jar = engine.jarOfBatchFile && resolve(dirname(realpathSync(path)), engine.jarOfBatchFile);
    const help = `batch files are not run: give the path of the jar as \`${engine.configKey}\` in the config`;
    path = jar && isFile(jar, constants.R_OK) ? jar : missing(`the jar that "${path}" starts`, help);
  }
  if (!/\.jar$/i.test(path)) return (folder, args) => spawn(path, args, folder, env);
  const java =
    onPath(["java"], env) ??
    missing(`java on PATH, which ${engine.title} needs`, "install a Java runtime, 17 or newer");
  return (folder, args) => spawn(java, [...engine.fromJar(path, folder), ...args], folder, env);
}

function onPath(programs: readonly string[], env: Environment, windowsSuffix = ".exe"): string | undefined {
  const folders = (env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? windowsSuffix : "";
  return programs
    .flatMap((program) => folders.map((folder) => resolve(folder, program + suffix)))
    .find((path) => isFile(path, constants.X_OK));
}

function isFile(path: string, access: number): boolean {
  try {
    accessSync(path, access);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function spawn(program: string, args: readonly string[], cwd: string, env: Environment): Exit {
  const result = spawnSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (result.error)
    throw new Refusal(error("engine", `cannot run ${program}: ${describeCause(result.error)}`));
  return { status: result.status, output: toLineFeeds(`${result.stdout}\n${result.stderr}`) };
}

/** The engine failed, or said something that is no verdict. */
export class NoVerdict extends Error {
  constructor({ status }: Exit, said: string) {
    const words = said.trim().replace(/\s+/g, " ").slice(0, 600) || "nothing";
    super(`it ${status === null ? "was killed" : `exited with ${status}`}, and said: ${words}`);
  }
}
