/** TLC stops at the first failure, so it is run again without each check that fails, until the rest hold. */
import { join } from "node:path";
import { configFor, isTemporal, runsFor, type TlaCheck } from "../behavior/tla/module.js";
import { writeAtomically } from "../files/write.js";
import { type EngineAnswer, type Answers, type Engine, type Exit, type Job, NoVerdict } from "./engine.js";

export const tlc: Engine = {
  title: "TLC",
  configKey: "tlc",
  programs: ["tlc", "tlc2"],
  howToGet:
    "get tla2tools.jar from https://github.com/tlaplus/tlaplus/releases, and give its path as `tlc` in the config",
  fromJar: (jar, scratch) => ["-XX:+UseParallelGC", `-Djava.io.tmpdir=${scratch}`, "-cp", jar, "tlc2.TLC"],
  check,
};

/** The numbers of TLC's messages, from its class tlc2.output.EC. */
const CODES = {
  success: [2193],
  statistics: [2199],
  violation: [2107, 2108, 2110, 2112, 2116],
  step: [2217, 2218, 2122],
};
/** An error, and a bug in TLC itself. */
const ERROR_SEVERITIES = [1, 2];
/** The exit statuses for a violation of safety and of liveness. */
const VIOLATION_STATUSES = [12, 13];

interface Message {
  readonly code: number;
  readonly severity: number;
  readonly text: string;
}

/** One run: all its checks hold, or it stopped at one, which it may not have named. */
type TlcRun =
  { readonly states: number } | { readonly stoppedAt: readonly TlaCheck[]; readonly answer: EngineAnswer };

function check(job: Job): Answers {
  const byCheck = new Map<TlaCheck, EngineAnswer>();
  let states: number | undefined;
  const batches = runsFor(job.module, job.checks);
  const isCounted = (batch: readonly TlaCheck[]): boolean => !job.module.symmetry || !batch.some(isTemporal);
  for (const batch of batches) {
    const run = runOn(job, batch);
    if ("states" in run) {
      if (isCounted(batch)) states = run.states;
      for (const each of batch) byCheck.set(each, run.states > 0 ? { verdict: "holds" } : withoutStart(each));
    } else if (run.stoppedAt.length > 0) {
      for (const each of run.stoppedAt) byCheck.set(each, run.answer);
      const rest = batch.filter((each) => !byCheck.has(each));
      if (rest.length > 0) batches.push(rest);
    } else for (const each of batch) batches.push([each]);
    // Even with no check left, a last run gives the number of states.
    if (states === undefined && batch === batches.at(-1)) batches.push([]);
  }
  return { states, byCheck };
}

function withoutStart({ kind }: TlaCheck): EngineAnswer {
  return {
    verdict: kind === "types" ? "violated" : "incomplete",
    detail: "no initial state is within its bounds",
  };
}

function runOn({ module, folder, start }: Job, checks: readonly TlaCheck[]): TlcRun {
  writeAtomically(join(folder, `${module.name}.cfg`), configFor(module, checks));
  const exit = start([
    "-tool",
    "-workers",
    "auto",
    "-cleanup",
    "-config",
    `${module.name}.cfg`,
    `${module.name}.tla`,
  ]);
  const messages = messagesIn(exit);
  const among = (codes: readonly number[]): Message[] => messages.filter(({ code }) => codes.includes(code));
  const errors = messages.filter(({ severity }) => ERROR_SEVERITIES.includes(severity));
  const [first] = errors;
  const endedInViolation = VIOLATION_STATUSES.some((status) => status === exit.status);
  if (first && checks.length > 0 && CODES.violation.includes(first.code) && endedInViolation) {
    const name = /^(?:Invariant|Property|Action property|Temporal property) (\w+) (?:is|was) violated/.exec(
      first.text,
    )?.[1];
    const named = checks.filter(({ operator }) => operator === name);
    return {
      stoppedAt: checks.length === 1 ? checks : named,
      answer: { verdict: "violated", detail: storyOf(among(CODES.step)) },
    };
  }
  const count = /([\d,]+) distinct states found, 0 states left/.exec(
    among(CODES.statistics).at(-1)?.text ?? "",
  )?.[1];
  if (exit.status === 0 && !first && among(CODES.success).length > 0 && count !== undefined)
    return { states: Number(count.replaceAll(",", "")) };
  throw new NoVerdict(exit, errors.map(({ text }) => text).join(" ") || exit.output.slice(-600));
}

function messagesIn({ output }: Exit): Message[] {
  return [...output.matchAll(/^@!@!@STARTMSG (\d+):(\d+) @!@!@\n([^]*?)^@!@!@ENDMSG \1 @!@!@/gm)].map(
    ([, code, severity, text = ""]) => ({ code: Number(code), severity: Number(severity), text }),
  );
}

/** The actions of a counterexample, by name. */
function storyOf(steps: readonly Message[]): string {
  const names = steps.slice(1).map(({ text }) => {
    const [, position, back, action] = /^(\d+): (Back to state)?(?:: )?(?:<(.*?) line \d)?/.exec(text) ?? [];
    if (back) return `${action ?? "a step"}, which leads back to state ${position!}`;
    return action ?? (text.includes("Stuttering") ? "no step ever again" : "a step");
  });
  return names.length > 0 ? `the run: ${names.join(", ")}` : "it fails in an initial state";
}
